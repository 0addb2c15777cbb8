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
/* Call it when the plotter has changed. A new one is told of the style and the pen. */
void stroke_follow_plotter(void);

void stroke_select_pen(int16_t pen);
/* Error 19 for a type that does not exist. */
void stroke_select_style(int16_t type, int16_t repeat);

void stroke_line(const struct point *from, const struct point *to);
/* The same for ends within the clip box. NULL unless there is a plotter, and lines have no marks.
 */
extern line_drawer *stroke_plain_line;
/* Takes the lifted pen as far as the clip box lets it go. */
void stroke_move(struct point from, struct point to);
void stroke_lift(void);

/* A closed figure. Returns whether it was edged, as any is on a device that cannot fill. */
bool stroke_polygon(const struct point *points, size_t count, unsigned finish);
/* Round the clip box, from its lower left corner. */
void stroke_frame(void);
