/* The device that graphics go to: the screen, or a plotter or file that takes HP-GL.
 *
 * After GINIT there is none. The first to be chosen is cleared, and any statement that draws
 * chooses the screen.
 */
#pragma once

#include "basic/graphics/geometry.h"

enum line_type {
    LINE_SOLID = 1,
    LINE_END_DOT = 2,
    LINE_FIRST_DASHED = 3,
    LINE_LAST_DASHED = 8,
    LINE_SHORT_TICK = 9,
    LINE_LONG_TICK = 10
};

struct line_style {
    enum line_type type;
    int16_t repeat; /* in GDUs */
};

/* Points are within the hard limits. A device has no ticks or end dots of its own, and draws those
 * types solid. */
struct plotter {
    line_drawer *line;
    void (*select_pen)(int16_t pen);
    void (*select_style)(struct line_style style);
    void (*clear)(void);

    /* NULL where there is no pen to be seen. */
    void (*move)(const struct point *to);
    void (*lift)(void);
    /* NULL if the device can only edge. The points have not been clipped. */
    void (*fill)(const struct box *clip, const struct point *points, size_t count);
};

/* The plotter, which is the screen if there has been none since GINIT. */
const struct plotter *plotter_activate(void);
/* NULL if there is none. */
const struct plotter *plotter_if_active(void);
bool plotter_is_crt(void);

bool plotter_names_crt(double selector);

/* What a device selector is to the statements that may name one. */
enum plotter_role {
    ROLE_CRT,
    ROLE_OTHER_PLOTTER
};

/* Error 708 unless it is the screen, and that has been activated, or the present plotter. */
enum plotter_role plotter_role(double selector);

/* As PLOTTER IS CRT,"INTERNAL". */
void plotter_select_crt(void);
