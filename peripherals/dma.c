#include "peripherals/dma.h"

#include <stddef.h>

#include "peripherals/state.h"

enum {
    TRANSFER_NS = 800,
    CHANNEL_SIZE = 8,
    LOWEST_LEVEL = 3,
    HIGHEST_LEVEL = 7
};

enum dma_register {
    REG_ADDRESS_HIGH = 0,
    REG_ADDRESS_LOW = 2,
    REG_COUNT = 4,
    REG_COMMAND = 6,
    REG_MASK = 6
};

enum dma_command {
    COMMAND_INTERRUPT = 0x01,
    COMMAND_WORDS = 0x02,
    COMMAND_TO_CARD = 0x04,
    COMMAND_LEVEL_SHIFT = 4,
    COMMAND_LEVEL_MASK = 7
};

enum dma_status {
    STATUS_ARMED = 0x01,
    STATUS_INTERRUPT = 0x02
};

static struct dma_port *requester(const struct dma_channel *channel)
{
    unsigned bit = 1U << (channel - channel->dma->channels);
    struct dma_port *port = channel->dma->ports;
    while (port && !(port->requests & bit))
        port = port->next;
    return port;
}

static void update_channel(struct dma_channel *channel)
{
    irq_set(&channel->irq, channel->done && (channel->command & COMMAND_INTERRUPT));
    if (!channel->armed || !requester(channel))
        timer_stop(&channel->timer);
    else if (!timer_running(&channel->timer))
        timer_start(&channel->timer, channel->dma->transfer_cycles);
}

static bool move(const struct dma_channel *channel, const struct dma_port *port, uint32_t address,
                 enum bus_width width)
{
    const struct bus_master *memory = channel->dma->memory;
    if (!(channel->command & COMMAND_TO_CARD)) {
        uint16_t value = port->read(port->context);
        return memory->write(memory->context, address, width,
                             width == BUS_BYTE ? value & 0xFF : value);
    }
    uint16_t value = 0;
    if (!memory->read(memory->context, address, width, &value))
        return false;
    port->write(port->context, value);
    return true;
}

static void transfer(void *context)
{
    struct dma_channel *channel = context;
    const struct dma_port *port = requester(channel);
    if (!port || !channel->armed)
        return;
    enum bus_width width = (channel->command & COMMAND_WORDS) ? BUS_WORD : BUS_BYTE;
    uint32_t address = width == BUS_WORD ? channel->address & ~1U : channel->address;
    channel->address += width;
    if (!move(channel, port, address, width) || channel->count-- == 0) {
        channel->armed = false;
        channel->done = true;
    }
    update_channel(channel);
}

void dma_request(struct dma_port *port, unsigned channels)
{
    if (port->requests == channels)
        return;
    port->requests = (uint8_t)channels;
    for (unsigned i = 0; port->dma && i < DMA_CHANNELS; i++)
        update_channel(&port->dma->channels[i]);
}

static struct dma_channel *channel_at(struct dma *dma, uint32_t offset)
{
    return &dma->channels[offset / CHANNEL_SIZE % DMA_CHANNELS];
}

static void disarm(struct dma_channel *channel)
{
    channel->armed = false;
    channel->done = false;
    update_channel(channel);
}

static bool dma_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    struct dma_channel *channel = channel_at(device, offset);
    uint16_t word = 0;
    if ((offset & REG_MASK) == REG_COUNT)
        word = channel->count;
    else if ((offset & REG_MASK) == REG_COMMAND)
        word = (channel->armed ? STATUS_ARMED : 0) | (channel->irq.asserted ? STATUS_INTERRUPT : 0);
    else
        disarm(channel);
    *value = bus_extract(word, offset, width);
    return true;
}

static void arm(struct dma_channel *channel, uint16_t command)
{
    unsigned level = LOWEST_LEVEL + (command >> COMMAND_LEVEL_SHIFT & COMMAND_LEVEL_MASK);
    channel->command = command;
    channel->armed = true;
    channel->done = false;
    update_channel(channel);
    irq_set_level(&channel->irq, level < HIGHEST_LEVEL ? level : HIGHEST_LEVEL);
}

static bool dma_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct dma_channel *channel = channel_at(device, offset);
    uint16_t high = (uint16_t)(channel->address >> 16);
    uint16_t low = (uint16_t)channel->address;
    switch (offset & REG_MASK) {
    case REG_ADDRESS_HIGH:
        channel->address = (uint32_t)bus_merge(high, offset, width, value) << 16 | low;
        break;
    case REG_ADDRESS_LOW:
        channel->address = (uint32_t)high << 16 | bus_merge(low, offset, width, value);
        break;
    case REG_COUNT:
        channel->count = bus_merge(channel->count, offset, width, value);
        break;
    default:
        arm(channel, bus_merge(channel->command, offset, width, value));
        break;
    }
    return true;
}

static void dma_reset(void *device)
{
    struct dma *dma = device;
    for (unsigned i = 0; i < DMA_CHANNELS; i++)
        disarm(&dma->channels[i]);
}

static void dma_visit(void *device, struct state *state)
{
    struct dma *dma = device;
    for (unsigned i = 0; i < DMA_CHANNELS; i++) {
        struct dma_channel *channel = &dma->channels[i];
        state_enter_item(state, "channel", i);
        state_u32(state, "address", &channel->address);
        state_u16(state, "count", &channel->count);
        state_u16(state, "command", &channel->command);
        state_bool(state, "armed", &channel->armed);
        state_bool(state, "done", &channel->done);
        state_irq(state, "irq", &channel->irq);
        state_timer(state, "transfer", &channel->timer);
        state_leave(state);
    }
}

void dma_init(struct dma *dma, struct clock *clock, struct irq_wires *wires,
              const struct bus_master *memory)
{
    *dma = (struct dma){.memory = memory, .transfer_cycles = clock_from_ns(clock, TRANSFER_NS)};
    for (unsigned i = 0; i < DMA_CHANNELS; i++) {
        struct dma_channel *channel = &dma->channels[i];
        channel->dma = dma;
        channel->irq = irq_connect(wires, LOWEST_LEVEL);
        timer_init(&channel->timer, clock, transfer, channel);
    }
}

void dma_connect(struct dma *dma, struct dma_port *port)
{
    port->dma = dma;
    port->next = dma->ports;
    dma->ports = port;
}

const struct device_ops dma_ops = {
    .read = dma_read,
    .write = dma_write,
    .reset = dma_reset,
    .visit = dma_visit,
};
