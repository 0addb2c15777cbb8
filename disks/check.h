/* Looking for faults in a LIF volume. */
#pragma once

#include "disks/files.h"
#include "disks/image.h"

/* `name` is null for a fault of the volume as a whole. */
typedef void fault_reporter(void *context, const char *name, const char *fault);

/* Returns how many faults it reported. */
size_t disc_check_volume(const struct image *image, struct lif_volume *volume,
                         fault_reporter *report, void *context);

/* False if part of the file is not in the image; what is there can still be rescued. */
bool disc_check_extent(const struct image *image, const struct lif_volume *volume,
                       const struct lif_entry *entry, struct problem *fault);
