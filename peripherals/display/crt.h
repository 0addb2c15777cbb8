/* The displays built round a 6845: those of the 9816, 9826, 9836 and 9836C, and the 98546A.
 *
 * Each has an alpha plane of 2048 cells and a separate graphics plane. Offsets count from the
 * 6845 at 510000:
 *
 *     00001, 00003   6845 register number, data
 *     02000          alpha cells; a write here shows the plane, one through 0A000 blanks it
 *     20000          graphics; any access here shows the plane, one through 28000 hides it
 *
 * The 9836C instead has a byte for each pixel from 10000, a colour map at 0F800, graphics on and
 * vertical blank at 0FFFC, and an ID word at 0FFFE.
 *
 * The 98546A is taken to be a 9836's display. The 50 Hz switch is always at 60.
 * Not modelled: the 9816's second font, which shows as the first, and contention with the beam.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/display/display.h"
#include "peripherals/display/mc6845.h"

enum crt_kind {
    CRT_9816,
    CRT_9826,
    CRT_9836,
    CRT_9836C
};

enum {
    CRT_ALPHA_SIZE = 0x10000,
    CRT_GRAPHICS_OFFSET = 0x20000,
    CRT_GRAPHICS_SIZE = 0x10000,
    CRT_COLOUR_OFFSET = 0x10000,
    CRT_COLOUR_SIZE = 0x40000,
    CRT_CELLS = 2048,
    CRT_PENS = 16
};

struct crt {
    struct display display;
    enum crt_kind kind;
    const struct clock *clock;
    struct mc6845 controller;
    bool alpha_on;
    bool graphics_on;
    uint16_t cells[CRT_CELLS];
    uint16_t colour_map[CRT_PENS]; /* as written: inverted 4:4:4 */
    uint8_t graphics[CRT_COLOUR_SIZE];
};

extern const struct device_ops crt_ops;

/* `crt` must be zeroed. */
void crt_init(struct crt *crt, enum crt_kind kind, const struct clock *clock);
