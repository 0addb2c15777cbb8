/* The way from a program's coordinates to the device: PIVOT, then WINDOW or SHOW, then the clip.
 *
 * The viewport and the clip box are kept as fractions of the hard limits, and the window as four
 * numbers, so that each is stretched over whatever new area it gets.
 */
#pragma once

#include "basic/graphics/geometry.h"
#include "basic/runtime/words.h"

/* WHERE reports these numbers. */
enum region {
    BEYOND_HARD_LIMITS,
    WITHIN_HARD_LIMITS,
    WITHIN_VIEWPORT
};

/* One axis of the mapping in units of 1/65536, for the whole coordinates within the clip box. */
struct quick_scale {
    int16_t first;
    uint16_t count; /* 0 if there are too many */
    uint16_t whole, fraction;
    uint32_t offset; /* where the first goes, plus a half, less the largest error */
};

enum {
    QUICK_COUNT = 2048,
    QUICK_DOUBT = QUICK_COUNT + 4 /* twice that error */
};

/* For others to read. */
struct units {
    struct box hard_limits;
    struct box clip; /* the one in force */
    double gdu;      /* in device units */
    struct vector scale, offset;
    bool are_pixels; /* the scale is 1, and there is no offset */
    struct quick_scale quick_x, quick_y;
    uint32_t revision; /* changes whenever units_place or the clip box does */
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

/* Once it has been called a few times, units_scale_quickly works until the next revision. */
void units_expect_whole_points(void);

/* Scales and rounds a whole coordinate without floating point. False if the result is in doubt,
 * or outside the clip box. */
static inline bool units_scale_quickly(const struct quick_scale *scale, int16_t user,
                                       int32_t *device)
{
    const uint16_t steps = (uint16_t)(user - scale->first);
    if (steps >= scale->count)
        return false;
    const uint32_t part = multiply_words(steps, scale->fraction) + scale->offset;
    *device = (int16_t)((part >> 16) + multiply_words(steps, scale->whole));
    return (uint16_t)part < (uint16_t)-QUICK_DOUBT;
}

enum region units_region(struct vector device);
