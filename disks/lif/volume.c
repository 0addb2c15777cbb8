#include "disks/lif/volume.h"

enum {
    USUAL_DIRECTORY_START = 2,
    BLOCKS_PER_DIRECTORY_BLOCK = 100,
    LABEL_OFFSET = 2,
};

enum lif_status lif_mount(struct lif_volume *volume, struct medium *medium)
{
    struct lif_header *header = &volume->header;

    volume->medium = medium;
    volume->cached_block = 0;
    if (!medium_read(medium, 0, 1, volume->cache))
        return LIF_MEDIUM_FAILED;
    if (!lif_decode_header(header, volume->cache) ||
        !medium_holds(medium, header->directory_start, header->directory_blocks))
        return LIF_NOT_LIF;
    return LIF_OK;
}

static enum lif_status write_cache(struct lif_volume *volume, uint32_t block)
{
    /* If the write fails, the cache must not pass for what is on the disc. */
    volume->cached_block = 0;
    if (!medium_write(volume->medium, block, 1, volume->cache))
        return LIF_MEDIUM_FAILED;
    volume->cached_block = block;
    return LIF_OK;
}

uint32_t lif_small_directory(uint32_t blocks)
{
    return blocks > BLOCKS_PER_DIRECTORY_BLOCK ? (blocks - 1) / BLOCKS_PER_DIRECTORY_BLOCK : 1;
}

/* HP's BASIC goes by the drive, which the size tells. */
static uint32_t directory_for_disc(uint32_t blocks)
{
    enum {
        SMALLEST_FLOPPY = 1056,
        DOUBLE_SIDED = 2464,
        EIGHT_INCH = 4500,
        HIGH_DENSITY = 4928,
        LARGEST_FLOPPY = 6400
    };

    if (blocks < SMALLEST_FLOPPY)
        return lif_small_directory(blocks);
    if (blocks > LARGEST_FLOPPY)
        return blocks / (2 * BLOCKS_PER_DIRECTORY_BLOCK);
    return blocks < DOUBLE_SIDED ? 14 : blocks >= EIGHT_INCH && blocks < HIGH_DENSITY ? 58 : 24;
}

void lif_default_header(struct lif_header *header, uint32_t blocks)
{
    lif_pad(header->label, LIF_LABEL_LENGTH, "B9826", sizeof "B9826" - 1);
    header->directory_start = USUAL_DIRECTORY_START;
    header->directory_blocks = directory_for_disc(blocks);
    header->tracks = header->surfaces = header->track_blocks = 0;
}

enum lif_status lif_initialize(struct lif_volume *volume, struct medium *medium,
                               const struct lif_header *header)
{
    volume->medium = medium;
    for (size_t i = 0; i < BLOCK_BYTES; i++)
        volume->cache[i] = 0xFF;
    if (write_cache(volume, header->directory_start) != LIF_OK)
        return LIF_MEDIUM_FAILED;
    lif_encode_header(header, volume->cache);
    if (write_cache(volume, 0) != LIF_OK)
        return LIF_MEDIUM_FAILED;
    return lif_mount(volume, medium);
}

enum lif_status lif_set_label(struct lif_volume *volume, const char label[LIF_LABEL_LENGTH])
{
    volume->cached_block = 0;
    if (!medium_read(volume->medium, 0, 1, volume->cache))
        return LIF_MEDIUM_FAILED;
    lif_pad(volume->header.label, LIF_LABEL_LENGTH, label, LIF_LABEL_LENGTH);
    lif_pad((char *)volume->cache + LABEL_OFFSET, LIF_LABEL_LENGTH, label, LIF_LABEL_LENGTH);
    return write_cache(volume, 0);
}

/* The bytes of an entry in the cache, or null if they cannot be read. */
static uint8_t *cached_slot(struct lif_volume *volume, uint32_t slot)
{
    const uint32_t block = volume->header.directory_start + slot / LIF_ENTRIES_PER_BLOCK;

    if (volume->cached_block != block) {
        volume->cached_block = 0;
        if (!medium_read(volume->medium, block, 1, volume->cache))
            return NULL;
        volume->cached_block = block;
    }
    return volume->cache + slot % LIF_ENTRIES_PER_BLOCK * LIF_ENTRY_BYTES;
}

/* Any entry before the end of the directory, purged or not. */
static enum lif_status read_slot(struct lif_volume *volume, uint32_t slot, struct lif_entry *entry)
{
    if (slot >= lif_slots(volume))
        return LIF_NOT_FOUND;

    const uint8_t *bytes = cached_slot(volume, slot);
    if (!bytes)
        return LIF_MEDIUM_FAILED;
    lif_decode_entry(entry, bytes);
    entry->slot = slot;
    return entry->type == LIF_DIRECTORY_END ? LIF_NOT_FOUND : LIF_OK;
}

