/* Items in the machine's own form: FORMAT OFF, and the records of ASCII files.
 *
 * Numbers are big-endian and never aligned. How a string is framed is the stream's layout.
 */
#pragma once

#include "basic/io/path.h"

void unformatted_write_integer(struct path *path, int16_t value);
void unformatted_write_real(struct path *path, double value);
void unformatted_write_string(struct path *path, const void *bytes, size_t length);

/* Whether a numeric array, as it lies in memory, is what the path would carry without an image. */
bool unformatted_takes_arrays(const struct path *path);

int16_t unformatted_read_integer(struct path *path);
double unformatted_read_real(struct path *path);

/* Where a string that is being entered goes. `length` follows the bytes as they arrive, so that a
 * statement that fails half-way can keep them. */
struct string_sink {
    uint8_t *bytes;
    size_t capacity;
    size_t surplus; /* of a substring: what the rest of its variable would hold */
    size_t length;
    bool touched; /* the old value is gone */
};

/* A string too long for the sink is error 18, and is left to be read again. */
void unformatted_read_string(struct path *path, struct string_sink *sink);
