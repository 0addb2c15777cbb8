/* The characters that the output area and the DISP line act on. Other control codes are dropped. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "basic/console/pens.h"
#include "basic/drivers/display.h"

enum control_code {
    CHAR_BELL = 7,
    CHAR_BACKSPACE = 8,
    CHAR_LINE_FEED = 10,
    CHAR_FORM_FEED = 12,
    CHAR_RETURN = 13,
    CHAR_FIRST_ENHANCEMENT = 128, /* plus 1 inverse, 2 blinking, 4 underlined */
    CHAR_FIRST_COLOUR = 136,
    CHAR_LAST_COLOUR = 143,
    CHAR_LAST_CONTROL = 159,
};

static inline bool is_control_code(uint8_t c)
{
    return c < ' ' || (c >= CHAR_FIRST_ENHANCEMENT && c <= CHAR_LAST_CONTROL);
}

static inline bool is_colour_code(uint8_t c)
{
    return c >= CHAR_FIRST_COLOUR && c <= CHAR_LAST_COLOUR;
}

static inline uint16_t with_pen(uint16_t enhancement, uint16_t pen_bits)
{
    return (uint16_t)((enhancement & ~CELL_PEN) | pen_bits);
}

/* The enhancement bits of a cell after code `c`, given those before it. */
static inline uint16_t enhancement_after(uint8_t c, uint16_t before)
{
    if (is_colour_code(c))
        return with_pen(before, pens_bits_of_code(c));
    if (c < CHAR_FIRST_ENHANCEMENT || c >= CHAR_FIRST_COLOUR)
        return before;
    return with_pen((uint16_t)((c - CHAR_FIRST_ENHANCEMENT) << 8), before & CELL_PEN);
}
