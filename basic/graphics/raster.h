/* Lines and spans in the frame buffer. Every point given must be on the screen.
 *
 * A line has both its ends, and the same pixels in either direction.
 */
#pragma once

#include "basic/graphics/geometry.h"

/* What drawing does to a pixel: it clears some planes, then complements some. */
struct ink {
    _Alignas(2) uint8_t clear;
    uint8_t flip;
};

enum {
    DITHER_SIZE = 4,
    SOLID_LINE = 0xFFFF
};

/* A cell that is repeated over the screen from its lower left corner. */
struct paint {
    struct ink cell[DITHER_SIZE][DITHER_SIZE];
};

/* A line as steps along its longer axis. Each adds the slope to the fraction, and a carry is a step
 * along the other axis too. The fraction is a half at the lower end, and the slope is cut to 16
 * bits, which decides where ties go. */
struct steps {
    int16_t count;
    uint16_t fraction, slope;
    bool is_steep;
};

struct steps steps_between(const struct point *from, const struct point *to);

static inline bool step_is_diagonal(struct steps *steps)
{
    steps->fraction = (uint16_t)(steps->fraction + steps->slope);
    return steps->fraction < steps->slope;
}

void raster_set_ink(struct ink ink);
void raster_set_paint(const struct paint *paint);

/* The top bit comes first, and each lasts for `stretch` pixels. The pattern runs on from each line
 * to the next, until this is called again. */
void raster_set_dashes(uint16_t pattern, uint16_t stretch);

/* Changes with the ink and the dashes. */
extern line_drawer *raster_line;

void raster_span(int16_t y, int16_t left, int16_t right);

/* Complements a pixel in all of the given planes. */
void raster_flip(struct point point, uint8_t planes);

volatile uint8_t *raster_row(int16_t y);
