#include "basic/graphics/raster.h"

#include "basic/drivers/frame_buffer.h"
#include "basic/runtime/pace.h"
#include "basic/runtime/words.h"

enum {
    HALF = 0x8000,
    FIRST_BIT = 0x80,
    FIRST_DASH = 0x8000,
    BOTH_BYTES = 0x0101
};

static struct ink line_ink;
static struct paint area_paint;
static struct ink paint_bytes[DITHER_SIZE]; /* its rows, for eight monochrome pixels at a time */

static struct {
    uint16_t pattern; /* rotated so that the present bit is on top */
    uint16_t stretch;
    uint16_t left; /* pixels for which that bit still lasts */
} dashes;

/* Solid monochrome lines are most of all drawing, so solid_line.S has loops for them. */
enum solid_loops {
    LIGHT = 0,
    COMPLEMENT = 32,
    ERASE = 64
};

struct {
    int32_t bottom_left;
    int16_t row_step, byte_step;
    int16_t loops;
} raster_solid;

line_drawer solid_line;
static line_drawer draw_any_line;
line_drawer *raster_line;

static void prepare_solid_lines(void)
{
    const struct frame_buffer *buffer = frame_buffer();
    raster_solid.bottom_left = (buffer->height - 1) * buffer->row_step + buffer->byte_step - 1;
    raster_solid.row_step = buffer->row_step;
    raster_solid.byte_step = buffer->byte_step;
    raster_solid.loops = !line_ink.clear ? COMPLEMENT : line_ink.flip ? LIGHT : ERASE;
    raster_line = draw_any_line;
#ifdef __m68k__
    if (buffer->all_planes == 1 && dashes.pattern == SOLID_LINE)
        raster_line = solid_line;
#endif
}

void raster_set_ink(struct ink ink)
{
    line_ink = ink;
    prepare_solid_lines();
}

void raster_set_paint(const struct paint *paint)
{
    area_paint = *paint;
    for (unsigned y = 0; y < DITHER_SIZE; y++) {
        struct ink *bytes = &paint_bytes[y];
        for (unsigned x = 0; x < 8; x++) {
            const struct ink *ink = &paint->cell[y][x % DITHER_SIZE];
            bytes->clear = (uint8_t)(bytes->clear << 1 | (ink->clear & 1));
            bytes->flip = (uint8_t)(bytes->flip << 1 | (ink->flip & 1));
        }
    }
}

void raster_set_dashes(uint16_t pattern, uint16_t stretch)
{
    dashes.pattern = pattern;
    dashes.stretch = dashes.left = stretch;
    prepare_solid_lines();
}

static inline volatile uint8_t *row_of(const struct frame_buffer *buffer, int16_t y)
{
    return frame_buffer_origin() +
           multiply_words((uint16_t)(buffer->height - 1 - y), (uint16_t)buffer->row_step);
}

volatile uint8_t *raster_row(int16_t y)
{
    return row_of(frame_buffer(), y);
}

/* The step is 1 or 2. */
static inline volatile uint8_t *byte_of(volatile uint8_t *row, int16_t byte_step, int16_t x)
{
    return row + (x >> 3 << (byte_step - 1));
}

static inline void ink_bits(volatile uint8_t *byte, struct ink ink, uint8_t bits)
{
    *byte = (uint8_t)((*byte & ~(ink.clear & bits)) ^ (ink.flip & bits));
}

static inline void ink_pixel(const struct frame_buffer *buffer, volatile uint8_t *row, int16_t x,
                             struct ink ink)
{
    if (buffer->all_planes == 1) {
        const struct ink bytes = {(uint8_t)-ink.clear, (uint8_t)-ink.flip};
        ink_bits(byte_of(row, buffer->byte_step, x), bytes, FIRST_BIT >> (x & 7));
    } else if (buffer->byte_step == 1) {
        ink_bits(row + x, ink, UINT8_MAX);
    } else {
        volatile uint16_t *pair = (volatile uint16_t *)row + x;
        const uint16_t kept = ink.clear == buffer->all_planes ? 0 : *pair;
        *pair = (uint16_t)((kept & ~(ink.clear * BOTH_BYTES)) ^ (ink.flip * BOTH_BYTES));
    }
}

