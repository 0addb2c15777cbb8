/* What a plotter has drawn: lines in plotter units of 1/40 mm, on sheets of A4 lying sideways.
 *
 * It takes PAPER_MAX_LINES lines on PAPER_MAX_SHEETS sheets, and then notes that it is full.
 */
#pragma once

#include <stdbool.h>

#include "disks/bytes.h"

struct state;

enum {
    PAPER_WIDTH = 11040,
    PAPER_HEIGHT = 7721,
    PAPER_UNITS_PER_MM = 40,
    PAPER_PENS = 8,
    PAPER_MAX_SHEETS = 32,
    PAPER_MAX_LINES = 1 << 20
};

/* Its ends are on the sheet, and y grows upward. */
struct paper_line {
    unsigned sheet; /* from 0 */
    unsigned pen;   /* likewise */
    uint16_t from_x, from_y, to_x, to_y;
};

/* Starts as {0}. */
struct paper {
    struct bytes lines;
    bool wants_new_sheet;
    bool is_full;
};

/* The line's own `sheet` is not heeded. */
void paper_draw(struct paper *paper, struct paper_line line);
/* A sheet that is still blank stays. */
void paper_advance(struct paper *paper);

size_t paper_line_count(const struct paper *paper);
struct paper_line paper_line(const struct paper *paper, size_t index);
/* At least 1. */
unsigned paper_sheets(const struct paper *paper);

void paper_visit(struct paper *paper, struct state *state);
void paper_free(struct paper *paper);
