/* The commands of scripts. Each is a row of the table in commands.c.
 *
 * The window and the terminal give the machine their input as these commands too, so whatever a
 * user can do can be recorded.
 */
#pragma once

#include "emu/script/line.h"

struct options;
struct session;

/* One command being carried out. */
struct script_call {
    struct session *session;
    const struct script_line *line;
    const char *folder; /* where relative file names start: empty, or ending in a slash */
    uint64_t began;     /* the cycle */
    struct problem problem;
    bool mismatch; /* the problem is a failed expectation, and no fault of the script */
};

enum command_flag {
    COMMAND_IS_INPUT = 1 << 0,    /* unless timed, it gives the machine a moment to react */
    COMMAND_GOES_ON = 1 << 1,     /* a mismatch does not end the script */
    COMMAND_CHECKS = 1 << 2,      /* a run that ends before it has failed */
    COMMAND_IS_UNLIMITED = 1 << 3 /* its wait has no timeout */
};

/* Any of the functions may be NULL. */
struct script_command {
    const char *name;    /* one that begins with another comes before it in the table */
    const char *pattern; /* enum argument_kind */
    const char *usage;
    unsigned flags;
    bool (*act)(struct script_call *call);
    /* Asked at once, and then every 10 ms of emulated time. */
    bool (*is_done)(const struct script_call *call);
    /* Called as the script is read, before there is a machine. */
    bool (*prepare)(const struct script_line *line, struct options *options,
                    struct problem *problem);
};

/* Up to a row with no name. */
extern const struct script_command script_commands[];