enum lif_status lif_next(struct lif_volume *volume, uint32_t *cursor, struct lif_entry *entry)
{
    enum lif_status status;

    while ((status = read_slot(volume, *cursor, entry)) == LIF_OK) {
        ++*cursor;
        if (entry->type != LIF_PURGED)
            break;
    }
    return status;
}

static bool has_name(const struct lif_entry *entry, const char name[LIF_NAME_LENGTH])
{
    for (size_t i = 0; i < LIF_NAME_LENGTH; i++)
        if (entry->name[i] != name[i])
            return false;
    return true;
}

enum lif_status lif_find(struct lif_volume *volume, const char name[LIF_NAME_LENGTH],
                         struct lif_entry *entry)
{
    uint32_t cursor = 0;
    enum lif_status status;

    do
        status = lif_next(volume, &cursor, entry);
    while (status == LIF_OK && !has_name(entry, name));
    return status;
}

enum lif_status lif_count_free(struct lif_volume *volume, uint32_t *blocks)
{
    struct lif_entry entry;
    uint32_t cursor = 0;
    enum lif_status status;

    *blocks = volume->medium->blocks - lif_first_data_block(volume);
    while ((status = lif_next(volume, &cursor, &entry)) == LIF_OK)
        *blocks -= entry.blocks < *blocks ? entry.blocks : *blocks;
    return status == LIF_NOT_FOUND ? LIF_OK : status;
}

static uint32_t end_of(const struct lif_volume *volume, const struct lif_entry *file)
{
    return medium_holds(volume->medium, file->start, file->blocks) ? file->start + file->blocks
                                                                   : volume->medium->blocks;
}

/* Files begin on a sector, so that writing one never rewrites part of its neighbour. */
static uint32_t sector_aligned(const struct lif_volume *volume, uint32_t block)
{
    const uint32_t mask = (uint32_t)(volume->medium->sector_bytes - 1) / BLOCK_BYTES;

    return (block + mask) & ~mask;
}

enum lif_status lif_place(struct lif_volume *volume, struct lif_entry *entry)
{
    uint32_t gap = sector_aligned(volume, lif_first_data_block(volume));
    uint32_t gap_slot = 0; /* the one after the last file seen */
    uint32_t cursor = 0;
    bool any_purged = false;
    bool placed = false;
    struct lif_entry file;
    enum lif_status status;

    while ((status = lif_next(volume, &cursor, &file)) == LIF_OK) {
        const bool has_slot = file.slot > gap_slot;

        any_purged |= has_slot;
        if (!placed && has_slot && file.start >= gap && file.start - gap >= entry->blocks) {
            entry->start = gap;
            entry->slot = gap_slot;
            placed = medium_holds(volume->medium, gap, entry->blocks);
        }
        /* Some tools leave a directory out of order; then a gap may not be one. */
        if (placed && file.start < entry->start + entry->blocks &&
            end_of(volume, &file) > entry->start)
            placed = false;
        if (end_of(volume, &file) > gap)
            gap = sector_aligned(volume, end_of(volume, &file));
        gap_slot = cursor;
    }
    if (status != LIF_NOT_FOUND)
        return status;
    if (placed)
        return LIF_OK;
    if (gap_slot >= lif_slots(volume))
        return any_purged ? LIF_NO_ROOM : LIF_DIRECTORY_FULL;
    entry->start = gap;
    entry->slot = gap_slot;
    return medium_holds(volume->medium, gap, entry->blocks) ? LIF_OK : LIF_NO_ROOM;
}

enum lif_status lif_update(struct lif_volume *volume, const struct lif_entry *entry)
{
    uint8_t *bytes = cached_slot(volume, entry->slot);

    if (!bytes)
        return LIF_MEDIUM_FAILED;
    lif_encode_entry(entry, bytes);
    return write_cache(volume, volume->cached_block);
}

/* Marks the slot as the end. The mark is safe on the disc, or shares a write with its neighbour,
 * before the old end is overwritten. */
static enum lif_status mark_end(struct lif_volume *volume, uint32_t slot)
{
    uint8_t *bytes = cached_slot(volume, slot);

    if (!bytes)
        return LIF_MEDIUM_FAILED;
    for (size_t i = 0; i < LIF_ENTRY_BYTES; i++)
        bytes[i] = 0xFF;
    return slot % LIF_ENTRIES_PER_BLOCK ? LIF_OK : write_cache(volume, volume->cached_block);
}

enum lif_status lif_add(struct lif_volume *volume, const struct lif_entry *entry)
{
    struct lif_entry old;
    enum lif_status status = read_slot(volume, entry->slot, &old);

    if (status == LIF_NOT_FOUND)
        status = entry->slot + 1 < lif_slots(volume) ? mark_end(volume, entry->slot + 1) : LIF_OK;
    return status == LIF_OK ? lif_update(volume, entry) : status;
}
