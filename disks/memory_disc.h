/* A disc in the host's memory. */
#pragma once

#include "disks/bytes.h"
#include "disks/medium.h"

/* The size of a disc for the 9122, which is what hp9k makes unless told otherwise. */
enum {
    USUAL_DISC_BLOCKS = 2464
};

/* All zeros, like a disc that was never initialised. */
struct medium *memory_disc_new(uint32_t blocks);
/* With an empty LIF volume, as INITIALIZE leaves it; see disks/files.h for adding to it. */
struct medium *memory_disc_new_lif(uint32_t blocks);
/* Takes over `contents`, which may be shorter than the disc. */
struct medium *memory_disc_from(struct bytes *contents, uint32_t blocks);
/* Takes over a byte for each block. Where that is not 0, the block cannot be read. */
void memory_disc_spoil(struct medium *medium, struct bytes *bad_blocks);
/* What a medium from this file holds. It ends at the last block that was ever written. */
const struct bytes *memory_disc_contents(const struct medium *medium);
