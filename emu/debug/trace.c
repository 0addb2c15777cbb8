#include "emu/debug/trace.h"

#include <inttypes.h>
#include <string.h>

#include "cpu68k/disasm/disasm.h"
#include "emu/debug/memory.h"
#include "peripherals/hpib/card.h"

enum {
    WORDS_COLUMN = 25,
    MEANING_SIZE = 32
};

bool trace_open(struct trace *trace, const char *path, struct cycle_range cycles,
                struct problem *problem)
{
    *trace = (struct trace){.path = path, .cycles = cycles};
    if (path)
        trace->file = strcmp(path, "-") == 0 ? stderr : fopen(path, "we");
    return !path || trace->file || problem_from_errno(problem, path);
}

bool trace_flush(const struct trace *trace, struct problem *problem)
{
    return !trace->file || (fflush(trace->file) == 0 && !ferror(trace->file)) ||
           problem_set(problem, "%s: the trace could not be written in full", trace->path);
}

void trace_close(struct trace *trace)
{
    if (trace->file && trace->file != stderr)
        (void)fclose(trace->file);
    trace->file = NULL;
}

static bool is_wanted(const struct trace *trace, uint64_t cycle)
{
    return trace->file && cycle >= trace->cycles.first && cycle <= trace->cycles.last;
}

/* Instructions ------------------------------------------------------------------------------- */

void trace_instruction(const struct trace *trace, const struct machine *machine)
{
    if (!is_wanted(trace, machine_now(machine)))
        return;
    const uint32_t pc = cpu_get_register(machine->cpu, CPU_PC);
    uint8_t code[DISASM_MAX_BYTES];
    const size_t size = guest_read(machine, pc, code, sizeof code);
    const struct disassembly instruction = disassemble(machine->config.model->cpu, pc, code, size);
    char words[DISASM_MAX_BYTES / 2 * sizeof "0000" + 1] = "";
    for (size_t at = 0, used = 0; at + 1 < instruction.length; at += 2)
        used += (size_t)snprintf(words + used, sizeof words - used, "%02X%02X ", code[at],
                                 code[at + 1]);
    (void)fprintf(trace->file, "%12" PRIu64 " %08" PRIX32 " %04" PRIX32 "  %-*s%s\n",
                  machine_now(machine), pc, cpu_get_register(machine->cpu, CPU_SR), WORDS_COLUMN,
                  words, instruction.length > 0 ? instruction.text : "(not in RAM or ROM)");
}

/* HP-IB -------------------------------------------------------------------------------------- */

static void name_command(const struct bus_analyser *analyser, unsigned command,
                         char meaning[MEANING_SIZE])
{
    static const char *const names[HPIB_COMMAND_MASK + 1] = {
        [HPIB_GTL] = "GTL", [HPIB_SDC] = "SDC", [HPIB_PPC] = "PPC", [HPIB_GET] = "GET",
        [HPIB_TCT] = "TCT", [HPIB_LLO] = "LLO", [HPIB_DCL] = "DCL", [HPIB_PPU] = "PPU",
        [HPIB_SPE] = "SPE", [HPIB_SPD] = "SPD", [HPIB_UNL] = "UNL", [HPIB_UNT] = "UNT",
    };
    const unsigned group = command & HPIB_GROUP_MASK;
    const unsigned address = command & HPIB_ADDRESS_MASK;
    if (names[command] || group == 0)
        (void)snprintf(meaning, MEANING_SIZE, "%s", names[command] ? names[command] : "?");
    else if (group == HPIB_SECONDARY && analyser->primary == HPIB_PPC)
        (void)snprintf(meaning, MEANING_SIZE, "%s", command >= HPIB_PPD ? "PPD" : "PPE");
    else
        (void)snprintf(meaning, MEANING_SIZE, "%s %u",
                       group == HPIB_LISTEN ? "LISTEN"
                       : group == HPIB_TALK ? "TALK"
                                            : "SECONDARY",
                       address);
}

static void name_data(uint8_t byte, char meaning[MEANING_SIZE])
{
    if (byte >= ' ' && byte <= '~')
        (void)snprintf(meaning, MEANING_SIZE, "'%c'", byte);
    else
        (void)snprintf(meaning, MEANING_SIZE, "%s", byte == '\r' ? "CR" : byte == '\n' ? "LF" : "");
}

static void note(const struct bus_analyser *analyser, const char *what, const char *detail)
{
    const uint64_t now = analyser->port.bus->clock->now;
    if (is_wanted(analyser->trace, now))
        (void)fprintf(analyser->trace->file, "%12" PRIu64 " %s %-7s %s\n", now, analyser->card,
                      what, detail);
}

static void note_byte(struct bus_analyser *analyser, uint16_t lines)
{
    const uint8_t byte = (uint8_t)(lines & HPIB_DATA);
    const uint8_t command = byte & HPIB_COMMAND_MASK;
    char meaning[MEANING_SIZE];
    char detail[2 * MEANING_SIZE];
    if (lines & HPIB_ATN)
        name_command(analyser, command, meaning);
    else
        name_data(byte, meaning);
    if ((lines & HPIB_ATN) && (command & HPIB_GROUP_MASK) != HPIB_SECONDARY)
        analyser->primary = command;
    (void)snprintf(detail, sizeof detail, "%02X%s%s%s", byte, *meaning ? " " : "", meaning,
                   lines & HPIB_EOI ? " EOI" : "");
    note(analyser, lines & HPIB_ATN ? "command" : "data", detail);
}

static bool is_poll(uint16_t lines)
{
    return (lines & HPIB_IDENTIFY) == HPIB_IDENTIFY;
}

static uint16_t analyse(void *context, uint16_t lines)
{
    static const struct {
        enum hpib_line line;
        const char *name;
    } signals[] = {{HPIB_IFC, "IFC"}, {HPIB_REN, "REN"}, {HPIB_SRQ, "SRQ"}};
    struct bus_analyser *analyser = context;
    const uint16_t changed = lines ^ analyser->lines;
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        if (changed & signals[i].line)
            note(analyser, signals[i].name, lines & signals[i].line ? "on" : "off");
    if (changed & lines & HPIB_DAV)
        note_byte(analyser, lines);
    if (is_poll(analyser->lines) && !is_poll(lines)) {
        char answer[sizeof "FF"];
        (void)snprintf(answer, sizeof answer, "%02X", (uint8_t)analyser->lines);
        note(analyser, "poll", answer);
    }
    analyser->lines = lines;
    return 0;
}

void trace_buses(const struct trace *trace, struct machine *machine,
                 struct bus_analyser analysers[MACHINE_MAX_DEVICES])
{
    for (unsigned i = 0; i < machine->device_count && trace->file; i++) {
        if (machine->devices[i].ops != &hpib_card_ops)
            continue;
        struct hpib_card *card = machine->devices[i].device;
        analysers[i] = (struct bus_analyser){
            .trace = trace, .card = machine->devices[i].name, .lines = card->bus.lines};
        hpib_plug(&analysers[i].port, &card->bus, analyse, &analysers[i]);
    }
}
