/* The 98543 bit-mapped colour display: four planes of 1024 x 512, of which 400 lines show.
 *
 * There is no alpha plane; software draws text with the font in the card's ID ROM. Offsets count
 * from the frame buffer at 200000, which has a byte for each pixel. From 560000 come the ID ROM
 * on odd bytes, at 564000 a Topcat controller for each plane, and at 566000 the colour map.
 *
 * The controllers share their addresses: a write goes to those that the write select names, and a
 * read gives the OR of those that the read select names. A move is made at once, and the mover
 * then reports busy for 50 ns a pixel.
 *
 * The ID ROM is ours, with the sizes, set-up data and a font of 12 x 15 dots.
 * Not modelled: interrupts, the video timing registers, alternate frames.
 */
#pragma once

#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/display/display.h"
#include "peripherals/display/topcat_registers.h"

enum {
    TOPCAT_REGISTER_WORDS = 0x100
};

struct topcat {
    struct display display;
    const struct clock *clock;
    uint64_t mover_done;
    uint8_t write_select;
    uint8_t read_select;
    uint16_t registers[TOPCAT_PLANES][TOPCAT_REGISTER_WORDS];
    uint8_t colour[3]; /* on its way to or from the map */
    uint8_t colour_index;
    uint8_t colour_planes;
    uint8_t colour_map[TOPCAT_PENS][3];
    uint8_t rom[TOPCAT_ROM_SIZE];
    uint8_t pixels[TOPCAT_BUFFER_HEIGHT][TOPCAT_WIDTH];
};

extern const struct device_ops topcat_ops;

/* `card` must be zeroed. */
void topcat_init(struct topcat *card, const struct clock *clock);
