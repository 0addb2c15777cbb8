/* Shifts and rotations. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* In the order of a memory shift's bits 10-8. */
enum shift {
    SHIFT_ASR,
    SHIFT_ASL,
    SHIFT_LSR,
    SHIFT_LSL,
    SHIFT_ROXR,
    SHIFT_ROXL,
    SHIFT_ROR,
    SHIFT_ROL,
};

/* `count` is less than `width`, which is 33 at most. */
SPECIALISED uint64_t rotate_left(uint64_t value, unsigned count, unsigned width)
{
    return (value << count | value >> (width - count)) & ((1ULL << width) - 1);
}

/* Whether the sign changes at any time during a shift to the left. */
SPECIALISED bool shift_overflows(uint32_t value, unsigned count, enum size size)
{
    const uint64_t top = (uint64_t)left_aligned(value, size) << 32;
    return (int64_t)(top << count) >> count != (int64_t)top;
}

/* `count` is 1 to 63. Sets C. */
SPECIALISED uint64_t shift_bits(struct cpu *cpu, enum shift shift, uint64_t value, unsigned count,
                                enum size size)
{
    const unsigned width = 8 * size;
    if (shift == SHIFT_ASL || shift == SHIFT_LSL) {
        cpu->flags.c = value << count >> width & 1;
        return value << count;
    }
    if (shift == SHIFT_ASR || shift == SHIFT_LSR) {
        const int64_t wide =
            shift == SHIFT_ASR ? (int32_t)sign_extend((uint32_t)value, size) : (int64_t)value;
        cpu->flags.c = wide >> (count - 1) & 1;
        return (uint64_t)(wide >> count);
    }
    if (shift == SHIFT_ROL || shift == SHIFT_ROR) {
        value = rotate_left(value, (shift == SHIFT_ROL ? count : -count) % width, width);
        cpu->flags.c = shift == SHIFT_ROL ? value & 1 : value >> (width - 1);
        return value;
    }
    const unsigned ring = width + 1;
    value = rotate_left((uint64_t)cpu->flags.x << width | value,
                        (shift == SHIFT_ROXL ? count : 8 * ring - count) % ring, ring);
    cpu->flags.c = value >> width;
    return value;
}

SPECIALISED uint32_t shifted(struct cpu *cpu, enum shift shift, uint32_t value, unsigned count,
                             enum size size)
{
    value &= size_mask(size);
    cpu->flags.v = shift == SHIFT_ASL && shift_overflows(value, count, size);
    if (count) {
        value = (uint32_t)shift_bits(cpu, shift, value, count, size);
        if (shift < SHIFT_ROR)
            cpu->flags.x = cpu->flags.c;
    } else {
        cpu->flags.c = (shift == SHIFT_ROXL || shift == SHIFT_ROXR) && cpu->flags.x;
    }
    set_nz(cpu, value, size);
    return value;
}

SPECIALISED void shift_register(struct cpu *cpu, unsigned op, enum shift shift, bool by_register,
                                enum size size)
{
    static const uint8_t clocks_68020[2][8] = {{6, 8, 4, 4, 12, 12, 8, 8},
                                               {6, 8, 6, 6, 12, 12, 8, 8}};
    const unsigned count = by_register ? cpu->r[upper_register(op)] & 63 : quick_value(op);
    const unsigned reg = lower_register(op);
    set_register(cpu, reg, size, shifted(cpu, shift, cpu->r[reg], count, size));
    prefetch(cpu);
    idle(cpu, (size == LONG ? 4 : 2) + 2 * count, clocks_68020[by_register][shift]);
}

static void shift_in_memory(struct cpu *cpu, unsigned op)
{
    static const uint8_t clocks_68020[8] = {2, 3, 2, 2, 2, 2, 4, 4};
    const enum shift shift = op >> 8 & 7;
    struct operand operand = read_operand(cpu, op, WORD, form_of(op));
    keep_flags_for_undo(cpu);
    operand.value = shifted(cpu, shift, operand.value, 1, WORD);
    idle(cpu, 0, clocks_68020[shift]);
    write_back(cpu, op, WORD, EA_OTHER, operand);
}

#define SHIFTS(name, shift)                                                                        \
    SIZED(name##_quick, shift_register, shift, false);                                             \
    SIZED(name##_by_register, shift_register, shift, true)

#define SHIFT_ROWS(direction, kind, name)                                                          \
    ROW("1110 ddd" direction " ss0" kind "rrr", 0, name##_quick),                                  \
        ROW("1110 rrr" direction " ss1" kind "rrr", 0, name##_by_register)

SHIFTS(asr, SHIFT_ASR);
SHIFTS(asl, SHIFT_ASL);
SHIFTS(lsr, SHIFT_LSR);
SHIFTS(lsl, SHIFT_LSL);
SHIFTS(roxr, SHIFT_ROXR);
SHIFTS(roxl, SHIFT_ROXL);
SHIFTS(ror, SHIFT_ROR);
SHIFTS(rol, SHIFT_ROL);
SINGLE(shift_memory, shift_in_memory);

const struct pattern PER_MODEL(shift_patterns)[] = {
    SHIFT_ROWS("0", "00", asr),
    SHIFT_ROWS("1", "00", asl),
    SHIFT_ROWS("0", "01", lsr),
    SHIFT_ROWS("1", "01", lsl),
    SHIFT_ROWS("0", "10", roxr),
    SHIFT_ROWS("1", "10", roxl),
    SHIFT_ROWS("0", "11", ror),
    SHIFT_ROWS("1", "11", rol),
    ROW("1110 0kkk 11ee eeee", MODES_MEMORY_ALTERABLE, shift_memory),
    END_OF_ROWS,
};
