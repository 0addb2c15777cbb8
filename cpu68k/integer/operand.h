/* Effective addresses and operands.
 *
 * `ea` is the six-bit mode and register field. Handlers are specialised by its *form*: the common
 * modes each have one, Dn and An share EA_REGISTER, and the rest share EA_OTHER.
 */
#pragma once

#include "cpu68k/integer/access.h"
#include "cpu68k/mode.h"

enum {
    INDEX_IS_LONG = 0x0800,
    FULL_FORMAT = 0x0100,
};

/* address.c: the rarer modes. The last leaves the 68000's queue empty, for a jump. */
uint32_t PER_MODEL(full_format_address)(struct cpu *cpu, uint32_t extension, uint32_t base,
                                        uint32_t index);
uint32_t PER_MODEL(other_address)(struct cpu *cpu, unsigned ea);
uint32_t PER_MODEL(other_jump_address)(struct cpu *cpu, unsigned ea);

/* The register fields of an opcode: bits 11-9 and bits 2-0. */
static inline unsigned upper_register(unsigned op)
{
    return op >> 9 & 7;
}

static inline unsigned lower_register(unsigned op)
{
    return op & 7;
}

/* Bits 11-9 as a number from 1 to 8. */
static inline uint32_t quick_value(unsigned op)
{
    return (((op >> 9) - 1) & 7) + 1;
}

/* Bits 7-6 of an opcode. */
static inline enum size size_of(unsigned op)
{
    return 1U << (op >> 6 & 3);
}

SPECIALISED enum mode exact_mode(unsigned ea, enum mode form)
{
    return form == EA_OTHER ? mode_of(ea) : form;
}

SPECIALISED bool is_memory(enum mode form)
{
    return form != EA_REGISTER && form != EA_IMMEDIATE;
}

SPECIALISED void set_register(struct cpu *cpu, unsigned reg, enum size size, uint32_t value)
{
    cpu->r[reg] = (cpu->r[reg] & ~size_mask(size)) | (value & size_mask(size));
}

/* The manual's "fetch effective address" times, without the read. */
SPECIALISED unsigned fetch_clocks_68020(enum mode mode)
{
    static const uint8_t clocks[EA_COUNT] = {
        [EA_INDIRECT] = 1,      [EA_POSTINCREMENT] = 1,   [EA_PREDECREMENT] = 2,
        [EA_DISPLACEMENT] = 2,  [EA_INDEX] = 4,           [EA_ABSOLUTE_SHORT] = 1,
        [EA_ABSOLUTE_LONG] = 1, [EA_PC_DISPLACEMENT] = 2, [EA_PC_INDEX] = 4,
    };
    return clocks[mode];
}

/* Its "calculate effective address" times. */
SPECIALISED unsigned calculate_clocks_68020(enum mode mode)
{
    return is_indexed(mode) || mode == EA_ABSOLUTE_LONG ? 4 : 2;
}

/* The stack pointer stays even. */
SPECIALISED uint32_t step_of(unsigned ea, uint32_t bytes)
{
    return bytes == BYTE && lower_register(ea) == 7 ? WORD : bytes;
}

SPECIALISED uint32_t indexed_address(struct cpu *cpu, uint32_t base, uint32_t extension)
{
    uint32_t index = cpu->r[extension >> 12];
    if (!(extension & INDEX_IS_LONG))
        index = sign_extend(index, WORD);
    if (IS_68020) {
        index <<= extension >> 9 & 3;
        if (extension & FULL_FORMAT)
            return PER_MODEL(full_format_address)(cpu, extension, base, index);
    }
    return base + index + sign_extend(extension, BYTE);
}

