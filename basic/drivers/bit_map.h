/* The 98543 bit-mapped display, for the display and frame-buffer drivers.
 *
 * Text and graphics share four planes. The block mover copies each character from a font in the
 * rows that do not show, and the cells are kept there too, so that the driver needs little RAM.
 * Between calls every plane is enabled, and a pixel that is written replaces the old one.
 *
 * The 25 rows of text are the lower ones of the card's 26. Not shown: blinking and half-bright.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "basic/drivers/frame_buffer.h"

bool bit_map_is_fitted(void);
void bit_map_init(void);

void bit_map_put(unsigned row, unsigned column, uint16_t cell);
uint16_t bit_map_get(unsigned row, unsigned column);
uint16_t bit_map_pen_bits(unsigned pen);
void bit_map_place_cursor(unsigned row, unsigned column);
void bit_map_hide_cursor(void);

void bit_map_set_text_planes(uint8_t planes);
uint8_t bit_map_text_planes(void);
void bit_map_show_planes(uint8_t planes);

/* Clears planes, and draws again any text that was in them. */
void bit_map_clear(uint8_t planes);
void bit_map_set_colour(unsigned value, const struct colour *colour);
void bit_map_use_map(bool is_wanted);

void bit_map_define_row(uint8_t code, unsigned y, uint16_t dots);
