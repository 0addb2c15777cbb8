/* The stroke font of LABEL: all of Roman-8, drawn on a grid 9 wide and 15 high.
 *
 * Capitals stand on row 4 and reach row 12, between columns 1 and 7. Control codes are blank.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    FONT_CELL_WIDTH = 9,
    FONT_CELL_HEIGHT = 15
};

/* What is left to draw of a character. */
struct glyph {
    const char *strokes;
    const char *accent;
    int8_t accent_rise;
    int8_t rise;
    bool is_down;
};

struct font_point {
    int16_t x, y;
    bool is_drawn; /* from the point before */
};

struct glyph font_glyph(uint8_t code);
bool font_next_point(struct glyph *glyph, struct font_point *point);
