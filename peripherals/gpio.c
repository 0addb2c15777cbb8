#include "peripherals/gpio.h"

#include "peripherals/dio.h"
#include "peripherals/state.h"

enum {
    REGISTER_MASK = 0x07,
    DMA_BITS = DIO_DMA_0 | DIO_DMA_1,
    WRITABLE_CONTROL = DIO_INTERRUPT_ENABLE | GPIO_CARD_BURST_DMA | GPIO_CARD_WORD_DMA | DMA_BITS,
    PLUG_NS = 2000
};

static bool is_ready(const struct gpio_card *card)
{
    return !card->outputs.pctl && !card->inputs.busy;
}

static bool requests_interrupt(const struct gpio_card *card)
{
    return ((card->mask & GPIO_CARD_ON_READY) && is_ready(card)) ||
           ((card->mask & GPIO_CARD_ON_EIR) && (card->inputs.lines & GPIO_CARD_EIR));
}

static void update_requests(struct gpio_card *card)
{
    irq_set(&card->irq, (card->control & DIO_INTERRUPT_ENABLE) && requests_interrupt(card));
    dma_request(&card->dma, is_ready(card) ? card->control & DMA_BITS : 0);
}

static void publish(struct gpio_card *card)
{
    update_requests(card);
    card->outputs_changed(card->context);
}

void gpio_card_set_inputs(struct gpio_card *card, struct gpio_inputs inputs)
{
    bool answered = inputs.busy && card->outputs.pctl;
    if (card->inputs.busy && !inputs.busy)
        card->latch = inputs.data;
    card->inputs = inputs;
    if (answered) {
        card->outputs.pctl = false;
        card->outputs_changed(card->context);
    }
    update_requests(card);
}

static uint8_t read_byte(struct gpio_card *card, uint32_t reg)
{
    switch (reg) {
    case GPIO_CARD_HANDSHAKE:
        return is_ready(card) ? GPIO_CARD_READY : 0;
    case DIO_ID:
        return GPIO_CARD_ID;
    case DIO_CONTROL:
        return (uint8_t)(card->control | (requests_interrupt(card) ? DIO_INTERRUPT_REQUEST : 0) |
                         DIO_LEVEL_BITS(card->irq.level));
    case GPIO_CARD_DATA_HIGH:
    case GPIO_CARD_DATA_LOW:
        card->outputs.input = true;
        publish(card);
        return (uint8_t)bus_extract(card->latch, reg, BUS_BYTE);
    case GPIO_CARD_LINES:
        return card->inputs.lines;
    default:
        return 0;
    }
}

static void gpio_card_reset(void *device)
{
    struct gpio_card *card = device;
    card->outputs.pctl = false;
    card->mask = 0;
    card->control = 0;
    publish(card);
}

static void write_byte(struct gpio_card *card, uint32_t reg, uint8_t value)
{
    switch (reg) {
    case GPIO_CARD_HANDSHAKE:
        card->outputs.pctl = true;
        break;
    case DIO_ID:
        gpio_card_reset(card);
        break;
    case GPIO_CARD_MASK:
        card->mask = value;
        break;
    case DIO_CONTROL:
        card->control = value & WRITABLE_CONTROL;
        break;
    case GPIO_CARD_DATA_HIGH:
    case GPIO_CARD_DATA_LOW:
        card->outputs.data = bus_merge(card->outputs.data, reg, BUS_BYTE, value);
        card->outputs.input = false;
        break;
    case GPIO_CARD_LINES:
        card->outputs.control = value & GPIO_CARD_CTL;
        break;
    default:
        break;
    }
}

static bool gpio_card_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    uint32_t reg = offset & REGISTER_MASK;
    *value = read_byte(device, reg);
    if (width == BUS_WORD)
        *value = (uint16_t)(*value << 8 | read_byte(device, reg + 1));
    return true;
}

static bool gpio_card_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    uint32_t reg = offset & REGISTER_MASK;
    if (width == BUS_WORD)
        write_byte(device, reg++, (uint8_t)(value >> 8));
    write_byte(device, reg, (uint8_t)value);
    publish(device);
    return true;
}

/* A DMA cycle also starts the next handshake. */
static uint16_t dma_read(void *context)
{
    struct gpio_card *card = context;
    uint16_t value = card->latch;
    card->outputs.input = true;
    card->outputs.pctl = true;
    publish(card);
    return value;
}

static void dma_write(void *context, uint16_t value)
{
    struct gpio_card *card = context;
    card->outputs.data = (card->control & GPIO_CARD_WORD_DMA) ? value : value & 0xFF;
    card->outputs.input = false;
    card->outputs.pctl = true;
    publish(card);
}

static void plug_follow(void *context)
{
    struct gpio_card *card = context;
    card->inputs.data = card->outputs.data;
    card->inputs.lines = card->outputs.control | GPIO_CARD_PSTS;
    if (card->outputs.pctl != card->inputs.busy && !timer_running(&card->plug_timer))
        timer_start(&card->plug_timer, clock_from_ns(card->plug_timer.clock, PLUG_NS));
}

static void plug_answer(void *context)
{
    struct gpio_card *card = context;
    struct gpio_inputs inputs = card->inputs;
    inputs.busy = card->outputs.pctl;
    gpio_card_set_inputs(card, inputs);
}

static void gpio_card_visit(void *device, struct state *state)
{
    struct gpio_card *card = device;
    state_u16(state, "data_out", &card->outputs.data);
    state_u8(state, "ctl", &card->outputs.control);
    state_bool(state, "pctl", &card->outputs.pctl);
    state_bool(state, "input", &card->outputs.input);
    state_u16(state, "data_in", &card->inputs.data);
    state_u8(state, "lines", &card->inputs.lines);
    state_bool(state, "busy", &card->inputs.busy);
    state_irq(state, "irq", &card->irq);
    state_u8(state, "dma_requests", &card->dma.requests);
    state_u16(state, "latch", &card->latch);
    state_u8(state, "mask", &card->mask);
    state_u8(state, "control", &card->control);
    state_timer(state, "plug", &card->plug_timer);
}

void gpio_card_init(struct gpio_card *card, struct clock *clock, struct irq_line irq)
{
    *card = (struct gpio_card){
        .outputs_changed = plug_follow,
        .context = card,
        .irq = irq,
        .dma = {.read = dma_read, .write = dma_write, .context = card},
    };
    timer_init(&card->plug_timer, clock, plug_answer, card);
}

const struct device_ops gpio_card_ops = {
    .read = gpio_card_read,
    .write = gpio_card_write,
    .reset = gpio_card_reset,
    .visit = gpio_card_visit,
};
