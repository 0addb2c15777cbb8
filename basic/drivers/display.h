/* The text of any display: 25 rows of 80 cells, or of 50 on the 9826.
 *
 * Rows and columns count from 0. The 9826 has no enhancements, and drops them. Text has a plane of
 * its own on the 6845 displays, and shares those of graphics on the 98543 (bit_map.h).
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    DISPLAY_ROWS = 25,
    DISPLAY_MAX_COLUMNS = 80,
    BIT_MAP_CELL_WIDTH = 12,
    BIT_MAP_CELL_HEIGHT = 15
};

/* A cell is a Roman-8 character in the low byte, with any of these. */
enum display_enhancement {
    CELL_INVERSE = 0x100,
    CELL_BLINK = 0x200,
    CELL_UNDERLINE = 0x400,
    CELL_HALF_BRIGHT = 0x800,
    CELL_PEN = 0xF000, /* from display_pen_bits; 0 is green */
    CELL_PEN_SHIFT = 12,
};

static inline bool cell_shows(uint16_t cell)
{
    return (cell & (UINT8_MAX | CELL_INVERSE | CELL_UNDERLINE)) != ' ';
}

enum display_kind {
    DISPLAY_MONOCHROME,
    DISPLAY_COLOUR, /* the 9836C */
    DISPLAY_BIT_MAPPED
};

void display_init(void);
enum display_kind display_kind(void);
unsigned display_columns(void);
uint16_t display_pen_bits(unsigned pen);

/* The cells must lie within the row. Filling with blanks leaves graphics alone where the cells
 * are blank already. */
void display_write(unsigned row, unsigned column, const uint16_t *cells, unsigned count);
void display_fill(unsigned row, unsigned column, uint16_t cell, unsigned count);
uint16_t display_read(unsigned row, unsigned column);

void display_place_cursor(unsigned row, unsigned column);
void display_hide_cursor(void);

/* ALPHA ON and OFF. */
void display_show_alpha(bool visible);
bool display_alpha_visible(void);

/* GRAPHICS ON and OFF. Any access to a monochrome plane sets its visibility as well, so draw
 * through display_graphics_plane, which changes with it. */
void display_show_graphics(bool visible);
bool display_graphics_visible(void);
extern uint32_t display_graphics_plane;

/* The rest has an effect only on a bit-mapped display. Masks have a bit for each plane. ALPHA and
 * GRAPHICS switch the planes that the other does not use. */
void display_set_text_planes(uint8_t planes);
uint8_t display_text_planes(void);
void display_set_graphics_planes(uint8_t planes);
void display_show_planes(uint8_t planes);
uint8_t display_shown_planes(void);

/* Whether pens are entries of the colour map, or the fixed colours. */
void display_use_map(bool is_wanted);
/* Clears whatever graphics have drawn in the planes of text. */
void display_wipe(void);
/* The leftmost dot of each row is its top bit. */
void display_define_character(uint8_t code, const uint16_t rows[BIT_MAP_CELL_HEIGHT]);
