/* All that the processor must remember across a save and a restore, by name. */
#include "cpu68k/core.h"

#define VISIT(name, field) visit(context, name, &(field), sizeof(field), 1)
#define VISIT_ARRAY(name, field)                                                                   \
    visit(context, name, field, sizeof((field)[0]), sizeof(field) / sizeof((field)[0]))

/* Through a byte, so that no restored value can make an invalid bool. */
static void visit_flag(cpu_state_visitor *visit, void *context, const char *name, bool *flag)
{
    uint8_t value = *flag;
    VISIT(name, value);
    *flag = value;
}

static void visit_registers(struct cpu *cpu, cpu_state_visitor *visit, void *context)
{
    uint16_t ccr = core_ccr(cpu);
    VISIT_ARRAY("registers", cpu->r);
    VISIT_ARRAY("stack_pointers", cpu->stacks);
    VISIT("ccr", ccr);
    core_set_ccr(cpu, ccr);
    VISIT("system_byte", cpu->system);
    VISIT("pc", cpu->pc);
    cpu->pc &= ~1U;
    VISIT("instruction_pc", cpu->instruction_pc);
    VISIT("ird", cpu->ird);
    VISIT("irc", cpu->irc);
    cpu->ird &= 0xFFFF;
    cpu->irc &= 0xFFFF;
    VISIT("bad_prefetch", cpu->bad_prefetch);
    VISIT("vbr", cpu->vbr);
    VISIT("sfc", cpu->sfc);
    VISIT("dfc", cpu->dfc);
    VISIT("cacr", cpu->cacr);
    VISIT("caar", cpu->caar);
}

static void visit_progress(struct cpu *cpu, cpu_state_visitor *visit, void *context)
{
    VISIT("clock", cpu->clock);
    VISIT("bus_free", cpu->bus_free);
    if (cpu->bus_free > cpu->clock + UINT32_MAX) /* no bus cycle takes that long */
        cpu->bus_free = cpu->clock;
    VISIT("instructions", cpu->instructions);
    VISIT("status", cpu->status);
    if (cpu->status > CPU_HALTED)
        cpu->status = CPU_HALTED;
    VISIT("interrupt_level", cpu->interrupt_level);
    cpu->interrupt_level &= 7;
    visit_flag(visit, context, "nmi_pending", &cpu->nmi_pending);
    visit_flag(visit, context, "trace_pending", &cpu->trace_pending);
    VISIT("journal_instruction", cpu->journal.instruction);
    VISIT("journal_next", cpu->journal.next);
    VISIT("journal_completed", cpu->journal.completed);
    VISIT_ARRAY("journal_values", cpu->journal.values);
    for (unsigned slot = 0; slot < UNDO_SLOTS; slot++)
        cpu->undo[slot].instruction = 0;
}

static void visit_68020(struct cpu *cpu, cpu_state_visitor *visit, void *context)
{
    VISIT_ARRAY("cache_tags", cpu->cache.tags);
    VISIT_ARRAY("cache_words", cpu->cache.words);
    VISIT("held_address", cpu->cache.held_address);
    VISIT("held_longword", cpu->cache.held);
    visit_flag(visit, context, "cache_allowed", &cpu->cache_allowed);
    visit_flag(visit, context, "coprocessor_allowed", &cpu->coprocessor_allowed);
    visit_flag(visit, context, "external_cache_on", &cpu->external_cache_on);
    VISIT_ARRAY("external_cache_tags", cpu->external_tags);
    for (size_t line = 0; line < EXTERNAL_CACHE_LINES; line++) /* a hit skips the bounds check */
        if (cpu->external_tags[line] / 4 % EXTERNAL_CACHE_LINES != line)
            cpu->external_tags[line] = 0;
    core_update_cache_key(cpu);
}

void cpu_visit_state(struct cpu *cpu, cpu_state_visitor *visit, void *context)
{
    visit_registers(cpu, visit, context);
    visit_progress(cpu, visit, context);
    if (cpu->model == CPU_68020)
        visit_68020(cpu, visit, context);
    bool translating = cpu->translating;
    visit_flag(visit, context, "translating", &translating);
    cpu_set_translation(cpu, translating);
}
