/* Arithmetic instructions, FMOVECR, and FMOVE from a register: all that can raise exceptions.
 *
 *     command word:  15-13 class   12-10 source register or format   9-7 register   6-0 operation
 */
#include "cpu68k/fpu/convert.h"
#include "cpu68k/fpu/functions.h"
#include "cpu68k/fpu/instructions.h"
#include "cpu68k/fpu/operations.h"
#include "cpu68k/fpu/packed.h"

enum format {
    FORMAT_LONG,
    FORMAT_SINGLE,
    FORMAT_EXTENDED,
    FORMAT_PACKED,
    FORMAT_WORD,
    FORMAT_DOUBLE,
    FORMAT_BYTE,
    FORMAT_PACKED_DYNAMIC, /* outward, with the k-factor in Dn; inward this code is FMOVECR */
};

static const struct {
    uint8_t bytes;
    uint8_t bus_cycles;
    int16_t clocks_in; /* beyond those for an extended source */
    uint16_t clocks_out;
} formats[] = {
    [FORMAT_LONG] = {4, 1, 4, 100},     [FORMAT_SINGLE] = {4, 1, -4, 80},
    [FORMAT_EXTENDED] = {12, 3, 0, 72}, [FORMAT_PACKED] = {12, 3, 814, 1996},
    [FORMAT_WORD] = {2, 1, 4, 100},     [FORMAT_DOUBLE] = {8, 2, 2, 86},
    [FORMAT_BYTE] = {1, 1, 4, 100},     [FORMAT_PACKED_DYNAMIC] = {12, 3, 0, 2010},
};

enum {
    CONSTANT_CLOCKS = 29,
    SAVED_BY_REGISTER_SOURCE = 5,
    SAVED_BY_REGISTER_DESTINATION = 2,
    /* Estimates of how much of an operation's time holds the processor. */
    COMMAND_CLOCKS = 12,
    CLOCKS_PER_LONG_WORD = 6,
    /* How far a trap handler finds the exponent of an overflow or underflow moved. */
    EXPONENT_WRAP = 0x6000,
};

static inline unsigned source_field(uint16_t command)
{
    return command >> 10 & 7;
}

static inline unsigned register_field(uint16_t command)
{
    return command >> 7 & 7;
}

static inline unsigned operation_field(uint16_t command)
{
    return command & 0x7F;
}

static inline bool mode_suits(unsigned ea, enum format format, unsigned memory_modes)
{
    return mode_is(ea, memory_modes | (formats[format].bytes <= 4 ? MODE_DATA_REGISTER : 0));
}

static inline void begin(const struct fpu *fpu, struct fpu_context *context)
{
    /* The reserved precision acts as double. */
    const unsigned precision = fpu->fpcr >> FPCR_PRECISION_SHIFT & 3;

    *context = (struct fpu_context){
        .rounding = (enum fpu_rounding)(fpu->fpcr >> FPCR_ROUNDING_SHIFT & 3),
        .precision = precision < FPU_DOUBLE ? (enum fpu_precision)precision : FPU_DOUBLE,
    };
}

static inline uint32_t accrued(uint32_t exceptions)
{
    if (!(exceptions & ~(uint32_t)FPU_INEX2))
        return exceptions ? FPSR_ACCRUED_INEX : 0;
    return (exceptions & (FPU_SNAN | FPU_OPERR) ? FPSR_ACCRUED_IOP : 0) |
           (exceptions & FPU_OVFL ? FPSR_ACCRUED_OVFL : 0) |
           (exceptions & FPU_UNFL && exceptions & FPU_INEX2 ? FPSR_ACCRUED_UNFL : 0) |
           (exceptions & FPU_DZ ? FPSR_ACCRUED_DZ : 0) |
           (exceptions & (FPU_INEX1 | FPU_INEX2 | FPU_OVFL) ? FPSR_ACCRUED_INEX : 0);
}

static void prepare_trap(struct fpu *fpu, const struct fpu_context *context, uint16_t command,
                         struct float80 source)
{
    const bool overflowed = context->exceptions & FPU_OVFL;
    struct float80 operand = source;

    if (overflowed || context->exceptions & FPU_UNFL) {
        const int32_t wrap = overflowed ? -EXPONENT_WRAP : EXPONENT_WRAP;
        const bool outward = command_class(command) == CLASS_REGISTER_TO_OPERAND;
        operand = float80_out_of_range(context, FLOAT80_BIAS + (outward ? 0 : wrap));
    }
    float80_to_words(operand, fpu->exceptional_operand);
    fpu->trapped_command = command;
    fpu->trap_pending = true;
}

