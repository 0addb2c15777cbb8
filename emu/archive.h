/* A zip archive, whole and in memory. */
#pragma once

#include "disks/bytes.h"

enum {
    ARCHIVE_MAX_MEMBERS = 64,
    ARCHIVE_NAME_SIZE = 256
};

/* Starts as {0}. */
struct archive {
    struct archive_member {
        char name[ARCHIVE_NAME_SIZE];
        struct bytes content;
    } members[ARCHIVE_MAX_MEMBERS];
    size_t count;
};

/* Verifies every checksum. `limit` is for all the members together. Free it even on failure. */
bool archive_read(struct archive *archive, const char *path, size_t limit, struct problem *problem);

/* The same members always give the same file. */
bool archive_write(const struct archive *archive, const char *path, struct problem *problem);

/* Returns the new member's empty content. There must be room. */
struct bytes *archive_add(struct archive *archive, const char *name);
const struct bytes *archive_find(const struct archive *archive, const char *name);
void archive_free(struct archive *archive);

uint32_t crc32_of(const uint8_t *data, size_t size);
