/* Loading and compiling a program, with all those that it calls. */
#pragma once

#include "basic/hp94/tree.h"

/* How far the loader has got, which after an error is where that lies. */
struct progress {
    struct text program;
    uint16_t line;
    struct text text;
};

/* The host's program, or else MAIN from the default volume. */
const struct listing *listings_load(bool from_host, struct progress *progress);

/* The first statement of a line, or null. A label takes the place of the number. */
const struct term *listing_find(const struct listing *listing, uint16_t number, struct text label);
