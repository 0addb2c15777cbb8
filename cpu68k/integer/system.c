/* The status register, privileged instructions, and the way to the coprocessor. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* In user mode, takes the exception and returns false. */
static bool privileged(struct cpu *cpu)
{
    if (cpu->system & SR_SUPERVISOR)
        return true;
    core_reject(cpu, CPU_VECTOR_PRIVILEGE);
    return false;
}

/* Sets CCR (BYTE) or SR (WORD). The queue is fetched again, since its space may have changed. */
static void set_status(struct cpu *cpu, enum size size, uint32_t value)
{
    if (size == WORD) {
        core_set_sr(cpu, value);
        cpu->flow_changed = true;
    } else {
        core_set_ccr(cpu, value);
    }
    refill(cpu);
    prefetch(cpu);
}

static void logic_to_status(struct cpu *cpu, unsigned op, enum alu_operation operation)
{
    const enum size size = size_of(op);
    if (size == WORD && !privileged(cpu))
        return;
    const uint32_t source = fetch_word(cpu);
    idle(cpu, IS_68010 ? 4 : 8, 12);
    set_status(cpu, size, alu_logic(operation, core_sr(cpu), source));
}

static void move_to_status(struct cpu *cpu, unsigned op, enum size size)
{
    if (size == WORD && !privileged(cpu))
        return;
    const uint32_t value = read_operand(cpu, op, WORD, form_of(op)).value;
    idle(cpu, 4, size == WORD ? 8 : 4);
    set_status(cpu, size, value);
}

static void move_from_status(struct cpu *cpu, unsigned op, enum size size)
{
    if (size == WORD && !IS_68000 && !privileged(cpu))
        return;
    const enum mode form = form_of(op);
    struct operand operand = locate_operand(cpu, op, WORD, form);
    operand.value = core_sr(cpu) & size_mask(size);
    idle(cpu, 0, form == EA_REGISTER ? 4 : 2);
    write_back(cpu, op, WORD, form, operand);
    idle(cpu, IS_68000 && form == EA_REGISTER ? 2 : 0, 0);
}

static void transfer_control_register(struct cpu *cpu, enum cpu_register control, unsigned reg,
                                      bool to_control)
{
    if (to_control)
        cpu_set_register(cpu, control, cpu->r[reg]);
    else
        cpu->r[reg] = cpu_get_register(cpu, control);
    prefetch(cpu);
}

static void move_user_stack(struct cpu *cpu, unsigned op)
{
    if (!privileged(cpu))
        return;
    idle(cpu, IS_68010 ? 2 : 0, 2);
    transfer_control_register(cpu, CPU_USP, CPU_A0 + lower_register(op), !(op & 8));
}

static void move_control(struct cpu *cpu, unsigned op)
{
    static const struct {
        uint16_t code;
        enum cpu_register reg;
        enum cpu_model since;
    } controls[] = {
        {0x000, CPU_SFC, CPU_68010}, {0x001, CPU_DFC, CPU_68010}, {0x002, CPU_CACR, CPU_68020},
        {0x800, CPU_USP, CPU_68010}, {0x801, CPU_VBR, CPU_68010}, {0x802, CPU_CAAR, CPU_68020},
        {0x803, CPU_MSP, CPU_68020}, {0x804, CPU_ISP, CPU_68020},
    };
    if (!privileged(cpu))
        return;
    const uint32_t word = fetch_word(cpu);
    const bool to_control = op & 1;
    for (size_t i = 0; i < sizeof controls / sizeof *controls; i++) {
        if (controls[i].code == (word & 0xFFF) && cpu->model >= controls[i].since) {
            idle(cpu, to_control ? 2 : 4, to_control ? 12 : 6);
            transfer_control_register(cpu, controls[i].reg, word >> 12, to_control);
            return;
        }
    }
    core_reject(cpu, CPU_VECTOR_ILLEGAL);
}

