#include "peripherals/hostcard.h"

#include <string.h>

#include "peripherals/dio.h"
#include "peripherals/state.h"

void hostcard_attach(struct hostcard *card, enum hostcard_service_id id,
                     struct hostcard_service service)
{
    card->services[id] = service;
}

void hostcard_point(struct hostcard *card, uint16_t x, uint16_t y, uint8_t buttons)
{
    uint16_t *pointer = card->pointer;
    if (buttons & ~pointer[HOSTCARD_POINTER_BUTTONS]) {
        pointer[HOSTCARD_POINTER_CLICKS]++;
        pointer[HOSTCARD_POINTER_CLICK_X] = x;
        pointer[HOSTCARD_POINTER_CLICK_Y] = y;
        pointer[HOSTCARD_POINTER_CLICK_BUTTONS] = buttons;
    }
    pointer[HOSTCARD_POINTER_X] = x;
    pointer[HOSTCARD_POINTER_Y] = y;
    pointer[HOSTCARD_POINTER_BUTTONS] = buttons;
}

static void carry_out(struct hostcard *card)
{
    struct hostcard_mailbox *mailbox = &card->mailbox;
    unsigned id = mailbox->request >> 8;
    mailbox->reply_length = 0;
    card->status = HOSTCARD_UNKNOWN;
    if (id < HOSTCARD_SERVICES && card->services[id].serve)
        card->status = (uint16_t)card->services[id].serve(card->services[id].context, mailbox);
    mailbox->length = mailbox->reply_length;
}

static bool is_data(uint32_t offset)
{
    return offset - HOSTCARD_REG_DATA < HOSTCARD_DATA_SIZE;
}

static bool is_argument(uint32_t offset)
{
    return offset - HOSTCARD_REG_ARGS < HOSTCARD_ARGS * sizeof(uint32_t);
}

/* Where in a long the word at `offset` lies. */
static unsigned half_shift(uint32_t offset)
{
    return (offset & 2) ? 0 : 16;
}

static uint16_t load_word(const struct hostcard *card, uint32_t offset)
{
    const struct hostcard_mailbox *mailbox = &card->mailbox;
    if (is_data(offset)) {
        const uint8_t *bytes = &mailbox->data[offset - HOSTCARD_REG_DATA];
        return (uint16_t)(bytes[0] << 8 | bytes[1]);
    }
    if (is_argument(offset))
        return (uint16_t)(mailbox->args[(offset - HOSTCARD_REG_ARGS) / 4] >> half_shift(offset));
    if (offset - HOSTCARD_REG_POINTER < sizeof card->pointer)
        return card->pointer[(offset - HOSTCARD_REG_POINTER) / 2];
    switch (offset) {
    case DIO_ID - 1:
        return HOSTCARD_ID;
    case HOSTCARD_REG_SIGNATURE:
    case HOSTCARD_REG_SIGNATURE + 2:
        return (uint16_t)(HOSTCARD_SIGNATURE >> half_shift(offset));
    case HOSTCARD_REG_TICKS + 2:
        return card->latched_ticks;
    case HOSTCARD_REG_VERSION:
        return HOSTCARD_VERSION;
    case HOSTCARD_REG_REQUEST:
        return mailbox->request;
    case HOSTCARD_REG_STATUS:
        return card->status;
    case HOSTCARD_REG_LENGTH:
        return mailbox->length;
    default:
        return 0;
    }
}

static void store_word(struct hostcard *card, uint32_t offset, uint16_t word)
{
    struct hostcard_mailbox *mailbox = &card->mailbox;
    if (is_data(offset)) {
        mailbox->data[offset - HOSTCARD_REG_DATA] = (uint8_t)(word >> 8);
        mailbox->data[offset - HOSTCARD_REG_DATA + 1] = (uint8_t)word;
    } else if (is_argument(offset)) {
        uint32_t *argument = &mailbox->args[(offset - HOSTCARD_REG_ARGS) / 4];
        unsigned shift = half_shift(offset);
        *argument = (*argument & ~(0xFFFFU << shift)) | (uint32_t)word << shift;
    } else if (offset == HOSTCARD_REG_LENGTH) {
        mailbox->length = word < HOSTCARD_DATA_SIZE ? word : HOSTCARD_DATA_SIZE;
    } else if (offset == HOSTCARD_REG_REQUEST) {
        mailbox->request = word;
        carry_out(card);
    }
}

static void hostcard_reset(void *device)
{
    struct hostcard *card = device;
    memset(&card->mailbox, 0, sizeof card->mailbox);
    card->status = HOSTCARD_OK;
}

/* Returns the high word. */
static uint16_t latch_ticks(struct hostcard *card)
{
    const uint64_t ticks = clock_to_ticks(card->clock, card->clock->now, HOSTCARD_TICK_HZ);
    card->latched_ticks = (uint16_t)ticks;
    return (uint16_t)(ticks >> 16);
}

static bool hostcard_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    const uint32_t even = offset & ~1U;
    *value = bus_extract(even == HOSTCARD_REG_TICKS ? latch_ticks(device) : load_word(device, even),
                         offset, width);
    return true;
}

static bool hostcard_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    uint32_t even = offset & ~1U;
    if ((offset | 1) == DIO_ID)
        hostcard_reset(device);
    else
        store_word(device, even, bus_merge(load_word(device, even), offset, width, value));
    return true;
}

static void hostcard_visit(void *device, struct state *state)
{
    struct hostcard *card = device;
    state_u16(state, "request", &card->mailbox.request);
    state_u16(state, "status", &card->status);
    state_u16(state, "latched_ticks", &card->latched_ticks);
    state_u16s(state, "pointer", card->pointer, HOSTCARD_POINTER_WORDS);
    state_u32s(state, "args", card->mailbox.args, HOSTCARD_ARGS);
    STATE_BELOW(state, "length", card->mailbox.length, HOSTCARD_DATA_SIZE + 1);
    state_bytes(state, "data", card->mailbox.data, HOSTCARD_DATA_SIZE);
}

const struct device_ops hostcard_ops = {
    .read = hostcard_read,
    .write = hostcard_write,
    .reset = hostcard_reset,
    .visit = hostcard_visit,
};
