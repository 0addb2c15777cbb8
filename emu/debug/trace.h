/* Instructions and HP-IB traffic as lines of text, each stamped with its cycle. */
#pragma once

#include <stdio.h>

#include "emu/options.h"
#include "peripherals/hpib/bus.h"

/* One with no file traces nothing. */
struct trace {
    FILE *file;
    const char *path;
    struct cycle_range cycles;
};

/* A port that only watches. */
struct bus_analyser {
    struct hpib_port port;
    const struct trace *trace;
    const char *card;
    uint16_t lines;
    uint8_t primary; /* the last command that was not a secondary */
};

/* The path may be NULL, or "-" for standard error. */
bool trace_open(struct trace *trace, const char *path, struct cycle_range cycles,
                struct problem *problem);
bool trace_flush(const struct trace *trace, struct problem *problem);
void trace_close(struct trace *trace);

/* The one that the processor is about to carry out. */
void trace_instruction(const struct trace *trace, const struct machine *machine);

/* Plugs an analyser into the bus of each HP-IB card. They must outlast the machine. */
void trace_buses(const struct trace *trace, struct machine *machine,
                 struct bus_analyser analysers[MACHINE_MAX_DEVICES]);
