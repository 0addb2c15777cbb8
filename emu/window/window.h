/* The window, made with SDL2. docs/window.md describes it. */
#pragma once

#include "emu/desk/desk.h"

struct window;

/* Connects to the host's display, but shows nothing yet. NULL if there can be no window; the
 * problem is left alone if that is only because the host has no display. */
struct window *window_create(struct problem *problem);

/* Until the desk's session is over. */
bool window_run(struct window *window, struct desk *desk, struct problem *problem);

void window_destroy(struct window *window);
