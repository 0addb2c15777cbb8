/* The tokens of HP's PROG files, as BASIC 4.0 and 5.1 write them. Those that only other versions
 * or other makers' binaries write are not known. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* What follows a token in the line, after any count byte that its form asks for. */
enum hp_trailer {
    HP_PLAIN,        /* nothing */
    HP_LINK,         /* a jump, which prerun fills in */
    HP_LOOP,         /* the same, and the place of the loop's limits */
    HP_COUNTER,      /* a symbol, then as HP_LOOP */
    HP_LINES,        /* a list of symbols */
    HP_CONSTANT,     /* a number or a string */
    HP_TEXT,         /* the rest of the statement, as typed */
    HP_COMMENT,      /* the same, with its column */
    HP_DECLARATIONS, /* symbols with their types and bounds */
    HP_COMMON,       /* a link and the block's name, then as HP_DECLARATIONS */
    HP_ALLOCATION,   /* one type and symbol, whose bounds are operands */
};

struct hp_token {
    uint32_t code; /* its one to three bytes */
    enum hp_trailer trailer;
    const char *form; /* see phrases.h */

    /* For STORE, in the notation of basic/io/files/hp_store/grammar.c. */
    char role;            /* the rule of which it is an alternative, if any */
    const char *operands; /* what fills each place in the form */
    const char *sequel;   /* what comes after the token */
};

/* Null if the code is unknown. */
const struct hp_token *hp_token_find(uint32_t code);
const struct hp_token *hp_token_all(size_t *count);
