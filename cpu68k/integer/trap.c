/* Instructions that exist to trap: TRAP, TRAPV, TRAPcc, CHK, and CHK2 with its twin CMP2. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

static void trap_always(struct cpu *cpu, unsigned op)
{
    idle(cpu, 4, 0);
    core_trap(cpu, CPU_VECTOR_TRAP + (op & 15));
}

static void trap_on_overflow(struct cpu *cpu, unsigned op)
{
    (void)op;
    if (!cpu->flags.v) {
        idle(cpu, 0, 4);
        prefetch(cpu);
        return;
    }
    if (!IS_68020) { /* the prefetch is made, and already in supervisor space */
        const uint16_t system = cpu->system;
        cpu->system |= SR_SUPERVISOR;
        struct transfer transfer = core_transfer(cpu, cpu->pc + 2, WORD, ACCESS_FETCH);
        cpu->system = system;
        (void)core_try_transfer(cpu, &transfer);
    }
    core_trap(cpu, CPU_VECTOR_TRAPCC);
}

static void trap_on_condition(struct cpu *cpu, unsigned op, unsigned operand_words)
{
    for (unsigned i = 0; i < operand_words; i++)
        fetch_word(cpu);
    if (holds(cpu, op >> 8 & 15))
        core_trap(cpu, CPU_VECTOR_TRAPCC);
    else
        idle(cpu, 0, 4 + 2 * operand_words);
}

static void check_bound(struct cpu *cpu, unsigned op, enum size size)
{
    const int32_t bound =
        (int32_t)sign_extend(read_operand(cpu, op, size, form_of(op)).value, size);
    const int32_t value = (int32_t)sign_extend(cpu->r[upper_register(op)], size);
    set_logic_flags(cpu, (uint32_t)value, size);
    if (value >= 0 && value <= bound) {
        idle(cpu, 6, 8);
        prefetch(cpu);
        return;
    }
    if (IS_68020) { /* V and C are undefined in the manual */
        const int64_t difference = (int64_t)bound - value;
        cpu->flags.v = difference != (int32_t)sign_extend((uint32_t)difference, size);
        cpu->flags.c = bound >= 0 || (value < 0 && value > bound);
    }
    /* The 68000 first looks at the sign of the difference, which may have overflowed. */
    const bool at_once = value > bound || is_negative((uint32_t)bound - (uint32_t)value, size);
    idle(cpu, at_once ? 8 : 10, 8);
    core_trap(cpu, CPU_VECTOR_CHK);
}

/* The bounds are a range on the circle of numbers, so one test serves signed and unsigned ones. */
static void check_range(struct cpu *cpu, unsigned op, enum size size)
{
    enum {
        IS_CHK2 = 0x0800
    };
    const uint32_t word = fetch_word(cpu);
    const struct operand pair = read_operand(cpu, op, size, form_of(op));
    const uint32_t lower = sign_extend(pair.value, size);
    const uint32_t upper = sign_extend(
        read_memory(cpu, pair.address + size, size, read_manner(mode_of(op), size)), size);
    const unsigned reg = word >> 12;
    const uint32_t value = reg >= CPU_A0 ? cpu->r[reg] : sign_extend(cpu->r[reg], size);
    cpu->flags.z = value == lower || value == upper;
    cpu->flags.c = value - lower > upper - lower;
    idle(cpu, 0, 15);
    if (cpu->flags.c && (word & IS_CHK2))
        core_trap(cpu, CPU_VECTOR_CHK);
}

SINGLE(trap, trap_always);
SINGLE(trapv, trap_on_overflow);
SINGLE(trapcc, trap_on_condition, 0);
SINGLE(trapcc_word, trap_on_condition, 1);
SINGLE(trapcc_long, trap_on_condition, 2);
SINGLE(chk_word, check_bound, WORD);
SINGLE(chk_long, check_bound, LONG);
SINGLE(chk2_byte, check_range, BYTE);
SINGLE(chk2_word, check_range, WORD);
SINGLE(chk2_long, check_range, LONG);

const struct pattern PER_MODEL(trap_patterns)[] = {
    ROW("0100 1110 0100 vvvv", 0, trap),
    ROW("0100 1110 0111 0110", 0, trapv),
    ROW_68020("0101 cccc 1111 1100", 0, trapcc),
    ROW_68020("0101 cccc 1111 1010", 0, trapcc_word),
    ROW_68020("0101 cccc 1111 1011", 0, trapcc_long),
    ROW("0100 rrr1 10ee eeee", MODES_DATA, chk_word),
    ROW_68020("0100 rrr1 00ee eeee", MODES_DATA, chk_long),
    ROW_68020("0000 0000 11ee eeee", MODES_CONTROL, chk2_byte),
    ROW_68020("0000 0010 11ee eeee", MODES_CONTROL, chk2_word),
    ROW_68020("0000 0100 11ee eeee", MODES_CONTROL, chk2_long),
    END_OF_ROWS,
};
