/* The services of coprocessor.h, on top of the 68020's own ways to memory. */
#include "cpu68k/integer/operand.h"

void cpu_attach_coprocessor(struct cpu *cpu, const struct cpu_coprocessor *coprocessor)
{
    cpu->coprocessor = *coprocessor;
}

void cpu_allow_coprocessor(struct cpu *cpu, bool allowed)
{
    cpu->coprocessor_allowed = allowed;
}

uint32_t cpu_instruction_address(const struct cpu *cpu)
{
    return cpu->instruction_pc;
}

uint32_t cpu_fetch_address(const struct cpu *cpu)
{
    return cpu->pc;
}

uint16_t cpu_fetch_word(struct cpu *cpu)
{
    return (uint16_t)fetch_word(cpu);
}

uint32_t cpu_fetch_long(struct cpu *cpu)
{
    return fetch_long(cpu);
}

uint32_t cpu_operand_address(struct cpu *cpu, unsigned ea, uint32_t bytes)
{
    const enum mode form = form_of(ea);
    idle(cpu, 0, calculate_clocks_68020(mode_of(ea)));
    return operand_address(cpu, ea, bytes, form, UNDO_SOURCE);
}

uint32_t cpu_read(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    return read_memory(cpu, address, bytes, ACCESS_DATA);
}

void cpu_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    write_memory(cpu, address, bytes, value, ACCESS_DATA);
}

void cpu_jump(struct cpu *cpu, uint32_t target)
{
    jump(cpu, target);
}

void cpu_add_clocks(struct cpu *cpu, uint32_t clocks)
{
    cpu->clock += clocks;
}

bool cpu_is_supervisor(const struct cpu *cpu)
{
    return cpu->system & SR_SUPERVISOR;
}
