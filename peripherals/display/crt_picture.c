#include "peripherals/display/crt_picture.h"

#include <string.h>

#include "peripherals/display/font.h"

enum {
    BLINK_FRAMES = 32, /* on, then as many off */
    NO_LINE = 99,
    TEXT_ROWS = 25,

    /* On the 9836C, pens 0 to 15 are the colour map's and the next eight are the text's. */
    FIRST_TEXT_PEN = CRT_PENS,
    TEXT_COLOUR_SHIFT = 12,
    TEXT_COLOURS = 8
};

/* Bits 13 to 11 of the 6845's address tell the board which part of the screen it is drawing.
 * Software hides the text or the key labels by moving the start address. */
#define AREA(bits)       (1U << (bits))
#define LABEL_AREAS_9826 (AREA(3) | AREA(7))

enum label_code_9826 {
    LABEL_LEFT_EDGE = 0xF2,
    LABEL_RIGHT_EDGE = 0xF3,
    LABEL_DASH = 0xF8,
    LABEL_QUERY = 0xF9,
    LABEL_DARK = 0xFB,
    LABEL_STAR = 0xFD
};

struct geometry {
    const struct font *font;
    uint32_t cell_hz;
    unsigned columns;
    unsigned text_x, text_y; /* in the picture */
    unsigned underline;
    unsigned visible_areas;
    struct picture_size screen;
    struct picture_size graphics;
};

#define GEOMETRY_9836                                                                              \
    {                                                                                              \
        .font = &font_9836, .cell_hz = 25771500 / 9, .columns = 80, .text_x = 48, .text_y = 15,    \
        .underline = 14, .visible_areas = AREA(3) | AREA(4) | AREA(6) | AREA(7),                   \
        .screen = {1536, 390, 1, 3}, .graphics = {512, 390, 1, 1},                                 \
    }

static const struct geometry geometries[] = {
    [CRT_9816] = {.font = &font_9816,
                  .cell_hz = 19988000 / 10,
                  .columns = 80,
                  .underline = 11,
                  .visible_areas = 0xFF & ~AREA(5),
                  .screen = {800, 300, 1, 2},
                  .graphics = {400, 300, 1, 1}},
    [CRT_9826] = {.font = &font_9826,
                  .cell_hz = 10000000 / 8,
                  .columns = 50,
                  .underline = NO_LINE,
                  .visible_areas = 0xF0 | AREA(3),
                  .screen = {400, 300, 2, 2},
                  .graphics = {400, 300, 1, 1}},
    [CRT_9836] = GEOMETRY_9836,
    [CRT_9836C] = GEOMETRY_9836,
};

/* By bits 14 to 12 of a cell: blue, not green, red. */
static const uint32_t text_colours[TEXT_COLOURS] = {
    0x00FF00, 0xFFFF00, 0x000000, 0xFF0000, 0x00FFFF, 0xFFFFFF, 0x0000FF, 0xFF00FF,
};

static const struct crt *crt_of(const struct display *display)
{
    return (const struct crt *)display;
}

static uint64_t lines_scanned(const struct crt *crt)
{
    return clock_to_ticks(crt->clock, crt->clock->now, geometries[crt->kind].cell_hz) /
           mc6845_cells_per_line(&crt->controller);
}

bool crt_in_vertical_blank(const struct crt *crt)
{
    return lines_scanned(crt) % mc6845_lines_per_frame(&crt->controller) >=
           crt->display.screen.height;
}

static void set_palette(const struct crt *crt, struct picture *picture)
{
    uint32_t *palette = picture->palette;
    memset(picture->palette, 0, sizeof picture->palette);
    if (!crt->display.colour) {
        palette[SHADE_HALF] = 0x909090;
        palette[SHADE_FULL] = 0xFFFFFF;
        return;
    }
    for (unsigned pen = 0; pen < CRT_PENS; pen++) {
        uint32_t rgb = ~(uint32_t)crt->colour_map[pen];
        palette[pen] = ((rgb & 0xF00) << 8 | (rgb & 0xF0) << 4 | (rgb & 0xF)) * 0x11;
    }
    memcpy(&palette[FIRST_TEXT_PEN], text_colours, sizeof text_colours);
}

/* Each pixel of the plane becomes `zoom` dots. */
static void draw_plane(const struct crt *crt, unsigned zoom, uint8_t *pens)
{
    unsigned count = crt->display.graphics.width * crt->display.graphics.height;
    for (unsigned i = 0; i < count; i++) {
        uint8_t pen = crt->graphics[i] % CRT_PENS;
        if (!crt->display.colour)
            pen = (crt->graphics[i / 8] << i % 8 & 0x80) ? SHADE_FULL : SHADE_BLACK;
        for (unsigned dot = 0; dot < zoom; dot++)
            *pens++ = pen;
    }
}

static void draw_graphics(const struct display *display, struct picture *picture)
{
    set_palette(crt_of(display), picture);
    draw_plane(crt_of(display), 1, picture->pens);
}

static bool is_9826_label(const struct crt *crt, unsigned address)
{
    return crt->kind == CRT_9826 && (AREA(address / CRT_CELLS) & LABEL_AREAS_9826);
}

/* The 9826 inverts its two rows of labels. For the margins and the run light its font has a few
 * characters that are inverted already, and so come out light on dark. */
