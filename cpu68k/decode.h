/* Opcode patterns, and the choice of a specialised handler. */
#pragma once

#include "cpu68k/core.h"
#include "cpu68k/mode.h"
#include "cpu68k/mode_sets.h"

/* The opcode fields that select among an instruction's handlers, from major to minor. */
enum {
    BY_SIZE = 1,      /* bits 7-6: byte, word, long */
    BY_FORM = 2,      /* bits 5-0, in the order of FORM_ORDER */
    BY_CONDITION = 4, /* bits 11-8 */
};

#define FORM_ORDER                                                                                 \
    EA_REGISTER, EA_INDIRECT, EA_POSTINCREMENT, EA_PREDECREMENT, EA_DISPLACEMENT, EA_INDEX,        \
        EA_OTHER, EA_IMMEDIATE

struct variants {
    unsigned fields;
    handler *const *handlers;
};

/* A table of these ends with an empty one, and its first match wins. */
struct pattern {
    /* Sixteen bits, most significant first. A letter matches either value, and "ss" is a size: it
     * cannot be 11, nor a byte in an address register. */
    const char *bits;
    unsigned modes; /* allowed in bits 5-0, or 0 if they are no effective address */
    const struct variants *variants;
    enum cpu_model since;
};

/* NULL if no pattern matches. */
handler *core_decode(const struct pattern *patterns, enum cpu_model model, unsigned op);
