/* The files of a host folder, read and written as the LIF files that they stand for. */
#pragma once

#include "disks/files.h"
#include "emu/volumes/folder.h"

enum {
    FOLDER_FILE_LIMIT = 2047 * 1024 * 1024
}; /* bytes */

/* A program's plain text has to be converted to be read as an ASCII file. This keeps the last.
 * It starts as {.encoding = ...}. */
struct conversion {
    enum text_encoding encoding;
    struct stat source;
    struct lif_file file;
};

struct file_description {
    struct lif_entry entry;
    mode_t permissions;
    bool is_plain;
};

/* `type` is what the guest was told when it opened the file. */
struct file_access {
    const struct place *place;
    uint16_t type;
    uint32_t offset;
    size_t count;
};

enum host_fault folder_file_describe(struct conversion *conversion, const struct place *place,
                                     struct file_description *description);
enum host_fault folder_file_read(struct conversion *conversion, struct file_access access,
                                 uint8_t *data);
/* Writes in place. A file that is not in hp9k's typed form is first replaced by one that is,
 * unless it is an HP-UX file. */
enum host_fault folder_file_write(struct conversion *conversion, struct file_access access,
                                  const uint8_t *data);
enum host_fault folder_file_set_detail(struct conversion *conversion, struct file_access access,
                                       uint32_t detail);
/* The file's data may be fewer than its blocks. `flags` are of enum host_commit_flag. */
enum host_fault folder_file_create(const struct place *place, const struct lif_file *file,
                                   unsigned flags);