static inline void report(struct fpu *fpu, const struct cpu *cpu, const struct fpu_context *context,
                          uint16_t command, struct float80 source)
{
    const uint32_t exceptions = context->exceptions;

    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FPU_EXCEPTIONS) | exceptions | accrued(exceptions);
    /* The chip asks for the instruction's address only if it might trap. */
    if (!(fpu->fpcr & FPU_EXCEPTIONS & ~(uint32_t)FPU_BSUN))
        return;
    fpu->fpiar = cpu_instruction_address(cpu);
    if ((exceptions | (exceptions & FPU_OVFL ? FPU_INEX2 : 0)) & fpu->fpcr)
        prepare_trap(fpu, context, command, source);
}

static inline void set_condition_codes(struct fpu *fpu, struct float80 x)
{
    uint32_t codes = float80_is_negative(x) ? FPSR_NEGATIVE : 0;

    if (!float80_is_finite(x))
        codes |= float80_is_nan(x) ? FPSR_NAN : FPSR_INFINITY;
    else if (x.mantissa == 0)
        codes |= FPSR_ZERO;
    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FPSR_CONDITION_CODES) | codes;
}

/* The processor stays for `held` clocks more; the 68881 then works on alone for `alone`. */
static inline void occupy(struct fpu *fpu, struct cpu *cpu, uint32_t held, uint32_t alone)
{
    cpu_add_clocks(cpu, held);
    fpu->busy_until = cpu_now(cpu) + alone;
}

/* Of two NaNs the destination's survives. A comparison does not show its sign. */
static struct float80 propagate_nan(struct fpu_context *context, const struct operation *operation,
                                    struct float80 destination, struct float80 source)
{
    struct float80 nan = float80_is_nan(source) ? float80_quiet(context, source) : source;

    if (!operation->dyadic)
        return nan;
    if (float80_is_nan(destination))
        nan = float80_quiet(context, destination);
    return operation->effect == SETS_CODES_ONLY ? float80_with_sign(nan, false) : nan;
}

static inline struct float80 compute(struct fpu_context *context, const struct operation *operation,
                                     struct float80 destination, struct float80 source)
{
    if (float80_is_nan(source) || (operation->dyadic && float80_is_nan(destination)))
        return propagate_nan(context, operation, destination, source);
    return operation->dyadic ? operation->dyadic(context, destination, source)
                             : operation->monadic(context, source);
}

static inline void store(struct fpu *fpu, struct fpu_context *context, uint16_t command,
                         struct float80 source, struct float80 result)
{
    const enum operation_effect effect = fpu_operations[operation_field(command)].effect;

    set_condition_codes(fpu, result);
    /* These traps leave the destination as it was, for their handlers to see. */
    if (effect == SETS_CODES_ONLY ||
        context->exceptions & fpu->fpcr & (FPU_SNAN | FPU_OPERR | FPU_DZ))
        return;

    if (effect == STORES_COSINE_TOO)
        fpu_set(fpu, command & 7, float80_is_nan(result) ? result : float80_cos(context, source));
    else if (effect == STORES_QUOTIENT_TOO && !float80_is_nan(result))
        fpu->fpsr = (fpu->fpsr & ~(uint32_t)FPSR_QUOTIENT) | (uint32_t)context->quotient
                                                                 << FPSR_QUOTIENT_SHIFT;
    fpu_set(fpu, register_field(command), result);
}

static inline struct float80 read_source(struct cpu *cpu, struct fpu_context *context, unsigned ea,
                                         enum format format)
{
    uint32_t words[3];

    fpu_read_operand(cpu, ea, formats[format].bytes, words);
    switch (format) {
    case FORMAT_BYTE:
        return float80_from_integer((int8_t)words[0]);
    case FORMAT_WORD:
        return float80_from_integer((int16_t)words[0]);
    case FORMAT_LONG:
        return float80_from_integer((int32_t)words[0]);
    case FORMAT_SINGLE:
        return float80_from_single(words[0]);
    case FORMAT_DOUBLE:
        return float80_from_double((uint64_t)words[0] << 32 | words[1]);
    case FORMAT_EXTENDED:
        return float80_from_words(words);
    default:
        return float80_from_packed(context, words);
    }
}

static inline uint32_t bus_clocks(unsigned ea, enum format format)
{
    return mode_is(ea, MODE_DATA_REGISTER | MODE_IMMEDIATE)
               ? 0
               : formats[format].bus_cycles * (uint32_t)BUS_CYCLE_CLOCKS;
}

