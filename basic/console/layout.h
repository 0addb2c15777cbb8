/* Which rows of the screen hold what, counted from 0, and drawing text on one. */
#pragma once

#include "basic/runtime/text.h"

enum screen_layout {
    ROW_DISP = 19,
    ROW_INPUT = 20, /* and the next */
    ROW_MESSAGE = 22,
    ROW_LABELS = 23, /* and the next, which ends with the run light */
};

/* Fills `width` cells with the start of the text and then blanks. Control codes are shown. */
void draw_text(unsigned row, unsigned column, unsigned width, struct text text,
               uint16_t enhancement);

/* The same for a whole row of plain text. */
void draw_row(unsigned row, struct text text);

/* The 9826 shows all of its two label rows inverted, and its font has cells that look dark there.
 */
enum narrow_cell {
    NARROW_BLANK = 0xFB,
    NARROW_MINUS = 0xF8,
    NARROW_QUERY = 0xF9,
    NARROW_STAR = 0xFD
};
bool layout_is_narrow(void);
