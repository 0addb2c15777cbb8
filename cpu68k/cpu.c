/* Life cycle, time, and the outer loop, which sees to whatever comes between instructions. */
#include "cpu68k/core.h"

#include <stdlib.h>

enum {
    NMI_LEVEL = 7,
    RESET_IDLE_CLOCKS = 14,
    /* Handlers end by calling the next. This bounds the stack if those calls are not jumps. */
    CHAIN_CLOCKS = 4096,
};

static const struct {
    void (*execute)(struct cpu *cpu);
    handler *decode;
} models[] = {
    [CPU_68000] = {execute_68000, decode_68000},
    [CPU_68010] = {execute_68010, decode_68010},
    [CPU_68020] = {execute_68020, decode_68020},
};

struct cpu *cpu_create(enum cpu_model model, const struct cpu_board *board)
{
    struct cpu *cpu = calloc(1, sizeof *cpu);
    if (!cpu)
        return NULL;
    cpu->model = model;
    cpu->board = *board;
    cpu->status = CPU_HALTED;
    cpu->cache_allowed = cpu->coprocessor_allowed = true;
    cpu->bad_prefetch = cpu->cache.held_address = NO_ADDRESS;
    core_set_sr(cpu, SR_SUPERVISOR | SR_LEVEL);
    core_set_cacr(cpu, CACR_CLEAR);
    for (size_t op = 0; op < OPCODE_COUNT; op++)
        cpu->handlers[op] = models[model].decode;
    return cpu;
}

void cpu_destroy(struct cpu *cpu)
{
    free(cpu);
}

void cpu_reset(struct cpu *cpu)
{
    cpu->status = CPU_RUNNING;
    cpu->nmi_pending = cpu->trace_pending = false;
    cpu->journal = (struct journal){0};
    cpu->vbr = cpu->instruction_pc = 0;
    core_set_sr(cpu, SR_SUPERVISOR | SR_LEVEL);
    core_set_cacr(cpu, CACR_CLEAR);
    if (cpu->coprocessor.reset)
        cpu->coprocessor.reset(cpu->coprocessor.context);

    cpu->in_fault = true;
    if (setjmp(cpu->abort)) {
        core_take_fault(cpu);
        return;
    }
    cpu->clock += RESET_IDLE_CLOCKS;
    cpu->r[CPU_SP] = core_read(cpu, 0, LONG, ACCESS_PROGRAM);
    core_jump(cpu, core_read(cpu, 4, LONG, ACCESS_PROGRAM), 2);
    cpu->in_fault = false;
}

/* Refresh is a fixed function of the processor's own clock, so running pays nothing for it. */
void cpu_set_refresh(struct cpu *cpu, uint32_t period, uint32_t clocks)
{
    cpu->refresh_clocks = clocks < period ? clocks : 0;
    cpu->refresh_gap = period - cpu->refresh_clocks;
}

uint64_t cpu_now(const struct cpu *cpu)
{
    if (!cpu->refresh_clocks)
        return cpu->clock;
    return cpu->clock + cpu->clock / cpu->refresh_gap * cpu->refresh_clocks;
}

/* The first value of cpu->clock at which cpu_now() has reached `time`. */
static uint64_t clock_at(const struct cpu *cpu, uint64_t time)
{
    if (!cpu->refresh_clocks)
        return time;
    const uint64_t period = (uint64_t)cpu->refresh_gap + cpu->refresh_clocks;
    const uint64_t rest = time % period;
    return time / period * cpu->refresh_gap + (rest < cpu->refresh_gap ? rest : cpu->refresh_gap);
}

void cpu_stall(struct cpu *cpu, uint32_t clocks)
{
    cpu->clock += clocks;
}

uint64_t cpu_instructions(const struct cpu *cpu)
{
    return cpu->instructions;
}

bool core_interrupt_pending(const struct cpu *cpu)
{
    return cpu->nmi_pending || cpu->interrupt_level > (cpu->system & SR_LEVEL) >> SR_LEVEL_SHIFT;
}

void cpu_set_interrupt_level(struct cpu *cpu, unsigned level)
{
    cpu->nmi_pending = level == NMI_LEVEL && (cpu->nmi_pending || cpu->interrupt_level != level);
    cpu->interrupt_level = (uint8_t)level;
    if (core_interrupt_pending(cpu))
        cpu->limit = 0;
}

enum cpu_status cpu_status(const struct cpu *cpu)
{
    if (cpu->status == CPU_STOPPED && (cpu->trace_pending || core_interrupt_pending(cpu)))
        return CPU_RUNNING;
    return cpu->status;
}

void cpu_set_hook(struct cpu *cpu, cpu_hook *hook, void *context)
{
    cpu->hook = hook;
    cpu->hook_context = context;
    cpu->limit = 0;
}

static void execute_many(struct cpu *cpu)
{
    const uint64_t limit = cpu->clock + CHAIN_CLOCKS;
    cpu->limit = limit < cpu->deadline ? limit : cpu->deadline;
    models[cpu->model].execute(cpu);
}

/* An instruction that is refused or faults takes back trace_pending. */
static void execute_one(struct cpu *cpu)
{
    const unsigned trace = cpu->system & (SR_TRACE | SR_TRACE_FLOW);
    cpu->trace_pending = trace;
    cpu->flow_changed = false;
    cpu->limit = 0;
    models[cpu->model].execute(cpu);
    if (trace == SR_TRACE_FLOW && !cpu->flow_changed)
        cpu->trace_pending = false;
}

static void run_to_deadline(struct cpu *cpu)
{
    while (cpu->clock < cpu->deadline && cpu_status(cpu) == CPU_RUNNING) {
        if (core_resuming(cpu))
            execute_one(cpu);
        else if (cpu->trace_pending)
            core_take_trace(cpu);
        else if (core_interrupt_pending(cpu))
            core_take_interrupt(cpu);
        else if (!cpu->hook && !(cpu->system & (SR_TRACE | SR_TRACE_FLOW)))
            execute_many(cpu);
        else if (!cpu->hook || cpu->hook(cpu->hook_context, cpu))
            execute_one(cpu);
        else
            return;
    }
}

void cpu_run(struct cpu *cpu, uint64_t deadline)
{
    cpu->deadline = clock_at(cpu, deadline);
    if (cpu_status(cpu) != CPU_RUNNING) {
        cpu->clock = later_of(cpu->clock, cpu->deadline);
        return;
    }
    if (setjmp(cpu->abort))
        core_take_fault(cpu);
    run_to_deadline(cpu);
}

void cpu_shorten_run(struct cpu *cpu, uint64_t deadline)
{
    const uint64_t clock = clock_at(cpu, deadline);
    if (clock < cpu->deadline)
        cpu->deadline = clock;
    if (clock < cpu->limit)
        cpu->limit = clock;
}
