/* The HP-IB ports: the internal one of each series, and the 98624 card.
 *
 * A TMS9914, a few status bits and a DMA request (tms9914_registers.h). Each port owns its bus
 * and is the system controller. The internal port cannot mask its interrupt, has only DMA
 * channel 0, and shows a few bits that belong to the rest of the computer.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/dma.h"
#include "peripherals/hpib/tms9914.h"
#include "peripherals/irq.h"

enum hpib_card_kind {
    HPIB_CARD_9816,
    HPIB_CARD_9826, /* and 9836 */
    HPIB_CARD_300,
    HPIB_CARD_98624
};

struct hpib_card {
    enum hpib_card_kind kind;
    struct hpib_bus bus;
    struct tms9914 chip;
    struct irq_line irq;
    struct dma_port dma;
    uint8_t control;    /* the writable bits of DIO_CONTROL */
    uint64_t last_read; /* the cycle; only hpib_card_is_polled uses it, so it is not saved */

    /* Series 300 can interrupt on the answer to a parallel poll. */
    struct hpib_port poll_watcher;
    uint8_t poll_control;
    uint8_t poll_mask;

    /* For the internal ports; set it after init. */
    bool (*keyboard_nmi)(const void *keyboard);
    const void *keyboard;
};

extern const struct device_ops hpib_card_ops;

void hpib_card_init(struct hpib_card *card, enum hpib_card_kind kind, struct clock *clock,
                    struct irq_line irq);

/* Whether the software has asked to be interrupted by SRQ. */
static inline bool hpib_card_awaits_srq(const struct hpib_card *card)
{
    return card->chip.mask[1] & TMS9914_SRQ;
}

/* The two ways in which software waits for a byte. One that has given up leaves the bus as it is,
 * so the lines alone do not tell. */
bool hpib_card_is_polled(const struct hpib_card *card);
bool hpib_card_is_armed(const struct hpib_card *card); /* with an interrupt or DMA */
