/* Arithmetic, and the condition codes that it sets and branches test. */
#pragma once

#include "cpu68k/integer/model.h"

enum alu_operation {
    ALU_OR,
    ALU_AND,
    ALU_EOR,
    ALU_ADD,
    ALU_SUB,
    ALU_CMP,
};

/* With an operand at the top of 32 bits, the host's flags are those of any size. */
SPECIALISED uint32_t left_aligned(uint32_t value, enum size size)
{
    return value << (32 - 8 * size);
}

SPECIALISED bool is_negative(uint32_t value, enum size size)
{
    return (int32_t)sign_extend(value, size) < 0;
}

SPECIALISED void set_nz(struct cpu *cpu, uint32_t value, enum size size)
{
    cpu->flags.n = is_negative(value, size);
    cpu->flags.z = !(value & size_mask(size));
}

SPECIALISED uint32_t set_logic_flags(struct cpu *cpu, uint32_t value, enum size size)
{
    cpu->flags.c = cpu->flags.v = false;
    set_nz(cpu, value, size);
    return value;
}

SPECIALISED uint32_t alu_logic(enum alu_operation operation, uint32_t destination, uint32_t source)
{
    return operation == ALU_OR    ? destination | source
           : operation == ALU_AND ? destination & source
                                  : destination ^ source;
}

/* Bits of the operands and of the result beyond `size` mean nothing. */
SPECIALISED uint32_t alu(struct cpu *cpu, enum alu_operation operation, uint32_t destination,
                         uint32_t source, enum size size)
{
    if (operation < ALU_ADD)
        return set_logic_flags(cpu, alu_logic(operation, destination, source), size);

    const uint32_t a = left_aligned(destination, size);
    const uint32_t b = left_aligned(source, size);
    int32_t result;
    if (operation == ALU_ADD) {
        cpu->flags.v = __builtin_add_overflow((int32_t)a, (int32_t)b, &result);
        cpu->flags.c = (uint32_t)result < a;
    } else {
        cpu->flags.v = __builtin_sub_overflow((int32_t)a, (int32_t)b, &result);
        cpu->flags.c = a < b;
    }
    if (operation != ALU_CMP)
        cpu->flags.x = cpu->flags.c;
    set_nz(cpu, (uint32_t)result, LONG);
    return (uint32_t)result >> (32 - 8 * size);
}

/* ADDX and SUBX. Z is only ever cleared, so that it tells of a whole chain. */
SPECIALISED uint32_t alu_extended(struct cpu *cpu, enum alu_operation operation,
                                  uint32_t destination, uint32_t source, enum size size)
{
    const uint64_t a = destination & size_mask(size);
    const uint64_t b = source & size_mask(size);
    const uint64_t wide = operation == ALU_ADD ? a + b + cpu->flags.x : a - b - cpu->flags.x;
    const uint32_t result = (uint32_t)wide & size_mask(size);
    const uint32_t addend = operation == ALU_ADD ? source : ~source;
    cpu->flags.x = cpu->flags.c = wide >> 8 * size & 1;
    cpu->flags.v = is_negative((destination ^ result) & (addend ^ result), size);
    cpu->flags.n = is_negative(result, size);
    cpu->flags.z &= !result;
    return result;
}

/* The conditions come in pairs, each followed by its opposite. */
enum condition {
    CONDITION_TRUE = 0,
    CONDITION_FALSE = 1,
    CONDITION_HI = 2,
    CONDITION_CC = 4,
    CONDITION_NE = 6,
    CONDITION_VC = 8,
    CONDITION_PL = 10,
    CONDITION_GE = 12,
    CONDITION_GT = 14,
};

SPECIALISED bool holds(const struct cpu *cpu, unsigned condition)
{
    const struct flags *f = &cpu->flags;
    const bool opposite = condition & 1;
    switch (condition & 14) {
    case CONDITION_TRUE:
        return !opposite;
    case CONDITION_HI:
        return (f->c | f->z) == opposite;
    case CONDITION_CC:
        return f->c == opposite;
    case CONDITION_NE:
        return f->z == opposite;
    case CONDITION_VC:
        return f->v == opposite;
    case CONDITION_PL:
        return f->n == opposite;
    case CONDITION_GE:
        return (f->n ^ f->v) == opposite;
    default:
        return ((f->n ^ f->v) | f->z) == opposite;
    }
}
