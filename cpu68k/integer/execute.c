/* The way into the chain of handlers, and the decoding of an opcode at its first use. */
#include "cpu68k/integer/variants.h"

static void illegal(struct cpu *cpu, unsigned op)
{
    const unsigned line = op >> 12;
    core_reject(cpu, line == 0xA   ? CPU_VECTOR_LINE_A
                     : line == 0xF ? CPU_VECTOR_LINE_F
                                   : CPU_VECTOR_ILLEGAL);
}

void PER_MODEL(decode)(struct cpu *cpu, unsigned op)
{
    static const struct pattern *const tables[] = {
        PER_MODEL(move_patterns),       PER_MODEL(flow_patterns),
        PER_MODEL(arithmetic_patterns), PER_MODEL(immediate_patterns),
        PER_MODEL(unary_patterns),      PER_MODEL(shift_patterns),
        PER_MODEL(multiple_patterns),   PER_MODEL(multiply_patterns),
        PER_MODEL(bit_patterns),        PER_MODEL(extended_patterns),
        PER_MODEL(system_patterns),     PER_MODEL(trap_patterns),
        PER_MODEL(bit_field_patterns),  PER_MODEL(atomic_patterns),
        PER_MODEL(module_patterns),     NULL,
    };
    handler *found = NULL;
    for (size_t i = 0; tables[i] && !found; i++)
        found = core_decode(tables[i], cpu->model, op);
    cpu->handlers[op] = found ? found : illegal;
    cpu->handlers[op](cpu, op);
}

void PER_MODEL(execute)(struct cpu *cpu)
{
    dispatch(cpu);
}
