/* I/O paths: a stream, and the attributes that say how data crosses it.
 *
 * A path is what an @name stands for. The system printer, the display line and the device or
 * string that a single OUTPUT or ENTER names are paths too. Bytes written here are converted, given
 * parity and paired into words as the attributes ask; bytes read go the opposite way.
 */
#pragma once

#include "basic/io/stream.h"

enum {
    EOL_CAPACITY = 8,
    WIDTH_UNLIMITED = 0,
    PATH_EXHAUSTED = -1, /* from path_read_byte */
};

enum parity {
    PARITY_OFF,
    PARITY_EVEN,
    PARITY_ODD,
    PARITY_ONE,
    PARITY_ZERO,
};

struct string;

/* CONVERT: the table is a live string variable, or NULL. */
struct conversion {
    const struct string *table;
    bool by_pairs;
};

struct line_end {
    uint8_t bytes[EOL_CAPACITY];
    uint8_t length;
    bool with_end;     /* EOI goes with the last byte */
    uint16_t delay_ms; /* pause after it */
};

struct attributes {
    bool formatted; /* FORMAT ON */
    bool words;     /* WORD rather than BYTE */
    enum parity parity;
    struct conversion conversions[2]; /* by direction */
    struct line_end eol;
    uint16_t width; /* where PRINT folds its lines */
};

struct path {
    struct stream *stream;
    struct attributes attributes;
    uint32_t column; /* bytes written since the last EOL */
    bool odd;        /* this statement has moved an odd number of bytes */
    bool busy;       /* a statement is using it */
};

/* Gives the path the default attributes of its stream: FORMAT OFF for a file, else ON; CR LF. */
void path_init(struct path *path, struct stream *stream);

/* Bracket a statement's use of the path. */
void path_begin(struct path *path, enum direction direction);
void path_finish(struct path *path);

void path_write(struct path *path, const void *bytes, size_t count);
/* The same, with the END indication on the last byte. */
void path_write_last(struct path *path, const void *bytes, size_t count);
void path_write_repeated(struct path *path, uint8_t byte, size_t count);
/* Sends the EOL attribute and goes back to column 0. */
void path_end_line(struct path *path);

/* A byte, or PATH_EXHAUSTED. The stream's `ended` and `shortage` tell more. */
int path_read_byte(struct path *path);
