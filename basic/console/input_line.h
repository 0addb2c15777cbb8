/* The input line: two rows that show a window on up to 256 characters, with the cursor, the tab
 * stops and the lines that RECALL brings back. Changes appear at the next input_line_draw.
 */
#pragma once

#include "basic/runtime/text.h"

struct text input_line_text(void);
void input_line_set(struct text text, unsigned position);
void input_line_clear(void);

/* Overwrites or inserts at the cursor. What does not fit is dropped, with a beep. */
void input_line_type(struct text text);

/* Acts on a key of key.h; false if it is not one that edits the line. */
bool input_line_edit(int key);

void input_line_set_insert(bool on);
bool input_line_inserts(void);
void input_line_clear_tabs(void);

/* Keeps a line for RECALL. */
void input_line_remember(struct text text);
void input_line_forget(void);

/* The first of its rows, which the program editor changes. */
void input_line_move(unsigned row);
void input_line_show_cursor(bool visible);
bool input_line_cursor_visible(void);
void input_line_draw(void);
