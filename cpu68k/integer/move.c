/* MOVE and its relatives, addresses as values, and stack frames. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* After a read from memory, the 68020 has worked out a simple destination already. */
SPECIALISED unsigned destination_clocks_68020(enum mode mode, bool from_memory)
{
    if (from_memory)
        return mode == EA_INDEX || mode == EA_ABSOLUTE_LONG ? 2 : 0;
    return mode == EA_ABSOLUTE_LONG ? 3 : fetch_clocks_68020(mode);
}

/* The 68000 tests a long one word at a time, and an address error shows how far it got. */
static __attribute__((noinline)) void set_flags_before_fault(struct cpu *cpu, uint32_t value,
                                                             enum mode mode, bool from_memory)
{
    const bool at_once = mode == EA_INDIRECT || mode == EA_POSTINCREMENT;
    if (from_memory && (at_once || mode == EA_ABSOLUTE_LONG))
        set_logic_flags(cpu, value, WORD);
    else if (!from_memory && (mode == EA_DISPLACEMENT || mode == EA_INDEX))
        set_nz(cpu, value, LONG);
    else if (from_memory || !at_once)
        set_logic_flags(cpu, value, LONG);
}

SPECIALISED void store(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                       enum mode mode, bool from_memory)
{
    if (IS_68000 && size == LONG && UNLIKELY(address & 1))
        set_flags_before_fault(cpu, value, mode, from_memory);
    else
        set_logic_flags(cpu, value, size);
    write_memory(cpu, address, size, value,
                 mode == EA_PREDECREMENT    ? ACCESS_LOW_FIRST
                 : mode <= EA_POSTINCREMENT ? ACCESS_PC_AHEAD
                                            : ACCESS_DATA);
}

/* The order of the 68000's write, its prefetches and the step of An differs from mode to mode. */
SPECIALISED void move_to_memory_68000(struct cpu *cpu, unsigned ea, enum size size, enum mode form,
                                      uint32_t value, bool from_memory)
{
    const enum mode mode = exact_mode(ea, form);
    uint32_t *an = &cpu->r[CPU_A0 + lower_register(ea)];
    if (mode == EA_PREDECREMENT) {
        const uint32_t address = *an - step_of(ea, size);
        if (size == LONG && UNLIKELY(address & 1)) {
            cpu->irc = cpu->ird; /* the opcode is still current when the first word fails */
        } else if (size != LONG) {
            *an = address;
        }
        prefetch(cpu);
        store(cpu, address, size, value, mode, from_memory);
        *an = address;
        return;
    }
    if (mode == EA_POSTINCREMENT) {
        store(cpu, *an, size, value, mode, from_memory);
        *an += step_of(ea, size);
    } else if (mode == EA_ABSOLUTE_LONG && from_memory) {
        const uint32_t high = fetch_word(cpu);
        store(cpu, high << 16 | cpu->irc, size, value, mode, from_memory);
        fetch_word(cpu);
    } else {
        store(cpu, operand_address(cpu, ea, size, form, UNDO_DESTINATION), size, value, mode,
              from_memory);
    }
    prefetch(cpu);
}

SPECIALISED void move(struct cpu *cpu, unsigned op, enum mode to, enum size size, enum mode from)
{
    const uint32_t value = read_operand(cpu, op, size, from).value;
    const unsigned ea = (op >> 3 & 070) | upper_register(op);
    if (to == EA_REGISTER) {
        set_register(cpu, upper_register(op), size, set_logic_flags(cpu, value, size));
        idle(cpu, 0, 2);
        prefetch(cpu);
    } else if (IS_68000) {
        move_to_memory_68000(cpu, ea, size, to, value, is_memory(from));
    } else {
        idle(cpu, 0, destination_clocks_68020(exact_mode(ea, to), is_memory(from)));
        const uint32_t address = operand_address(cpu, ea, size, to, UNDO_DESTINATION);
        store(cpu, address, size, value, to, is_memory(from));
        prefetch(cpu);
    }
}

SPECIALISED void move_address(struct cpu *cpu, unsigned op, enum size size, enum mode form)
{
    const uint32_t value = read_operand(cpu, op, size, form).value;
    cpu->r[CPU_A0 + upper_register(op)] = sign_extend(value, size);
    idle(cpu, 0, 2);
    prefetch(cpu);
}

SPECIALISED void move_quick(struct cpu *cpu, unsigned op)
{
    cpu->r[upper_register(op)] = set_logic_flags(cpu, sign_extend(op, BYTE), LONG);
    idle(cpu, 0, 2);
    prefetch(cpu);
}

SPECIALISED void exchange(struct cpu *cpu, unsigned op, unsigned upper_bank)
{
    const uint32_t value = cpu->r[op & 15];
    cpu->r[op & 15] = cpu->r[upper_bank + upper_register(op)];
    cpu->r[upper_bank + upper_register(op)] = value;
    prefetch(cpu);
    idle(cpu, 2, 2);
}

