/* RAM and ROM behind the page table: their bytes, and the time that a 68020 takes over them. */
#pragma once

#include "cpu68k/core.h"

#include <endian.h>
#include <string.h>

static inline uint32_t memory_load(const uint8_t *bytes, enum size size)
{
    uint16_t word;
    uint32_t value;
    switch (size) {
    case BYTE:
        return *bytes;
    case WORD:
        memcpy(&word, bytes, sizeof word);
        return be16toh(word);
    default:
        memcpy(&value, bytes, sizeof value);
        return be32toh(value);
    }
}

static inline void memory_store(uint8_t *bytes, enum size size, uint32_t value)
{
    if (size == BYTE) {
        *bytes = (uint8_t)value;
    } else if (size == WORD) {
        const uint16_t word = htobe16((uint16_t)value);
        memcpy(bytes, &word, sizeof word);
    } else {
        value = htobe32(value);
        memcpy(bytes, &value, sizeof value);
    }
}

/* Bus sizing: a cycle for each port-wide unit that the bytes touch. */
static inline uint32_t port_clocks(const struct page *page, uint32_t address, unsigned bytes)
{
    const uint32_t further_cycles = ((address & page->port_mask) + bytes - 1) >> page->port_shift;
    return (further_cycles + 1) * page->cycle_clocks;
}

/* A miss fills the whole longword. */
static inline uint32_t external_cache_clocks(struct cpu *cpu, const struct page *page,
                                             uint32_t address)
{
    uint32_t *tag = &cpu->external_tags[address / 4 % EXTERNAL_CACHE_LINES];
    if (LIKELY(*tag == (address | 3)))
        return CYCLE_CLOCKS_68020;
    *tag = address | 3;
    return port_clocks(page, 0, LONG);
}

static inline uint32_t read_clocks(struct cpu *cpu, const struct page *page, uint32_t address,
                                   unsigned bytes)
{
    if (!(page->cacheable & cpu->external_cache_on))
        return port_clocks(page, address, bytes);
    uint32_t clocks = external_cache_clocks(cpu, page, address);
    if ((address & 3) + bytes > 4)
        clocks += external_cache_clocks(cpu, page, address + 4);
    return clocks;
}

/* The 68020 hands a write to its bus controller and goes on. */
enum {
    WRITE_HANDOVER_CLOCKS = 1
};
