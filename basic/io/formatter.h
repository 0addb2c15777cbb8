/* The formatter: turns the items of PRINT, DISP, LABEL and OUTPUT into bytes on a path.
 *
 * Start it, perhaps give it an image, hand it the items one by one with the punctuation that
 * follows each, and finish it. Bytes leave at once, so what precedes a failing item stays. The
 * caller brackets all this with path_begin and path_finish.
 */
#pragma once

#include "basic/io/image.h"
#include "basic/io/path.h"

/* What the items look like when there is no image. */
enum format_style {
    STYLE_PRINT,  /* ten-column fields, folded at the path's width */
    STYLE_OUTPUT, /* commas and line ends between items; binary with FORMAT OFF */
};

enum separator {
    SEPARATOR_NONE, /* after the last item */
    SEPARATOR_COMMA,
    SEPARATOR_SEMICOLON,
};

struct formatter {
    struct path *path;
    enum format_style style;
    bool has_image;
    bool has_items;
    enum separator last_separator;
    enum field_kind ending; /* the last of # + - since the image last started */
    struct image image;
    struct field field; /* the one that waits for the next item */
};

void formatter_start(struct formatter *formatter, struct path *path, enum format_style style);
/* The text must stay where it is until the formatter has finished. */
void formatter_use_image(struct formatter *formatter, const void *text, size_t length);

void formatter_integer(struct formatter *formatter, int16_t value, enum separator separator);
void formatter_real(struct formatter *formatter, double value, enum separator separator);
void formatter_complex(struct formatter *formatter, double real, double imaginary,
                       enum separator separator);
void formatter_string(struct formatter *formatter, const void *bytes, size_t length,
                      enum separator separator);
void formatter_tab(struct formatter *formatter, int32_t column, enum separator separator);
/* An item that moves the print position by the caller's own means: TABXY. */
void formatter_note_position(struct formatter *formatter, enum separator separator);

/* Runs the image on to its next data field and ends the line, unless punctuation, the image or
 * `end` (OUTPUT's END) says otherwise. */
void formatter_finish(struct formatter *formatter, bool end);
