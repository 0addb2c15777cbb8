/* The status register, the stack pointers that it selects, and registers by name. */
#include "cpu68k/core.h"

uint16_t core_ccr(const struct cpu *cpu)
{
    const struct flags *f = &cpu->flags;
    return (uint16_t)(f->x << 4 | f->n << 3 | f->z << 2 | f->v << 1 | f->c);
}

uint16_t core_sr(const struct cpu *cpu)
{
    return cpu->system | core_ccr(cpu);
}

void core_set_ccr(struct cpu *cpu, uint32_t ccr)
{
    cpu->flags =
        (struct flags){.c = ccr & 1, .v = ccr & 2, .z = ccr & 4, .n = ccr & 8, .x = ccr & 16};
}

static enum cpu_register active_stack(const struct cpu *cpu)
{
    if (!(cpu->system & SR_SUPERVISOR))
        return CPU_USP;
    return cpu->system & SR_MASTER ? CPU_MSP : CPU_ISP;
}

void core_set_sr(struct cpu *cpu, uint32_t sr)
{
    uint32_t implemented = SR_TRACE | SR_SUPERVISOR | SR_LEVEL;
    if (cpu->model == CPU_68020)
        implemented |= SR_TRACE_FLOW | SR_MASTER;

    cpu->stacks[active_stack(cpu) - CPU_USP] = cpu->r[CPU_SP];
    cpu->system = (uint16_t)(sr & implemented);
    cpu->r[CPU_SP] = cpu->stacks[active_stack(cpu) - CPU_USP];
    core_set_ccr(cpu, sr);
    core_update_cache_key(cpu);
    if ((cpu->system & (SR_TRACE | SR_TRACE_FLOW)) || core_interrupt_pending(cpu))
        cpu->limit = 0;
}

/* Between instructions. STOP leaves the prefetch queue as it found it. */
uint32_t core_next_pc(const struct cpu *cpu)
{
    if (cpu->model == CPU_68020)
        return cpu->pc;
    return cpu->status == CPU_STOPPED ? cpu->pc + 2 : cpu->pc - 2;
}

static void set_pc(struct cpu *cpu, uint32_t pc)
{
    const uint64_t clock = cpu->clock;
    cpu->status = CPU_RUNNING;
    cpu->trace_pending = false;
    cpu->journal = (struct journal){0};
    cpu->bad_prefetch = cpu->cache.held_address = NO_ADDRESS;
    cpu->pc = pc & ~1U;
    if (cpu->model == CPU_68020)
        return;

    struct transfer queue = core_transfer(cpu, cpu->pc, LONG, ACCESS_FETCH);
    if (!core_try_transfer(cpu, &queue))
        cpu->status = CPU_HALTED;
    cpu->ird = queue.data >> 16;
    cpu->irc = queue.data & 0xFFFF;
    cpu->pc += 2;
    cpu->clock = clock;
}

uint32_t cpu_get_register(const struct cpu *cpu, enum cpu_register reg)
{
    switch (reg) {
    case CPU_PC:
        return cpu->status == CPU_HALTED ? cpu->instruction_pc : core_next_pc(cpu);
    case CPU_SR:
        return core_sr(cpu);
    case CPU_USP:
    case CPU_ISP:
    case CPU_MSP:
        return reg == active_stack(cpu) ? cpu->r[CPU_SP] : cpu->stacks[reg - CPU_USP];
    case CPU_VBR:
        return cpu->vbr;
    case CPU_SFC:
        return cpu->sfc;
    case CPU_DFC:
        return cpu->dfc;
    case CPU_CACR:
        return cpu->cacr;
    case CPU_CAAR:
        return cpu->caar;
    default:
        return cpu->r[reg & 15];
    }
}

void cpu_set_register(struct cpu *cpu, enum cpu_register reg, uint32_t value)
{
    switch (reg) {
    case CPU_PC:
        set_pc(cpu, value);
        break;
    case CPU_SR:
        core_set_sr(cpu, value);
        break;
    case CPU_USP:
    case CPU_ISP:
    case CPU_MSP:
        *(reg == active_stack(cpu) ? &cpu->r[CPU_SP] : &cpu->stacks[reg - CPU_USP]) = value;
        break;
    case CPU_VBR:
        cpu->vbr = cpu->model == CPU_68000 ? 0 : value;
        break;
    case CPU_SFC:
        cpu->sfc = value & 7;
        break;
    case CPU_DFC:
        cpu->dfc = value & 7;
        break;
    case CPU_CACR:
        core_set_cacr(cpu, value);
        break;
    case CPU_CAAR:
        cpu->caar = value;
        break;
    default:
        cpu->r[reg & 15] = value;
    }
}

const char *cpu_register_name(enum cpu_register reg)
{
    static const char *const names[CPU_REGISTER_COUNT] = {
        "D0", "D1", "D2", "D3", "D4", "D5",  "D6",  "D7",  "A0",  "A1",  "A2",  "A3",   "A4",
        "A5", "A6", "A7", "PC", "SR", "USP", "ISP", "MSP", "VBR", "SFC", "DFC", "CACR", "CAAR",
    };
    return names[reg];
}
