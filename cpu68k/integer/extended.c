/* Multiple precision and decimal arithmetic: ADDX, SUBX, CMPM, ABCD, SBCD, NBCD, PACK, UNPK. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* N and V are undefined in the manuals. They come from the binary result and its correction. */
static uint32_t alu_decimal(struct cpu *cpu, enum alu_operation operation, uint32_t a, uint32_t b)
{
    enum {
        DIGIT_TOPS = 0x88
    };
    a &= 0xFF;
    b &= 0xFF;
    uint32_t result;
    if (operation == ALU_ADD) {
        const uint32_t sum = a + b + cpu->flags.x;
        const uint32_t binary_carries = ((a & b) | (~sum & (a | b))) & DIGIT_TOPS;
        const uint32_t carries = binary_carries | (((sum + 0x66) ^ sum) >> 1 & DIGIT_TOPS);
        result = sum + carries - (carries >> 2); /* 6 for each digit that carried */
        cpu->flags.c = is_negative(binary_carries | (sum & ~result), BYTE);
        cpu->flags.v = is_negative(~sum & result, BYTE);
    } else {
        const uint32_t difference = a - b - cpu->flags.x;
        const uint32_t borrows = ((~a & b) | (difference & (~a | b))) & DIGIT_TOPS;
        result = difference - (borrows - (borrows >> 2));
        cpu->flags.c = is_negative(borrows | (~difference & result), BYTE);
        cpu->flags.v = is_negative(difference & ~result, BYTE);
    }
    cpu->flags.v &= !IS_68020;
    cpu->flags.x = cpu->flags.c;
    cpu->flags.n = is_negative(result, BYTE);
    cpu->flags.z &= !(result & 0xFF);
    return result;
}

SPECIALISED void binary_registers(struct cpu *cpu, unsigned op, enum alu_operation operation,
                                  enum size size)
{
    const unsigned reg = upper_register(op);
    set_register(cpu, reg, size,
                 alu_extended(cpu, operation, cpu->r[reg], cpu->r[lower_register(op)], size));
    prefetch(cpu);
    idle(cpu, size != LONG ? 0 : IS_68010 ? 2 : 4, 2);
}

static void decimal_registers(struct cpu *cpu, unsigned op, enum alu_operation operation)
{
    const unsigned reg = upper_register(op);
    set_register(cpu, reg, BYTE,
                 alu_decimal(cpu, operation, cpu->r[reg], cpu->r[lower_register(op)]));
    prefetch(cpu);
    idle(cpu, 2, 4);
}

/* A fault on a long finds An unchanged. */
static struct operand read_descending(struct cpu *cpu, unsigned an, enum size size,
                                      enum undo_slot slot)
{
    const uint32_t address = cpu->r[CPU_A0 + an] - step_of(an, size);
    if (size != LONG)
        set_undoably(cpu, CPU_A0 + an, address, slot);
    const uint32_t value = read_memory(cpu, address, size, ACCESS_PC_AHEAD | ACCESS_LOW_FIRST);
    if (size == LONG)
        set_undoably(cpu, CPU_A0 + an, address, slot);
    return (struct operand){value, address};
}

static void in_memory(struct cpu *cpu, unsigned op, enum alu_operation operation, bool decimal)
{
    const enum size size = size_of(op);
    idle(cpu, 2, decimal ? 7 : 3);
    const uint32_t source = read_descending(cpu, lower_register(op), size, UNDO_SOURCE).value;
    struct operand operand = read_descending(cpu, upper_register(op), size, UNDO_DESTINATION);
    keep_flags_for_undo(cpu);
    operand.value = decimal ? alu_decimal(cpu, operation, operand.value, source)
                            : alu_extended(cpu, operation, operand.value, source, size);
    if (size == LONG && !IS_68020) {
        write_memory(cpu, operand.address + 2, WORD, operand.value, ACCESS_DATA);
        operand.value >>= 16;
        write_back(cpu, op, WORD, EA_PREDECREMENT, operand);
    } else {
        write_back(cpu, op, size, EA_PREDECREMENT, operand);
    }
}

static void negate_decimal(struct cpu *cpu, unsigned op)
{
    const enum mode form = form_of(op);
    struct operand operand = read_operand(cpu, op, BYTE, form);
    keep_flags_for_undo(cpu);
    operand.value = alu_decimal(cpu, ALU_SUB, 0, operand.value);
    idle(cpu, 0, form == EA_REGISTER ? 6 : 3);
    write_back(cpu, op, BYTE, form, operand);
    idle(cpu, form == EA_REGISTER ? 2 : 0, 0);
}