SPECIALISED uint32_t control_address(struct cpu *cpu, unsigned op, enum mode form)
{
    const enum mode mode = exact_mode(op, form);
    const uint32_t address = operand_address(cpu, op, LONG, form, UNDO_SOURCE);
    idle(cpu, is_indexed(mode) ? 2 : 0, 2 + calculate_clocks_68020(mode));
    return address;
}

SPECIALISED void load_address(struct cpu *cpu, unsigned op, enum mode form)
{
    cpu->r[CPU_A0 + upper_register(op)] = control_address(cpu, op, form);
    prefetch(cpu);
}

SPECIALISED void push_address(struct cpu *cpu, unsigned op, enum mode form)
{
    const enum mode mode = exact_mode(op, form);
    const bool absolute = mode == EA_ABSOLUTE_SHORT || mode == EA_ABSOLUTE_LONG;
    const uint32_t address = control_address(cpu, op, form);
    if (!absolute)
        prefetch(cpu);
    push_long(cpu, address);
    if (absolute)
        prefetch(cpu);
}

SPECIALISED void link_frame(struct cpu *cpu, unsigned op, enum size size)
{
    const unsigned reg = CPU_A0 + lower_register(op);
    const uint32_t displacement =
        size == LONG ? fetch_long(cpu) : sign_extend(fetch_word(cpu), WORD);
    idle(cpu, 0, size == LONG ? 3 : 2);
    push_long(cpu, cpu->r[reg]);
    cpu->r[reg] = cpu->r[CPU_SP];
    cpu->r[CPU_SP] += displacement;
    prefetch(cpu);
}

SPECIALISED void unlink_frame(struct cpu *cpu, unsigned op)
{
    const unsigned reg = CPU_A0 + lower_register(op);
    const uint32_t saved = read_memory(cpu, cpu->r[reg], LONG, ACCESS_PC_AHEAD);
    cpu->r[CPU_SP] = cpu->r[reg] + LONG;
    cpu->r[reg] = saved;
    idle(cpu, 0, 3);
    prefetch(cpu);
}

#define MOVES(name, size)                                                                          \
    SOURCES(name##_to_register, move, EA_REGISTER, size);                                          \
    SOURCES(name##_to_indirect, move, EA_INDIRECT, size);                                          \
    SOURCES(name##_to_postincrement, move, EA_POSTINCREMENT, size);                                \
    SOURCES(name##_to_predecrement, move, EA_PREDECREMENT, size);                                  \
    SOURCES(name##_to_displacement, move, EA_DISPLACEMENT, size);                                  \
    SOURCES(name##_to_index, move, EA_INDEX, size);                                                \
    SOURCES(name##_to_other, move, EA_OTHER, size)

#define MOVE_ROWS(line, modes, name)                                                               \
    ROW(line " rrr0 00ee eeee", modes, name##_to_register),                                        \
        ROW(line " rrr0 10ee eeee", modes, name##_to_indirect),                                    \
        ROW(line " rrr0 11ee eeee", modes, name##_to_postincrement),                               \
        ROW(line " rrr1 00ee eeee", modes, name##_to_predecrement),                                \
        ROW(line " rrr1 01ee eeee", modes, name##_to_displacement),                                \
        ROW(line " rrr1 10ee eeee", modes, name##_to_index),                                       \
        ROW(line " 00l1 11ee eeee", modes, name##_to_other)

MOVES(move_byte, BYTE);
MOVES(move_word, WORD);
MOVES(move_long, LONG);
SOURCES(movea_word, move_address, WORD);
SOURCES(movea_long, move_address, LONG);
SINGLE(moveq, move_quick);
SINGLE(exg_data, exchange, CPU_D0);
SINGLE(exg_address, exchange, CPU_A0);
CONTROLS(lea, load_address);
CONTROLS(pea, push_address);
SINGLE(link_word, link_frame, WORD);
SINGLE(link_long, link_frame, LONG);
SINGLE(unlk, unlink_frame);

const struct pattern PER_MODEL(move_patterns)[] = {
    MOVE_ROWS("0001", MODES_DATA, move_byte),
    MOVE_ROWS("0011", MODES_ALL, move_word),
    MOVE_ROWS("0010", MODES_ALL, move_long),
    ROW("0011 rrr0 01ee eeee", MODES_ALL, movea_word),
    ROW("0010 rrr0 01ee eeee", MODES_ALL, movea_long),
    ROW("0111 rrr0 dddd dddd", 0, moveq),
    ROW("1100 rrr1 0100 0rrr", 0, exg_data),
    ROW("1100 rrr1 1000 1rrr", 0, exg_data),
    ROW("1100 rrr1 0100 1rrr", 0, exg_address),
    ROW("0100 rrr1 11ee eeee", MODES_CONTROL, lea),
    ROW("0100 1000 01ee eeee", MODES_CONTROL, pea),
    ROW("0100 1110 0101 0rrr", 0, link_word),
    ROW_68020("0100 1000 0000 1rrr", 0, link_long),
    ROW("0100 1110 0101 1rrr", 0, unlk),
    END_OF_ROWS,
};
