/* TAS, CAS and CAS2, which hold the bus from their read to their write. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

static uint32_t locate(struct cpu *cpu, unsigned op, enum size size)
{
    idle(cpu, mode_of(op) == EA_PREDECREMENT ? 2 : 0, calculate_clocks_68020(mode_of(op)));
    return operand_address(cpu, op, size, form_of(op), UNDO_SOURCE);
}

static void test_and_set(struct cpu *cpu, unsigned op)
{
    if (mode_of(op) == EA_REGISTER) {
        uint32_t *dn = &cpu->r[lower_register(op)];
        *dn = set_logic_flags(cpu, *dn, BYTE) | 0x80;
        idle(cpu, 0, 4);
    } else {
        const uint32_t address = locate(cpu, op, BYTE);
        const uint32_t value = core_read(cpu, address, BYTE, ACCESS_LOCKED);
        idle(cpu, 2, 6);
        core_write(cpu, address, BYTE, set_logic_flags(cpu, value, BYTE) | 0x80, ACCESS_LOCKED);
    }
    prefetch(cpu);
}

/* An extension word names the compare register in bits 2-0 and the update register in 8-6. */
static void compare_and_swap(struct cpu *cpu, unsigned op, enum size size)
{
    const uint32_t word = fetch_word(cpu);
    const uint32_t address = locate(cpu, op, size);
    const uint32_t value = core_read(cpu, address, size, ACCESS_LOCKED);
    alu(cpu, ALU_CMP, value, cpu->r[word & 7], size);
    idle(cpu, 0, 9);
    if (cpu->flags.z)
        core_write(cpu, address, size, cpu->r[word >> 6 & 7], ACCESS_LOCKED);
    else
        set_register(cpu, word & 7, size, value);
}

static void compare_and_swap_two(struct cpu *cpu, unsigned op)
{
    const enum size size = op & 0x0200 ? LONG : WORD;
    uint32_t words[2];
    uint32_t values[2];
    for (unsigned i = 0; i < 2; i++)
        words[i] = fetch_word(cpu);
    for (unsigned i = 0; i < 2; i++)
        values[i] = core_read(cpu, cpu->r[words[i] >> 12], size, ACCESS_LOCKED);
    alu(cpu, ALU_CMP, values[0], cpu->r[words[0] & 7], size);
    if (cpu->flags.z)
        alu(cpu, ALU_CMP, values[1], cpu->r[words[1] & 7], size);
    idle(cpu, 0, cpu->flags.z ? 13 : 16);

    for (unsigned i = 2; i--;) { /* if both name one register, the first operand wins */
        if (cpu->flags.z)
            core_write(cpu, cpu->r[words[i] >> 12], size, cpu->r[words[i] >> 6 & 7], ACCESS_LOCKED);
        else
            set_register(cpu, words[i] & 7, size, values[i]);
    }
}

SINGLE(tas, test_and_set);
SINGLE(cas_byte, compare_and_swap, BYTE);
SINGLE(cas_word, compare_and_swap, WORD);
SINGLE(cas_long, compare_and_swap, LONG);
SINGLE(cas2, compare_and_swap_two);

const struct pattern PER_MODEL(atomic_patterns)[] = {
    ROW("0100 1010 11ee eeee", MODES_DATA_ALTERABLE, tas),
    ROW_68020("0000 1010 11ee eeee", MODES_MEMORY_ALTERABLE, cas_byte),
    ROW_68020("0000 1100 11ee eeee", MODES_MEMORY_ALTERABLE, cas_word),
    ROW_68020("0000 1110 11ee eeee", MODES_MEMORY_ALTERABLE, cas_long),
    ROW_68020("0000 11l0 1111 1100", 0, cas2),
    END_OF_ROWS,
};
