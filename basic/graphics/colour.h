/* What pens and fill colours do to the planes of the screen, and the colour map.
 *
 * A colour display has eight fixed colours, with a plane for each gun, until PLOTTER IS asks for
 * the COLOR MAP; then pens are entries of the map. Other fill colours are dithered.
 */
#pragma once

#include "basic/drivers/frame_buffer.h"
#include "basic/lang/value.h"

/* Each gun from 0 to 1. */
struct intensity {
    double guns[3];
};

/* As after GINIT. The write mask outlasts that. */
void colour_reset(void);
/* Also restores the map's default entries. */
void colour_use_map(bool is_wanted);
struct intensity colour_map_entry(unsigned index);

/* GESCAPE 5: positive pens add their planes to a pixel, and negative ones complement them. */
void colour_set_alternate_mode(bool is_wanted);

void colour_set_write_mask(uint8_t planes);
uint8_t colour_write_mask(void);

void colour_select_pen(int16_t pen);
void colour_select_area_pen(int16_t pen);
/* Error 19 outside the range. */
void colour_select_area_intensity(struct intensity intensity);

/* Error 65 unless an array is of that type, and 16 unless it is a table of three columns. */
void require_colour_table(const struct array *array);
