/* The directory of a LIF volume on a medium: reading it, and changing it as HP's BASIC does.
 *
 * A new file is made in three steps: lif_place() finds room, the caller writes the data, and
 * lif_add() enters it. Until the last, the directory is as it was.
 * Nothing here allocates, so a medium may leave by a long jump when it fails.
 */
#pragma once

#include "disks/lif/format.h"

enum lif_status {
    LIF_OK,
    LIF_NOT_FOUND, /* also: no more entries */
    LIF_NOT_LIF,
    LIF_MEDIUM_FAILED,
    LIF_DIRECTORY_FULL,
    LIF_NO_ROOM,
};

struct lif_volume {
    struct medium *medium;
    struct lif_header header;
    uint32_t cached_block; /* 0 for none: the directory is never there */
    uint8_t cache[BLOCK_BYTES];
};

/* Reads the header. Mount again whenever the disc may have been changed. */
enum lif_status lif_mount(struct lif_volume *volume, struct medium *medium);

/* Writes a header and an empty directory, and mounts the result. */
enum lif_status lif_initialize(struct lif_volume *volume, struct medium *medium,
                               const struct lif_header *header);
/* The header that HP's BASIC gives a new disc of this size. */
void lif_default_header(struct lif_header *header, uint32_t blocks);
/* The blocks of directory that it gives a memory volume. */
uint32_t lif_small_directory(uint32_t blocks);
enum lif_status lif_set_label(struct lif_volume *volume, const char label[LIF_LABEL_LENGTH]);

/* The first file at or after *cursor, which starts at 0 and is moved past it. */
enum lif_status lif_next(struct lif_volume *volume, uint32_t *cursor, struct lif_entry *entry);
enum lif_status lif_find(struct lif_volume *volume, const char name[LIF_NAME_LENGTH],
                         struct lif_entry *entry);

/* The blocks that no file has, in however many gaps. */
enum lif_status lif_count_free(struct lif_volume *volume, uint32_t *blocks);

/* Sets `start` and `slot` to the first gap that has room for `blocks`, and a free entry. */
enum lif_status lif_place(struct lif_volume *volume, struct lif_entry *entry);
enum lif_status lif_add(struct lif_volume *volume, const struct lif_entry *entry);
/* Rewrites the entry in its slot. The type LIF_PURGED purges the file. */
enum lif_status lif_update(struct lif_volume *volume, const struct lif_entry *entry);

static inline uint32_t lif_first_data_block(const struct lif_volume *volume)
{
    return volume->header.directory_start + volume->header.directory_blocks;
}

static inline uint32_t lif_slots(const struct lif_volume *volume)
{
    return volume->header.directory_blocks * LIF_ENTRIES_PER_BLOCK;
}
