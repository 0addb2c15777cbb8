/* The computers, each a processor, some timings and a table of parts. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cpu68k/cpu.h"

struct machine;

/* One row of a model's table. Parts are built in order, so one may look up an earlier one. */
struct part {
    const char *name; /* for machine_find, and the prefix of its fields in saved states */
    bool (*build)(struct machine *machine, const struct part *part); /* false without memory */
    uint32_t base;
    uint8_t level;    /* of its interrupt */
    unsigned variant; /* for `build` to interpret */
};

/* A display that a model can have. */
struct display_choice {
    const char *name;
    struct part part;
};

/* Clocks beyond the processor's shortest bus cycle. docs/timing.md gives their sources. */
struct bus_timing {
    uint8_t ram_wait;
    uint8_t rom_wait;
    uint8_t io_wait;
    uint16_t timeout_wait; /* before a bus error at an empty address */
    uint16_t refresh_period;
    uint16_t refresh_clocks;
};

struct model {
    const char *name;
    enum cpu_model cpu;
    uint32_t hz;
    uint32_t last_address; /* RAM grows down from here */
    uint32_t default_ram;
    uint32_t max_ram;
    uint32_t boot_rom_window;
    struct bus_timing timing;
    const struct part *parts;              /* up to one with no name */
    const struct display_choice *displays; /* likewise; the first is the default */
};

/* NULL for an unknown name, or past the last model. Model 0 is the default. */
const struct model *model_named(const char *name);
const struct model *model_at(size_t index);
const struct display_choice *model_display(const struct model *model, const char *name);
