/* The fast paths to memory and to the instruction stream. */
#pragma once

#include "cpu68k/integer/model.h"
#include "cpu68k/memory.h"

_Static_assert(!(sizeof(struct page) & (sizeof(struct page) - 1)), "page_of needs a power of two");

/* By a byte offset, which takes one shift where an index would take two. */
SPECIALISED const struct page *page_of(const struct cpu *cpu, uint32_t address)
{
    const uint32_t last = (IS_68020 ? UINT32_MAX : ADDRESS_MASK_68000) >> CPU_PAGE_BITS;
    const size_t offset =
        address / (CPU_PAGE_SIZE / sizeof(struct page)) & last * sizeof(struct page);
    return (const struct page *)((const char *)cpu->pages + offset);
}

/* Within one page, and no address error. */
SPECIALISED bool is_plain(uint32_t address, enum size size)
{
    if (IS_68020 || size != LONG)
        return !(address & (size - 1));
    return !(address & 1) && (address & PAGE_OFFSET_MASK) != CPU_PAGE_SIZE - WORD;
}

SPECIALISED uint32_t read_memory(struct cpu *cpu, uint32_t address, enum size size, unsigned how)
{
    const struct page *page = page_of(cpu, address);
    if (IS_68020) {
        if (UNLIKELY(!page->read || !external_cache_hits(cpu, address, size)))
            return core_read_68020(cpu, address, size, how);
        wait_for_read(cpu, CYCLE_CLOCKS_68020);
    } else {
        if (UNLIKELY(!page->read || !is_plain(address, size)))
            return core_read(cpu, address, size, how);
        cpu->clock += aligned_clocks(page, size);
    }
    return memory_load(page->read + (address & PAGE_OFFSET_MASK), size);
}

SPECIALISED void write_memory(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                              unsigned how)
{
    const struct page *page = page_of(cpu, address);
    if (UNLIKELY(!page->write || !is_plain(address, size))) {
        (IS_68020 ? core_write_68020 : core_write)(cpu, address, size, value, how);
        return;
    }
    const uint32_t clocks = aligned_clocks(page, size);
    memory_store(page->write + (address & PAGE_OFFSET_MASK), size, value);
    if (IS_68020)
        post_write(cpu, clocks);
    else
        cpu->clock += clocks;
}

SPECIALISED size_t cache_slot(uint32_t address)
{
    return address % (2 * CACHE_WORDS) / 2;
}

SPECIALISED bool is_cached(const struct cpu *cpu, uint32_t address)
{
    return cpu->cache.tags[cache_slot(address)] == (address ^ cpu->cache.key);
}

/* The 68000's bus cycle for one word of the instruction stream. */
SPECIALISED uint32_t prefetch_word(struct cpu *cpu, uint32_t address)
{
    const uint32_t offset = address - cpu->window.base;
    if (UNLIKELY(offset >= cpu->window.size))
        return core_prefetch(cpu, address);
    cpu->clock += cpu->window.cycle_clocks;
    return memory_load(cpu->window.bytes + offset, WORD);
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
    return cpu->cache.words[cache_slot(address)];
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

/* Starts the next instruction. Every handler ends here, so that each has its own indirect jump
 * for the host to predict. */
SPECIALISED void dispatch(struct cpu *cpu)
{
    cpu->instructions++;
    if (!IS_68000)
        cpu->instruction_pc = IS_68020 ? cpu->pc : cpu->pc - 2;
    check_prefetched(cpu, cpu->instruction_pc);
    if (IS_68020 && UNLIKELY(!is_cached(cpu, cpu->pc))) {
        core_dispatch_miss(cpu);
        return;
    }
    const unsigned op = IS_68020 ? take_word(cpu) : cpu->ird;
    cpu->handlers[op](cpu, op);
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
