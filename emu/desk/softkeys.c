#include "emu/desk/softkeys.h"

#include "peripherals/display/display.h"
#include "peripherals/keyboard/controller.h"

enum {
    LABEL_ROWS = 2,
    FIRST_COLUMN = 3,
    KEYS_IN_ROW = 5,
    WIDE_PITCH = 15,
    NARROW_PITCH = 9, /* on the 9826, and of Series 300's menus */
    KEYS_IN_GROUP = 4,
    SECOND_GROUP_COLUMN = 42,
    COMPATIBLE_PITCH = 8
};

static const char *const numbered[] = {"k0", "k1", "k2", "k3", "k4", "k5", "k6", "k7", "k8", "k9"};

static bool is_label(const struct display *display, unsigned row, unsigned column)
{
    return (display_cell(display, row, column) & ATTRIBUTE_INVERSE) != 0;
}

static unsigned place_in_row(unsigned column, unsigned first, unsigned pitch, unsigned count)
{
    unsigned place = column > first ? (column - first) / pitch : 0;
    return place < count ? place : count - 1;
}

/* Eight labels in two groups; or with KBD CMODE ON ten, which begin at the edge. */
static const char *series_300_key(const struct display *display, unsigned row, unsigned column)
{
    static const char *const compatible[] = {"k1",     "k2", "k3", "k4", "menu",
                                             "system", "k5", "k6", "k7", "k8"};
    if (is_label(display, row, 0))
        return compatible[column / COMPATIBLE_PITCH];
    if (column < SECOND_GROUP_COLUMN)
        return numbered[1 + place_in_row(column, FIRST_COLUMN, NARROW_PITCH, KEYS_IN_GROUP)];
    return numbered[1 + KEYS_IN_GROUP +
                    place_in_row(column, SECOND_GROUP_COLUMN, NARROW_PITCH, KEYS_IN_GROUP)];
}

const char *softkey_at(const struct machine *machine, unsigned row, unsigned column)
{
    const struct display *display = machine->display;
    const unsigned first_row = display->rows - LABEL_ROWS;
    /* The last column has the run light. */
    if (row < first_row || row >= display->rows || column >= display->columns - 1 ||
        !is_label(display, row, column))
        return NULL;
    if (machine->keyboard->chip == KEYBOARD_8042)
        return series_300_key(display, row, column);
    unsigned pitch = display->columns < KEYS_IN_ROW * WIDE_PITCH ? NARROW_PITCH : WIDE_PITCH;
    return numbered[(row - first_row) * KEYS_IN_ROW +
                    place_in_row(column, FIRST_COLUMN, pitch, KEYS_IN_ROW)];
}