static inline void charge_operand_source(struct fpu *fpu, struct cpu *cpu,
                                         const struct operation *operation, unsigned ea,
                                         enum format format)
{
    const uint32_t total = (uint32_t)(operation->extended_clocks + formats[format].clocks_in);
    const uint32_t held =
        COMMAND_CLOCKS + formats[format].bus_cycles * (uint32_t)CLOCKS_PER_LONG_WORD;
    const uint32_t saved =
        mode_is(ea, MODE_DATA_REGISTER) ? SAVED_BY_REGISTER_SOURCE : bus_clocks(ea, format);

    occupy(fpu, cpu, held - saved, total - held);
}

static void load_constant(struct fpu *fpu, struct cpu *cpu, struct fpu_context *context,
                          uint16_t command)
{
    const struct float80 constant = float80_constant(context, operation_field(command));

    fpu_set(fpu, register_field(command), constant);
    set_condition_codes(fpu, constant);
    report(fpu, cpu, context, command, constant);
    occupy(fpu, cpu, COMMAND_CLOCKS, CONSTANT_CLOCKS - COMMAND_CLOCKS);
}

void fpu_operate(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command)
{
    if (operation_field(command) >= OPERATION_COUNT) {
        fpu_refuse(cpu);
        return;
    }

    const struct operation *operation = &fpu_operations[operation_field(command)];
    const enum format format = (enum format)source_field(command);
    struct fpu_context context;
    struct float80 source;

    begin(fpu, &context);
    if (command_class(command) == CLASS_REGISTER_TO_REGISTER) {
        source = fpu_get(fpu, source_field(command));
        occupy(fpu, cpu, COMMAND_CLOCKS, operation->register_clocks - (uint32_t)COMMAND_CLOCKS);
    } else if (format == FORMAT_PACKED_DYNAMIC) {
        load_constant(fpu, cpu, &context, command);
        return;
    } else if (mode_suits(ea, format, MODES_MEMORY)) {
        source = read_source(cpu, &context, ea, format);
        charge_operand_source(fpu, cpu, operation, ea, format);
    } else {
        fpu_refuse(cpu);
        return;
    }

    const struct float80 destination = fpu_get(fpu, register_field(command));
    store(fpu, &context, command, source, compute(&context, operation, destination, source));
    report(fpu, cpu, &context, command, source);
}

static int k_factor(const struct cpu *cpu, uint16_t command)
{
    enum {
        SIGN = 0x40
    };
    const uint32_t bits = source_field(command) == FORMAT_PACKED
                              ? command
                              : cpu_get_register(cpu, CPU_D0 + (command >> 4 & 7));
    return (int)(bits & (SIGN - 1)) - (int)(bits & SIGN);
}

void fpu_move_out(struct fpu *fpu, struct cpu *cpu, unsigned ea, uint16_t command)
{
    const enum format format = (enum format)source_field(command);
    const struct float80 x = fpu_get(fpu, register_field(command));
    struct fpu_context context;
    uint32_t words[3];

    if (!mode_suits(ea, format, MODES_MEMORY_ALTERABLE)) {
        fpu_refuse(cpu);
        return;
    }

    begin(fpu, &context);
    if (format == FORMAT_DOUBLE) {
        const uint64_t bits = float80_to_double(&context, x);
        words[0] = (uint32_t)(bits >> 32);
        words[1] = (uint32_t)bits;
    } else if (format == FORMAT_SINGLE) {
        words[0] = float80_to_single(&context, x);
    } else if (format == FORMAT_EXTENDED) {
        float80_to_words(float80_to_extended(&context, x), words);
    } else if (format == FORMAT_PACKED || format == FORMAT_PACKED_DYNAMIC) {
        float80_to_packed(&context, x, k_factor(cpu, command), words);
    } else {
        words[0] = float80_to_integer(&context, x, 8 * formats[format].bytes);
    }

    cpu_add_clocks(cpu, formats[format].clocks_out - (mode_is(ea, MODE_DATA_REGISTER)
                                                          ? SAVED_BY_REGISTER_DESTINATION
                                                          : bus_clocks(ea, format)));
    fpu_write_operand(cpu, ea, formats[format].bytes, words);
    report(fpu, cpu, &context, command, x);
    if (fpu->trap_pending)
        fpu_trap(fpu, cpu, CPU_MID_INSTRUCTION);
}
