/* The way from a program's coordinates to the device: PIVOT, then WINDOW or SHOW, then the clip.
 *
 * The viewport and the clip box are kept as fractions of the hard limits, and the window as four
 * numbers, so that each is stretched over whatever new area it gets.
 */
#pragma once

#include "basic/graphics/geometry.h"

/* WHERE reports these numbers. */
enum region {
    BEYOND_HARD_LIMITS,
    WITHIN_HARD_LIMITS,
    WITHIN_VIEWPORT
};

/* For others to read. */
struct units {
    struct box hard_limits;
    struct box clip; /* the one in force */
    double gdu;      /* in device units */
    struct vector scale, offset;
    uint32_t revision; /* changes whenever units_place does */
};

extern struct units units;

/* As after GINIT. */
void units_reset(struct box hard_limits);
void units_set_hard_limits(struct box hard_limits);

/* `turn` is the angle's cosine and sine. */
void units_set_pivot(struct vector centre, struct vector turn);

/* To the device and back, without PIVOT. */
struct vector units_scale(struct vector user);
struct vector units_unscale(struct vector device);

/* The same with it. */
struct vector units_place(struct vector user);
struct vector units_unplace(struct vector device);
/* Placed and rounded. */
struct point units_point(const struct vector *user);

enum region units_region(struct vector device);
