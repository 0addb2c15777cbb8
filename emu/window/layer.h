/* A picture in the window, scaled sharply to any size.
 *
 * It is enlarged by whole numbers, and only the rest of the way by blending. So every dot has the
 * same size, and no more than one pixel at its edge is soft.
 */
#pragma once

#include "emu/desk/sheet.h"
#include "emu/window/sdl.h"
#include "peripherals/display/display.h"

enum {
    SHEET_CELL_WIDTH = 9,
    SHEET_CELL_HEIGHT = 17
};

/* Starts as {.sdl = ..., .renderer = ...}. */
struct layer {
    const struct sdl *sdl;
    SDL_Renderer *renderer;
    struct picture shown;
    SDL_Texture *dots;
    SDL_Texture *enlarged;
    SDL_Point enlarged_size;
};

/* Both return whether it has changed. */
bool layer_show_picture(struct layer *layer, const struct picture *picture);
bool layer_show_sheet(struct layer *layer, const struct sheet *sheet);

void layer_draw(struct layer *layer, SDL_Rect place);

/* The layer is then as new. */
void layer_clear(struct layer *layer);

/* The background of sheets, as 0xRRGGBB. */
#define SHEET_PAPER 0x1E2228U
