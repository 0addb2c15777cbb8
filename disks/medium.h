/* A disc as its users see it: a row of 256-byte blocks.
 *
 * Emulated drives, the LIF code and the disc tools all read and write through this. Behind it
 * stands an image file, a piece of memory or, in the firmware, a drive. Freestanding.
 * Not modelled: interleave, and anything else below the level of blocks.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    BLOCK_BYTES = 256
};

struct medium;

struct medium_ops {
    bool (*read)(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data);
    bool (*write)(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data);
    /* Host side only; the firmware leaves these two out. */
    bool (*format)(struct medium *medium, uint32_t blocks);
    void (*close)(struct medium *medium);
};

struct medium {
    const struct medium_ops *ops;
    uint32_t blocks;       /* the whole disc, even if its image is short */
    uint16_t sector_bytes; /* 256, 512 or 1024; addresses count blocks all the same */
    bool write_protected;
};

static inline bool medium_holds(const struct medium *medium, uint32_t block, uint32_t count)
{
    return block <= medium->blocks && count <= medium->blocks - block;
}

/* False for blocks beyond the disc, for bad ones, or if the host fails. */
static inline bool medium_read(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    return medium_holds(medium, block, count) && medium->ops->read(medium, block, count, data);
}

/* Once this has returned true, an image file holds the data even if the process is killed. */
static inline bool medium_write(struct medium *medium, uint32_t block, uint32_t count,
                                const uint8_t *data)
{
    return !medium->write_protected && medium_holds(medium, block, count) &&
           medium->ops->write(medium, block, count, data);
}

/* Wipes the disc and gives it a size, as a drive's format command does. */
static inline bool medium_format(struct medium *medium, uint32_t blocks, uint16_t sector_bytes)
{
    if (medium->write_protected || !medium->ops->format(medium, blocks))
        return false;
    medium->blocks = blocks;
    medium->sector_bytes = sector_bytes;
    return true;
}

/* Frees the medium, which may be null. */
static inline void medium_close(struct medium *medium)
{
    if (medium)
        medium->ops->close(medium);
}
