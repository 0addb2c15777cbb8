#include "peripherals/plotter/carriage.h"

#include <math.h>

#include "peripherals/plotter/stroke_font.h"

#define SHORTEST_PATTERN 20.0 /* below half a millimetre the dashes run together */

enum {
    MAX_DASHES = 3
};

/* Where each dash starts and ends, in percent of the pattern. */
static const struct {
    unsigned count;
    uint8_t dashes[MAX_DASHES][2];
} patterns[] = {
    [1] = {1, {{0, 0}}},
    [2] = {1, {{0, 50}}},
    [3] = {1, {{0, 70}}},
    [4] = {2, {{0, 80}, {90, 90}}},
    [5] = {2, {{0, 70}, {80, 90}}},
    [6] = {3, {{0, 50}, {60, 70}, {80, 90}}},
};

/* fmax and fmin also dispose of NaNs. */
static double within(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

struct spot spot_in_range(struct spot spot)
{
    return (struct spot){within(spot.x, -PLOT_RANGE, PLOT_RANGE),
                         within(spot.y, -PLOT_RANGE, PLOT_RANGE)};
}

static struct spot between(struct spot from, struct spot to, double part)
{
    return (struct spot){from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
}

/* Narrows the part of a line that is drawn to where one coordinate lies from `low` to `high`. */
static bool narrow(double from, double to, double low, double high, double part[2])
{
    if (from == to || low > high)
        return from >= low && from <= high;
    double at_low = (low - from) / (to - from);
    double at_high = (high - from) / (to - from);
    part[0] = fmax(part[0], fmin(at_low, at_high));
    part[1] = fmin(part[1], fmax(at_low, at_high));
    return part[0] <= part[1];
}

static uint16_t on_paper(double position, double limit)
{
    return (uint16_t)lround(within(position, 0, limit));
}

void carriage_solid_line(struct carriage *carriage, struct spot from, struct spot to)
{
    const struct spot low = carriage->window_low;
    const struct spot high = carriage->window_high;
    double part[2] = {0, 1};
    from = spot_in_range(from);
    to = spot_in_range(to);
    if (carriage->pen == 0 ||
        !narrow(from.x, to.x, fmax(low.x, 0), fmin(high.x, PAPER_WIDTH), part) ||
        !narrow(from.y, to.y, fmax(low.y, 0), fmin(high.y, PAPER_HEIGHT), part))
        return;
    struct spot first = between(from, to, part[0]);
    struct spot last = between(from, to, part[1]);
    paper_draw(&carriage->paper, (struct paper_line){.pen = (carriage->pen - 1U) % PAPER_PENS,
                                                     .from_x = on_paper(first.x, PAPER_WIDTH),
                                                     .from_y = on_paper(first.y, PAPER_HEIGHT),
                                                     .to_x = on_paper(last.x, PAPER_WIDTH),
                                                     .to_y = on_paper(last.y, PAPER_HEIGHT)});
}

/* Distances are counted in patterns, from the start of the one that the pen is in. */
static void dashed_line(struct carriage *carriage, struct spot from, struct spot to)
{
    double length =
        hypot(to.x - from.x, to.y - from.y) / fmax(carriage->pattern_length, SHORTEST_PATTERN);
    double start = within(carriage->pattern_phase, 0, 1);
    for (unsigned repeat = 0; repeat < start + length; repeat++) {
        for (unsigned i = 0; i < patterns[carriage->pattern].count; i++) {
            const uint8_t *dash = patterns[carriage->pattern].dashes[i];
            double first = fmax(repeat + dash[0] / 100.0 - start, 0);
            double last = fmin(repeat + dash[1] / 100.0 - start, length);
            if (first <= last && length > 0)
                carriage_solid_line(carriage, between(from, to, first / length),
                                    between(from, to, last / length));
        }
    }
    carriage->pattern_phase = fmod(start + length, 1);
}

void carriage_line(struct carriage *carriage, struct spot from, struct spot to)
{
    if (carriage->pattern == DASH_SOLID || carriage->pattern == DASH_ENDS_ONLY)
        carriage_solid_line(carriage, carriage->pattern == DASH_SOLID ? from : to, to);
    else
        dashed_line(carriage, spot_in_range(from), spot_in_range(to));
}

void carriage_move(struct carriage *carriage, struct spot to)
{
    if (carriage->is_down)
        carriage_line(carriage, carriage->at, to);
    carriage->at = spot_in_range(to);
}

void carriage_character(struct carriage *carriage, uint8_t code, struct spot origin,
                        struct spot across, struct spot up)
{
    struct glyph glyph = font_glyph(code);
    struct spot last = origin;
    for (struct font_point point; font_next_point(&glyph, &point);) {
        double x = (double)(point.x - FONT_CAPITAL_LEFT) / FONT_CAPITAL_WIDTH;
        double y = (double)(point.y - FONT_BASELINE) / FONT_CAPITAL_HEIGHT;
        struct spot next = {origin.x + x * across.x + y * up.x, origin.y + x * across.y + y * up.y};
        if (point.is_drawn)
            carriage_solid_line(carriage, last, next);
        last = next;
    }
}
