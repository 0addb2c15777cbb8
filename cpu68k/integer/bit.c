/* BTST, BCHG, BCLR and BSET. */
#include "cpu68k/integer/variants.h"

/* In the order of bits 7-6. */
enum bit_operation {
    BIT_TEST,
    BIT_CHANGE,
    BIT_CLEAR,
    BIT_SET,
};

SPECIALISED void operate(struct cpu *cpu, unsigned op, enum bit_operation operation, enum mode form)
{
    const bool numbered_by_register = op & 0x0100;
    const enum size size = form == EA_REGISTER ? LONG : BYTE;
    const uint32_t number = numbered_by_register ? cpu->r[upper_register(op)] : fetch_word(cpu);
    const uint32_t bit = 1U << number % (8 * size);
    struct operand operand = read_operand(cpu, op, size, form);
    cpu->flags.z = !(operand.value & bit);
    if (operation == BIT_TEST) {
        prefetch(cpu);
        idle(cpu, is_memory(form) ? 0 : 2, 4);
        return;
    }
    operand.value = operation == BIT_CHANGE  ? operand.value ^ bit
                    : operation == BIT_CLEAR ? operand.value & ~bit
                                             : operand.value | bit;
    idle(cpu, IS_68010 && operation == BIT_CLEAR && is_memory(form) ? 2 : 0,
         form == EA_REGISTER ? 4 : 1);
    write_back(cpu, op, size, form, operand);
    if (form == EA_REGISTER)
        idle(cpu, (operation == BIT_CLEAR ? 4U : 2U) + (bit > 0xFFFF ? 2 : 0), 0);
}

SOURCES(btst, operate, BIT_TEST);
SINGLE(bit_in_register, operate, op >> 6 & 3, EA_REGISTER);
SINGLE(bit_in_memory, operate, op >> 6 & 3, form_of(op));

const struct pattern PER_MODEL(bit_patterns)[] = {
    ROW("0000 rrr1 00ee eeee", MODES_DATA, btst),
    ROW("0000 1000 00ee eeee", MODES_DATA_ALTERABLE | MODES_PC_RELATIVE, btst),
    ROW("0000 rrr1 kk00 0rrr", 0, bit_in_register),
    ROW("0000 1000 kk00 0rrr", 0, bit_in_register),
    ROW("0000 rrr1 kkee eeee", MODES_MEMORY_ALTERABLE, bit_in_memory),
    ROW("0000 1000 kkee eeee", MODES_MEMORY_ALTERABLE, bit_in_memory),
    END_OF_ROWS,
};
