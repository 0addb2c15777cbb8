#include "basic/console/layout.h"

#include "basic/console/key.h"
#include "basic/console/pens.h"
#include "basic/drivers/display.h"

void draw_text(unsigned row, unsigned column, unsigned width, struct text text,
               uint16_t enhancement)
{
    uint16_t cells[DISPLAY_MAX_COLUMNS];
    enhancement |= pens_bits(row >= ROW_LABELS ? PEN_LABELS : PEN_INPUT);
    const unsigned count = text.length < width ? text.length : width;
    for (unsigned i = 0; i < count; i++) {
        const uint8_t c = text.bytes[i];
        cells[i] = (uint16_t)((c == KEY_PREFIX ? 'K' | CELL_INVERSE : c) ^ enhancement);
    }
    display_write(row, column, cells, count);
    display_fill(row, column + count, ' ' | enhancement, width - count);
}

void draw_row(unsigned row, struct text text)
{
    draw_text(row, 0, display_columns(), text, 0);
}

bool layout_is_narrow(void)
{
    return display_columns() < DISPLAY_MAX_COLUMNS;
}
