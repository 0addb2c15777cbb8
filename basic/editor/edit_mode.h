/* EDIT: the program fills the screen, and its current line is the input line. */
#pragma once

#include "basic/runtime/text.h"

/* Enters the mode, if need be, at the line with that number or the next higher one. */
void edit_mode_go_to(uint16_t number);
void edit_mode_leave(void);

/* The number of the current line, or 0 outside the mode. */
uint16_t edit_mode_line(void);

/* Where a plain EDIT starts: the line last entered or last in error. 0 is ignored. */
void edit_mode_suggest(uint16_t number);

/* Acts on a command key; false if it is left to the top level. */
bool edit_mode_take_key(int key);

/* Brings the screen up to date, and leaves the mode if something has been printed. */
void edit_mode_refresh(void);
