/* The seven interrupt request wires, each of which any number of devices may pull.
 *
 * All interrupts are autovectored, so there is no acknowledge: a device holds its line until
 * software has served it.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    IRQ_LEVELS = 8
};

struct irq_wires {
    uint8_t pulling[IRQ_LEVELS];                    /* how many lines are asserted at each level */
    void (*changed)(void *context, unsigned level); /* given `irq_highest`; may be NULL */
    void *context;
};

/* One device's connection. With `wires` NULL it only remembers `asserted`. */
struct irq_line {
    struct irq_wires *wires;
    uint8_t level;
    bool asserted;
};

static inline struct irq_line irq_connect(struct irq_wires *wires, unsigned level)
{
    return (struct irq_line){.wires = wires, .level = (uint8_t)level};
}

void irq_set(struct irq_line *line, bool asserted);

/* For a card whose level is programmable; an asserted line moves with it. */
void irq_set_level(struct irq_line *line, unsigned level);

/* The highest level being requested, or 0. */
unsigned irq_highest(const struct irq_wires *wires);
