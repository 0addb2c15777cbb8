/* The keyboard controller: an 8041 on Series 200, an 8042 with HP-HIL on Series 300.
 *
 * Besides keys and the knob it keeps the time of day, four timers and the beeper, all on a 10 ms
 * tick. It has a data register at offset 1, and status and command at 3. Most commands read or
 * write its RAM, so that is what is modelled, rather than its program. It takes 99 us to accept a
 * byte.
 *
 * Not modelled: the ID PROM and the battery-backed clock, which it reports as not fitted, and
 * HP-HIL devices other than the keyboard.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/irq.h"
#include "peripherals/keyboard/keys.h"
#include "peripherals/keyboard/sound.h"

enum keyboard_chip {
    KEYBOARD_8041,
    KEYBOARD_8042
};

enum {
    KEYBOARD_RAM_SIZE = 128,
    KEYBOARD_TICKS_PER_SECOND = 100,
    KEYBOARD_TICKS_PER_DAY = 8640000,
    KEYBOARD_HIL_REPLY_SIZE = 8
};

struct keyboard_controller {
    enum keyboard_chip chip;
    struct irq_line irq;
    struct irq_line nmi;
    struct timer tick;
    struct timer accept;    /* of the byte in `input` */
    struct timer self_test; /* runs after a reset */

    uint8_t status;
    uint8_t input;
    uint8_t output;
    uint8_t ram[KEYBOARD_RAM_SIZE];
    uint8_t write_at; /* where data bytes go; 0 for nowhere */
    uint8_t read_at;
    uint8_t timers_on;
    uint8_t to_report;

    struct key_press typed;                     /* waits for the next scan */
    struct key_press key;                       /* is to be reported */
    struct key_press held;                      /* repeats */
    int32_t knob;                               /* steps not yet reported */
    uint8_t hil_reply[KEYBOARD_HIL_REPLY_SIZE]; /* pairs of status and data */
    uint8_t hil_reply_length;
    struct sound sound;
};

extern const struct device_ops keyboard_controller_ops;

void keyboard_controller_init(struct keyboard_controller *controller, enum keyboard_chip chip,
                              struct clock *clock, struct irq_line irq, struct irq_line nmi);

/* As if it had been running: `day` counts from 1 March 1900. */
void keyboard_controller_set_time(struct keyboard_controller *controller, uint16_t day,
                                  uint32_t ticks);

/* Presses and releases a key. The controller has room for one, so this fails until the last has
 * been read: ask again after a tick. */
bool keyboard_controller_press(struct keyboard_controller *controller, struct key_press press);

/* Whether every key pressed has been read. */
bool keyboard_controller_drained(const struct keyboard_controller *controller);

/* What stays down: Shift, Ctrl, and a key that then repeats, or HP_KEY_NONE. */
void keyboard_controller_hold(struct keyboard_controller *controller, struct key_press held);

/* Positive is clockwise. */
void keyboard_controller_turn_knob(struct keyboard_controller *controller, int steps);

static inline bool keyboard_controller_nmi(const struct keyboard_controller *controller)
{
    return controller->nmi.asserted;
}
