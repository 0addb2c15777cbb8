/* The alpha plane of the 6845 displays: 25 rows of 80 cells, or of 50 on the 9826.
 *
 * Rows and columns count from 0. The 9826 has no enhancements, and drops them.
 * Not handled: colour, and the bit-mapped displays.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    DISPLAY_ROWS = 25,
    DISPLAY_MAX_COLUMNS = 80
};

/* A cell is a Roman-8 character in the low byte, with any of these. */
enum display_enhancement {
    CELL_INVERSE = 0x100,
    CELL_BLINK = 0x200,
    CELL_UNDERLINE = 0x400,
    CELL_HALF_BRIGHT = 0x800,
};

void display_init(void);
unsigned display_columns(void);

/* The cells must lie within the row. */
void display_write(unsigned row, unsigned column, const uint16_t *cells, unsigned count);
void display_fill(unsigned row, unsigned column, uint16_t cell, unsigned count);
uint16_t display_read(unsigned row, unsigned column);

void display_place_cursor(unsigned row, unsigned column);
void display_hide_cursor(void);

/* ALPHA ON and OFF. */
void display_show_alpha(bool visible);
bool display_alpha_visible(void);

/* GRAPHICS ON and OFF. Any access to the plane sets its visibility as well, so draw through
 * display_graphics_plane(), which changes with it. */
void display_show_graphics(bool visible);
bool display_graphics_visible(void);
uint32_t display_graphics_plane(void);
