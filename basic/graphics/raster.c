#include "basic/graphics/raster.h"

#include "basic/drivers/frame_buffer.h"
#include "basic/pace/pace.h"
#include "basic/runtime/words.h"

enum {
    HALF = 0x8000,
    FIRST_BIT = 0x80,
    FIRST_DASH = 0x8000,
    BOTH_BYTES = 0x0101,
    PERIOD = 8
};

/* A row of paint as it falls on the buffer: eight dots of a colour one, or in the first byte eight
 * monochrome pixels. */
struct row_paint {
    union {
        uint8_t bytes[PERIOD];
        uint32_t longs[2];
    } clear, flip;
    bool replaces; /* nothing of the old pixels is left */
};

static struct ink line_ink;
static struct row_paint line_paint, area_paint[DITHER_SIZE];

static struct dashes {
    uint16_t pattern; /* rotated so that the present bit is on top */
    uint16_t stretch;
    uint16_t left; /* pixels for which that bit still lasts */
} dashes;

static inline volatile uint8_t *row_of(const struct frame_buffer *buffer, int32_t y)
{
    return frame_buffer_origin() +
           multiply_words((uint16_t)(buffer->height - 1 - y), (uint16_t)buffer->row_step);
}

volatile uint8_t *raster_row(int16_t y)
{
    return row_of(frame_buffer(), y);
}

/* The step from byte to byte is 1 or 2. */
static inline int32_t stepped(const struct frame_buffer *buffer, int32_t bytes)
{
    return buffer->byte_step == 1 ? bytes : 2 * bytes;
}

/* ---- Spans ---- */

static void prepare_row(struct row_paint *row, const struct ink *inks, unsigned period)
{
    const struct frame_buffer *buffer = frame_buffer();
    const bool is_monochrome = buffer->all_planes == 1;
    row->replaces = true;
    for (unsigned dot = 0; dot < PERIOD; dot++) {
        const struct ink ink =
            inks[(is_monochrome ? dot : dot >> (buffer->byte_step - 1)) & (period - 1)];
        const unsigned index = is_monochrome ? 0 : dot;
        const unsigned kept = is_monochrome ? UINT8_MAX : 0;
        row->clear.bytes[index] = (uint8_t)((row->clear.bytes[index] << 1 & kept) | ink.clear);
        row->flip.bytes[index] = (uint8_t)((row->flip.bytes[index] << 1 & kept) | ink.flip);
        row->replaces = row->replaces && ink.clear == buffer->all_planes;
    }
}

void raster_set_paint(const struct paint *paint)
{
    for (unsigned y = 0; y < DITHER_SIZE; y++)
        prepare_row(&area_paint[y], paint->cell[y], DITHER_SIZE);
}

static inline void change(volatile uint8_t *byte, uint8_t clear, uint8_t flip)
{
    *byte = (uint8_t)((*byte & ~clear) ^ flip);
}

static void paint_monochrome(const struct frame_buffer *buffer, volatile uint8_t *row,
                             const struct row_paint *paint, int16_t left, int16_t right)
{
    const uint8_t clear = paint->clear.bytes[0];
    const uint8_t flip = paint->flip.bytes[0];
    const int32_t step = buffer->byte_step;
    volatile uint8_t *byte = row + stepped(buffer, left >> 3);
    volatile uint8_t *last = row + stepped(buffer, right >> 3);
    uint8_t bits = UINT8_MAX >> (left & 7);
    if (byte != last) {
        change(byte, clear & bits, flip & bits);
        bits = UINT8_MAX;
        for (byte += step; paint->replaces && byte != last; byte += step)
            *byte = flip;
        for (; byte != last; byte += step)
            change(byte, clear, flip);
    }
    bits &= (uint8_t) ~(INT8_MAX >> (right & 7));
    change(last, clear & bits, flip & bits);
}

