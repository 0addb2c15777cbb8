/* One line of a script, parsed. docs/regression-tests.md describes the language.
 *
 *     [at CYCLE] COMMAND ARGUMENTS
 */
#pragma once

#include "disks/bytes.h"
#include "peripherals/keyboard/keys.h"

#define SCRIPT_FORMAT_NAME "hp9k script"

enum {
    SCRIPT_FORMAT_VERSION = 1
};

/* A command's pattern has one of these letters for each argument. Those after a ? may be left out,
 * and one before a + may be repeated. */
enum argument_kind {
    ARGUMENT_TEXT = 't', /* the rest of the line, or a quoted string; Roman-8 */
    ARGUMENT_WORD = 'w', /* up to a blank, or quoted; in the host's encoding, as for a file */
    ARGUMENT_SECONDS = 's',
    ARGUMENT_STEPS = 'i',    /* -32767 to 32767 */
    ARGUMENT_UNSIGNED = 'u', /* 0 to 65535 */
    ARGUMENT_KEY = 'k',
    ARGUMENT_DRIVE = 'd'
};

struct script_argument {
    char *text; /* as written, for every kind; it has a NUL after it, and may hold others */
    size_t length;
    double number; /* also a drive's selector */
    unsigned unit;
    struct key_press key;
};

struct script_line {
    const struct script_command *command; /* NULL for a blank line or a comment */
    uint32_t number;
    bool timed;
    uint64_t cycle;
    struct script_argument *arguments;
    size_t count;
};

/* `text` is Roman-8. Free the line whatever the outcome. */
bool script_line_parse(struct script_line *line, const char *text, size_t length,
                       struct problem *problem);
void script_line_free(struct script_line *line);

/* Appends bytes as a quoted argument, in ASCII. */
void script_quote(struct bytes *line, const char *text, size_t length);
