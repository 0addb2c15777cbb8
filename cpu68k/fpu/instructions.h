/* What the files that carry out the 68881's instructions share. */
#pragma once

#include "cpu68k/coprocessor.h"
#include "cpu68k/fpu/float80.h"
#include "cpu68k/fpu/fpu.h"
#include "cpu68k/mode_sets.h"

enum {
    FPCR_ROUNDING_SHIFT = 4,
    FPCR_PRECISION_SHIFT = 6,
    FPCR_BITS = 0xFFF0,
};

enum {
    FPSR_ACCRUED_INEX = 1 << 3,
    FPSR_ACCRUED_DZ = 1 << 4,
    FPSR_ACCRUED_UNFL = 1 << 5,
    FPSR_ACCRUED_OVFL = 1 << 6,
    FPSR_ACCRUED_IOP = 1 << 7,
    FPSR_QUOTIENT_SHIFT = 16,
    FPSR_QUOTIENT = 0xFF << FPSR_QUOTIENT_SHIFT,
    FPSR_NAN = 1 << 24,
    FPSR_INFINITY = 1 << 25,
    FPSR_ZERO = 1 << 26,
    FPSR_NEGATIVE = 1 << 27,
    FPSR_CONDITION_CODES = 0xF << 24,
    FPSR_BITS = 0x0FFFFFF8,
};

/* The top three bits of a general instruction's command word. */
enum command_class {
    CLASS_REGISTER_TO_REGISTER = 0,
    CLASS_OPERAND_TO_REGISTER = 2,
    CLASS_REGISTER_TO_OPERAND = 3,
    CLASS_LOAD_CONTROL = 4,
    CLASS_STORE_CONTROL = 5,
    CLASS_LOAD_MULTIPLE = 6,
    CLASS_STORE_MULTIPLE = 7,
};

static inline enum command_class command_class(uint16_t command)
{
    return (enum command_class)(command >> 13);
}

/* The manual's times include the operands' bus cycles, which the processor charges itself. */
enum {
    BUS_CYCLE_CLOCKS = 3
};

static inline struct float80 fpu_get(const struct fpu *fpu, unsigned reg)
{
    return (struct float80){fpu->mantissa[reg], fpu->sign_exponent[reg]};
}

static inline void fpu_set(struct fpu *fpu, unsigned reg, struct float80 x)
{
    fpu->mantissa[reg] = x.mantissa;
    fpu->sign_exponent[reg] = x.sign_exponent;
}

static inline void fpu_refuse(struct cpu *cpu)
{
    cpu_raise(cpu, CPU_VECTOR_LINE_F, CPU_PRE_INSTRUCTION);
}

/* Takes the trap of the most urgent exception that is both set and enabled, if there is one. */
bool fpu_trap(struct fpu *fpu, struct cpu *cpu, enum cpu_exception_kind kind);

/* Traps if an earlier operation asked for it. */
static inline bool fpu_take_pending_trap(struct fpu *fpu, struct cpu *cpu)
{
    return fpu->trap_pending && fpu_trap(fpu, cpu, CPU_PRE_INSTRUCTION);
}

/* A byte or a word, in the low bits of words[0], or any number of long words.
 * The mode must suit the operand. */
void fpu_read_operand(struct cpu *cpu, unsigned ea, unsigned bytes, uint32_t *words);
void fpu_write_operand(struct cpu *cpu, unsigned ea, unsigned bytes, const uint32_t *words);

/* general.c */
void fpu_operate(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command);
void fpu_move_out(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command);

/* transfers.c */
void fpu_move_control(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command);
void fpu_move_multiple(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command);
void fpu_save(struct fpu *fpu, struct cpu *cpu, unsigned ea);
void fpu_restore(struct fpu *fpu, struct cpu *cpu, unsigned ea);

/* conditionals.c */
void fpu_branch(struct fpu *fpu, struct cpu *cpu, unsigned predicate, bool is_long);
void fpu_conditional(struct fpu *fpu, struct cpu *cpu, unsigned ea);
