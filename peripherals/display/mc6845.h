/* MC6845 CRT controller.
 *
 * A register number and a data register. It supplies each cell's address, the cursor and the
 * frame's timing; the display board does the rest.
 * Not modelled: interlace, the light pen, and the position of the picture on the tube.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct state;

enum {
    MC6845_REGISTERS = 16
};

struct mc6845 {
    uint8_t selected;
    uint8_t registers[MC6845_REGISTERS];
};

void mc6845_select(struct mc6845 *chip, uint8_t number);
uint8_t mc6845_read(const struct mc6845 *chip);
void mc6845_write(struct mc6845 *chip, uint8_t value);

/* The 14-bit address of a cell, and whether the picture has such a cell. */
unsigned mc6845_address(const struct mc6845 *chip, unsigned row, unsigned column);
bool mc6845_displays(const struct mc6845 *chip, unsigned row, unsigned column);

/* A blinking cursor shows in frame 0. */
bool mc6845_cursor(const struct mc6845 *chip, unsigned address, unsigned line, uint64_t frame);

/* Both include the retrace. */
unsigned mc6845_cells_per_line(const struct mc6845 *chip);
unsigned mc6845_lines_per_frame(const struct mc6845 *chip);

void mc6845_visit(struct mc6845 *chip, struct state *state);
