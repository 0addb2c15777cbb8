/* A REAL constant of HP's PROG files, written as LIST writes it. It uses no floating point. */
#pragma once

#include "disks/prog/phrases.h"

enum {
    HP_REAL_BYTES = 8
};

/* `style` is the constant's first byte, which remembers how it was typed. */
void hp_real_add(struct phrases *phrases, const uint8_t bytes[HP_REAL_BYTES], uint8_t style);
