/* What the drivers of interface cards share. */
#pragma once

#include "basic/drivers/cpu.h"
#include "basic/drivers/interface.h"
#include "peripherals/dio.h"
#include "peripherals/hpib/tms9914_registers.h"

/* How often a driver looks at a device before it gives up: about a millisecond at 8 MHz. */
#define CARD_PATIENCE 128

/* Bits of STATUS register 2. */
enum card_activity {
    CARD_TRANSFERRING = 0x01,
    CARD_INTERRUPTS_ENABLED = 0x02,
    CARD_HANDSHAKING = 0x04
};

static inline uint32_t card_base(int select_code)
{
    if (select_code == HPIB_INTERNAL_SELECT_CODE)
        return HPIB_INTERNAL_BASE;
    return DIO_BASE + ((uint32_t)select_code << 16);
}

static inline uint8_t card_read(int select_code, unsigned offset)
{
    return io_read8(card_base(select_code) + offset);
}

static inline void card_write(int select_code, unsigned offset, unsigned value)
{
    io_write8(card_base(select_code) + offset, (uint8_t)value);
}

/* The card's ID without its remote bit, or 0 for an empty select code. */
uint8_t card_id(int select_code);

/* Calls the handler that was given to interfaces_set_handler. */
void card_notify(int select_code, enum interface_event event);

/* What a program has asked of a card's interrupt. */
struct card_interrupts {
    uint16_t mask;
    bool enabled;
    uint8_t watched; /* enum interface_event */
};

static inline int32_t card_activity(const struct card_interrupts *interrupts)
{
    return (interrupts->watched ? CARD_TRANSFERRING : 0) |
           (interrupts->enabled ? CARD_INTERRUPTS_ENABLED : 0);
}
