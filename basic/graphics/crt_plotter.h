/* The screen as a plotter, and the cross that echoes a position on it. */
#pragma once

#include "basic/graphics/plotter.h"

extern const struct plotter crt_plotter;

struct box crt_limits(void);

/* The cross complements what is under it, and stays above whatever is drawn. */
void crt_show_echo(struct point point);
void crt_hide_echo(void);
