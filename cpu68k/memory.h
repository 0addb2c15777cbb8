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

static inline uint32_t port_mask(const struct page *page)
{
    return (1U << page->port_shift) - 1;
}

/* Bus sizing: a cycle for each port-wide unit that the bytes touch. */
static inline uint32_t port_clocks(const struct page *page, uint32_t address, unsigned bytes)
{
    const uint32_t further_cycles = ((address & port_mask(page)) + bytes - 1) >> page->port_shift;
    return (further_cycles + 1) * page->cycle_clocks;
}

static inline uint32_t aligned_clocks(const struct page *page, enum size size)
{
    return size == BYTE ? page->cycle_clocks : size == WORD ? page->word_clocks : page->long_clocks;
}

/* A tag is the address of a longword's last byte, so an operand that straddles two never hits. */
static inline bool external_cache_hits(const struct cpu *cpu, uint32_t address, unsigned bytes)
{
    return cpu->external_tags[address / 4 % EXTERNAL_CACHE_LINES] == ((address + bytes - 1) | 3);
}

/* A miss fills the whole longword. */
static inline uint32_t external_cache_clocks(struct cpu *cpu, const struct page *page,
                                             uint32_t address)
{
    if (LIKELY(external_cache_hits(cpu, address, BYTE)))
        return CYCLE_CLOCKS_68020;
    cpu->external_tags[address / 4 % EXTERNAL_CACHE_LINES] = address | 3;
    return page->long_clocks;
}

static inline uint32_t read_clocks(struct cpu *cpu, const struct page *page, uint32_t address,
                                   unsigned bytes)
{
    if (!page->cacheable || !cpu->external_cache_on)
        return port_clocks(page, address, bytes);
    uint32_t clocks = external_cache_clocks(cpu, page, address);
    if ((address & 3) + bytes > 4)
        clocks += external_cache_clocks(cpu, page, address + 4);
    return clocks;
}

static inline void wait_for_read(struct cpu *cpu, uint32_t clocks)
{
    cpu->clock = cpu->bus_free = later_of(cpu->clock, cpu->bus_free) + clocks;
}

/* The 68020 hands a write to its bus controller and goes on. */
static inline void post_write(struct cpu *cpu, uint32_t clocks)
{
    const uint64_t start = later_of(cpu->clock, cpu->bus_free);
    cpu->bus_free = start + clocks;
    cpu->clock = start + 1;
}
