#include "emu/window/view.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARGIN = 6, /* these are in pixels of the status line's font */
    STATUS_HEIGHT = SHEET_CELL_HEIGHT + 4,
    STATUS_LEAST_COLUMNS = 80,
    STATUS_WIDTH_TO_GROW = 900,
    DECORATIONS = 48,
    LARGEST_FIRST_HEIGHT = 1200,
    LEAST_WIDTH = 400,
    LEAST_HEIGHT = 320
};

static int least(int one, int other)
{
    return one < other ? one : other;
}

static SDL_Point tube_shape(const struct display *display)
{
    const struct picture_size *size = &display->screen;
    return (SDL_Point){(int)(size->width * size->scale_x), (int)(size->height * size->scale_y)};
}

/* The largest that has that shape, in the middle. */
static SDL_Rect fit(SDL_Point shape, SDL_Rect room)
{
    SDL_Rect place = {.w = room.w, .h = room.w * shape.y / shape.x};
    if (place.h > room.h)
        place = (SDL_Rect){.w = room.h * shape.x / shape.y, .h = room.h};
    place.x = room.x + (room.w - place.w) / 2;
    place.y = room.y + (room.h - place.h) / 2;
    return place;
}

/* A whole number of pixels for each scan line, if the desktop has room for two. */
static SDL_Point first_size(const struct sdl *sdl, const struct display *display)
{
    const SDL_Point shape = tube_shape(display);
    const int lines = (int)display->screen.height;
    const SDL_Point border = {2 * MARGIN, 2 * MARGIN + STATUS_HEIGHT};
    SDL_Rect room = {0, 0, shape.x, shape.y};
    (void)sdl->GetDisplayUsableBounds(0, &room);
    room.w -= border.x;
    room.h = least(room.h - border.y - DECORATIONS, LARGEST_FIRST_HEIGHT);
    int height = fit(shape, room).h;
    if (height >= 2 * lines)
        height -= height % lines;
    return (SDL_Point){height * shape.x / shape.y + border.x, height + border.y};
}

static void make_title(char *title, size_t size, const struct desk *desk)
{
    const char *program = desk->options.program;
    const char *slash = program ? strrchr(program, '/') : NULL;
    (void)snprintf(title, size, "%s%shp9k",
                   slash     ? slash + 1
                   : program ? program
                             : "",
                   program ? " - " : "");
}

bool view_open(struct view *view, const struct sdl *sdl, const struct desk *desk,
               struct problem *problem)
{
    const struct options *options = &desk->options;
    const SDL_Point size = first_size(sdl, desk->session->machine->display);
    char title[NAME_MAX];
    make_title(title, sizeof title, desk);
    *view = (struct view){.sdl = sdl, .stale = true};
    view->phosphor = options->phosphor ? options->phosphor : phosphor_after(NULL);
    view->window =
        sdl->CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                          SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                              (options->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0));
    view->renderer = view->window ? sdl->CreateRenderer(view->window, -1, 0) : NULL;
    if (!view->renderer)
        return sdl_problem(sdl, problem);
    sdl->SetWindowMinimumSize(view->window, LEAST_WIDTH, LEAST_HEIGHT);
    view->tube = view->status = view->help = (struct layer){.sdl = sdl, .renderer = view->renderer};
    return true;
}

void view_forget(struct view *view)
{
    layer_clear(&view->tube);
    layer_clear(&view->status);
    layer_clear(&view->help);
}

void view_close(struct view *view)
{
    view_forget(view);
    if (view->renderer)
        view->sdl->DestroyRenderer(view->renderer);
    if (view->window)
        view->sdl->DestroyWindow(view->window);
}

/* Returns the columns of the status line. */
static unsigned lay_out(struct view *view, const struct display *display)
{
    SDL_Point size = {LEAST_WIDTH, LEAST_HEIGHT};
    (void)view->sdl->GetRendererOutputSize(view->renderer, &size.x, &size.y);
    const int zoom = size.x < 2 * STATUS_WIDTH_TO_GROW ? 1 : size.x / STATUS_WIDTH_TO_GROW;
    const int status_top = size.y - zoom * STATUS_HEIGHT;
    const SDL_Rect room = {MARGIN, MARGIN, size.x - 2 * MARGIN, status_top - 2 * MARGIN};
    view->tube_place = fit(tube_shape(display), room);

    int columns = least(size.x / zoom / SHEET_CELL_WIDTH, SHEET_MAX_COLUMNS);
    columns = columns < STATUS_LEAST_COLUMNS ? STATUS_LEAST_COLUMNS : columns;
    view->status_place =
        (SDL_Rect){0, status_top + zoom * (STATUS_HEIGHT - SHEET_CELL_HEIGHT) / 2,
                   least(size.x, columns * zoom * SHEET_CELL_WIDTH), zoom * SHEET_CELL_HEIGHT};
    view->help_place =
        fit((SDL_Point){HELP_COLUMNS * SHEET_CELL_WIDTH, HELP_ROWS * SHEET_CELL_HEIGHT}, room);
    return (unsigned)columns;
}

