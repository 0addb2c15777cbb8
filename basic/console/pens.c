#include "basic/console/pens.h"

#include "basic/console/control_codes.h"
#include "basic/console/input_line.h"
#include "basic/console/screen.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/display.h"

enum {
    COLOURS = 8,
    NUMBERED_PENS = 16,
    GREEN = 4,
    GREEN_CODE = CHAR_FIRST_COLOUR + GREEN - 1
};

static uint8_t numbers[PEN_ALPHA + 1];
static uint16_t bits[PEN_ALPHA + 1];

/* The codes run from white, which is pen 1, to black, which is pen 0. */
uint16_t pens_bits_of_code(uint8_t colour_code)
{
    return display_pen_bits((colour_code - CHAR_FIRST_COLOUR + 1U) % COLOURS);
}

void pens_reset(void)
{
    for (enum text_pen pen = PEN_PRINT; pen <= PEN_ALPHA; pen++)
        numbers[pen] = GREEN_CODE;
    pens_select(PEN_ALPHA, display_kind() == DISPLAY_BIT_MAPPED ? GREEN : GREEN_CODE);
}

void pens_select(enum text_pen pen, uint8_t number)
{
    const bool is_code = is_colour_code(number) && display_kind() == DISPLAY_COLOUR;
    if (display_kind() == DISPLAY_BIT_MAPPED)
        number %= NUMBERED_PENS;
    if (display_kind() == DISPLAY_MONOCHROME || (number >= NUMBERED_PENS && !is_code))
        return;
    for (enum text_pen each = PEN_PRINT; each <= PEN_ALPHA; each++) {
        if (each != pen && pen != PEN_ALPHA)
            continue;
        numbers[each] = number;
        bits[each] = is_code ? pens_bits_of_code(number) : display_pen_bits(number);
    }
    if (pen == PEN_PRINT || pen == PEN_ALPHA) {
        screen_set_pen(bits[PEN_PRINT]);
        disp_set_pen(bits[PEN_PRINT]);
    }
    input_line_show_cursor(input_line_cursor_visible());
    softkeys_draw();
}

uint8_t pens_number(enum text_pen pen)
{
    return numbers[pen];
}

uint16_t pens_bits(enum text_pen pen)
{
    return bits[pen];
}
