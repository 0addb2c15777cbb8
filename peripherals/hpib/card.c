#include "peripherals/hpib/card.h"

#include "peripherals/dio.h"
#include "peripherals/state.h"

enum {
    LONGEST_POLLING_GAP_MS = 50,
    CHIP_SELECT = 0x10,
    GLUE_MASK = 0x0F,
    SERIES_200_STATUS_SELECT = 0x04, /* the only other address bit that Series 200 decodes */
    IS_9816 = 0x04,                  /* in DIO_CONTROL */
    SERIES_300_ID = 0x80
};

static bool is_series_200(const struct hpib_card *card)
{
    return card->kind == HPIB_CARD_9816 || card->kind == HPIB_CARD_9826;
}

static bool poll_answered(const struct hpib_card *card)
{
    uint16_t lines = card->bus.lines;
    return (card->poll_control & DIO_INTERRUPT_ENABLE) &&
           (lines & HPIB_IDENTIFY) == HPIB_IDENTIFY && (lines & card->poll_mask);
}

static bool requests_interrupt(const struct hpib_card *card)
{
    return card->chip.interrupt || poll_answered(card);
}

static void update_outputs(void *context)
{
    struct hpib_card *card = context;
    bool enabled = card->kind != HPIB_CARD_98624 || (card->control & DIO_INTERRUPT_ENABLE);
    irq_set(&card->irq, enabled && requests_interrupt(card));
    dma_request(&card->dma, card->chip.dma_request ? card->control & (DIO_DMA_0 | DIO_DMA_1) : 0);
}

static uint16_t watch_poll(void *context, uint16_t lines)
{
    struct hpib_card *card = context;
    bool polling = (lines & HPIB_IDENTIFY) == HPIB_IDENTIFY;
    card->poll_watcher.watched = polling ? HPIB_ALL_LINES : HPIB_IDENTIFY;
    update_outputs(card);
    return 0;
}

static uint8_t read_control(const struct hpib_card *card)
{
    unsigned value = card->control | (requests_interrupt(card) ? DIO_INTERRUPT_REQUEST : 0U);
    if (card->kind == HPIB_CARD_98624)
        return (uint8_t)(value | DIO_LEVEL_BITS((unsigned)card->irq.level));
    return (uint8_t)(value | DIO_INTERRUPT_ENABLE | (card->kind == HPIB_CARD_9816 ? IS_9816 : 0));
}

static uint8_t read_status(const struct hpib_card *card)
{
    unsigned value = HPIB_CARD_SYSTEM_CONTROLLER;
    if (!tms9914_in_control(&card->chip))
        value |= HPIB_CARD_NOT_IN_CONTROL;
    if (card->kind == HPIB_CARD_98624)
        return (uint8_t)(value | HPIB_SYSTEM_ADDRESS);
    if (card->keyboard_nmi && card->keyboard_nmi(card->keyboard))
        value |= HPIB_CARD_KEYBOARD_NMI;
    return (uint8_t)(value | HPIB_CARD_60_HZ);
}

static uint8_t read_glue(const struct hpib_card *card, uint32_t reg)
{
    if (is_series_200(card))
        return (reg & SERIES_200_STATUS_SELECT) ? read_status(card) : read_control(card);
    switch (reg) {
    case DIO_ID:
        return card->kind == HPIB_CARD_300 ? SERIES_300_ID : HPIB_CARD_ID;
    case DIO_CONTROL:
        return read_control(card);
    case HPIB_CARD_STATUS:
        return read_status(card);
    case HPIB_CARD_POLL_CONTROL:
        return card->poll_control | (poll_answered(card) ? DIO_INTERRUPT_REQUEST : 0);
    case HPIB_CARD_POLL_MASK:
        return card->poll_mask;
    default:
        return 0;
    }
}

static void hpib_card_reset(void *device)
{
    struct hpib_card *card = device;
    card->control = 0;
    card->poll_control = 0;
    card->poll_mask = 0;
    tms9914_reset(&card->chip);
    update_outputs(card);
}

static void write_glue(struct hpib_card *card, uint32_t reg, uint8_t value)
{
    unsigned writable =
        card->kind == HPIB_CARD_98624 ? DIO_INTERRUPT_ENABLE | DIO_DMA_1 | DIO_DMA_0 : DIO_DMA_0;
    if (reg == DIO_CONTROL || is_series_200(card))
        card->control = (uint8_t)(value & writable);
    else if (reg == DIO_ID)
        hpib_card_reset(card);
    else if (reg == HPIB_CARD_POLL_CONTROL && card->kind == HPIB_CARD_300)
        card->poll_control = value & DIO_INTERRUPT_ENABLE;
    else if (reg == HPIB_CARD_POLL_MASK && card->kind == HPIB_CARD_300)
        card->poll_mask = value;
    update_outputs(card);
}

bool hpib_card_is_polled(const struct hpib_card *card)
{
    const struct clock *clock = card->bus.clock;
    return clock->now - card->last_read < clock_from_ms(clock, LONGEST_POLLING_GAP_MS);
}

bool hpib_card_is_armed(const struct hpib_card *card)
{
    return (card->chip.mask[0] & (TMS9914_BI | TMS9914_BO)) ||
           (card->control & (DIO_DMA_0 | DIO_DMA_1));
}

static enum tms9914_register chip_register(uint32_t offset)
{
    return (offset & GLUE_MASK) >> 1;
}

static bool hpib_card_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    struct hpib_card *card = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    card->last_read = card->bus.clock->now;
    *value = (offset & CHIP_SELECT) ? tms9914_read(&card->chip, chip_register(offset))
                                    : read_glue(card, (offset & GLUE_MASK) | 1);
    return true;
}

static bool hpib_card_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct hpib_card *card = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    if (offset & CHIP_SELECT)
        tms9914_write(&card->chip, chip_register(offset), (uint8_t)value);
    else
        write_glue(card, (offset & GLUE_MASK) | 1, (uint8_t)value);
    return true;
}

static uint16_t dma_read(void *context)
{
    struct hpib_card *card = context;
    return tms9914_read(&card->chip, TMS9914_DATA);
}

static void dma_write(void *context, uint16_t value)
{
    struct hpib_card *card = context;
    tms9914_write(&card->chip, TMS9914_DATA, (uint8_t)value);
}

static void hpib_card_visit(void *device, struct state *state)
{
    struct hpib_card *card = device;
    tms9914_visit(&card->chip, state);
    state_irq(state, "irq", &card->irq);
    state_u8(state, "dma_requests", &card->dma.requests);
    state_u8(state, "control", &card->control);
    state_u8(state, "poll_control", &card->poll_control);
    state_u8(state, "poll_mask", &card->poll_mask);
}

void hpib_card_init(struct hpib_card *card, enum hpib_card_kind kind, struct clock *clock,
                    struct irq_line irq)
{
    *card = (struct hpib_card){
        .kind = kind,
        .irq = irq,
        .dma = {.read = dma_read, .write = dma_write, .context = card},
    };
    hpib_bus_init(&card->bus, clock);
    tms9914_init(&card->chip, &card->bus, update_outputs, card);
    if (kind == HPIB_CARD_300)
        hpib_plug(&card->poll_watcher, &card->bus, watch_poll, card);
}

const struct device_ops hpib_card_ops = {
    .read = hpib_card_read,
    .write = hpib_card_write,
    .reset = hpib_card_reset,
    .visit = hpib_card_visit,
};
