#include "emu/debug/debugger.h"

#include <stdlib.h>

#include "emu/debug/gdb.h"
#include "emu/debug/trace.h"
#include "emu/session.h"

struct debugger {
    struct session *session;
    struct trace instructions;
    struct trace bus;
    struct bus_analyser analysers[MACHINE_MAX_DEVICES];
    struct gdb *gdb;
};

static bool before_instruction(void *context, struct cpu *cpu)
{
    struct debugger *debugger = context;
    (void)cpu;
    if (debugger->gdb)
        gdb_before_instruction(debugger->gdb);
    trace_instruction(&debugger->instructions, debugger->session->machine);
    return true;
}

/* The hook slows the processor, so it is there only while it may be needed. */
static void choose_hook(struct debugger *debugger)
{
    bool needed = debugger->gdb ||
                  (debugger->instructions.file &&
                   machine_now(debugger->session->machine) <= debugger->instructions.cycles.last);
    cpu_set_hook(debugger->session->machine->cpu, needed ? before_instruction : NULL, debugger);
}

bool debugger_attach(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    if (!options->trace_cpu && !options->trace_hpib && !options->gdb)
        return true;
    struct debugger *debugger = session->debugger = allocate(sizeof *debugger);
    debugger->session = session;
    debugger->gdb = options->gdb ? gdb_listen(session, options->gdb_port, problem) : NULL;
    if ((options->gdb && !debugger->gdb) ||
        !trace_open(&debugger->instructions, options->trace_cpu, options->trace_cycles, problem) ||
        !trace_open(&debugger->bus, options->trace_hpib, options->trace_cycles, problem))
        return false;
    trace_buses(&debugger->bus, session->machine, debugger->analysers);
    return true;
}

void debugger_poll(struct debugger *debugger)
{
    if (!debugger)
        return;
    if (debugger->gdb && !gdb_poll(debugger->gdb)) {
        gdb_free(debugger->gdb);
        debugger->gdb = NULL;
    }
    choose_hook(debugger);
}

bool debugger_finish(struct debugger *debugger, int status, struct problem *problem)
{
    if (!debugger)
        return true;
    if (debugger->gdb)
        gdb_report_exit(debugger->gdb, status);
    return trace_flush(&debugger->instructions, problem) && trace_flush(&debugger->bus, problem);
}

void debugger_free(struct debugger *debugger)
{
    if (!debugger)
        return;
    gdb_free(debugger->gdb);
    trace_close(&debugger->instructions);
    trace_close(&debugger->bus);
    free(debugger);
}