static void move_space(struct cpu *cpu, unsigned op)
{
    enum {
        TO_MEMORY = 0x0800
    };
    if (!privileged(cpu))
        return;
    const enum size size = size_of(op);
    const uint32_t word = fetch_word(cpu);
    const unsigned reg = word >> 12;
    const uint32_t address = locate_operand(cpu, op, size, form_of(op)).address;
    idle(cpu, 6, word & TO_MEMORY ? 2 : 4);
    if (word & TO_MEMORY)
        core_write(cpu, address, size, cpu->r[reg], ACCESS_ALTERNATE);
    else if (reg >= CPU_A0)
        cpu->r[reg] = sign_extend(core_read(cpu, address, size, ACCESS_ALTERNATE), size);
    else
        set_register(cpu, reg, size, core_read(cpu, address, size, ACCESS_ALTERNATE));
    prefetch(cpu);
}

static void reset_devices(struct cpu *cpu, unsigned op)
{
    (void)op;
    if (!privileged(cpu))
        return;
    if (cpu->board.reset_devices)
        cpu->board.reset_devices(cpu->board.context);
    if (cpu->coprocessor.reset)
        cpu->coprocessor.reset(cpu->coprocessor.context);
    idle(cpu, 128, 518);
    prefetch(cpu);
}

static void stop_and_wait(struct cpu *cpu, unsigned op)
{
    (void)op;
    if (!privileged(cpu))
        return;
    core_set_sr(cpu, IS_68020 ? take_word(cpu) : cpu->irc);
    idle(cpu, 4, 8);
    cpu->status = CPU_STOPPED;
    cpu->limit = 0;
}

static void return_from_exception(struct cpu *cpu, unsigned op)
{
    (void)op;
    if (privileged(cpu))
        core_return_from_exception(cpu);
}

/* Saving and restoring are privileged even when no coprocessor answers. */
static void call_coprocessor(struct cpu *cpu, unsigned op, bool saves_or_restores)
{
    enum {
        COPROCESSOR_ID = 1
    };
    if (saves_or_restores && !privileged(cpu))
        return;
    if (upper_register(op) == COPROCESSOR_ID && cpu->coprocessor.execute &&
        cpu->coprocessor_allowed)
        cpu->coprocessor.execute(cpu->coprocessor.context, cpu, (uint16_t)op);
    else
        core_reject(cpu, CPU_VECTOR_LINE_F);
}

SINGLE(ori_to_status, logic_to_status, ALU_OR);
SINGLE(andi_to_status, logic_to_status, ALU_AND);
SINGLE(eori_to_status, logic_to_status, ALU_EOR);
SINGLE(move_to_ccr, move_to_status, BYTE);
SINGLE(move_to_sr, move_to_status, WORD);
SINGLE(move_from_ccr, move_from_status, BYTE);
SINGLE(move_from_sr, move_from_status, WORD);
SINGLE(move_usp, move_user_stack);
SINGLE(movec, move_control);
SINGLE(moves, move_space);
SINGLE(reset, reset_devices);
SINGLE(stop, stop_and_wait);
SINGLE(rte, return_from_exception);
SINGLE(coprocessor_context, call_coprocessor, true);
SINGLE(coprocessor, call_coprocessor, false);

const struct pattern PER_MODEL(system_patterns)[] = {
    ROW("0000 0000 0w11 1100", 0, ori_to_status),
    ROW("0000 0010 0w11 1100", 0, andi_to_status),
    ROW("0000 1010 0w11 1100", 0, eori_to_status),
    ROW("0100 0100 11ee eeee", MODES_DATA, move_to_ccr),
    ROW("0100 0110 11ee eeee", MODES_DATA, move_to_sr),
    ROW_68010("0100 0010 11ee eeee", MODES_DATA_ALTERABLE, move_from_ccr),
    ROW("0100 0000 11ee eeee", MODES_DATA_ALTERABLE, move_from_sr),
    ROW("0100 1110 0110 drrr", 0, move_usp),
    ROW_68010("0100 1110 0111 101d", 0, movec),
    ROW_68010("0000 1110 ssee eeee", MODES_MEMORY_ALTERABLE, moves),
    ROW("0100 1110 0111 0000", 0, reset),
    ROW("0100 1110 0111 0010", 0, stop),
    ROW("0100 1110 0111 0011", 0, rte),
    ROW_68020("1111 iii1 00ee eeee", MODES_CONTROL_ALTERABLE | MODE_PREDECREMENT,
              coprocessor_context),
    ROW_68020("1111 iii1 01ee eeee", MODES_CONTROL | MODE_POSTINCREMENT, coprocessor_context),
    ROW_68020("1111 iiik kkkk kkkk", 0, coprocessor),
    END_OF_ROWS,
};
