#include "basic/drivers/display.h"

#include <assert.h>

static uint16_t screen[DISPLAY_ROWS][DISPLAY_MAX_COLUMNS];
static bool alpha_visible, graphics_visible;

void display_init(void)
{
    for (unsigned row = 0; row < DISPLAY_ROWS; row++)
        display_fill(row, 0, ' ', DISPLAY_MAX_COLUMNS);
    alpha_visible = true;
    graphics_visible = false;
}

unsigned display_columns(void)
{
    return DISPLAY_MAX_COLUMNS;
}

void display_write(unsigned row, unsigned column, const uint16_t *cells, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        display_fill(row, column + i, cells[i], 1);
}

void display_fill(unsigned row, unsigned column, uint16_t cell, unsigned count)
{
    assert(row < DISPLAY_ROWS && column + count <= DISPLAY_MAX_COLUMNS);
    for (unsigned i = 0; i < count; i++)
        screen[row][column + i] = cell;
}

uint16_t display_read(unsigned row, unsigned column)
{
    return screen[row][column];
}

void display_place_cursor(unsigned row, unsigned column)
{
    (void)row;
    (void)column;
}

void display_hide_cursor(void)
{
}

void display_show_alpha(bool visible)
{
    alpha_visible = visible;
}

bool display_alpha_visible(void)
{
    return alpha_visible;
}

void display_show_graphics(bool visible)
{
    graphics_visible = visible;
}

bool display_graphics_visible(void)
{
    return graphics_visible;
}

enum display_kind display_kind(void)
{
    return DISPLAY_MONOCHROME;
}

uint16_t display_pen_bits(unsigned pen)
{
    (void)pen;
    return 0;
}

/* What only a bit-mapped display heeds. */

void display_set_text_planes(uint8_t planes)
{
    (void)planes;
}

uint8_t display_text_planes(void)
{
    return 1;
}

void display_set_graphics_planes(uint8_t planes)
{
    (void)planes;
}

void display_show_planes(uint8_t planes)
{
    (void)planes;
}

uint8_t display_shown_planes(void)
{
    return 1;
}

void display_use_map(bool is_wanted)
{
    (void)is_wanted;
}

void display_wipe(void)
{
}

void display_define_character(uint8_t code, const uint16_t rows[BIT_MAP_CELL_HEIGHT])
{
    (void)code;
    (void)rows;
}