void raster_flip(struct point point, uint8_t planes)
{
    ink_pixel(frame_buffer(), raster_row((int16_t)point.y), (int16_t)point.x,
              (struct ink){0, planes});
}

struct steps steps_between(const struct point *from, const struct point *to)
{
    const bool is_falling = to->y < from->y;
    const uint16_t width = (uint16_t)(to->x > from->x ? to->x - from->x : from->x - to->x);
    const uint16_t height = (uint16_t)(is_falling ? from->y - to->y : to->y - from->y);
    const bool is_steep = height > width;
    const uint16_t longer = is_steep ? height : width;
    const uint16_t shorter = is_steep ? width : height;
    uint16_t slope = shorter == 0 ? 0 : UINT16_MAX;
    if (shorter != 0 && shorter != longer)
        slope = divide_words((uint32_t)shorter << 16, longer).quotient;
    const uint16_t fraction =
        is_falling ? (uint16_t) ~(HALF + multiply_words(longer, slope)) : HALF;
    return (struct steps){(int16_t)longer, fraction, slope, is_steep};
}

static void advance_dashes(void)
{
    if (--dashes.left > 0)
        return;
    dashes.left = dashes.stretch;
    dashes.pattern = (uint16_t)(dashes.pattern << 1 | dashes.pattern >> 15);
}

static void draw_any_line(const struct point *from, const struct point *to)
{
    const struct frame_buffer *buffer = frame_buffer();
    struct steps steps = steps_between(from, to);
    const int16_t y_step = (int16_t)(to->y > from->y ? -buffer->row_step : buffer->row_step);
    const int16_t x_step = to->x > from->x ? 1 : -1;
    volatile uint8_t *row = row_of(buffer, (int16_t)from->y);
    for (int16_t x = (int16_t)from->x;; advance_dashes()) {
        if (dashes.pattern & FIRST_DASH)
            ink_pixel(buffer, row, x, line_ink);
        if (steps.count-- == 0)
            return;
        const bool is_diagonal = step_is_diagonal(&steps);
        if (is_diagonal || steps.is_steep)
            row += y_step;
        if (is_diagonal || !steps.is_steep)
            x = (int16_t)(x + x_step);
    }
}

static void paint_monochrome(volatile uint8_t *row, int16_t step, struct ink ink, int16_t left,
                             int16_t right)
{
    volatile uint8_t *byte = byte_of(row, step, left);
    const uint8_t first_bits = UINT8_MAX >> (left & 7);
    const uint8_t last_bits = (uint8_t) ~(INT8_MAX >> (right & 7));
    int16_t between = (int16_t)((right >> 3) - (left >> 3) - 1);
    if (between < 0) {
        ink_bits(byte, ink, first_bits & last_bits);
        return;
    }
    ink_bits(byte, ink, first_bits);
    for (byte += step; --between >= 0; byte += step)
        *byte = ink.clear == UINT8_MAX ? ink.flip : (uint8_t)((*byte & ~ink.clear) ^ ink.flip);
    ink_bits(byte, ink, last_bits);
}

void raster_span(int16_t y, int16_t left, int16_t right)
{
    pace_charge(COST_FILL_ROW, 1);
    pace_charge(COST_FILL_PIXEL, (size_t)(right - left + 1));
    const struct frame_buffer *buffer = frame_buffer();
    volatile uint8_t *row = row_of(buffer, y);
    const unsigned cell_row = (uint16_t)y % DITHER_SIZE;
    if (buffer->all_planes == 1) {
        paint_monochrome(row, buffer->byte_step, paint_bytes[cell_row], left, right);
        return;
    }
    for (int16_t x = left; x <= right; x++)
        ink_pixel(buffer, row, x, area_paint.cell[cell_row][(uint16_t)x % DITHER_SIZE]);
}
