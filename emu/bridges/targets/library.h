/* Shared libraries that only one target needs, loaded when it is used so that hp9k starts without
 * them. They stay loaded. */
#pragma once

#include <stddef.h>

#include "disks/problem.h"

struct library_symbol {
    const char *name; /* NULL ends a list */
    size_t offset;    /* of its pointer in `functions` */
};

#define LIBRARY_SYMBOL(type, function)                                                             \
    {                                                                                              \
#function, offsetof(type, function)                                                        \
    }

bool library_load(const char *file, const struct library_symbol *symbols, void *functions,
                  struct problem *problem);
