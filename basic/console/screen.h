/* The output area: the top 18 rows of the screen, and the lines that have scrolled off them.
 *
 * Columns and rows count from 1, as in TABXY. Nothing here reaches the host's printout.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SCREEN_ROWS = 18
};

void screen_init(void);
unsigned screen_width(void);

/* Writes at the print position, and wraps after the last column. BEL, BS, LF, FF and CR act, and
 * codes 128 to 143 select enhancements, unless display functions are on. */
void screen_write(const char *text, size_t length);

/* Empties the area and the lines above it, and goes to the top left corner. */
void screen_clear(void);

/* The print position. A column lies in 1..screen_width() and a row in 1..SCREEN_ROWS. */
void screen_move_to(unsigned column, unsigned row);
unsigned screen_column(void);
int screen_row(void); /* outside the area after the user has scrolled */

/* For ENTER CRT: copies the line from the print position on, without trailing blanks, and moves to
 * the start of the next. `text` holds screen_width() characters. Returns their number. */
size_t screen_read_line(char *text);

/* Moves the text up (positive) or down by that many lines, as far as there is any. */
void screen_scroll(int lines);
unsigned screen_lines_above(void);

void screen_set_display_functions(bool on);
bool screen_display_functions(void);

/* While the program editor has the rows, output is kept but not shown. */
void screen_set_hidden(bool hidden);
