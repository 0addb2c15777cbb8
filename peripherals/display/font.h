/* The displays' character sets: all of Roman-8, and a picture for each control code.
 *
 * make_fonts.py builds them from the public-domain X11 "fixed" fonts. They are not HP's dots.
 */
#pragma once

#include <stdint.h>

enum {
    FONT_CHARACTERS = 256,
    FONT_MAX_HEIGHT = 16
};

/* Each fills its display's character cell. A row's leftmost dot is bit width - 1. */
struct font {
    unsigned width, height;
    uint32_t rows[FONT_CHARACTERS][FONT_MAX_HEIGHT];
};

extern const struct font font_9816;  /* 10 x 12 */
extern const struct font font_9826;  /* 8 x 12 */
extern const struct font font_9836;  /* 18 half dots x 15 */
extern const struct font font_98543; /* 12 x 15 */
