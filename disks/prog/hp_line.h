/* One line of a PROG file in HP's format, turned back into text. docs/prog-format.md describes
 * the format. */
#pragma once

#include "disks/prog/phrases.h"

struct hp_span {
    const uint8_t *bytes;
    size_t size;
};

/* The main program, or a subprogram. Every part lies within the file. */
struct hp_context {
    struct hp_span head, symbols, parameters, names;
    struct hp_span comment; /* the tokens that end its first line */
    struct hp_span lines;
    uint8_t kind; /* the token for SUB or DEF; any other means compiled code */
};

bool hp_context_is_basic(const struct hp_context *context);

/* Each gives a whole line, with its number. One that cannot be read says why between < and >. */
void hp_list_heading(struct phrases *text, const struct hp_context *context);
void hp_list_line(struct phrases *text, const struct hp_context *context, struct hp_span line);