/* The 68000 steps the source ahead of each word, and the destination after the last. */
SPECIALISED void compare_memory(struct cpu *cpu, unsigned op, enum size size)
{
    const unsigned from = CPU_A0 + lower_register(op);
    const unsigned to = CPU_A0 + upper_register(op);
    const uint32_t address = cpu->r[from];
    set_undoably(cpu, from, address + step_of(from, size == LONG ? WORD : size), UNDO_SOURCE);
    const uint32_t source = read_memory(cpu, address, size, ACCESS_PC_AHEAD);
    cpu->r[from] = address + step_of(from, size);
    alu(cpu, ALU_CMP, read_memory(cpu, cpu->r[to], size, ACCESS_PC_AHEAD), source, size);
    cpu->r[to] += step_of(to, size);
    idle(cpu, 0, 3);
    prefetch(cpu);
}

/* PACK and UNPK move the unpacked word as two bytes, each with its own step of An. */
static uint32_t read_digits(struct cpu *cpu, unsigned op, enum size size)
{
    if (!(op & 8))
        return cpu->r[lower_register(op)];
    const uint32_t address = operand_address(cpu, op, size, EA_PREDECREMENT, UNDO_SOURCE);
    return read_memory(cpu, address, size, ACCESS_DATA);
}

static void write_digits(struct cpu *cpu, unsigned op, enum size size, uint32_t value)
{
    const unsigned reg = upper_register(op);
    if (!(op & 8)) {
        set_register(cpu, reg, size, value);
        return;
    }
    const uint32_t address = operand_address(cpu, reg, size, EA_PREDECREMENT, UNDO_DESTINATION);
    write_memory(cpu, address, size, value, ACCESS_DATA);
}

static void pack_digits(struct cpu *cpu, unsigned op)
{
    const uint32_t adjustment = fetch_word(cpu);
    const uint32_t digits = read_digits(cpu, op, WORD) + adjustment;
    idle(cpu, 0, op & 8 ? 4 : 6);
    write_digits(cpu, op, BYTE, (digits >> 4 & 0xF0) | (digits & 0x0F));
}

static void unpack_digits(struct cpu *cpu, unsigned op)
{
    const uint32_t adjustment = fetch_word(cpu);
    const uint32_t digits = read_digits(cpu, op, BYTE);
    idle(cpu, 0, op & 8 ? 4 : 8);
    write_digits(cpu, op, WORD, ((digits << 4 & 0x0F00) | (digits & 0x0F)) + adjustment);
}

SIZED(addx_registers, binary_registers, ALU_ADD);
SIZED(subx_registers, binary_registers, ALU_SUB);
SINGLE(addx_memory, in_memory, ALU_ADD, false);
SINGLE(subx_memory, in_memory, ALU_SUB, false);
SINGLE(abcd_registers, decimal_registers, ALU_ADD);
SINGLE(sbcd_registers, decimal_registers, ALU_SUB);
SINGLE(abcd_memory, in_memory, ALU_ADD, true);
SINGLE(sbcd_memory, in_memory, ALU_SUB, true);
SINGLE(nbcd, negate_decimal);
SIZED(cmpm, compare_memory);
SINGLE(pack, pack_digits);
SINGLE(unpk, unpack_digits);

const struct pattern PER_MODEL(extended_patterns)[] = {
    ROW("1101 rrr1 ss00 0rrr", 0, addx_registers),
    ROW("1001 rrr1 ss00 0rrr", 0, subx_registers),
    ROW("1101 rrr1 ss00 1rrr", 0, addx_memory),
    ROW("1001 rrr1 ss00 1rrr", 0, subx_memory),
    ROW("1100 rrr1 0000 0rrr", 0, abcd_registers),
    ROW("1000 rrr1 0000 0rrr", 0, sbcd_registers),
    ROW("1100 rrr1 0000 1rrr", 0, abcd_memory),
    ROW("1000 rrr1 0000 1rrr", 0, sbcd_memory),
    ROW("0100 1000 00ee eeee", MODES_DATA_ALTERABLE, nbcd),
    ROW("1011 rrr1 ss00 1rrr", 0, cmpm),
    ROW_68020("1000 rrr1 0100 mrrr", 0, pack),
    ROW_68020("1000 rrr1 1000 mrrr", 0, unpk),
    END_OF_ROWS,
};
