/* The options of the commands that start a machine. Each is a row of the table in options.c. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "disks/text/text.h"
#include "emu/fittings.h"
#include "emu/volumes/volumes.h"
#include "machine/machine.h"
#include "peripherals/hostcard_protocol.h"

enum {
    MAX_DISCS = 16,
    MAX_BRIDGES = 32,
    DATE_TEXT_SIZE = 32
};

/* The commands differ in their defaults. */
enum front_end {
    FRONT_END_BATCH,      /* hp9k run */
    FRONT_END_INTERACTIVE /* somebody is at the keyboard */
};

struct disc_option {
    unsigned selector;
    unsigned unit;
    const char *path;
};

struct bridge_option {
    bool is_serial;
    unsigned selector;
    unsigned select_code;
    const char *text; /* all of SELECTOR=TARGET */
    const char *target;
};

struct start_date {
    uint16_t day;   /* from 1 March 1900 */
    uint32_t ticks; /* of 10 ms, from midnight */
};

struct cycle_range {
    uint64_t first, last;
};

/* Strings point into argv. NULL or 0 stands for an option not given. */
struct options {
    enum front_end front_end;
    const char *program;
    const char *config; /* already applied: see emu/config.h */

    const struct model *model;
    const char *display;
    uint32_t ram_size;
    const char *boot_rom;
    const char *rom_cards[MACHINE_MAX_ROM_CARDS];
    unsigned rom_card_count;
    struct disc_option discs[MAX_DISCS];
    unsigned disc_count;
    struct fittings fittings;
    const char *folder;
    const char *volumes[MAX_MAPPED_VOLUMES];
    unsigned volume_count;
    struct start_date date;

    struct bridge_option bridges[MAX_BRIDGES];
    unsigned bridge_count;
    const char *gpib_record;
    double patience; /* seconds */

    const char *keys;
    const char *script;
    bool accept;        /* what a script's comparisons find, as their new references */
    bool watched;       /* BASIC behaves as if somebody were at the keyboard */
    bool lists_program; /* in place of running it */
    enum text_encoding encoding;
    double max_seconds;
    double speed; /* 0 for as fast as possible */
    bool hp_pace;
    enum hostcard_dialect dialect;

    const char *record;
    const struct phosphor *phosphor;
    bool full_screen;
    bool mute;
    bool terminal;

    const char *trace_cpu;
    const char *trace_hpib;
    struct cycle_range trace_cycles;
    bool gdb;
    unsigned gdb_port;

    const char *screenshot;
    const char *dump_alpha;
    const char *dump_graphics;
    const char *plot;
    const char *printer_pictures;
    const char *save_state;
    const char *restore;
    bool stats;
};

/* `argv` holds only what follows the command's name. Complains and returns false on a wrong call.
 */
bool options_parse(struct options *options, enum front_end front_end, int argc, char **argv);

/* One option, named without its dashes. `value` is NULL for a flag, and is not copied. */
bool options_set(struct options *options, const char *name, const char *value,
                 struct problem *problem);

/* Reads a drive such as 702 or 702.1. Returns what follows it, or NULL. */
const char *options_take_drive(const char *text, struct disc_option *drive);

/* As --date takes it. */
void start_date_text(struct start_date date, char text[DATE_TEXT_SIZE]);

/* Whether a disc is at this selector. */
bool options_use_selector(const struct options *options, unsigned selector);

void options_print_help(FILE *out);