static uint16_t label_cell_9826(uint16_t code)
{
    switch (code) {
    case LABEL_LEFT_EDGE:
    case LABEL_RIGHT_EDGE:
    case LABEL_DARK:
        return ' ';
    case LABEL_DASH:
        return '-' | ATTRIBUTE_HALF_BRIGHT;
    case LABEL_QUERY:
        return '?' | ATTRIBUTE_HALF_BRIGHT;
    case LABEL_STAR:
        return '*' | ATTRIBUTE_HALF_BRIGHT;
    default:
        return code | ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT;
    }
}

static uint16_t cell_at(const struct display *display, unsigned row, unsigned column)
{
    const struct crt *crt = crt_of(display);
    if (!mc6845_displays(&crt->controller, row, column))
        return ' ';
    unsigned address = mc6845_address(&crt->controller, row, column);
    uint16_t cell = crt->cells[address % CRT_CELLS];
    return is_9826_label(crt, address) ? label_cell_9826(cell) : cell;
}

/* Full-bright text inverts the graphics beneath it, half-bright text lies under them, and
 * coloured text over them. */
static uint8_t overlay(const struct crt *crt, unsigned cell, uint8_t beneath)
{
    if (crt->display.colour)
        return (uint8_t)(FIRST_TEXT_PEN + (cell >> TEXT_COLOUR_SHIFT) % TEXT_COLOURS);
    if (cell & ATTRIBUTE_HALF_BRIGHT)
        return beneath == SHADE_BLACK ? SHADE_HALF : beneath;
    return beneath ^ SHADE_FULL;
}

static uint32_t cell_dots(const struct crt *crt, unsigned address, unsigned cell, unsigned line,
                          uint64_t frame)
{
    const struct geometry *geometry = &geometries[crt->kind];
    uint32_t dots = geometry->font->rows[cell & 0xFF][line];
    if ((cell & ATTRIBUTE_UNDERLINE) && line == geometry->underline)
        dots = ~dots;
    if ((cell & ATTRIBUTE_BLINK) && (frame & BLINK_FRAMES))
        dots = 0;
    if (mc6845_cursor(&crt->controller, address, line, frame))
        dots = ~dots;
    return (cell & ATTRIBUTE_INVERSE) ? ~dots : dots;
}

static void draw_cell(const struct crt *crt, unsigned row, unsigned column, uint64_t frame,
                      uint8_t *pens)
{
    const struct geometry *geometry = &geometries[crt->kind];
    const struct font *font = geometry->font;
    unsigned address = mc6845_address(&crt->controller, row, column);
    if (!(geometry->visible_areas & AREA(address / CRT_CELLS)) ||
        !mc6845_displays(&crt->controller, row, column))
        return;
    unsigned cell = cell_at(&crt->display, row, column);
    /* A dark line parts the 9826's two rows of labels. */
    unsigned lines = font->height - (is_9826_label(crt, address) ? 1 : 0);
    pens += (geometry->text_y + row * font->height) * geometry->screen.width;
    pens += geometry->text_x + column * font->width;
    for (unsigned line = 0; line < lines; line++, pens += geometry->screen.width) {
        uint32_t dots = cell_dots(crt, address, cell, line, frame);
        for (unsigned x = font->width; x-- > 0 && dots != 0; dots >>= 1)
            if (dots & 1)
                pens[x] = overlay(crt, cell, pens[x]);
    }
}

static void draw_screen(const struct display *display, enum display_blink blink,
                        struct picture *picture)
{
    const struct crt *crt = crt_of(display);
    set_palette(crt, picture);
    if (crt->graphics_on) {
        draw_plane(crt, display->screen.width / display->graphics.width, picture->pens);
    } else {
        memset(picture->pens, 0, (size_t)display->screen.width * display->screen.height);
        picture->palette[0] = 0;
    }
    uint64_t frame = 0;
    if (blink == BLINK_LIVE)
        frame = lines_scanned(crt) / mc6845_lines_per_frame(&crt->controller);
    for (unsigned row = 0; row < display->rows && crt->alpha_on; row++)
        for (unsigned column = 0; column < display->columns; column++)
            draw_cell(crt, row, column, frame, picture->pens);
}

static bool find_cursor(const struct display *display, unsigned *row, unsigned *column)
{
    const struct mc6845 *controller = &crt_of(display)->controller;
    const unsigned lines = geometries[crt_of(display)->kind].font->height;
    for (*row = 0; *row < display->rows; ++*row)
        for (*column = 0; *column < display->columns; ++*column)
            for (unsigned line = 0; line < lines; line++)
                if (mc6845_cursor(controller, mc6845_address(controller, *row, *column), line, 0))
                    return true;
    return false;
}

void crt_describe_picture(struct crt *crt)
{
    static const struct display_ops ops = {draw_screen, draw_graphics, cell_at, find_cursor};
    const struct geometry *geometry = &geometries[crt->kind];
    crt->display = (struct display){
        .ops = &ops,
        .screen = geometry->screen,
        .graphics = geometry->graphics,
        .text = {geometry->text_x, geometry->text_y, geometry->font->width, geometry->font->height},
        .rows = TEXT_ROWS,
        .columns = geometry->columns,
        .colour = crt->kind == CRT_9836C,
    };
}
