/* A plotter's pen: where it is, and the lines and characters that it leaves on the paper.
 *
 * Positions are plotter units. One beyond the range of HP-GL is taken to the end of that range.
 */
#pragma once

#include "peripherals/plotter/paper.h"

#define PLOT_RANGE 32767.0

struct spot {
    double x, y;
};

enum dash_pattern {
    DASH_ENDS_ONLY = 0,
    DASH_LAST_PATTERN = 6,
    DASH_SOLID = 7
};

struct carriage {
    struct paper paper;
    struct spot at;
    bool is_down;
    uint8_t pen; /* from 1; 0 for none */
    struct spot window_low, window_high;
    enum dash_pattern pattern;
    double pattern_length;
    double pattern_phase; /* from 0 to 1 */
};

struct spot spot_in_range(struct spot spot);

/* Draws in the present pattern, if the pen is down. */
void carriage_move(struct carriage *carriage, struct spot to);
/* A line in the present pattern, or a solid one. The pen stays where it is. */
void carriage_line(struct carriage *carriage, struct spot from, struct spot to);
void carriage_solid_line(struct carriage *carriage, struct spot from, struct spot to);

/* `across` and `up` span a capital letter, whose lower left corner is at `origin`. */
void carriage_character(struct carriage *carriage, uint8_t code, struct spot origin,
                        struct spot across, struct spot up);
