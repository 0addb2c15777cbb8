/* TMS9914A bus controller, at 5 MHz.
 *
 * Eight byte registers (tms9914_registers.h); reading either interrupt status clears it.
 * A byte leaves 12 chip clocks after it is written (8 with stdl; with vstdl, 4 after the first).
 * Taking control asserts ATN after 10 clocks and is ready for a command after 10 more.
 * Not modelled: the trigger pin, and the few clocks that the chip takes to accept a byte.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "peripherals/clock.h"
#include "peripherals/hpib/bus.h"
#include "peripherals/hpib/tms9914_registers.h"

enum tms9914_source {
    TMS9914_SOURCE_IDLE,
    TMS9914_SOURCE_EMPTY,
    TMS9914_SOURCE_SETTLING,
    TMS9914_SOURCE_UNHEARD,
    TMS9914_SOURCE_OFFERING,
    TMS9914_SOURCE_STATES
};

enum tms9914_acceptor {
    TMS9914_ACCEPTOR_IDLE,
    TMS9914_ACCEPTOR_NOT_READY,
    TMS9914_ACCEPTOR_READY,
    TMS9914_ACCEPTOR_HOLDING, /* a command, until dacr */
    TMS9914_ACCEPTOR_ACCEPTED,
    TMS9914_ACCEPTOR_STATES
};

/* In order: the states from STANDBY on are in charge of the bus, and from SEIZING on assert ATN. */
enum tms9914_control {
    TMS9914_CONTROL_IDLE,
    TMS9914_CONTROL_ADDRESSED,
    TMS9914_CONTROL_STANDBY,
    TMS9914_CONTROL_SYNCHRONISING,
    TMS9914_CONTROL_PAUSING,
    TMS9914_CONTROL_SEIZING,
    TMS9914_CONTROL_ACTIVE,
    TMS9914_CONTROL_POLLING,
    TMS9914_CONTROL_STATES
};

struct tms9914 {
    struct hpib_port port;
    void (*pins_changed)(void *context);
    void *context;

    /* The INT and ACCRQ pins. */
    bool interrupt;
    bool dma_request;

    uint8_t status[2];
    uint8_t mask[2];
    uint8_t address;
    uint8_t serial_poll;
    uint8_t parallel_poll;
    uint8_t data_in;
    uint8_t data_out;
    uint32_t switches;      /* one bit for each auxiliary command */
    uint8_t address_status; /* all but ATN */

    enum tms9914_source source;
    enum tms9914_acceptor acceptor;
    enum tms9914_control control;
    uint16_t offered; /* data and EOI */
    bool out_full;
    bool out_ends;
    bool sent_data; /* since ATN, for vstdl */
    bool wants_transfer;
    bool data_held;
    bool end_held;
    bool polled_serially;
    bool request_seen; /* by a serial poll, so SRQ is released */
    bool srq_reported;
    bool ifc_reported;
    struct timer settle_timer;
    struct timer control_timer;
};

void tms9914_init(struct tms9914 *chip, struct hpib_bus *bus, void (*pins_changed)(void *context),
                  void *context);
void tms9914_reset(struct tms9914 *chip);
uint8_t tms9914_read(struct tms9914 *chip, enum tms9914_register reg);
void tms9914_write(struct tms9914 *chip, enum tms9914_register reg, uint8_t value);
void tms9914_visit(struct tms9914 *chip, struct state *state);

/* The CONT pin. */
static inline bool tms9914_in_control(const struct tms9914 *chip)
{
    return chip->control >= TMS9914_CONTROL_STANDBY;
}