/* From one dot to before another. */
static void paint_dots(volatile uint8_t *row, const struct row_paint *paint, uint32_t dot,
                       uint32_t end)
{
    for (; dot < end; dot++)
        change(row + dot, paint->clear.bytes[dot % PERIOD], paint->flip.bytes[dot % PERIOD]);
}

static void paint_colour(volatile uint8_t *row, const struct row_paint *paint, uint32_t dot,
                         uint32_t end)
{
    const uint32_t first_whole = (dot + PERIOD - 1) / PERIOD * PERIOD;
    const uint32_t after_whole = end / PERIOD * PERIOD;
    if (first_whole >= after_whole) {
        paint_dots(row, paint, dot, end);
        return;
    }
    paint_dots(row, paint, dot, first_whole);
    paint_dots(row, paint, after_whole, end);
    volatile uint32_t *next = (volatile uint32_t *)(row + first_whole);
    const volatile uint32_t *stop = (volatile uint32_t *)(row + after_whole);
    const uint32_t flips[] = {paint->flip.longs[0], paint->flip.longs[1]};
    if (paint->replaces) {
        while (next != stop) {
            *next++ = flips[0];
            *next++ = flips[1];
        }
    }
    for (; next != stop; next += 2) {
        next[0] = (next[0] & ~paint->clear.longs[0]) ^ flips[0];
        next[1] = (next[1] & ~paint->clear.longs[1]) ^ flips[1];
    }
}

static void paint_span(const struct row_paint *paint, int32_t y, int32_t left, int32_t right)
{
    const struct frame_buffer *buffer = frame_buffer();
    volatile uint8_t *row = row_of(buffer, y);
    if (buffer->all_planes == 1)
        paint_monochrome(buffer, row, paint, (int16_t)left, (int16_t)right);
    else
        paint_colour(row, paint, (uint32_t)stepped(buffer, left),
                     (uint32_t)stepped(buffer, right + 1));
}

void raster_span(int16_t y, int16_t left, int16_t right)
{
    pace_charge(COST_FILL_ROW, 1);
    pace_charge(COST_FILL_PIXEL, (size_t)(right - left + 1));
    paint_span(&area_paint[(uint16_t)y % DITHER_SIZE], y, left, right);
}

void raster_flip(struct point point, uint8_t planes)
{
    struct row_paint paint = {.replaces = false};
    prepare_row(&paint, &(struct ink){0, planes}, 1);
    paint_span(&paint, point.y, point.x, point.x);
}

/* ---- Lines ---- */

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

static inline void advance(struct dashes *at)
{
    if (--at->left > 0)
        return;
    at->left = at->stretch;
    at->pattern = (uint16_t)(at->pattern << 1 | at->pattern >> 15);
}

static inline int32_t row_step(const struct frame_buffer *buffer, const struct point *from,
                               const struct point *to)
{
    return to->y > from->y ? -buffer->row_step : buffer->row_step;
}

static void monochrome_line(const struct point *from, const struct point *to)
{
    const struct frame_buffer *buffer = frame_buffer();
    struct steps steps = steps_between(from, to);
    struct dashes at = dashes;
    const int32_t down = row_step(buffer, from, to);
    const bool is_rightward = to->x > from->x;
    volatile uint8_t *byte = row_of(buffer, from->y) + stepped(buffer, from->x >> 3);
    for (uint8_t bit = FIRST_BIT >> (from->x & 7);; advance(&at)) {
        if (at.pattern & FIRST_DASH)
            change(byte, line_paint.clear.bytes[0] & bit, line_paint.flip.bytes[0] & bit);
        if (steps.count-- == 0)
            break;
        const bool is_diagonal = step_is_diagonal(&steps);
        if (is_diagonal || steps.is_steep)
            byte += down;
        if (!is_diagonal && steps.is_steep)
            continue;
        bit = (uint8_t)(is_rightward ? bit >> 1 : bit << 1);
        if (bit == 0) {
            bit = is_rightward ? FIRST_BIT : 1;
            byte += is_rightward ? buffer->byte_step : -buffer->byte_step;
        }
    }
    dashes = at;
}

