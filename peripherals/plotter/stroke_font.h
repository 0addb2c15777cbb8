/* The stroke font of the plotter and of BASIC's LABEL: all of Roman-8, on a grid 9 wide and 15
 * high. Control codes are blank. Freestanding: the kernel is built with it too.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    FONT_CELL_WIDTH = 9,
    FONT_CELL_HEIGHT = 15,
    FONT_BASELINE = 4,
    FONT_CAPITAL_LEFT = 1,
    FONT_CAPITAL_WIDTH = 6,
    FONT_CAPITAL_HEIGHT = 8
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
