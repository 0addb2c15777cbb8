/* The characters that the output area and the DISP line act on. Other control codes are dropped. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum control_code {
    CHAR_BELL = 7,
    CHAR_BACKSPACE = 8,
    CHAR_LINE_FEED = 10,
    CHAR_FORM_FEED = 12,
    CHAR_RETURN = 13,
    CHAR_FIRST_ENHANCEMENT = 128, /* plus 1 inverse, 2 blinking, 4 underlined */
    CHAR_FIRST_COLOUR = 136,
    CHAR_LAST_CONTROL = 159,
};

static inline bool is_control_code(uint8_t c)
{
    return c < ' ' || (c >= CHAR_FIRST_ENHANCEMENT && c <= CHAR_LAST_CONTROL);
}

/* The enhancement bits of a cell after code `c`, given those before it. */
static inline uint16_t enhancement_after(uint8_t c, uint16_t before)
{
    if (c < CHAR_FIRST_ENHANCEMENT || c >= CHAR_FIRST_COLOUR)
        return before;
    return (uint16_t)((c - CHAR_FIRST_ENHANCEMENT) << 8);
}
