/* A growing run of bytes, and whole host files.
 *
 * Every reader limits what it takes in, so running out of memory ends the program with a message.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "disks/problem.h"

/* Starts as {0}. */
struct bytes {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

/* Adds `count` zeros and returns them; earlier pointers into the data become invalid. */
uint8_t *bytes_extend(struct bytes *bytes, size_t count);
void bytes_append(struct bytes *bytes, const void *data, size_t count);
void bytes_append_byte(struct bytes *bytes, uint8_t byte);
void bytes_free(struct bytes *bytes);

/* Zeroed memory; never null. */
void *allocate(size_t size);

/* These append a file's contents, and refuse one of more than `limit` bytes. */
bool bytes_load(struct bytes *bytes, const char *path, size_t limit, struct problem *problem);
bool bytes_load_descriptor(struct bytes *bytes, int fd, size_t limit, struct problem *problem);

/* The first bytes of a plain file, and how many there were; else -1, and a pipe is left alone. */
ssize_t peek_at_file(const char *path, uint8_t *start, size_t size);

/* All of the data or failure, with errno set. Reading past the end of the file gives zeros. */
bool read_at(int fd, void *data, size_t count, uint64_t offset);
bool write_at(int fd, const void *data, size_t count, uint64_t offset);

enum overwrite {
    KEEP_EXISTING,
    REPLACE_EXISTING
};

/* Writes a file in `folder` (a descriptor or AT_FDCWD) so that it appears whole or not at all,
 * and never through a symbolic link. Sets errno on failure: EEXIST if it may not replace. */
bool save_atomically(int folder, const char *path, const void *data, size_t size,
                     enum overwrite overwrite);
/* The same care for a rename. */
bool rename_keeping_existing(int from_folder, const char *from, int to_folder, const char *to);