/* Compiled once for each kind of line, so that the common one tests nothing. */
static inline __attribute__((always_inline)) void
trace_colour(const struct point *from, const struct point *to, bool is_plain)
{
    const struct frame_buffer *buffer = frame_buffer();
    struct steps steps = steps_between(from, to);
    const int32_t down = row_step(buffer, from, to);
    const int32_t across = to->x > from->x ? buffer->byte_step : -buffer->byte_step;
    const int32_t straight = steps.is_steep ? down : across;
    const uint16_t keep = (uint16_t) ~(line_ink.clear * BOTH_BYTES);
    const uint16_t flip = (uint16_t)(line_ink.flip * BOTH_BYTES);
    const bool is_paired = !is_plain && buffer->byte_step == 2;
    volatile uint8_t *dot = row_of(buffer, from->y) + stepped(buffer, from->x);
    for (;; dot += step_is_diagonal(&steps) ? down + across : straight) {
        if (is_plain)
            *dot = (uint8_t)flip;
        else if ((dashes.pattern & FIRST_DASH) && is_paired)
            *(volatile uint16_t *)dot = (*(volatile uint16_t *)dot & keep) ^ flip;
        else if (dashes.pattern & FIRST_DASH)
            *dot = (uint8_t)((*dot & keep) ^ flip);
        if (steps.count-- == 0)
            return;
        if (!is_plain && dashes.pattern != SOLID_LINE)
            advance(&dashes);
    }
}

/* Solid lines are most of all drawing. solid_line.S has loops for the monochrome ones, which read
 * `raster_solid` and hand long level lines back. */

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

line_drawer solid_line, raster_level_line;
line_drawer *raster_line;

void raster_level_line(const struct point *from, const struct point *to)
{
    const bool is_rightward = to->x > from->x;
    paint_span(&line_paint, from->y, is_rightward ? from->x : to->x,
               is_rightward ? to->x : from->x);
}

static void colour_line(const struct point *from, const struct point *to)
{
    if (dashes.pattern == SOLID_LINE && from->y == to->y)
        raster_level_line(from, to);
    else if (dashes.pattern == SOLID_LINE && line_paint.replaces && raster_solid.byte_step == 1)
        trace_colour(from, to, true);
    else
        trace_colour(from, to, false);
}

static void choose_line_drawer(void)
{
    const bool is_monochrome = frame_buffer()->all_planes == 1;
    raster_line = is_monochrome ? monochrome_line : colour_line;
#ifdef __m68k__
    if (is_monochrome && dashes.pattern == SOLID_LINE)
        raster_line = solid_line;
#endif
}

void raster_set_ink(struct ink ink)
{
    const struct frame_buffer *buffer = frame_buffer();
    const uint32_t every_dot = buffer->all_planes == 1 ? UINT32_MAX : 0x01010101U;
    line_ink = ink;
    line_paint.clear.longs[0] = line_paint.clear.longs[1] = ink.clear * every_dot;
    line_paint.flip.longs[0] = line_paint.flip.longs[1] = ink.flip * every_dot;
    line_paint.replaces = ink.clear == buffer->all_planes;
    raster_solid.bottom_left =
        (int32_t)multiply_words((uint16_t)(buffer->height - 1), (uint16_t)buffer->row_step) +
        buffer->byte_step - 1;
    raster_solid.row_step = buffer->row_step;
    raster_solid.byte_step = buffer->byte_step;
    raster_solid.loops = !ink.clear ? COMPLEMENT : ink.flip ? LIGHT : ERASE;
    choose_line_drawer();
}

void raster_set_dashes(uint16_t pattern, uint16_t stretch)
{
    dashes = (struct dashes){pattern, stretch, stretch};
    choose_line_drawer();
}
