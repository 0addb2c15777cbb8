/* hp9k's own words on the screen, as a grid of characters: the status line and the help. */
#pragma once

#include "emu/desk/desk.h"

enum {
    SHEET_MAX_COLUMNS = 256,
    SHEET_MAX_ROWS = 32,
    HELP_COLUMNS = 80,
    HELP_ROWS = 24
};

enum ink {
    INK_PLAIN,
    INK_FAINT,
    INK_STRONG,
    INK_ALERT,
    INK_BUTTON,
    INKS
};

struct sheet {
    unsigned columns, rows;
    struct sheet_cell {
        uint8_t code; /* Roman-8 */
        uint8_t ink;
    } cells[SHEET_MAX_ROWS][SHEET_MAX_COLUMNS];
};

/* One row: the message or else the drives, and at the right the speed and a hint. */
void sheet_of_status(struct sheet *sheet, const struct desk *desk, unsigned columns,
                     const char *hint);

/* Without `for_window` it leaves out what only a window can do. */
void sheet_of_help(struct sheet *sheet, bool for_window);

/* What is listed at that place in the window's help, or NULL. */
const struct binding *help_binding_at(unsigned row, unsigned column);
