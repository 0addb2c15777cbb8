/* FBcc (and FNOP, a branch never taken), FScc, FDBcc and FTRAPcc. */
#include "cpu68k/fpu/instructions.h"

/* A predicate lists the relations for which it holds. */
enum {
    IF_EQUAL = 1 << 0,
    IF_GREATER = 1 << 1,
    IF_LESS = 1 << 2,
    IF_UNORDERED = 1 << 3,
    IF_ANY = 0xF,
    SIGNALS_UNORDERED = 1 << 4,
};

/* FTRAPcc has the modes that FScc cannot write to. */
enum {
    TRAP_WITH_WORD = 072, /* then one with a long word */
    TRAP_ALONE = 074,
};

enum {
    TEST_CLOCKS = 18,
    JUMP_CLOCKS = 2,
    COUNT_EXPIRED_CLOCKS = 6,
    SET_MEMORY_CLOCKS = 2,
    CLOCKS_PER_TRAP_WORD = 2,
};

enum verdict {
    IS_FALSE,
    IS_TRUE,
    TRAPPED,
};

static bool holds(uint32_t fpsr, unsigned predicate)
{
    /* Only a write to FPSR can set NAN and Z together. These are the manual's equations then. */
    const uint16_t true_for_nan_and_zero = 0xBF2A;

    if (fpsr & FPSR_NAN)
        return fpsr & FPSR_ZERO ? true_for_nan_and_zero >> (predicate & IF_ANY) & 1
                                : predicate & IF_UNORDERED;
    if (fpsr & FPSR_ZERO)
        return predicate & IF_EQUAL;
    return predicate & (fpsr & FPSR_NEGATIVE ? IF_LESS : IF_GREATER);
}

static enum verdict evaluate(struct fpu *fpu, struct cpu *cpu, unsigned predicate)
{
    fpu->in_use = true;
    cpu_add_clocks(cpu, TEST_CLOCKS);
    if (fpu_take_pending_trap(fpu, cpu))
        return TRAPPED;

    if (fpu->fpsr & FPSR_NAN && predicate & SIGNALS_UNORDERED) {
        fpu->fpsr |= FPU_BSUN | FPSR_ACCRUED_IOP;
        if (fpu->fpcr & FPU_BSUN) {
            fpu->fpiar = cpu_instruction_address(cpu);
            fpu_trap(fpu, cpu, CPU_PRE_INSTRUCTION);
            return TRAPPED;
        }
    }
    return holds(fpu->fpsr, predicate) ? IS_TRUE : IS_FALSE;
}

static uint32_t fetch_target(struct cpu *cpu, bool is_long)
{
    const uint32_t base = cpu_fetch_address(cpu);
    const int32_t offset = is_long ? (int32_t)cpu_fetch_long(cpu) : (int16_t)cpu_fetch_word(cpu);
    return base + (uint32_t)offset;
}

void fpu_branch(struct fpu *fpu, struct cpu *cpu, unsigned predicate, bool is_long)
{
    const uint32_t target = fetch_target(cpu, is_long);

    if (evaluate(fpu, cpu, predicate) == IS_TRUE) {
        cpu_add_clocks(cpu, JUMP_CLOCKS);
        cpu_jump(cpu, target);
    }
}

static void decrement_and_branch(struct cpu *cpu, enum cpu_register counter, bool finished)
{
    const uint32_t target = fetch_target(cpu, false);
    const uint32_t value = cpu_get_register(cpu, counter);
    const bool expired = !finished && (uint16_t)value == 0;

    cpu_add_clocks(cpu, expired ? COUNT_EXPIRED_CLOCKS : JUMP_CLOCKS);
    if (finished)
        return;
    cpu_set_register(cpu, counter, (value & 0xFFFF0000) | (uint16_t)(value - 1));
    if (!expired)
        cpu_jump(cpu, target);
}

static void trap_if(struct cpu *cpu, unsigned ea, bool condition)
{
    for (unsigned words = ea == TRAP_ALONE ? 0 : ea == TRAP_WITH_WORD ? 1 : 2; words > 0; words--) {
        cpu_fetch_word(cpu);
        cpu_add_clocks(cpu, CLOCKS_PER_TRAP_WORD);
    }
    if (condition)
        cpu_raise(cpu, CPU_VECTOR_TRAPCC, CPU_POST_INSTRUCTION);
}

static void set_if(struct cpu *cpu, unsigned ea, bool condition)
{
    const uint32_t byte = condition ? 0xFF : 0;

    if (!mode_is(ea, MODE_DATA_REGISTER))
        cpu_add_clocks(cpu, SET_MEMORY_CLOCKS);
    fpu_write_operand(cpu, ea, 1, &byte);
}

void fpu_conditional(struct fpu *fpu, struct cpu *cpu, unsigned ea)
{
    if (ea > TRAP_ALONE) {
        fpu_refuse(cpu);
        return;
    }

    const enum verdict verdict = evaluate(fpu, cpu, cpu_fetch_word(cpu));
    if (verdict == TRAPPED)
        return;
    if (mode_is(ea, MODE_ADDRESS_REGISTER))
        decrement_and_branch(cpu, CPU_D0 + (ea & 7), verdict == IS_TRUE);
    else if (ea >= TRAP_WITH_WORD)
        trap_if(cpu, ea, verdict == IS_TRUE);
    else
        set_if(cpu, ea, verdict == IS_TRUE);
}
