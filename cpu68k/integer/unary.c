/* Instructions with one operand. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

enum unary {
    UNARY_CLEAR,
    UNARY_NEGATE,
    UNARY_NEGATE_EXTENDED,
    UNARY_NOT,
};

SPECIALISED uint32_t transform(struct cpu *cpu, enum unary unary, uint32_t value, enum size size)
{
    switch (unary) {
    case UNARY_CLEAR:
        return set_logic_flags(cpu, 0, size);
    case UNARY_NEGATE:
        return alu(cpu, ALU_SUB, 0, value, size);
    case UNARY_NEGATE_EXTENDED:
        keep_flags_for_undo(cpu);
        return alu_extended(cpu, ALU_SUB, 0, value, size);
    default:
        return set_logic_flags(cpu, ~value, size);
    }
}

SPECIALISED void modify(struct cpu *cpu, unsigned op, enum unary unary, enum size size,
                        enum mode form)
{
    struct operand operand = unary == UNARY_CLEAR ? locate_operand(cpu, op, size, form)
                                                  : read_operand(cpu, op, size, form);
    operand.value = transform(cpu, unary, operand.value, size);
    idle(cpu, 0, form == EA_REGISTER ? 2 : 1);
    write_back(cpu, op, size, form, operand);
    idle(cpu, form == EA_REGISTER && size == LONG ? 2 : 0, 0);
}

SPECIALISED void modify_register(struct cpu *cpu, unsigned op, enum unary unary, enum size size)
{
    modify(cpu, op, unary, size, EA_REGISTER);
}

static __attribute__((noinline)) void modify_rarely(struct cpu *cpu, unsigned op, enum unary unary)
{
    modify(cpu, op, unary, size_of(op), form_of(op));
}

SPECIALISED void test(struct cpu *cpu, unsigned op, enum size size, enum mode form)
{
    set_logic_flags(cpu, read_operand(cpu, op, size, form).value, size);
    idle(cpu, 0, 2);
    prefetch(cpu);
}

SPECIALISED void extend(struct cpu *cpu, unsigned op, enum size from, enum size to)
{
    const uint32_t value = sign_extend(cpu->r[lower_register(op)], from);
    set_register(cpu, lower_register(op), to, set_logic_flags(cpu, value, to));
    idle(cpu, 0, 4);
    prefetch(cpu);
}

SPECIALISED void swap_halves(struct cpu *cpu, unsigned op)
{
    uint32_t *dn = &cpu->r[lower_register(op)];
    *dn = set_logic_flags(cpu, *dn << 16 | *dn >> 16, LONG);
    idle(cpu, 0, 4);
    prefetch(cpu);
}

SPECIALISED void set_on_condition(struct cpu *cpu, unsigned op, enum mode form, unsigned condition)
{
    struct operand operand = locate_operand(cpu, op, BYTE, form);
    const bool set = holds(cpu, condition);
    operand.value = set ? 0xFF : 0;
    idle(cpu, 0, form == EA_REGISTER ? 4 : 3);
    write_back(cpu, op, BYTE, form, operand);
    idle(cpu, form == EA_REGISTER && set ? 2 : 0, 0);
}

SIZED_DESTINATIONS(clr, modify, UNARY_CLEAR);
SIZED(neg_register, modify_register, UNARY_NEGATE);
SIZED(not_register, modify_register, UNARY_NOT);
SINGLE(neg_memory, modify_rarely, UNARY_NEGATE);
SINGLE(not_memory, modify_rarely, UNARY_NOT);
SINGLE(negx, modify_rarely, UNARY_NEGATE_EXTENDED);
SIZED_SOURCES(tst, test);
SINGLE(ext_word, extend, BYTE, WORD);
SINGLE(ext_long, extend, WORD, LONG);
SINGLE(extb, extend, BYTE, LONG);
SINGLE(swap, swap_halves);
CONDITIONS(scc_register, set_on_condition, EA_REGISTER);
SINGLE(scc_memory, set_on_condition, form_of(op), op >> 8 & 15);

const struct pattern PER_MODEL(unary_patterns)[] = {
    ROW("0100 0010 ssee eeee", MODES_DATA_ALTERABLE, clr),
    ROW("0100 0100 ss00 0rrr", 0, neg_register),
    ROW("0100 0110 ss00 0rrr", 0, not_register),
    ROW("0100 0100 ssee eeee", MODES_MEMORY_ALTERABLE, neg_memory),
    ROW("0100 0110 ssee eeee", MODES_MEMORY_ALTERABLE, not_memory),
    ROW("0100 0000 ssee eeee", MODES_DATA_ALTERABLE, negx),
    ROW("0100 1010 ssee eeee", MODES_DATA_ALTERABLE, tst),
    ROW_68020("0100 1010 ssee eeee", MODES_ALL, tst),
    ROW("0100 1000 1000 0rrr", 0, ext_word),
    ROW("0100 1000 1100 0rrr", 0, ext_long),
    ROW_68020("0100 1001 1100 0rrr", 0, extb),
    ROW("0100 1000 0100 0rrr", 0, swap),
    ROW("0101 cccc 1100 0rrr", 0, scc_register),
    ROW("0101 cccc 11ee eeee", MODES_MEMORY_ALTERABLE, scc_memory),
    END_OF_ROWS,
};
