/* What every device on the 16-bit DIO bus looks like to the machine.
 *
 * A device is a struct, an init function that takes its clock and interrupt line, and one
 * `struct device_ops`. The machine splits wider accesses into bytes and aligned words.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct state;

/* A byte travels in the low 8 bits of `value`, whatever its address. A word's offset is even. */
enum bus_width {
    BUS_BYTE = 1,
    BUS_WORD = 2
};

/* Any of these may be NULL. `read` and `write` return false for a bus error. `*value` arrives as
 * all ones, which is what the CPU reads if the device leaves it alone. */
struct device_ops {
    bool (*read)(void *device, uint32_t offset, enum bus_width width, uint16_t *value);
    bool (*write)(void *device, uint32_t offset, enum bus_width width, uint16_t value);
    void (*reset)(void *device); /* the RESET wire: at power-on, and from the RESET instruction */
    void (*visit)(void *device, struct state *state); /* see peripherals/state.h */
    void (*destroy)(void *device);                    /* frees what the device itself allocated */
};

/* Most chips sit on the odd bytes. If this is true the register is at `offset | 1`, and its
 * data is the low 8 bits of the value, for a word as for a byte. */
static inline bool bus_reaches_odd_byte(uint32_t offset, enum bus_width width)
{
    return width == BUS_WORD || (offset & 1) != 0;
}

/* For word-wide registers and memory: the part of `word` that an access reads. */
static inline uint16_t bus_extract(uint16_t word, uint32_t offset, enum bus_width width)
{
    if (width == BUS_WORD)
        return word;
    return (uint16_t)((offset & 1) ? word & 0xFF : word >> 8);
}

/* `word` as it is after a write. */
static inline uint16_t bus_merge(uint16_t word, uint32_t offset, enum bus_width width,
                                 uint16_t value)
{
    if (width == BUS_WORD)
        return value;
    if (offset & 1)
        return (uint16_t)((word & 0xFF00) | (value & 0xFF));
    return (uint16_t)((word & 0x00FF) | (value << 8));
}

/* RAM and ROM as a DMA controller sees it. Each access takes its time from the CPU. */
struct bus_master {
    bool (*read)(void *context, uint32_t address, enum bus_width width, uint16_t *value);
    bool (*write)(void *context, uint32_t address, enum bus_width width, uint16_t value);
    void *context;
};
