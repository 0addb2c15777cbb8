/* The alphabets that LEXICAL ORDER IS knows by name, in Roman-8. */
#pragma once

#include <stdbool.h>

#include "basic/library/collation.h"

enum language {
    LANGUAGE_ASCII,
    LANGUAGE_FRENCH,
    LANGUAGE_GERMAN,
    LANGUAGE_SPANISH,
    LANGUAGE_SWEDISH,
};

struct letter_cases {
    _Alignas(2) uint8_t capital[COLLATION_CHARACTERS];
    uint8_t small[COLLATION_CHARACTERS];
};

const char *language_name(enum language language);
void language_cases(enum language language, struct letter_cases *cases);

/* Not for ASCII, which needs no table. */
void language_collation(enum language language, struct collation *table);

bool is_small_letter(uint8_t c);
