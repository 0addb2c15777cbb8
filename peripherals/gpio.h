/* The 98622 GPIO card: 16 lines each way and a two-wire handshake (gpio_registers.h).
 *
 * The card sets PCTL. The peripheral answers by making PFLG busy, which clears PCTL, and then
 * ready, which latches the input lines. Burst DMA is no faster than plain DMA.
 * Not modelled: the switches that invert lines or latch on another edge.
 *
 * Unless something else is plugged in, the card carries a loopback plug. It returns the data
 * lines to the inputs and CTL to STI, holds PSTS true, and takes 2 us for each edge of PFLG.
 */
#pragma once

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/dma.h"
#include "peripherals/gpio_registers.h"
#include "peripherals/irq.h"

/* What the card drives. */
struct gpio_outputs {
    uint16_t data;
    uint8_t control; /* GPIO_CARD_CTL */
    bool pctl;
    bool input; /* the I/O line */
};

/* What the peripheral drives. */
struct gpio_inputs {
    uint16_t data;
    uint8_t lines; /* STI, EIR and PSTS */
    bool busy;     /* PFLG */
};

struct gpio_card {
    void (*outputs_changed)(void *context); /* the peripheral */
    void *context;
    struct gpio_outputs outputs;
    struct gpio_inputs inputs;

    struct irq_line irq;
    struct dma_port dma;
    uint16_t latch;
    uint8_t mask;
    uint8_t control; /* the writable bits of DIO_CONTROL */
    struct timer plug_timer;
};

extern const struct device_ops gpio_card_ops;

void gpio_card_init(struct gpio_card *card, struct clock *clock, struct irq_line irq);
void gpio_card_set_inputs(struct gpio_card *card, struct gpio_inputs inputs);
