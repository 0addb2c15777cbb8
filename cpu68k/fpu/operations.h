/* The operations that the low seven bits of a 68881 command word select, with their times. */
#pragma once

#include "cpu68k/fpu/arithmetic.h"

enum operation_effect {
    STORES_RESULT,
    STORES_QUOTIENT_TOO,
    STORES_COSINE_TOO, /* in the register that the command's low three bits name */
    SETS_CODES_ONLY,
};

struct operation {
    float80_monadic *monadic; /* one of these two */
    float80_dyadic *dyadic;
    uint16_t register_clocks; /* in all, with the source in a register */
    uint16_t extended_clocks; /* and with an extended source in memory */
    enum operation_effect effect;
};

enum {
    OPERATION_COUNT = 0x40
};

extern const struct operation fpu_operations[OPERATION_COUNT];
