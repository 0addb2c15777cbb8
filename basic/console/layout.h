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
