/* Strokes and outlines in device units: clipped, and drawn with the present pen and line type.
 * All but the choice of pen and style activate the plotter. */
#pragma once

#include "basic/graphics/plotter.h"

/* Bits. */
enum finish {
    FINISH_NONE = 0,
    FINISH_FILL = 1,
    FINISH_EDGE = 2
};

/* The two operands of FINISH_OPTIONS are the bits. */
#define FINISH_OPTIONS "[,FILL^1][,EDGE^2]"

/* As after GINIT. */
void stroke_reset(void);
/* Tells a plotter that has just been chosen of the style and the pen. */
void stroke_prepare(const struct plotter *plotter);

void stroke_select_pen(int16_t pen);
/* Error 19 for a type that does not exist. */
void stroke_select_style(int16_t type, int16_t repeat);

void stroke_line(struct point from, struct point to);
/* Takes the lifted pen as far as the clip box lets it go. */
void stroke_move(struct point from, struct point to);
void stroke_lift(void);

/* A closed figure. Returns whether it was edged, as any is on a device that cannot fill. */
bool stroke_polygon(const struct point *points, size_t count, unsigned finish);
/* Round the clip box, from its lower left corner. */
void stroke_frame(void);
