/* Moving bytes through a TMS9914. This half of the HP-IB driver needs no interrupts, so the boot
 * ROM and the disc drivers use it alone; hpib.h declares its bus operations.
 *
 * The chip holds off after every byte it receives, and is released only when another is wanted.
 */
#pragma once

#include "basic/drivers/card.h"
#include "basic/drivers/hpib.h"

/* Reading the chip's status clears it, so whoever reads it records it here. An interrupt handler
 * may set the volatile fields at any time. */
struct hpib_link {
    _Alignas(2) volatile bool writable;
    volatile bool readable;
    volatile bool end;
    volatile uint8_t events; /* the rest of TMS9914_STATUS_0 */
    bool sending;            /* a byte was written and may not have left */
    bool held;               /* the last byte was read, and the next not yet asked for */
    uint8_t address;
    uint8_t unused; /* makes the size a power of two */
};

extern struct hpib_link hpib_links[SELECT_CODE_COUNT];

static inline uint8_t hpib_get(int select_code, enum tms9914_register reg)
{
    return card_read(select_code, HPIB_CARD_CHIP + 2 * reg);
}

static inline void hpib_put(int select_code, enum tms9914_register reg, unsigned value)
{
    card_write(select_code, HPIB_CARD_CHIP + 2 * reg, value);
}

static inline void hpib_order(int select_code, unsigned auxiliary)
{
    hpib_put(select_code, TMS9914_AUXILIARY, auxiliary);
}

/* Resets the chip with no interrupts enabled. A system controller then takes the bus. Start also
 * chooses the card's address. */
void hpib_link_start(int select_code);
void hpib_link_reset(int select_code);

/* Brings the link up to date with the chip. */
void hpib_collect(int select_code);

/* Lets the talker send the next byte. */
void hpib_release(int select_code);

/* As in struct interface_driver. */
struct interface_moved hpib_write(int select_code, const uint8_t *bytes, size_t count, bool end);
struct interface_moved hpib_read(int select_code, uint8_t *bytes, size_t count, int delimiter);
bool hpib_drained(int select_code);
void hpib_finish(int select_code);
