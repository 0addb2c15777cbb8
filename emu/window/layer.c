#include "emu/window/layer.h"

#include <stdlib.h>
#include <string.h>

#include "peripherals/display/font.h"

enum {
    PEN_PAPER = INKS,
    PEN_BUTTON_FACE
};

static void start_afresh(struct layer *layer, struct picture_size size)
{
    layer_clear(layer);
    layer->shown.size = size;
    layer->shown.pens = allocate((size_t)size.width * size.height);
    layer->dots =
        layer->sdl->CreateTexture(layer->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STATIC,
                                  (int)size.width, (int)size.height);
}

static void upload_rows(struct layer *layer, unsigned first, unsigned end)
{
    const struct picture *shown = &layer->shown;
    const size_t width = shown->size.width;
    const size_t count = width * (end - first);
    uint32_t *pixels = allocate(count * sizeof *pixels);
    for (size_t i = 0; i < count; i++)
        pixels[i] = shown->palette[shown->pens[first * width + i]];
    const SDL_Rect rows = {0, (int)first, (int)width, (int)(end - first)};
    (void)layer->sdl->UpdateTexture(layer->dots, &rows, pixels, (int)(width * sizeof *pixels));
    free(pixels);
}

static bool row_differs(const struct picture *one, const struct picture *other, unsigned row)
{
    const size_t width = one->size.width;
    return memcmp(one->pens + row * width, other->pens + row * width, width) != 0;
}

bool layer_show_picture(struct layer *layer, const struct picture *picture)
{
    struct picture *shown = &layer->shown;
    const size_t width = picture->size.width;
    unsigned first = 0;
    unsigned end = picture->size.height;
    if (shown->size.width != width || shown->size.height != end) {
        start_afresh(layer, picture->size);
    } else if (memcmp(shown->palette, picture->palette, sizeof shown->palette) == 0) {
        while (first < end && !row_differs(shown, picture, first))
            first++;
        while (first < end && !row_differs(shown, picture, end - 1))
            end--;
    }
    if (first == end)
        return false;
    memcpy(shown->palette, picture->palette, sizeof shown->palette);
    memcpy(shown->pens + first * width, picture->pens + first * width, (end - first) * width);
    upload_rows(layer, first, end);
    return true;
}

/* The 9836's font has two half dots for each of ours, and is widened by one. */
static void draw_character(struct sheet_cell cell, uint8_t *pens, size_t pitch)
{
    const struct font *font = &font_9836;
    for (unsigned y = 0; y < SHEET_CELL_HEIGHT; y++, pens += pitch) {
        uint32_t halves = y >= 1 && y <= font->height ? font->rows[cell.code][y - 1] : 0;
        bool on_button = cell.ink == INK_BUTTON && y > 0;
        for (unsigned x = SHEET_CELL_WIDTH; x-- > 0; halves >>= 2)
            pens[x] = (halves & 3) == 3 ? cell.ink : on_button ? PEN_BUTTON_FACE : PEN_PAPER;
    }
}

bool layer_show_sheet(struct layer *layer, const struct sheet *sheet)
{
    const unsigned width = sheet->columns * SHEET_CELL_WIDTH;
    const unsigned height = sheet->rows * SHEET_CELL_HEIGHT;
    const struct picture picture = {
        .size = {width, height, 1, 1},
        .pens = allocate((size_t)width * height),
        .palette = {[INK_PLAIN] = 0xB4BAC2,
                    [INK_FAINT] = 0x485058,
                    [INK_STRONG] = 0xFFD880,
                    [INK_ALERT] = 0xFF5848,
                    [INK_BUTTON] = 0xFFFFFF,
                    [PEN_PAPER] = SHEET_PAPER,
                    [PEN_BUTTON_FACE] = 0x3C4654},
    };
    for (unsigned row = 0; row < sheet->rows; row++)
        for (unsigned column = 0; column < sheet->columns; column++)
            draw_character(
                sheet->cells[row][column],
                &picture.pens[row * SHEET_CELL_HEIGHT * width + column * SHEET_CELL_WIDTH], width);
    bool changed = layer_show_picture(layer, &picture);
    free(picture.pens);
    return changed;
}

static int next_multiple(int size, unsigned step)
{
    return (size + (int)step - 1) / (int)step * (int)step;
}

/* NULL if the renderer cannot draw into a texture of that size. */
static SDL_Texture *enlarge(struct layer *layer, SDL_Point size)
{
    const struct sdl *sdl = layer->sdl;
    if (size.x != layer->enlarged_size.x || size.y != layer->enlarged_size.y) {
        if (layer->enlarged)
            sdl->DestroyTexture(layer->enlarged);
        layer->enlarged = sdl->CreateTexture(layer->renderer, SDL_PIXELFORMAT_RGB888,
                                             SDL_TEXTUREACCESS_TARGET, size.x, size.y);
        layer->enlarged_size = size;
    }
    if (!layer->enlarged || sdl->SetRenderTarget(layer->renderer, layer->enlarged) != 0)
        return NULL;
    (void)sdl->SetTextureScaleMode(layer->dots, SDL_ScaleModeNearest);
    (void)sdl->RenderCopy(layer->renderer, layer->dots, NULL, NULL);
    (void)sdl->SetRenderTarget(layer->renderer, NULL);
    return layer->enlarged;
}

void layer_draw(struct layer *layer, SDL_Rect place)
{
    const struct picture_size *own = &layer->shown.size;
    if (!layer->dots || place.w <= 0 || place.h <= 0)
        return;
    const SDL_Point size = {next_multiple(place.w, own->width),
                            next_multiple(place.h, own->height)};
    const bool whole = size.x == place.w && size.y == place.h;
    SDL_Texture *texture = whole ? NULL : enlarge(layer, size);
    if (!texture)
        texture = layer->dots;
    (void)layer->sdl->SetTextureScaleMode(texture,
                                          whole ? SDL_ScaleModeNearest : SDL_ScaleModeLinear);
    (void)layer->sdl->RenderCopy(layer->renderer, texture, NULL, &place);
}

void layer_clear(struct layer *layer)
{
    if (layer->dots)
        layer->sdl->DestroyTexture(layer->dots);
    if (layer->enlarged)
        layer->sdl->DestroyTexture(layer->enlarged);
    free(layer->shown.pens);
    *layer = (struct layer){.sdl = layer->sdl, .renderer = layer->renderer};
}
