/* The 98626 and 98644 serial cards, and the 9816's port, which is a 98626 (registers.h).
 *
 * The 98626's switches are set to 9600 baud, 8 data bits, no parity and 1 stop bit, which is also
 * how BASIC starts a 98644. Not modelled: the two optional receivers, which read as 0.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/irq.h"
#include "peripherals/serial/ins8250.h"

struct serial_card {
    struct ins8250 chip;
    struct irq_line irq;
    uint8_t id;
    uint8_t control; /* the writable bit of DIO_CONTROL */
    uint8_t drivers; /* SERIAL_CARD_DRIVERS */
};

extern const struct device_ops serial_card_ops;

/* `id` is SERIAL_98626_ID or SERIAL_98644_ID. */
void serial_card_init(struct serial_card *card, uint8_t id, struct clock *clock,
                      struct irq_line irq);
