/* Which softkey a place on the screen stands for, told from how the labels lie. */
#pragma once

#include "machine/machine.h"

/* The key's name, or NULL if that cell is no label. */
const char *softkey_at(const struct machine *machine, unsigned row, unsigned column);
