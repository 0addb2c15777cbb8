/* Branches, jumps, calls and returns. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* Consumes the displacement. */
SPECIALISED uint32_t branch_target(struct cpu *cpu, unsigned op, enum size size)
{
    const uint32_t base = cpu->pc;
    if (size == BYTE)
        return base + sign_extend(op, BYTE);
    return base + (size == WORD ? sign_extend(take_word(cpu), WORD) : fetch_long(cpu));
}

/* For these, a 68000 that finds the target odd stacks the address after the opcode. */
SPECIALISED void jump_from(struct cpu *cpu, uint32_t after_opcode, uint32_t target)
{
    if (IS_68000 && UNLIKELY(target & 1))
        cpu->pc = after_opcode;
    jump(cpu, target);
}

SPECIALISED void call_relative(struct cpu *cpu, uint32_t target)
{
    idle(cpu, 2, 4);
    push_long(cpu, cpu->pc);
    if (IS_68000)
        cpu->pc = target; /* which is what an odd target stacks */
    jump(cpu, target);
}

/* Bcc. In place of "never" stands BSR. */
SPECIALISED void branch(struct cpu *cpu, unsigned op, enum size size, unsigned condition)
{
    const uint32_t after_opcode = cpu->pc;
    const uint32_t target = branch_target(cpu, op, size);
    if (condition == CONDITION_FALSE) {
        call_relative(cpu, target);
    } else if (holds(cpu, condition)) {
        idle(cpu, 2, 6);
        jump_from(cpu, after_opcode, target);
    } else {
        idle(cpu, IS_68010 && size == BYTE ? 2 : 4, size == BYTE ? 4 : 6);
        if (size != BYTE)
            refill(cpu);
        prefetch(cpu);
    }
}

SPECIALISED void decrement_and_branch(struct cpu *cpu, unsigned op, unsigned condition)
{
    const uint32_t target = branch_target(cpu, op, WORD);
    const uint32_t next = cpu->pc;
    if (holds(cpu, condition)) {
        idle(cpu, IS_68010 ? 2 : 4, 6);
        refill(cpu);
        prefetch(cpu);
        return;
    }
    const unsigned reg = lower_register(op);
    const uint32_t count = cpu->r[reg] & 0xFFFF;
    if (count) {
        /* A real 68020 takes a clock more when the opcode is at the start of a longword. */
        idle(cpu, 2, next & 2 ? 6 : 7);
        jump(cpu, target);
    } else if (IS_68020) {
        idle(cpu, 0, 10);
    } else {
        idle(cpu, IS_68010 ? 4 : 2, 0);
        begin_jump(cpu, target); /* before the count is known */
        jump(cpu, next);
    }
    set_register(cpu, reg, WORD, count - 1);
}

SPECIALISED uint32_t jump_target(struct cpu *cpu, unsigned op, enum mode form)
{
    const uint32_t base = cpu->r[CPU_A0 + lower_register(op)];
    if (form == EA_INDIRECT) {
        idle(cpu, 0, 2);
        return base;
    }
    if (form == EA_DISPLACEMENT) {
        idle(cpu, 2, 4);
        return base + sign_extend(take_word(cpu), WORD);
    }
    const enum mode mode = mode_of(op);
    idle(cpu, 0, is_indexed(mode) ? 6 : mode == EA_PC_DISPLACEMENT ? 4 : 2);
    return PER_MODEL(other_jump_address)(cpu, op);
}

SPECIALISED void jump_to(struct cpu *cpu, unsigned op, enum mode form)
{
    const uint32_t after_opcode = cpu->pc;
    const uint32_t target = jump_target(cpu, op, form);
    idle(cpu, 0, 4);
    jump_from(cpu, after_opcode, target);
}

/* The 68000 pushes between the two prefetches at the target. */
SPECIALISED void call(struct cpu *cpu, unsigned op, enum mode form)
{
    const uint32_t target = jump_target(cpu, op, form);
    const uint32_t next = cpu->pc;
    idle(cpu, 0, 2);
    begin_jump(cpu, target);
    push_long(cpu, next);
    prefetch(cpu);
}

/* Jumps to the address at `offset` on the stack, and drops all up to it and `extra` bytes more. */
SPECIALISED void pop_and_jump(struct cpu *cpu, uint32_t offset, uint32_t extra)
{
    const uint32_t address = cpu->r[CPU_SP] + offset;
    const uint32_t target = read_memory(cpu, address, LONG, ACCESS_DATA);
    set_undoably(cpu, CPU_SP, address + LONG + extra, UNDO_SOURCE);
    idle(cpu, 0, 7);
    jump(cpu, target);
}

enum return_kind {
    RETURN_PLAIN,
    RETURN_DEALLOCATING,
    RETURN_WITH_FLAGS,
};

SPECIALISED void return_from_call(struct cpu *cpu, unsigned op, enum return_kind kind)
{
    (void)op;
    if (kind == RETURN_WITH_FLAGS) {
        core_set_ccr(cpu, read_memory(cpu, cpu->r[CPU_SP], WORD, ACCESS_DATA));
        idle(cpu, 0, 1);
    }
    pop_and_jump(cpu, kind == RETURN_WITH_FLAGS ? WORD : 0,
                 kind == RETURN_DEALLOCATING ? sign_extend(take_word(cpu), WORD) : 0);
}

/* The 68020 waits for its bus, which is what programs use NOP for. */
SPECIALISED void no_operation(struct cpu *cpu, unsigned op)
{
    (void)op;
    idle(cpu, 0, 2);
    if (IS_68020)
        cpu->clock = later_of(cpu->clock, cpu->bus_free);
    prefetch(cpu);
}

CONDITIONS(bcc_byte, branch, BYTE);
CONDITIONS(bcc_word, branch, WORD);
SINGLE(bcc_long, branch, LONG, op >> 8 & 15);
SINGLE(dbra, decrement_and_branch, CONDITION_FALSE);
SINGLE(dbcc, decrement_and_branch, op >> 8 & 15);
CONTROLS(jmp, jump_to);
CONTROLS(jsr, call);
SINGLE(rts, return_from_call, RETURN_PLAIN);
SINGLE(rtd, return_from_call, RETURN_DEALLOCATING);
SINGLE(rtr, return_from_call, RETURN_WITH_FLAGS);
SINGLE(nop, no_operation);

const struct pattern PER_MODEL(flow_patterns)[] = {
    ROW("0110 cccc 0000 0000", 0, bcc_word),
    ROW_68020("0110 cccc 1111 1111", 0, bcc_long),
    ROW("0110 cccc dddd dddd", 0, bcc_byte),
    ROW("0101 0001 1100 1rrr", 0, dbra),
    ROW("0101 cccc 1100 1rrr", 0, dbcc),
    ROW("0100 1110 11ee eeee", MODES_CONTROL, jmp),
    ROW("0100 1110 10ee eeee", MODES_CONTROL, jsr),
    ROW("0100 1110 0111 0101", 0, rts),
    ROW_68010("0100 1110 0111 0100", 0, rtd),
    ROW("0100 1110 0111 0111", 0, rtr),
    ROW("0100 1110 0111 0001", 0, nop),
    END_OF_ROWS,
};
