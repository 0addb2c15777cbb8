/* An interpreter of HP-GL, as a 7475A with eight pens and A4 paper understands it.
 *
 * Vectors, arcs, circles, rectangles, line types, scaling, windows, ticks, labels and the output
 * commands are carried out; docs/graphics.md lists them. AF, AH and PG start a new sheet. After DP
 * a point is ready at once: the pen's own position.
 *
 * Not modelled: rotation, wedges, fill types, symbol mode, user-defined characters and the other
 * character sets. Like any other command that it does not know, they are passed over.
 */
#pragma once

#include "peripherals/plotter/carriage.h"

enum {
    HPGL_MAX_PARAMETERS = 4,
    HPGL_NUMBER_SIZE = 24,
    HPGL_ANSWER_SIZE = 48
};

enum hpgl_phase {
    HPGL_BETWEEN_COMMANDS,
    HPGL_SECOND_LETTER,
    HPGL_PARAMETERS,
    HPGL_LABEL,
    HPGL_TERMINATOR,     /* DT's character */
    HPGL_SKIP_CHARACTER, /* SM's */
    HPGL_PHASES
};

struct hpgl {
    struct carriage carriage;

    enum hpgl_phase phase;
    char name[3];
    char number[HPGL_NUMBER_SIZE]; /* the one being read */
    double parameters[HPGL_MAX_PARAMETERS];
    uint8_t count;

    struct spot p1, p2;
    bool is_scaled;
    struct spot user_low, user_high; /* at P1 and P2 */
    bool is_relative;
    struct spot ticks; /* TL's two lengths, in percent */

    uint8_t terminator;
    struct spot size; /* in centimetres, or in percent of P2 - P1 */
    bool size_is_relative;
    struct spot direction;
    bool direction_is_relative;
    double slant;
    struct spot line_start; /* where a carriage return goes */

    bool is_fresh, has_new_corners, has_point; /* for OS */
    char answer[HPGL_ANSWER_SIZE];             /* what has not been read of it */
};

/* `plotter` must be zeroed. */
void hpgl_init(struct hpgl *plotter);
void hpgl_take(struct hpgl *plotter, uint8_t byte);
/* Forgets a command that is half read, and any answer. */
void hpgl_clear(struct hpgl *plotter);
uint8_t hpgl_status(const struct hpgl *plotter);

void hpgl_visit(struct hpgl *plotter, struct state *state);
