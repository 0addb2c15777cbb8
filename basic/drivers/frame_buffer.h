/* The memory and the colour map behind the graphics of any of the displays.
 *
 * A monochrome buffer has eight pixels in a byte, the leftmost in the top bit. A colour buffer has
 * a pixel in the low four bits of a byte, or of two bytes side by side where dots are narrow.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct frame_buffer {
    int16_t width, height;
    int16_t row_step;  /* bytes from a row to the one below it */
    int16_t byte_step; /* from one byte of a monochrome row to the next, or one pixel to the next */
    uint8_t all_planes; /* a bit for each: 1 or 15 */
    uint8_t map_top;    /* a gun's highest level in the colour map */
    bool holds_alpha;   /* text is drawn in the same planes */
};

/* Each gun from 0 to 255, of which the map may keep only the top bits. */
struct colour {
    _Alignas(2) uint8_t guns[3];
};

enum {
    FRAME_BUFFER_COLOURS = 16,
    FIXED_COLOURS = 8
};

/* Without the colour map the first three planes are the red, green and blue guns, and pens 0 to 7
 * are black, white, red, yellow, green, cyan, blue and magenta. */
static inline uint8_t fixed_colour_planes(unsigned pen)
{
    static const uint8_t planes[FIXED_COLOURS] = {0, 7, 1, 3, 2, 6, 4, 5};
    return planes[pen];
}

const struct frame_buffer *frame_buffer(void);

/* The top left pixel. The address changes with GRAPHICS ON and OFF. */
volatile uint8_t *frame_buffer_origin(void);

/* Any text in those planes is drawn again. */
void frame_buffer_clear(uint8_t planes);

void frame_buffer_set_colour(unsigned value, const struct colour *colour);

/* The picture as GSTORE keeps it, top row first, until either it or the words run out.
 *
 * With the first plane alone, a word holds 16 dots, the leftmost on top. Otherwise a pair of words
 * holds eight in the order 5 1 6 2 7 3 8 4. Where a pixel is two dots wide, both are kept.
 */
uint16_t frame_buffer_row_words(uint8_t planes);
void frame_buffer_store(uint16_t *words, uint32_t count, uint8_t planes);
void frame_buffer_load(const uint16_t *words, uint32_t count, uint8_t planes);
