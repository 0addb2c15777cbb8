/* Points on a plotting device, and the clipping of lines and polygons to a box.
 *
 * Device units are pixels on the screen and fortieths of a millimetre on a plotter; y grows upward.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct point {
    int32_t x, y;
};

/* Its edges are inside it. */
struct box {
    int32_t left, right, bottom, top;
};

/* A position or a displacement that has not been rounded. */
struct vector {
    double x, y;
};

typedef void line_drawer(const struct point *from, const struct point *to);

static inline bool same_point(struct point a, struct point b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool box_holds(const struct box *box, const struct point *point)
{
    return point->x >= box->left && point->x <= box->right && point->y >= box->bottom &&
           point->y <= box->top;
}

/* Turns a vector by the angle whose cosine and sine are `turn`. */
static inline struct vector vector_turned(struct vector v, struct vector turn)
{
    return (struct vector){v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x};
}

static inline struct vector vector_sum(struct vector a, struct vector b)
{
    return (struct vector){a.x + b.x, a.y + b.y};
}

/* Error 19 beyond 32 bits. */
int32_t nearest_unit(double position);

static inline struct point nearest_point(struct vector v)
{
    return (struct point){nearest_unit(v.x), nearest_unit(v.y)};
}

/* Shortens a line to its part in the box. False if there is none. */
bool clip_line(const struct box *box, struct point *from, struct point *to);

/* The part of a polygon that is in the box, as a new block of the heap; NULL if there is no room.
 */
struct point *clip_polygon(const struct box *box, const struct point *points, size_t *count);
