/* What a front end sees of any display: the picture, the text and the graphics plane.
 *
 * A display draws only when asked, from its memory and registers as they are at that moment.
 * Not modelled: changes in the middle of a frame.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    DISPLAY_PALETTE_SIZE = 24
};

/* The pens of a monochrome picture. */
enum display_shade {
    SHADE_BLACK,
    SHADE_HALF,
    SHADE_FULL
};

/* A character cell: Roman-8 in the low byte. */
enum display_attribute {
    ATTRIBUTE_INVERSE = 0x100,
    ATTRIBUTE_BLINK = 0x200,
    ATTRIBUTE_UNDERLINE = 0x400,
    ATTRIBUTE_HALF_BRIGHT = 0x800
};

/* A dot is drawn scale_x by scale_y pixels to have the shape that it had on the tube. */
struct picture_size {
    unsigned width, height;
    unsigned scale_x, scale_y;
};

struct picture {
    struct picture_size size;
    uint8_t *pens;                          /* the caller's: width * height, row by row */
    uint32_t palette[DISPLAY_PALETTE_SIZE]; /* 0xRRGGBB */
};

enum display_blink {
    BLINK_LIVE,  /* as at this cycle */
    BLINK_STEADY /* the cursor and blinking text show, so that a capture does not depend on time */
};

/* Where the text lies in the screen's picture. */
struct text_grid {
    unsigned x, y;
    unsigned cell_width, cell_height;
};

/* The first member of every display device. */
struct display {
    const struct display_ops *ops;
    struct picture_size screen;
    struct picture_size graphics;
    struct text_grid text;
    unsigned rows, columns;
    bool colour;
};

/* The drawing functions fill `pens` and `palette` of a picture of the right size. */
struct display_ops {
    void (*draw_screen)(const struct display *display, enum display_blink blink,
                        struct picture *picture);
    /* Whether it is being shown or not. Pen 0 is the background. */
    void (*draw_graphics)(const struct display *display, struct picture *picture);
    /* Likewise. Rows and columns count from 0. */
    uint16_t (*cell)(const struct display *display, unsigned row, unsigned column);
    /* False if there is no cursor on the screen. */
    bool (*find_cursor)(const struct display *display, unsigned *row, unsigned *column);
};

static inline uint16_t display_cell(const struct display *display, unsigned row, unsigned column)
{
    return display->ops->cell(display, row, column);
}
