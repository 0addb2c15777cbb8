#include "basic/drivers/display.h"

#include "basic/drivers/bit_map.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/crt.h"
#include "basic/drivers/handover.h"
#include "peripherals/display/topcat_registers.h"

enum {
    NARROW_COLUMNS = 50,
    CELL_BITS = 0x7FFF,
    ID_COLOUR_GRAPHICS = 0x1800,
    INVERTED_GUN = 2, /* of a cell's three */
    FOUR_PLANES = 0x0F
};

uint32_t display_graphics_plane;

static enum display_kind kind;
static uint16_t columns;
static uint16_t row_address[DISPLAY_ROWS];
static uint32_t alpha_plane; /* the address that a write goes through shows or hides the plane */
static bool graphics_visible;
static uint8_t graphics_planes, shown_planes;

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

/* Other displays have a cell where the 9836C has its read-only ID. */
static enum display_kind identify(void)
{
    if (bit_map_is_fitted())
        return DISPLAY_BIT_MAPPED;
    io_write16(CRT_ID, 0);
    return io_read16(CRT_ID) & ID_COLOUR_GRAPHICS ? DISPLAY_COLOUR : DISPLAY_MONOCHROME;
}

void display_init(void)
{
    kind = identify();
    graphics_planes = shown_planes = kind == DISPLAY_MONOCHROME ? 1 : FOUR_PLANES;
    const bool narrow = io_read8(HANDOVER_SYSTEM_FLAGS) & SYSTEM_FLAG_50_COLUMNS;
    columns = narrow ? NARROW_COLUMNS : DISPLAY_MAX_COLUMNS;
    row_address[0] = narrow ? CRT_START_50_COLUMNS : CRT_START_80_COLUMNS;
    for (unsigned row = 1; row < DISPLAY_ROWS; row++)
        row_address[row] = row_address[row - 1] + columns;
    alpha_plane = CRT_ALPHA_SHOWN;
    if (kind == DISPLAY_BIT_MAPPED)
        bit_map_init();
    else
        crt_set_address(CRT_START_ADDRESS, row_address[0]);
    display_hide_cursor();
    display_show_graphics(false);
    for (unsigned row = 0; row < DISPLAY_ROWS; row++)
        display_fill(row, 0, ' ', columns);
}

enum display_kind display_kind(void)
{
    return kind;
}

uint16_t display_pen_bits(unsigned pen)
{
    if (kind == DISPLAY_COLOUR)
        return (uint16_t)((fixed_colour_planes(pen % FIXED_COLOURS) ^ INVERTED_GUN)
                          << CELL_PEN_SHIFT);
    return kind == DISPLAY_BIT_MAPPED ? bit_map_pen_bits(pen) : 0;
}

unsigned display_columns(void)
{
    return columns;
}

void display_write(unsigned row, unsigned column, const uint16_t *cells, unsigned count)
{
    volatile uint16_t *to = cell_at(row, column);
    const uint16_t *end = cells + count;
    if (kind == DISPLAY_BIT_MAPPED) {
        while (cells != end)
            bit_map_put(row, column++, *cells++);
    } else if (has_enhancements()) {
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
    if (kind == DISPLAY_BIT_MAPPED) {
        for (; count > 0; count--, column++) {
            if (cell_shows(cell) || cell_shows(bit_map_get(row, column)))
                bit_map_put(row, column, cell);
        }
    } else if (has_enhancements()) {
        while (to != end)
            *to++ = cell;
    } else {
        while (to != end)
            *character_of(to++) = (uint8_t)cell;
    }
}

uint16_t display_read(unsigned row, unsigned column)
{
    if (kind == DISPLAY_BIT_MAPPED)
        return bit_map_get(row, column);
    volatile uint16_t *cell = cell_at(row, column);
    return has_enhancements() ? *cell & CELL_BITS : *character_of(cell);
}

void display_place_cursor(unsigned row, unsigned column)
{
    if (kind == DISPLAY_BIT_MAPPED)
        bit_map_place_cursor(row, column);
    else
        crt_set_address(CRT_CURSOR_ADDRESS, cell_number(row, column));
}

void display_hide_cursor(void)
{
    if (kind == DISPLAY_BIT_MAPPED)
        bit_map_hide_cursor();
    else
        crt_set_address(CRT_CURSOR_ADDRESS, 0); /* no cell has this address */
}

static void switch_planes(unsigned planes, bool visible)
{
    display_show_planes((uint8_t)(visible ? shown_planes | planes : shown_planes & ~planes));
}

void display_show_alpha(bool visible)
{
    if (visible == display_alpha_visible())
        return;
    alpha_plane = visible ? CRT_ALPHA_SHOWN : CRT_ALPHA_HIDDEN;
    if (kind == DISPLAY_BIT_MAPPED)
        switch_planes(bit_map_text_planes() & ~(unsigned)graphics_planes, visible);
    else
        display_fill(0, 0, display_read(0, 0), 1);
}

bool display_alpha_visible(void)
{
    return alpha_plane == CRT_ALPHA_SHOWN;
}

void display_show_graphics(bool visible)
{
    graphics_visible = visible;
    if (kind == DISPLAY_BIT_MAPPED) {
        display_graphics_plane = TOPCAT_BUFFER;
        switch_planes(graphics_planes & ~(unsigned)bit_map_text_planes(), visible);
    } else if (kind == DISPLAY_COLOUR) {
        display_graphics_plane = CRT_COLOUR_GRAPHICS;
        io_write16(CRT_COLOUR_ON, visible);
    } else {
        display_graphics_plane = visible ? CRT_GRAPHICS_SHOWN : CRT_GRAPHICS_HIDDEN;
        cpu_probe(display_graphics_plane + 1);
    }
}

bool display_graphics_visible(void)
{
    return graphics_visible;
}

void display_set_text_planes(uint8_t planes)
{
    bit_map_set_text_planes(planes);
}

uint8_t display_text_planes(void)
{
    return kind == DISPLAY_BIT_MAPPED ? bit_map_text_planes() : 1;
}

void display_set_graphics_planes(uint8_t planes)
{
    graphics_planes = planes;
}

void display_show_planes(uint8_t planes)
{
    if (kind != DISPLAY_BIT_MAPPED)
        return;
    shown_planes = planes & FOUR_PLANES;
    bit_map_show_planes(shown_planes);
}

uint8_t display_shown_planes(void)
{
    return shown_planes;
}

void display_use_map(bool is_wanted)
{
    if (kind == DISPLAY_BIT_MAPPED)
        bit_map_use_map(is_wanted);
}

void display_wipe(void)
{
    if (kind == DISPLAY_BIT_MAPPED)
        bit_map_clear(bit_map_text_planes());
}

void display_define_character(uint8_t code, const uint16_t rows[BIT_MAP_CELL_HEIGHT])
{
    for (unsigned y = 0; y < BIT_MAP_CELL_HEIGHT && kind == DISPLAY_BIT_MAPPED; y++)
        bit_map_define_row(code, y, rows[y]);
}
