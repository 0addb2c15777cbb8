/* 8250 UART, at 2.4576 MHz (registers.h).
 *
 * A character takes its true time each way: start, data, parity and stop bits at the programmed
 * rate. The far end gets it when its last bit has left. It is asked for one whenever the receiver
 * is idle, and is taken to use the same format.
 * Not modelled: single bits, so a break or an error arrives as a flag on a character.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/serial/registers.h"

struct state;

/* The far end of the cable. Any of these may be NULL. */
struct serial_peer {
    void (*receive)(void *context, uint8_t byte);
    /* False if there is nothing to send; call ins8250_wake when there is. `errors` arrives as 0
     * and may take INS8250_LINE_ERRORS. A peer that must lose nothing says no while
     * INS8250_RECEIVED is set, and is asked again when the character has been read. */
    bool (*next)(void *context, uint8_t *byte, uint8_t *errors);
    /* The divisor, line control or modem control has been written. */
    void (*settings_changed)(void *context);
    /* The line or modem status has been read. */
    void (*looked_at)(void *context);
    void *context;
};

struct ins8250 {
    struct serial_peer peer;
    void (*interrupt_changed)(void *context);
    void *context;
    bool interrupt;

    uint16_t divisor;
    uint8_t interrupt_enable;
    uint8_t line_control;
    uint8_t modem_control;
    uint8_t line_status;
    uint8_t modem_status;
    uint8_t modem_inputs; /* as the peer drives them */
    uint8_t received;
    uint8_t holding;
    uint8_t shifting_out;
    uint8_t shifting_in;
    uint8_t shifting_errors;
    bool empty_pending; /* the interrupt, which reading its ID clears */
    struct timer send_timer;
    struct timer receive_timer;
};

void ins8250_init(struct ins8250 *chip, struct clock *clock,
                  void (*interrupt_changed)(void *context), void *context);
void ins8250_reset(struct ins8250 *chip);
uint8_t ins8250_read(struct ins8250 *chip, enum ins8250_register reg);
void ins8250_write(struct ins8250 *chip, enum ins8250_register reg, uint8_t value);
void ins8250_visit(struct ins8250 *chip, struct state *state);

/* For the peer: it has a character to send; and CTS, DSR, RING and CARRIER, which start false. */
void ins8250_wake(struct ins8250 *chip);
void ins8250_set_modem_inputs(struct ins8250 *chip, uint8_t lines);

/* Gives the peer the characters that are still on their way out, and forgets it. */
void ins8250_unplug(struct ins8250 *chip);
