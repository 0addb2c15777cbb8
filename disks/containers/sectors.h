/* The sectors that a track image holds, and the disc that they make.
 *
 * Sectors are placed by the addresses in their headers, so interleave and spared tracks need no
 * care. Those of an odd size or number, which HP's drives add for their own use, are dropped.
 */
#pragma once

#include "disks/bytes.h"

enum {
    SECTOR_SIZE_CODES = 7, /* a sector has 128 << code bytes */
    FLOPPY_LIMIT = 16 * 1024 * 1024,
};

struct sector_address {
    uint8_t cylinder, side, number, size_code;
};

enum sector_state {
    SECTOR_GOOD,
    SECTOR_DOUBTFUL,
    SECTOR_ABSENT,
    SECTOR_UNNUMBERED, /* its data were read, but not its header */
};

/* Starts as {0}. */
struct sectors {
    struct bytes index;
    struct bytes data;
    struct problem damage; /* why the container could not be read to its end */
};

struct unpacked_disc {
    struct bytes contents;
    uint16_t sector_bytes;
    struct bytes
        bad_blocks; /* the state of each block, which is not 0 if it is doubtful or absent */
};

static inline size_t sector_size(uint8_t code)
{
    return (size_t)128 << code;
}

/* Returns zeroed room for the data, or null once FLOPPY_LIMIT is passed. */
uint8_t *sectors_add(struct sectors *sectors, struct sector_address address,
                     enum sector_state state);
/* Marks the sector that was added last. */
void sectors_doubt_last(struct sectors *sectors);
bool sectors_assemble(const struct sectors *sectors, struct unpacked_disc *disc,
                      struct problem *problem);
void sectors_free(struct sectors *sectors);

/* A cursor for the containers' readers. */
struct input {
    const uint8_t *next;
    size_t left;
};

/* The next bytes, or null if there are too few. */
static inline const uint8_t *input_take(struct input *input, size_t count)
{
    if (count > input->left)
        return NULL;
    input->next += count;
    input->left -= count;
    return input->next - count;
}
