/* The scanner: turns the bytes of a path into the items of ENTER. The formatter's counterpart.
 *
 * Start it and perhaps give it an image. For each item call one of the three readers and then
 * scanner_item_done: data that ran out inside a field is reported only then, since the part that
 * came is kept. The readers leave their variables alone once a % in the image has let the data end
 * the statement. The caller brackets all this with path_begin and path_finish.
 */
#pragma once

#include "basic/io/image.h"
#include "basic/io/path.h"
#include "basic/io/unformatted.h"

enum {
    SCANNER_READ_AHEAD = 48
};

struct scanner {
    struct path *path;
    bool has_image;
    bool exhausted;   /* a read has found no more data */
    bool cut_short;   /* that happened inside a field of fixed width */
    bool stopped;     /* by % */
    bool reads_ahead; /* the stream can go back, and its bytes need no translation */
    bool eoi;         /* came with the last byte */
    int last_byte;
    const uint8_t *next, *limit; /* what has been read ahead and not used yet */
    uint8_t ahead[SCANNER_READ_AHEAD];
    enum field_kind ending; /* the last of # % + - since the image last started */
    struct image image;
    struct field field; /* the one that waits for the next item */
};

void scanner_start(struct scanner *scanner, struct path *path);
/* The text must stay where it is until the scanner has finished. */
void scanner_use_image(struct scanner *scanner, const void *text, size_t length);

void scanner_integer(struct scanner *scanner, int16_t *value);
void scanner_real(struct scanner *scanner, double *value);
void scanner_string(struct scanner *scanner, struct string_sink *sink);
void scanner_item_done(struct scanner *scanner);

/* Reads on to the statement's terminator, if it needs one. */
void scanner_finish(struct scanner *scanner);
/* After an error: leaves the stream just behind the last byte that was used. */
void scanner_put_back(struct scanner *scanner);
