/* The logical pen: a position in the program's units, which is neither clipped nor turned by PIVOT,
 * and which keeps its numbers when the units change. */
#pragma once

#include "basic/graphics/geometry.h"
#include "basic/lang/value.h"

/* How a statement's coordinates are to be taken. */
enum plot_mode {
    PLOT_ABSOLUTE,
    PLOT_INCREMENTAL, /* from the last point */
    PLOT_RELATIVE     /* from the last point that another statement than RPLOT reached */
};

/* Odd pen controls lower the pen and even ones lift it; negative ones do so before the move. */
static inline bool control_lowers(int16_t control)
{
    return (control & 1) != 0;
}

/* As after GINIT. */
void pen_reset(void);

struct vector pen_position(void);
struct point pen_point(void);
bool pen_is_down(void);

/* Where coordinates lead. Incremental ones count from `last`. PDIR turns all but absolute ones. */
struct vector pen_target(enum plot_mode mode, struct vector last, struct vector coordinates);

/* Notes where a statement has left the pen, and draws nothing. */
void pen_leave(enum plot_mode mode, struct vector position, bool is_down);
/* The same for a pen that is lifted there. */
void pen_leave_up(struct vector position);

/* The cosine and sine of an operand in the present angle mode. */
struct vector turn_operand(const struct value *angle);
