#include "disks/memory_disc.h"

#include <stdlib.h>
#include <string.h>

#include "disks/lif/volume.h"

struct memory_disc {
    struct medium medium;
    struct bytes contents;
    struct bytes bad_blocks;
};

static struct bytes *contents_of(struct medium *medium)
{
    return &((struct memory_disc *)medium)->contents;
}

static bool read_blocks(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    const struct bytes *contents = contents_of(medium);
    const struct bytes *bad = &((struct memory_disc *)medium)->bad_blocks;
    const size_t offset = (size_t)block * BLOCK_BYTES;
    const size_t size = (size_t)count * BLOCK_BYTES;

    for (size_t i = block; i < bad->size && i - block < count; i++)
        if (bad->data[i])
            return false;
    memset(data, 0, size);
    if (offset < contents->size)
        memcpy(data, contents->data + offset,
               size < contents->size - offset ? size : contents->size - offset);
    return true;
}

static bool write_blocks(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    struct bytes *contents = contents_of(medium);
    const size_t end = ((size_t)block + count) * BLOCK_BYTES;

    bytes_extend(contents, end > contents->size ? end - contents->size : 0);
    memcpy(contents->data + (size_t)block * BLOCK_BYTES, data, (size_t)count * BLOCK_BYTES);
    return true;
}

static bool format(struct medium *medium, uint32_t blocks)
{
    (void)blocks;
    bytes_free(contents_of(medium));
    return true;
}

static void close_disc(struct medium *medium)
{
    bytes_free(contents_of(medium));
    bytes_free(&((struct memory_disc *)medium)->bad_blocks);
    free(medium);
}

struct medium *memory_disc_from(struct bytes *contents, uint32_t blocks)
{
    static const struct medium_ops ops = {read_blocks, write_blocks, format, close_disc};
    struct memory_disc *disc = allocate(sizeof *disc);

    disc->medium = (struct medium){.ops = &ops, .blocks = blocks, .sector_bytes = BLOCK_BYTES};
    disc->contents = *contents;
    *contents = (struct bytes){0};
    return &disc->medium;
}

struct medium *memory_disc_new(uint32_t blocks)
{
    return memory_disc_from(&(struct bytes){0}, blocks);
}

struct medium *memory_disc_new_lif(uint32_t blocks)
{
    struct medium *medium = memory_disc_new(blocks);
    struct lif_header header;
    struct lif_volume volume;

    lif_default_header(&header, blocks);
    lif_initialize(&volume, medium, &header);
    return medium;
}

const struct bytes *memory_disc_contents(const struct medium *medium)
{
    return &((const struct memory_disc *)medium)->contents;
}

void memory_disc_spoil(struct medium *medium, struct bytes *bad_blocks)
{
    ((struct memory_disc *)medium)->bad_blocks = *bad_blocks;
    *bad_blocks = (struct bytes){0};
}
