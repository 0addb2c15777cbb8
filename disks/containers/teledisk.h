/* Teledisk (.td0) images, plain or packed.
 *
 * Not read: the LZW packing of versions before 2.0, and sets that span several files.
 */
#pragma once

#include "disks/containers/sectors.h"

bool teledisk_recognise(const uint8_t *start, size_t size);
/* Collects sectors up to the first fault, which it describes in sectors->damage. */
void teledisk_read(struct input input, struct sectors *sectors);
