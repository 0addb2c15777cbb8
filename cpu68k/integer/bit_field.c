/* The 68020's bit fields. Offsets count from the most significant bit. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* In the order of bits 10-8. */
enum field_operation {
    FIELD_TEST,
    FIELD_EXTRACT_UNSIGNED,
    FIELD_CHANGE,
    FIELD_EXTRACT_SIGNED,
    FIELD_CLEAR,
    FIELD_FIND_FIRST_ONE,
    FIELD_SET,
    FIELD_INSERT,
};

enum {
    OFFSET_IN_REGISTER = 0x0800,
    WIDTH_IN_REGISTER = 0x0020,
};

struct field {
    enum field_operation operation;
    unsigned reg;
    int32_t offset;
    unsigned width; /* 1 to 32 */
};

static struct field fetch_field(struct cpu *cpu, unsigned op)
{
    const uint32_t word = fetch_word(cpu);
    const uint32_t offset = word & OFFSET_IN_REGISTER ? cpu->r[word >> 6 & 7] : word >> 6 & 31;
    const uint32_t width = word & WIDTH_IN_REGISTER ? cpu->r[word & 7] : word;
    return (struct field){op >> 8 & 7, word >> 12 & 7, (int32_t)offset, ((width - 1) & 31) + 1};
}

static bool modifies(enum field_operation operation)
{
    return operation == FIELD_CHANGE || operation == FIELD_CLEAR || operation >= FIELD_SET;
}

/* Takes 32 bits that begin with the field, and returns them as they are to be. */
static uint32_t operate(struct cpu *cpu, const struct field *field, uint32_t bits)
{
    const unsigned spare = 32 - field->width;
    const uint32_t mask = UINT32_MAX << spare;
    const uint32_t value = set_logic_flags(cpu, bits & mask, LONG);
    uint32_t *dn = &cpu->r[field->reg];
    switch (field->operation) {
    case FIELD_TEST:
        break;
    case FIELD_EXTRACT_UNSIGNED:
        *dn = value >> spare;
        break;
    case FIELD_EXTRACT_SIGNED:
        *dn = (uint32_t)((int32_t)value >> spare);
        break;
    case FIELD_FIND_FIRST_ONE:
        *dn = (uint32_t)field->offset + (value ? (unsigned)__builtin_clz(value) : field->width);
        break;
    case FIELD_CHANGE:
        return bits ^ mask;
    case FIELD_CLEAR:
        return bits & ~mask;
    case FIELD_SET:
        return bits | mask;
    case FIELD_INSERT:
        return (bits & ~mask) | set_logic_flags(cpu, *dn << spare, LONG);
    }
    return bits;
}

static uint32_t rotate_left(uint32_t value, uint32_t count)
{
    return value << (count & 31) | value >> (-count & 31);
}

static void in_register(struct cpu *cpu, unsigned op)
{
    static const uint8_t clocks[] = {8, 10, 14, 10, 14, 20, 14, 12};
    const struct field field = fetch_field(cpu, op);
    uint32_t *dn = &cpu->r[lower_register(op)];
    const uint32_t bits = operate(cpu, &field, rotate_left(*dn, (uint32_t)field.offset));
    if (modifies(field.operation))
        *dn = rotate_left(bits, -(uint32_t)field.offset);
    idle(cpu, 0, clocks[field.operation]);
}

/* Only the bytes that hold the field are touched: up to four as one operand, then a fifth. */
static void in_memory(struct cpu *cpu, unsigned op)
{
    static const uint8_t clocks[] = {8, 10, 10, 10, 10, 21, 10, 8};
    const struct field field = fetch_field(cpu, op);
    const uint32_t address =
        operand_address(cpu, op, LONG, form_of(op), UNDO_SOURCE) + (uint32_t)(field.offset >> 3);
    const unsigned lead = (uint32_t)field.offset & 7;
    const unsigned span = (lead + field.width + 7) / 8;
    const unsigned head = span < LONG ? span : LONG;
    const unsigned how = read_manner(mode_of(op), LONG);
    idle(cpu, 0, calculate_clocks_68020(mode_of(op)) + clocks[field.operation] + (span > LONG));

    uint64_t window = (uint64_t)core_read(cpu, address, head, how) << (64 - 8 * head);
    if (span > LONG)
        window |= (uint64_t)core_read(cpu, address + LONG, BYTE, how) << 24;
    const uint32_t bits = (uint32_t)(window >> (32 - lead));
    window ^= (uint64_t)(bits ^ operate(cpu, &field, bits)) << (32 - lead);
    if (!modifies(field.operation))
        return;
    core_write(cpu, address, head, (uint32_t)(window >> (64 - 8 * head)), ACCESS_DATA);
    if (span > LONG)
        core_write(cpu, address + LONG, BYTE, (uint32_t)(window >> 24), ACCESS_DATA);
}

SINGLE(field_in_register, in_register);
SINGLE(field_in_memory, in_memory);

const struct pattern PER_MODEL(bit_field_patterns)[] = {
    ROW_68020("1110 1kkk 1100 0rrr", 0, field_in_register),
    ROW_68020("1110 1kkk 11ee eeee", MODES_CONTROL_ALTERABLE, field_in_memory),
    ROW_68020("1110 100k 11ee eeee", MODES_PC_RELATIVE, field_in_memory), /* BFTST, BFEXTU */
    ROW_68020("1110 1011 11ee eeee", MODES_PC_RELATIVE, field_in_memory), /* BFEXTS */
    ROW_68020("1110 1101 11ee eeee", MODES_PC_RELATIVE, field_in_memory), /* BFFFO */
    END_OF_ROWS,
};
