/* What the first blocks of a disc say about it. */
#pragma once

#include <stddef.h>

#include "disks/medium.h"

enum {
    IDENTIFY_BLOCKS = 40
}; /* as far as an HFS superblock */

/* Names what is not a LIF volume, as in "an HFS disc"; null if it is one, or is unknown. */
const char *identify_foreign(const uint8_t start[IDENTIFY_BLOCKS * BLOCK_BYTES]);
/* Whether it was never initialised: one byte, over and over. */
bool identify_blank(const uint8_t start[IDENTIFY_BLOCKS * BLOCK_BYTES], size_t size);

/* Sets the size and the sector size of the disc that an image stands for. `stated` is the size in
 * its volume header or 0, and `used` the end of its last file; all are in blocks. */
void identify_size(struct medium *medium, uint32_t stored, uint64_t stated, uint64_t used);
