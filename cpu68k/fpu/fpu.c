#include "cpu68k/fpu/fpu.h"

#include "cpu68k/fpu/instructions.h"

/* Bits 8-6 of the opcode. */
enum instruction_type {
    TYPE_GENERAL,
    TYPE_CONDITIONAL,
    TYPE_BRANCH_WORD,
    TYPE_BRANCH_LONG,
    TYPE_SAVE,
    TYPE_RESTORE,
};

void fpu_reset(struct fpu *fpu)
{
    *fpu = (struct fpu){0};
    for (unsigned reg = 0; reg < FPU_REGISTER_COUNT; reg++)
        fpu_set(fpu, reg, float80_default_nan());
}

bool fpu_trap(struct fpu *fpu, struct cpu *cpu, enum cpu_exception_kind kind)
{
    static const struct {
        uint32_t exceptions;
        unsigned vector;
    } by_priority[] = {
        {FPU_BSUN, 48},
        {FPU_SNAN, 54},
        {FPU_OPERR, 52},
        {FPU_OVFL, 53},
        {FPU_UNFL, 51},
        {FPU_DZ, 50},
        {FPU_INEX2 | FPU_INEX1, 49},
    };
    uint32_t raised = fpu->fpsr;

    /* An overflow that is not trapped as such counts as inexact. */
    if (raised & FPU_OVFL)
        raised |= FPU_INEX2;
    fpu->trap_pending = false;
    for (size_t i = 0; i < sizeof by_priority / sizeof *by_priority; i++) {
        if (raised & fpu->fpcr & by_priority[i].exceptions) {
            cpu_raise(cpu, by_priority[i].vector, kind);
            return true;
        }
    }
    return false;
}

/* Dn and An follow each other both in the mode field and in enum cpu_register. */
static enum cpu_register register_of(unsigned ea)
{
    return (enum cpu_register)(CPU_D0 + ea);
}

void fpu_read_operand(struct cpu *cpu, unsigned ea, unsigned bytes, uint32_t *words)
{
    if (mode_is(ea, MODE_DATA_REGISTER | MODE_ADDRESS_REGISTER)) {
        words[0] = cpu_get_register(cpu, register_of(ea));
    } else if (mode_is(ea, MODE_IMMEDIATE)) {
        for (unsigned at = 0; at < bytes; at += 4)
            *words++ = bytes < 4 ? cpu_fetch_word(cpu) : cpu_fetch_long(cpu);
    } else {
        const uint32_t address = cpu_operand_address(cpu, ea, bytes);
        for (unsigned at = 0; at < bytes; at += 4)
            *words++ = cpu_read(cpu, address + at, bytes < 4 ? bytes : 4);
    }
}

void fpu_write_operand(struct cpu *cpu, unsigned ea, unsigned bytes, const uint32_t *words)
{
    if (mode_is(ea, MODE_DATA_REGISTER | MODE_ADDRESS_REGISTER)) {
        const uint32_t mask = UINT32_MAX >> (32 - 8 * bytes);
        const uint32_t kept = cpu_get_register(cpu, register_of(ea)) & ~mask;
        cpu_set_register(cpu, register_of(ea), kept | (words[0] & mask));
    } else {
        const uint32_t address = cpu_operand_address(cpu, ea, bytes);
        for (unsigned at = 0; at < bytes; at += 4)
            cpu_write(cpu, address + at, bytes < 4 ? bytes : 4, *words++);
    }
}

static void execute_general(struct fpu *fpu, struct cpu *cpu, unsigned ea)
{
    const uint16_t command = cpu_fetch_word(cpu);

    fpu->in_use = true;
    switch (command_class(command)) {
    case CLASS_LOAD_CONTROL:
    case CLASS_STORE_CONTROL:
        fpu_move_control(fpu, cpu, ea, command);
        return;
    case CLASS_LOAD_MULTIPLE:
    case CLASS_STORE_MULTIPLE:
        fpu_move_multiple(fpu, cpu, ea, command);
        return;
    default:
        break;
    }

    /* The moves above do not trap, so that a handler can use them. */
    if (fpu_take_pending_trap(fpu, cpu))
        return;
    switch (command_class(command)) {
    case CLASS_REGISTER_TO_REGISTER:
    case CLASS_OPERAND_TO_REGISTER:
        fpu_operate(fpu, cpu, ea, command);
        break;
    case CLASS_REGISTER_TO_OPERAND:
        fpu_move_out(fpu, cpu, ea, command);
        break;
    default:
        fpu_refuse(cpu);
    }
}

static void execute(void *context, struct cpu *cpu, uint16_t opcode)
{
    struct fpu *fpu = context;
    const unsigned type = opcode >> 6 & 7;
    const unsigned low_bits = opcode & 077;
    const uint64_t now = cpu_now(cpu);

    if (now < fpu->busy_until)
        cpu_add_clocks(cpu, (uint32_t)(fpu->busy_until - now));

    switch (type) {
    case TYPE_GENERAL:
        execute_general(fpu, cpu, low_bits);
        break;
    case TYPE_CONDITIONAL:
        fpu_conditional(fpu, cpu, low_bits);
        break;
    case TYPE_BRANCH_WORD:
    case TYPE_BRANCH_LONG:
        fpu_branch(fpu, cpu, low_bits, type == TYPE_BRANCH_LONG);
        break;
    case TYPE_SAVE:
        fpu_save(fpu, cpu, low_bits);
        break;
    case TYPE_RESTORE:
        fpu_restore(fpu, cpu, low_bits);
        break;
    default:
        fpu_refuse(cpu);
    }
}

static void reset(void *context)
{
    fpu_reset(context);
}

struct cpu_coprocessor fpu_coprocessor(struct fpu *fpu)
{
    return (struct cpu_coprocessor){.context = fpu, .execute = execute, .reset = reset};
}

void fpu_visit_state(struct fpu *fpu, cpu_state_visitor *visit, void *context)
{
    visit(context, "mantissa", fpu->mantissa, sizeof *fpu->mantissa, FPU_REGISTER_COUNT);
    visit(context, "sign_exponent", fpu->sign_exponent, sizeof *fpu->sign_exponent,
          FPU_REGISTER_COUNT);
    visit(context, "fpcr", &fpu->fpcr, sizeof fpu->fpcr, 1);
    visit(context, "fpsr", &fpu->fpsr, sizeof fpu->fpsr, 1);
    visit(context, "fpiar", &fpu->fpiar, sizeof fpu->fpiar, 1);
    visit(context, "busy_until", &fpu->busy_until, sizeof fpu->busy_until, 1);
    visit(context, "exceptional_operand", fpu->exceptional_operand,
          sizeof *fpu->exceptional_operand, 3);
    visit(context, "trapped_command", &fpu->trapped_command, sizeof fpu->trapped_command, 1);
    visit(context, "trap_pending", &fpu->trap_pending, sizeof fpu->trap_pending, 1);
    visit(context, "in_use", &fpu->in_use, sizeof fpu->in_use, 1);
}
