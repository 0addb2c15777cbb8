#include "basic/drivers/display.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/crt.h"
#include "basic/drivers/handover.h"

enum {
    NARROW_COLUMNS = 50,
    CELL_BITS = 0x0FFF
};

static uint16_t columns;
static uint16_t row_address[DISPLAY_ROWS];
static uint32_t alpha_plane; /* the address that a write goes through shows or hides the plane */
static bool graphics_visible;

/* The 9826 has only the odd bytes. */
static bool has_enhancements(void)
{
    return columns != NARROW_COLUMNS;
}

static unsigned cell_number(unsigned row, unsigned column)
{
    return row_address[row] + column;
}

static volatile uint16_t *cell_at(unsigned row, unsigned column)
{
    return (volatile uint16_t *)(uintptr_t)alpha_plane + cell_number(row, column) % CRT_CELLS;
}

static volatile uint8_t *character_of(volatile uint16_t *cell)
{
    return (volatile uint8_t *)cell + 1;
}

void display_init(void)
{
    const bool narrow = io_read8(HANDOVER_SYSTEM_FLAGS) & SYSTEM_FLAG_50_COLUMNS;
    columns = narrow ? NARROW_COLUMNS : DISPLAY_MAX_COLUMNS;
    row_address[0] = narrow ? CRT_START_50_COLUMNS : CRT_START_80_COLUMNS;
    for (unsigned row = 1; row < DISPLAY_ROWS; row++)
        row_address[row] = row_address[row - 1] + columns;
    alpha_plane = CRT_ALPHA_SHOWN;
    crt_set_address(CRT_START_ADDRESS, row_address[0]);
    display_hide_cursor();
    display_show_graphics(false);
    for (unsigned row = 0; row < DISPLAY_ROWS; row++)
        display_fill(row, 0, ' ', columns);
}

unsigned display_columns(void)
{
    return columns;
}

void display_write(unsigned row, unsigned column, const uint16_t *cells, unsigned count)
{
    volatile uint16_t *to = cell_at(row, column);
    const uint16_t *end = cells + count;
    if (has_enhancements()) {
        while (cells != end)
            *to++ = *cells++;
    } else {
        while (cells != end)
            *character_of(to++) = (uint8_t)*cells++;
    }
}

void display_fill(unsigned row, unsigned column, uint16_t cell, unsigned count)
{
    volatile uint16_t *to = cell_at(row, column);
    volatile uint16_t *end = to + count;
    if (has_enhancements()) {
        while (to != end)
            *to++ = cell;
    } else {
        while (to != end)
            *character_of(to++) = (uint8_t)cell;
    }
}

uint16_t display_read(unsigned row, unsigned column)
{
    volatile uint16_t *cell = cell_at(row, column);
    return has_enhancements() ? *cell & CELL_BITS : *character_of(cell);
}

void display_place_cursor(unsigned row, unsigned column)
{
    crt_set_address(CRT_CURSOR_ADDRESS, cell_number(row, column));
}

/* No cell has this address. */
void display_hide_cursor(void)
{
    crt_set_address(CRT_CURSOR_ADDRESS, 0);
}

void display_show_alpha(bool visible)
{
    if (visible == display_alpha_visible())
        return;
    alpha_plane = visible ? CRT_ALPHA_SHOWN : CRT_ALPHA_HIDDEN;
    display_fill(0, 0, display_read(0, 0), 1);
}

bool display_alpha_visible(void)
{
    return alpha_plane == CRT_ALPHA_SHOWN;
}

void display_show_graphics(bool visible)
{
    graphics_visible = visible;
    cpu_probe(display_graphics_plane() + 1);
}

bool display_graphics_visible(void)
{
    return graphics_visible;
}

uint32_t display_graphics_plane(void)
{
    return graphics_visible ? CRT_GRAPHICS_SHOWN : CRT_GRAPHICS_HIDDEN;
}
