/* The output area: the top 18 rows of the screen, and the lines that have scrolled off them.
 *
 * Columns and rows count from 1, as in TABXY. Nothing here reaches the host's printout.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void screen_init(void);
unsigned screen_width(void);

/* The area's rows: 18, unless ALPHA HEIGHT has given the top ones up. */
enum {
    SCREEN_ROWS = 18
};
unsigned screen_height(void);
void screen_set_height(unsigned rows); /* also clears */

/* Writes at the print position, and wraps after the last column. BEL, BS, LF, FF and CR act, and
 * codes 128 to 143 select enhancements, unless display functions are on. */
void screen_write(const char *text, size_t length);

/* The colour of what follows, as the bits of a cell. */
void screen_set_pen(uint16_t bits);

/* Empties the area and the lines above it, and goes to the top left corner. */
void screen_clear(void);

/* TABXY: goes no further than the area's edges, and 0 leaves a coordinate as it is. */
void screen_move_to(unsigned column, unsigned row);

/* The print position may also lie just past the last column, and below the last row. */
void screen_move_to_column(unsigned column);
void screen_move_to_row(unsigned row);
unsigned screen_column(void);
bool screen_column_was_set(void); /* other than by writing, since the last call */
int screen_row(void);             /* outside the area after the user has scrolled */

/* For ENTER CRT: copies the line from the print position on, without trailing blanks, and moves to
 * the start of the next. `text` holds screen_width() characters. Returns their number. */
size_t screen_read_line(char *text);

/* Moves the text up (positive) or down by that many lines, as far as there is any. */
void screen_scroll(int count);
unsigned screen_lines_above(void);

void screen_set_display_functions(bool on);
bool screen_display_functions(void);

/* While the program editor has the rows, they are left alone. Any output takes them back. */
void screen_set_hidden(bool hidden);
bool screen_is_hidden(void);
