/* The characters that the output area and the DISP line act on. Other control codes are dropped. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum control_code {
    CODE_BELL = 7,
    CODE_BACKSPACE = 8,
    CODE_LINE_FEED = 10,
    CODE_FORM_FEED = 12,
    CODE_RETURN = 13,
    CODE_FIRST_ENHANCEMENT = 128, /* plus 1 inverse, 2 blinking, 4 underlined */
    CODE_FIRST_COLOUR = 136,
    CODE_LAST_COLOUR = 143,
};

static inline bool is_control_code(uint8_t c)
{
    return c < ' ' || (c >= CODE_FIRST_ENHANCEMENT && c <= CODE_LAST_COLOUR);
}

/* The enhancement bits of a cell after code `c`, given those before it. */
static inline uint16_t enhancement_after(uint8_t c, uint16_t before)
{
    if (c < CODE_FIRST_ENHANCEMENT || c >= CODE_FIRST_COLOUR)
        return before;
    return (uint16_t)((c - CODE_FIRST_ENHANCEMENT) << 8);
}
