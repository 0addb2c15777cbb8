/* MC6840 timer, as Series 300 wires it.
 *
 * Eight registers on odd bytes. Counters 1 and 3 run at 250 kHz, and the output of 3 clocks 2.
 * Counters are brought up to date when they are looked at, so an unwatched one costs nothing.
 * Not modelled: the comparison modes, which need the gate inputs, and the choice of the E clock.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/irq.h"

enum {
    MC6840_COUNTERS = 3
};

struct mc6840_counter {
    uint8_t control;
    uint16_t latch;
    uint16_t count;
};

struct mc6840 {
    struct mc6840_counter counters[MC6840_COUNTERS];
    struct irq_line irq;
    struct timer next_interrupt;
    uint64_t ticks; /* of 250 kHz, when the counters were last brought up to date */
    uint8_t flags;
    uint8_t flags_seen; /* in the status register, so that reading their counter clears them */
    uint8_t high_buffer;
    uint8_t low_buffer;
    uint8_t prescaler;
    bool output_3;
};

extern const struct device_ops mc6840_ops;

void mc6840_init(struct mc6840 *chip, struct clock *clock, struct irq_line irq);
