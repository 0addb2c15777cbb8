/* Absolute and PC-relative addresses, and the 68020's full extension word. */
#include "cpu68k/integer/operand.h"

enum {
    BASE_SUPPRESSED = 0x0080,
    INDEX_SUPPRESSED = 0x0040,
    POSTINDEXED = 0x0004,
    INDIRECTION = 0x0003,
};

/* Size codes 2 and 3 are a word and a long; 1 is no displacement. */
static uint32_t fetch_displacement(struct cpu *cpu, unsigned size_code)
{
    if (size_code < 2)
        return 0;
    idle(cpu, 0, 2 * size_code - 2);
    return size_code == 2 ? sign_extend(fetch_word(cpu), WORD) : fetch_long(cpu);
}

uint32_t PER_MODEL(full_format_address)(struct cpu *cpu, uint32_t extension, uint32_t base,
                                        uint32_t index)
{
    if (extension & BASE_SUPPRESSED)
        base = 0;
    if (extension & INDEX_SUPPRESSED)
        index = 0;
    base += fetch_displacement(cpu, extension >> 4 & 3);
    if (!(extension & INDIRECTION))
        return base + index;

    const uint32_t outer = fetch_displacement(cpu, extension & INDIRECTION);
    idle(cpu, 0, 2);
    if (extension & POSTINDEXED)
        return read_memory(cpu, base, LONG, ACCESS_DATA) + index + outer;
    return read_memory(cpu, base + index, LONG, ACCESS_DATA) + outer;
}

SPECIALISED uint32_t last_word(struct cpu *cpu, bool jumping)
{
    return jumping ? take_word(cpu) : fetch_word(cpu);
}

SPECIALISED uint32_t address_of(struct cpu *cpu, unsigned ea, bool jumping)
{
    const enum mode mode = mode_of(ea);
    const uint32_t pc = cpu->pc;
    if (is_indexed(mode)) {
        const uint32_t base = mode == EA_INDEX ? cpu->r[CPU_A0 + lower_register(ea)] : pc;
        idle(cpu, jumping ? 6 : 2, 0);
        return indexed_address(cpu, base, last_word(cpu, jumping));
    }
    if (mode == EA_ABSOLUTE_LONG) {
        const uint32_t high = fetch_word(cpu);
        return high << 16 | last_word(cpu, jumping);
    }
    idle(cpu, jumping ? 2 : 0, 0);
    return (mode == EA_ABSOLUTE_SHORT ? 0 : pc) + sign_extend(last_word(cpu, jumping), WORD);
}

uint32_t PER_MODEL(other_address)(struct cpu *cpu, unsigned ea)
{
    return address_of(cpu, ea, false);
}

uint32_t PER_MODEL(other_jump_address)(struct cpu *cpu, unsigned ea)
{
    return address_of(cpu, ea, true);
}
