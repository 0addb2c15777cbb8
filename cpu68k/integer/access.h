/* The fast paths to memory and to the instruction stream. */
#pragma once

#include "cpu68k/integer/model.h"
#include "cpu68k/memory.h"

SPECIALISED const struct page *page_of(const struct cpu *cpu, uint32_t address)
{
    return &cpu->pages[(IS_68020 ? address : address & ADDRESS_MASK_68000) >> CPU_PAGE_BITS];
}

/* Within one page, and no address error. */
SPECIALISED bool is_plain(uint32_t address, enum size size)
{
    if (size == BYTE)
        return true;
    if (IS_68020)
        return (address & PAGE_OFFSET_MASK) <= CPU_PAGE_SIZE - size;
    return !(address & 1) && (size == WORD || (address & PAGE_OFFSET_MASK) != CPU_PAGE_SIZE - WORD);
}

SPECIALISED uint32_t read_memory(struct cpu *cpu, uint32_t address, enum size size, unsigned how)
{
    const struct page *page = page_of(cpu, address);
    if (UNLIKELY(!page->read || !is_plain(address, size)))
        return core_read(cpu, address, size, how);
    if (IS_68020)
        cpu->clock = cpu->bus_free =
            later_of(cpu->clock, cpu->bus_free) + read_clocks(cpu, page, address, size);
    else
        cpu->clock += page->cycle_clocks * (size == LONG ? 2U : 1U);
    return memory_load(page->read + (address & PAGE_OFFSET_MASK), size);
}

SPECIALISED void write_memory(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                              unsigned how)
{
    const struct page *page = page_of(cpu, address);
    if (UNLIKELY(!page->write || !is_plain(address, size))) {
        core_write(cpu, address, size, value, how);
        return;
    }
    if (IS_68020) {
        const uint64_t start = later_of(cpu->clock, cpu->bus_free);
        cpu->bus_free = start + port_clocks(page, address, size);
        cpu->clock = start + WRITE_HANDOVER_CLOCKS;
    } else {
        cpu->clock += page->cycle_clocks * (size == LONG ? 2U : 1U);
    }
    memory_store(page->write + (address & PAGE_OFFSET_MASK), size, value);
}

SPECIALISED bool is_cached(const struct cpu *cpu, uint32_t address)
{
    return cpu->cache.tags[address / 4 % CACHE_LINES] == ((address & ~3U) | cpu->cache.key);
}

/* The 68000's bus cycle for one word of the instruction stream. */
SPECIALISED uint16_t prefetch_word(struct cpu *cpu, uint32_t address)
{
    const struct page *page = page_of(cpu, address);
    if (UNLIKELY(!page->read))
        return core_prefetch(cpu, address);
    cpu->clock += page->cycle_clocks;
    return (uint16_t)memory_load(page->read + (address & PAGE_OFFSET_MASK), WORD);
}

SPECIALISED void check_prefetched(struct cpu *cpu, uint32_t address)
{
    if (IS_68010 && address == cpu->bad_prefetch)
        core_abort_fetch(cpu, CPU_VECTOR_BUS_ERROR, address);
}

/* Consumes a word without refilling the 68000's queue: for instructions that jump. */
SPECIALISED uint32_t take_word(struct cpu *cpu)
{
    const uint32_t address = cpu->pc;
    cpu->pc = address + 2;
    if (!IS_68020) {
        check_prefetched(cpu, address);
        return cpu->irc;
    }
    if (UNLIKELY(!is_cached(cpu, address)))
        return core_fetch_miss(cpu, address);
    return cpu->cache.words[address / 2 % (2 * CACHE_LINES)];
}

SPECIALISED void refill(struct cpu *cpu)
{
    if (!IS_68020)
        cpu->irc = prefetch_word(cpu, cpu->pc);
}

SPECIALISED uint32_t fetch_word(struct cpu *cpu)
{
    const uint32_t word = take_word(cpu);
    refill(cpu);
    return word;
}

SPECIALISED uint32_t fetch_long(struct cpu *cpu)
{
    const uint32_t high = fetch_word(cpu);
    return high << 16 | fetch_word(cpu);
}

/* The prefetch that each 68000 instruction makes once, to bring in the next opcode. */
SPECIALISED void prefetch(struct cpu *cpu)
{
    if (IS_68020)
        return;
    cpu->ird = cpu->irc;
    cpu->pc += 2;
    refill(cpu);
}

/* The first half of a jump; prefetch() is the second. An odd target stacks the present cpu->pc. */
SPECIALISED void begin_jump(struct cpu *cpu, uint32_t target)
{
    if (UNLIKELY(target & 1))
        core_abort_fetch(cpu, CPU_VECTOR_ADDRESS_ERROR, target);
    if (IS_68020) {
        if (UNLIKELY(!is_cached(cpu, cpu->pc + 2)))
            core_prefetch_in_vain(cpu, cpu->pc + 2);
        cpu->cache.held_address = NO_ADDRESS;
        cpu->flow_changed = true;
    }
    if (IS_68010)
        cpu->bad_prefetch = NO_ADDRESS;
    cpu->pc = target;
    refill(cpu);
}

SPECIALISED void jump(struct cpu *cpu, uint32_t target)
{
    begin_jump(cpu, target);
    prefetch(cpu);
}

/* Changes a register ahead of an access that may fault. */
SPECIALISED void set_undoably(struct cpu *cpu, unsigned reg, uint32_t value, enum undo_slot slot)
{
    if (!IS_68000)
        cpu->undo[slot] = (struct undo){cpu->instructions, reg, cpu->r[reg]};
    cpu->r[reg] = value;
}

/* For an instruction that reads the flags, changes them, and then writes to memory. */
SPECIALISED void keep_flags_for_undo(struct cpu *cpu)
{
    if (!IS_68000)
        cpu->undo[UNDO_FLAGS] = (struct undo){cpu->instructions, CPU_SR, core_sr(cpu)};
}

SPECIALISED void push_long(struct cpu *cpu, uint32_t value)
{
    const uint32_t sp = cpu->r[CPU_SP] - LONG;
    set_undoably(cpu, CPU_SP, sp, UNDO_DESTINATION);
    write_memory(cpu, sp, LONG, value, ACCESS_DATA);
}
