/* Disc images inside zip archives. */
#pragma once

#include "disks/bytes.h"

enum {
    ZIP_MEMBER_LIMIT = 256 * 1024 * 1024, /* bytes, unpacked */
    ZIP_MEMBERS_LIMIT = 10000,
    ZIP_START_BYTES = 256,
};

bool zip_recognise(const uint8_t *start, size_t size);

/* Unpacks the named member or, if `member` is null, the only one whose first ZIP_START_BYTES
 * satisfy `is_wanted`. */
bool zip_unpack(const char *path, const char *member,
                bool (*is_wanted)(const uint8_t *start, size_t size), struct bytes *contents,
                struct problem *problem);
