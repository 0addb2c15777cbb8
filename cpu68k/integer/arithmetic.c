/* ADD, SUB, CMP, AND, OR and EOR between a register and an effective address. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* The 68000's second pass through its 16-bit ALU, part of which a read from memory hides. */
SPECIALISED unsigned long_clocks_68000(enum alu_operation operation, enum mode form)
{
    return operation == ALU_CMP || is_memory(form) || IS_68010 ? 2 : 4;
}

SPECIALISED void to_register(struct cpu *cpu, unsigned op, enum alu_operation operation,
                             enum size size, enum mode form)
{
    const uint32_t source = read_operand(cpu, op, size, form).value;
    const uint32_t result = alu(cpu, operation, cpu->r[upper_register(op)], source, size);
    if (operation != ALU_CMP)
        set_register(cpu, upper_register(op), size, result);
    prefetch(cpu);
    idle(cpu, size == LONG ? long_clocks_68000(operation, form) : 0, 2);
}

SPECIALISED void from_register(struct cpu *cpu, unsigned op, enum alu_operation operation,
                               enum size size, enum mode form)
{
    struct operand operand = read_operand(cpu, op, size, form);
    operand.value = alu(cpu, operation, operand.value, cpu->r[upper_register(op)], size);
    idle(cpu, 0, form == EA_REGISTER ? 2 : 1);
    write_back(cpu, op, size, form, operand);
    idle(cpu, form == EA_REGISTER && size == LONG ? long_clocks_68000(operation, form) : 0, 0);
}

SPECIALISED void to_address_register(struct cpu *cpu, unsigned op, enum alu_operation operation,
                                     enum size size, enum mode form)
{
    const uint32_t source = sign_extend(read_operand(cpu, op, size, form).value, size);
    uint32_t *an = &cpu->r[CPU_A0 + upper_register(op)];
    if (operation == ALU_CMP)
        alu(cpu, ALU_CMP, *an, source, LONG);
    else
        *an += operation == ALU_ADD ? source : -source;
    prefetch(cpu);
    if (operation == ALU_CMP)
        idle(cpu, 2, 4);
    else
        idle(cpu, size == LONG && is_memory(form) ? 2 : 4, 2);
}

SIZED_SOURCES(add, to_register, ALU_ADD);
SIZED_SOURCES(sub, to_register, ALU_SUB);
SIZED_SOURCES(cmp, to_register, ALU_CMP);
SIZED_SOURCES(and_to_register, to_register, ALU_AND);
SIZED_SOURCES(or_to_register, to_register, ALU_OR);
SIZED_DESTINATIONS(add_to_memory, from_register, ALU_ADD);
SIZED_DESTINATIONS(sub_to_memory, from_register, ALU_SUB);
SIZED_DESTINATIONS(and_to_memory, from_register, ALU_AND);
SIZED_DESTINATIONS(or_to_memory, from_register, ALU_OR);
SIZED_DESTINATIONS(eor, from_register, ALU_EOR);
SOURCES(adda_word, to_address_register, ALU_ADD, WORD);
SOURCES(adda_long, to_address_register, ALU_ADD, LONG);
SOURCES(suba_word, to_address_register, ALU_SUB, WORD);
SOURCES(suba_long, to_address_register, ALU_SUB, LONG);
SOURCES(cmpa_word, to_address_register, ALU_CMP, WORD);
SOURCES(cmpa_long, to_address_register, ALU_CMP, LONG);

const struct pattern PER_MODEL(arithmetic_patterns)[] = {
    ROW("1101 rrr0 ssee eeee", MODES_ALL, add),
    ROW("1001 rrr0 ssee eeee", MODES_ALL, sub),
    ROW("1011 rrr0 ssee eeee", MODES_ALL, cmp),
    ROW("1100 rrr0 ssee eeee", MODES_DATA, and_to_register),
    ROW("1000 rrr0 ssee eeee", MODES_DATA, or_to_register),
    ROW("1101 rrr1 ssee eeee", MODES_MEMORY_ALTERABLE, add_to_memory),
    ROW("1001 rrr1 ssee eeee", MODES_MEMORY_ALTERABLE, sub_to_memory),
    ROW("1100 rrr1 ssee eeee", MODES_MEMORY_ALTERABLE, and_to_memory),
    ROW("1000 rrr1 ssee eeee", MODES_MEMORY_ALTERABLE, or_to_memory),
    ROW("1011 rrr1 ssee eeee", MODES_DATA_ALTERABLE, eor),
    ROW("1101 rrr0 11ee eeee", MODES_ALL, adda_word),
    ROW("1101 rrr1 11ee eeee", MODES_ALL, adda_long),
    ROW("1001 rrr0 11ee eeee", MODES_ALL, suba_word),
    ROW("1001 rrr1 11ee eeee", MODES_ALL, suba_long),
    ROW("1011 rrr0 11ee eeee", MODES_ALL, cmpa_word),
    ROW("1011 rrr1 11ee eeee", MODES_ALL, cmpa_long),
    END_OF_ROWS,
};
