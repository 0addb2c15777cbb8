/* ImageDisk (.imd) images. */
#pragma once

#include "disks/containers/sectors.h"

bool imagedisk_recognise(const uint8_t *start, size_t size);
/* Collects sectors up to the first fault, which it describes in sectors->damage. */
void imagedisk_read(struct input input, struct sectors *sectors);
