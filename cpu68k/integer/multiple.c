/* MOVEM and MOVEP: moves that take several operand cycles. */
#include "cpu68k/integer/variants.h"

SPECIALISED uint32_t list_address(struct cpu *cpu, unsigned op)
{
    const enum mode form = form_of(op);
    const bool steps = form == EA_POSTINCREMENT || form == EA_PREDECREMENT;
    idle(cpu, 0, calculate_clocks_68020(mode_of(op)));
    return operand_address(cpu, op, LONG, steps ? EA_INDIRECT : form, UNDO_SOURCE);
}

SPECIALISED void store_registers(struct cpu *cpu, unsigned op, enum size size)
{
    uint32_t list = fetch_word(cpu);
    uint32_t address = list_address(cpu, op);
    idle(cpu, 0, 4);
    for (; list; list &= list - 1, address += size)
        write_memory(cpu, address, size, cpu->r[__builtin_ctz(list)], ACCESS_PC_AHEAD);
    prefetch(cpu);
}

/* The list is reversed. A 68020 stores its own address register one step down. */
SPECIALISED void push_registers(struct cpu *cpu, unsigned op, enum size size)
{
    const unsigned base = CPU_A0 + lower_register(op);
    uint32_t list = fetch_word(cpu);
    uint32_t address = cpu->r[base];
    idle(cpu, 0, 6);
    for (; list; list &= list - 1) {
        const unsigned reg = 15 - (unsigned)__builtin_ctz(list);
        address -= size;
        write_memory(cpu, address, size, cpu->r[reg] - (IS_68020 && reg == base ? size : 0),
                     ACCESS_PC_AHEAD | ACCESS_LOW_FIRST);
    }
    cpu->r[base] = address;
    prefetch(cpu);
}

SPECIALISED void load_registers(struct cpu *cpu, unsigned op, enum size size)
{
    const uint32_t list = fetch_word(cpu);
    const unsigned how = ACCESS_PC_AHEAD | (read_manner(mode_of(op), size) & ACCESS_PROGRAM);
    uint32_t address = list_address(cpu, op);
    idle(cpu, 0, 8);

    /* An instruction that can be restarted changes no register until it has read them all. */
    uint32_t staged[16];
    uint32_t *loaded = IS_68000 ? cpu->r : staged;
    for (uint32_t rest = list; rest; rest &= rest - 1, address += size) {
        loaded[__builtin_ctz(rest)] = sign_extend(read_memory(cpu, address, size, how), size);
        idle(cpu, 0, 1);
    }
    if (!IS_68020)
        read_memory(cpu, address, WORD, how); /* one word too many */
    for (uint32_t rest = IS_68000 ? 0 : list; rest; rest &= rest - 1)
        cpu->r[__builtin_ctz(rest)] = staged[__builtin_ctz(rest)];
    if (mode_of(op) == EA_POSTINCREMENT)
        cpu->r[CPU_A0 + lower_register(op)] = address;
    prefetch(cpu);
}

static void move_peripheral(struct cpu *cpu, unsigned op, bool to_memory)
{
    const enum size size = op & 0x40 ? LONG : WORD;
    uint32_t address = operand_address(cpu, op, size, EA_DISPLACEMENT, UNDO_SOURCE);
    uint32_t value = 0;
    idle(cpu, 0, to_memory ? 5 : 6);
    for (unsigned byte = size; byte--; address += 2) {
        if (to_memory)
            write_memory(cpu, address, BYTE, cpu->r[upper_register(op)] >> 8 * byte, ACCESS_DATA);
        else
            value = value << 8 | read_memory(cpu, address, BYTE, ACCESS_DATA);
    }
    if (!to_memory)
        set_register(cpu, upper_register(op), size, value);
    prefetch(cpu);
}

SINGLE(movem_push_words, push_registers, WORD);
SINGLE(movem_push_longs, push_registers, LONG);
SINGLE(movem_store_words, store_registers, WORD);
SINGLE(movem_store_longs, store_registers, LONG);
SINGLE(movem_load_words, load_registers, WORD);
SINGLE(movem_load_longs, load_registers, LONG);
SINGLE(movep_load, move_peripheral, false);
SINGLE(movep_store, move_peripheral, true);

const struct pattern PER_MODEL(multiple_patterns)[] = {
    ROW("0100 1000 1010 0rrr", 0, movem_push_words),
    ROW("0100 1000 1110 0rrr", 0, movem_push_longs),
    ROW("0100 1000 10ee eeee", MODES_CONTROL_ALTERABLE, movem_store_words),
    ROW("0100 1000 11ee eeee", MODES_CONTROL_ALTERABLE, movem_store_longs),
    ROW("0100 1100 10ee eeee", MODES_CONTROL | MODE_POSTINCREMENT, movem_load_words),
    ROW("0100 1100 11ee eeee", MODES_CONTROL | MODE_POSTINCREMENT, movem_load_longs),
    ROW("0000 rrr1 0l00 1rrr", 0, movep_load),
    ROW("0000 rrr1 1l00 1rrr", 0, movep_store),
    END_OF_ROWS,
};