/* The address of a memory operand. Steps An. Charges only the extension words and indexing. */
SPECIALISED uint32_t operand_address(struct cpu *cpu, unsigned ea, uint32_t bytes, enum mode form,
                                     enum undo_slot slot)
{
    const unsigned reg = CPU_A0 + lower_register(ea);
    const uint32_t base = cpu->r[reg];
    switch (form) {
    case EA_INDIRECT:
        return base;
    case EA_POSTINCREMENT:
        set_undoably(cpu, reg, base + step_of(ea, bytes), slot);
        return base;
    case EA_PREDECREMENT:
        set_undoably(cpu, reg, base - step_of(ea, bytes), slot);
        return cpu->r[reg];
    case EA_DISPLACEMENT:
        return base + sign_extend(fetch_word(cpu), WORD);
    case EA_INDEX:
        idle(cpu, 2, 0);
        return indexed_address(cpu, base, fetch_word(cpu));
    default:
        return PER_MODEL(other_address)(cpu, ea);
    }
}

/* The space of an operand, and how far the 68000's microcode has moved PC when it is read. */
SPECIALISED unsigned read_manner(enum mode mode, enum size size)
{
    static const uint8_t manners[EA_COUNT] = {
        [EA_DISPLACEMENT] = ACCESS_PC_BEHIND,
        [EA_INDEX] = ACCESS_PC_BEHIND,
        [EA_PC_DISPLACEMENT] = ACCESS_PC_BEHIND | ACCESS_PROGRAM,
        [EA_PC_INDEX] = ACCESS_PC_BEHIND | ACCESS_PROGRAM,
    };
    return mode == EA_PREDECREMENT && size != LONG ? ACCESS_PC_AHEAD : manners[mode];
}

SPECIALISED uint32_t fetch_immediate(struct cpu *cpu, enum size size)
{
    idle(cpu, 0, size == LONG ? 4 : 2);
    return size == LONG ? fetch_long(cpu) : fetch_word(cpu) & size_mask(size);
}

struct operand {
    uint32_t value;
    uint32_t address; /* if in memory */
};

SPECIALISED struct operand read_operand(struct cpu *cpu, unsigned ea, enum size size,
                                        enum mode form)
{
    if (form == EA_REGISTER)
        return (struct operand){cpu->r[ea & 15] & size_mask(size), 0};
    if (form == EA_IMMEDIATE)
        return (struct operand){fetch_immediate(cpu, size), 0};

    /* The 68000 steps An between the words of a long, so a fault finds it unchanged. */
    const bool steps_late = IS_68000 && form == EA_POSTINCREMENT && size == LONG;
    const enum mode mode = exact_mode(ea, form);
    idle(cpu, form == EA_PREDECREMENT ? 2 : 0, fetch_clocks_68020(mode));
    const uint32_t address =
        operand_address(cpu, ea, size, steps_late ? EA_INDIRECT : form, UNDO_SOURCE);
    const uint32_t value = read_memory(cpu, address, size, read_manner(mode, size));
    if (steps_late)
        cpu->r[CPU_A0 + lower_register(ea)] = address + LONG;
    return (struct operand){value, address};
}

/* Ends an instruction that changes its operand: the 68000 prefetches before it writes. */
SPECIALISED void write_back(struct cpu *cpu, unsigned ea, enum size size, enum mode form,
                            struct operand operand)
{
    if (form == EA_REGISTER)
        set_register(cpu, lower_register(ea), size, operand.value);
    prefetch(cpu);
    if (form != EA_REGISTER)
        write_memory(cpu, operand.address, size, operand.value, ACCESS_LOW_FIRST);
}

/* Without a read to overlap, a 68010 takes longer over an address. */
SPECIALISED unsigned locate_clocks_68010(enum mode mode)
{
    return mode == EA_POSTINCREMENT || mode == EA_PREDECREMENT ? 4
           : mode == EA_INDIRECT || mode == EA_INDEX           ? 2
                                                               : 0;
}

/* An operand that will be overwritten. The 68000 reads it all the same. */
SPECIALISED struct operand locate_operand(struct cpu *cpu, unsigned ea, enum size size,
                                          enum mode form)
{
    if (IS_68000 || form == EA_REGISTER)
        return read_operand(cpu, ea, size, form);
    const enum mode mode = exact_mode(ea, form);
    idle(cpu, locate_clocks_68010(mode), calculate_clocks_68020(mode));
    return (struct operand){0, operand_address(cpu, ea, size, form, UNDO_SOURCE)};
}