/* It borrows the last pen, which is at most one colour of the 9836C's text. */
static void mark_selection(struct picture *picture, const struct display *display,
                           struct selection selection)
{
    const struct text_grid *grid = &display->text;
    const unsigned first = selection.anchor < selection.end ? selection.anchor : selection.end;
    const unsigned last = selection.anchor + selection.end - first;
    const uint8_t pen = DISPLAY_PALETTE_SIZE - 1;
    picture->palette[pen] = 0x2858A8;
    for (unsigned cell = first; cell <= last && cell < display->rows * display->columns; cell++) {
        unsigned top = grid->y + cell / display->columns * grid->cell_height;
        unsigned left = grid->x + cell % display->columns * grid->cell_width;
        for (unsigned y = top; y < top + grid->cell_height; y++)
            for (unsigned x = left; x < left + grid->cell_width; x++)
                if (picture->pens[y * picture->size.width + x] == 0)
                    picture->pens[y * picture->size.width + x] = pen;
    }
}

static bool show_tube(struct view *view, const struct display *display)
{
    struct picture picture = {
        .size = display->screen,
        .pens = allocate((size_t)display->screen.width * display->screen.height),
    };
    display->ops->draw_screen(display, BLINK_LIVE, &picture);
    for (unsigned pen = 0; pen < DISPLAY_PALETTE_SIZE && !display->colour; pen++)
        picture.palette[pen] = phosphor_tint(view->phosphor, picture.palette[pen]);
    if (view->selection.active)
        mark_selection(&picture, display, view->selection);
    bool changed = layer_show_picture(&view->tube, &picture);
    free(picture.pens);
    return changed;
}

static void fill(const struct view *view, uint32_t colour, const SDL_Rect *place)
{
    (void)view->sdl->SetRenderDrawColor(view->renderer, (uint8_t)(colour >> 16),
                                        (uint8_t)(colour >> 8), (uint8_t)colour, SDL_ALPHA_OPAQUE);
    if (place)
        (void)view->sdl->RenderFillRect(view->renderer, place);
    else
        (void)view->sdl->RenderClear(view->renderer);
}

static void draw(struct view *view)
{
    const SDL_Rect *status = &view->status_place;
    const SDL_Rect *help = &view->help_place;
    const int padding = status->h * (STATUS_HEIGHT - SHEET_CELL_HEIGHT) / 2 / SHEET_CELL_HEIGHT;
    fill(view, 0, NULL);
    layer_draw(&view->tube, view->tube_place);
    fill(view, SHEET_PAPER,
         &(SDL_Rect){0, status->y - padding, INT16_MAX, status->h + 2 * padding});
    layer_draw(&view->status, *status);
    if (view->shows_help) {
        fill(view, SHEET_PAPER,
             &(SDL_Rect){help->x - MARGIN, help->y - MARGIN, help->w + 2 * MARGIN,
                         help->h + 2 * MARGIN});
        layer_draw(&view->help, *help);
    }
    view->sdl->RenderPresent(view->renderer);
}

void view_update(struct view *view, const struct desk *desk)
{
    const struct display *display = desk->session->machine->display;
    if (view->sdl->GetWindowFlags(view->window) & SDL_WINDOW_MINIMIZED)
        return;
    struct sheet sheet;
    sheet_of_status(&sheet, desk, lay_out(view, display), "F12 help");
    bool changed = layer_show_sheet(&view->status, &sheet);
    changed = show_tube(view, display) || changed;
    if (view->shows_help && !view->help.dots) {
        sheet_of_help(&sheet, true);
        (void)layer_show_sheet(&view->help, &sheet);
    }
    if (changed || view->stale)
        draw(view);
    view->stale = false;
}

void view_toggle_full_screen(struct view *view)
{
    bool is_full = (view->sdl->GetWindowFlags(view->window) & SDL_WINDOW_FULLSCREEN) != 0;
    (void)view->sdl->SetWindowFullscreen(view->window, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

SDL_Point view_pixel(const struct view *view, int x, int y)
{
    SDL_Point points = {1, 1};
    SDL_Point pixels = {1, 1};
    view->sdl->GetWindowSize(view->window, &points.x, &points.y);
    (void)view->sdl->GetRendererOutputSize(view->renderer, &pixels.x, &pixels.y);
    return (SDL_Point){x * pixels.x / points.x, y * pixels.y / points.y};
}
