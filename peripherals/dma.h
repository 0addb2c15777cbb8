/* The 98620B DMA controller: two channels between memory and any card that requests one.
 *
 * Each channel has 8 bytes of registers. A read of the address disarms the channel and clears its
 * interrupt; a write of the command arms it.
 *
 *     +0  address, 32 bits     +4  transfers less one     +6  command; read, status
 *
 * A transfer starts 800 ns after its request, an estimate from the card's 1.2 million a second.
 * A bus error ends the run as if the count had. Not modelled: the priority bit, which changes
 * only how the bus is shared with the processor.
 */
#pragma once

#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/irq.h"

enum {
    DMA_BASE = 0x500000,
    DMA_CHANNELS = 2
};

/* A card's side. In byte transfers only the low 8 bits count. */
struct dma_port {
    uint16_t (*read)(void *context);
    void (*write)(void *context, uint16_t value);
    void *context;
    uint8_t requests; /* one bit for each channel */
    struct dma *dma;  /* NULL in a machine that has no controller */
    struct dma_port *next;
};

struct dma_channel {
    struct dma *dma;
    uint32_t address;
    uint16_t count;
    uint16_t command;
    bool armed;
    bool done;
    struct irq_line irq;
    struct timer timer;
};

struct dma {
    const struct bus_master *memory;
    struct dma_port *ports;
    uint64_t transfer_cycles;
    struct dma_channel channels[DMA_CHANNELS];
};

extern const struct device_ops dma_ops;

void dma_init(struct dma *dma, struct clock *clock, struct irq_wires *wires,
              const struct bus_master *memory);
void dma_connect(struct dma *dma, struct dma_port *port);

/* Sets the channels that a card is requesting. */
void dma_request(struct dma_port *port, unsigned channels);
