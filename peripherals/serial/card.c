#include "peripherals/serial/card.h"

#include "peripherals/dio.h"
#include "peripherals/state.h"

enum {
    CHIP_SELECT = 0x10,
    GLUE_MASK = 0x07,
    SPEED_SWITCHES_9600 = 14,
    FORMAT_SWITCHES_8N1 = 0x03
};

static void update_irq(void *context)
{
    struct serial_card *card = context;
    irq_set(&card->irq, card->chip.interrupt && (card->control & DIO_INTERRUPT_ENABLE));
}

static uint8_t read_glue(const struct serial_card *card, uint32_t reg)
{
    switch (reg) {
    case DIO_ID:
        return card->id;
    case DIO_CONTROL:
        return (uint8_t)(card->control | (card->chip.interrupt ? DIO_INTERRUPT_REQUEST : 0) |
                         DIO_LEVEL_BITS(card->irq.level));
    case SERIAL_CARD_SPEED:
        return card->drivers | SPEED_SWITCHES_9600;
    default:
        return FORMAT_SWITCHES_8N1;
    }
}

static void serial_card_reset(void *device)
{
    struct serial_card *card = device;
    card->control = 0;
    card->drivers = 0;
    ins8250_reset(&card->chip);
}

static void write_glue(struct serial_card *card, uint32_t reg, uint8_t value)
{
    if (reg == DIO_ID)
        serial_card_reset(card);
    else if (reg == DIO_CONTROL)
        card->control = value & DIO_INTERRUPT_ENABLE;
    else if (reg == SERIAL_CARD_SPEED)
        card->drivers = value & SERIAL_CARD_DRIVERS;
    update_irq(card);
}

static enum ins8250_register chip_register(uint32_t offset)
{
    return (offset % CHIP_SELECT) >> 1;
}

static bool serial_card_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    struct serial_card *card = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    *value = (offset & CHIP_SELECT) ? ins8250_read(&card->chip, chip_register(offset))
                                    : read_glue(card, (offset & GLUE_MASK) | 1);
    return true;
}

static bool serial_card_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct serial_card *card = device;
    if (!bus_reaches_odd_byte(offset, width))
        return true;
    if (offset & CHIP_SELECT)
        ins8250_write(&card->chip, chip_register(offset), (uint8_t)value);
    else
        write_glue(card, (offset & GLUE_MASK) | 1, (uint8_t)value);
    return true;
}

static void serial_card_visit(void *device, struct state *state)
{
    struct serial_card *card = device;
    ins8250_visit(&card->chip, state);
    state_irq(state, "irq", &card->irq);
    state_u8(state, "control", &card->control);
    state_u8(state, "drivers", &card->drivers);
}

void serial_card_init(struct serial_card *card, uint8_t id, struct clock *clock,
                      struct irq_line irq)
{
    *card = (struct serial_card){.irq = irq, .id = id};
    ins8250_init(&card->chip, clock, update_irq, card);
}

const struct device_ops serial_card_ops = {
    .read = serial_card_read,
    .write = serial_card_write,
    .reset = serial_card_reset,
    .visit = serial_card_visit,
};
