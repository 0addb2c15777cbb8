/* What the window shows: the tube, the status line beneath it and the help over it. */
#pragma once

#include "emu/phosphor.h"
#include "emu/window/layer.h"

/* Cells of the screen, counted row by row. */
struct selection {
    bool active;
    unsigned anchor, end; /* in either order, and both included */
};

struct view {
    const struct sdl *sdl;
    SDL_Window *window;
    SDL_Renderer *renderer;
    struct layer tube, status, help;
    SDL_Rect tube_place, status_place, help_place; /* in pixels */
    bool stale;                                    /* it must be drawn even if nothing changed */

    const struct phosphor *phosphor;
    bool shows_help;
    struct selection selection;
};

/* Close it whatever the outcome. */
bool view_open(struct view *view, const struct sdl *sdl, const struct desk *desk,
               struct problem *problem);
void view_close(struct view *view);

void view_update(struct view *view, const struct desk *desk);

/* After the renderer has lost its textures. */
void view_forget(struct view *view);

void view_toggle_full_screen(struct view *view);

/* From the coordinates of mouse events. */
SDL_Point view_pixel(const struct view *view, int x, int y);
