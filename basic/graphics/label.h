/* The character cell of LABEL and SYMBOL, as CSIZE sizes it, LDIR turns it and LORG places it. */
#pragma once

#include "basic/graphics/geometry.h"

/* On the device: its lower left corner, and a step of its grid in each direction. */
struct cell {
    struct vector corner, across, up;
};

/* As after GINIT. */
void label_reset(void);

/* The cell of one character at the pen. */
struct cell symbol_cell(void);
struct point cell_point(const struct cell *cell, struct vector on_grid);
