#include "cpu68k/fpu/operations.h"

#include "cpu68k/fpu/functions.h"

#include <stddef.h>

static struct float80 unchanged(struct fpu_context *context, struct float80 x)
{
    (void)context;
    return x;
}

const struct operation fpu_operations[OPERATION_COUNT] = {
    [0x00] = {float80_move, NULL, 33, 56, STORES_RESULT},
    [0x01] = {float80_integer, NULL, 55, 78, STORES_RESULT},
    [0x02] = {float80_sinh, NULL, 687, 710, STORES_RESULT},
    [0x03] = {float80_truncate, NULL, 55, 78, STORES_RESULT},
    [0x04] = {float80_sqrt, NULL, 107, 130, STORES_RESULT},
    [0x06] = {float80_log1p, NULL, 571, 594, STORES_RESULT},
    [0x08] = {float80_expm1, NULL, 545, 568, STORES_RESULT},
    [0x09] = {float80_tanh, NULL, 661, 684, STORES_RESULT},
    [0x0A] = {float80_atan, NULL, 403, 426, STORES_RESULT},
    [0x0C] = {float80_asin, NULL, 581, 604, STORES_RESULT},
    [0x0D] = {float80_atanh, NULL, 693, 716, STORES_RESULT},
    [0x0E] = {float80_sin, NULL, 391, 414, STORES_RESULT},
    [0x0F] = {float80_tan, NULL, 473, 496, STORES_RESULT},
    [0x10] = {float80_exp, NULL, 497, 520, STORES_RESULT},
    [0x11] = {float80_exp2, NULL, 567, 590, STORES_RESULT},
    [0x12] = {float80_exp10, NULL, 567, 590, STORES_RESULT},
    [0x14] = {float80_log, NULL, 525, 548, STORES_RESULT},
    [0x15] = {float80_log10, NULL, 581, 604, STORES_RESULT},
    [0x16] = {float80_log2, NULL, 581, 604, STORES_RESULT},
    [0x18] = {float80_abs, NULL, 35, 58, STORES_RESULT},
    [0x19] = {float80_cosh, NULL, 607, 630, STORES_RESULT},
    [0x1A] = {float80_negate, NULL, 35, 58, STORES_RESULT},
    [0x1C] = {float80_acos, NULL, 625, 648, STORES_RESULT},
    [0x1D] = {float80_cos, NULL, 391, 414, STORES_RESULT},
    [0x1E] = {float80_get_exponent, NULL, 45, 68, STORES_RESULT},
    [0x1F] = {float80_get_mantissa, NULL, 31, 54, STORES_RESULT},
    [0x20] = {NULL, float80_divide, 103, 128, STORES_RESULT},
    [0x21] = {NULL, float80_modulo, 67, 90, STORES_QUOTIENT_TOO},
    [0x22] = {NULL, float80_add, 51, 76, STORES_RESULT},
    [0x23] = {NULL, float80_multiply, 71, 96, STORES_RESULT},
    [0x24] = {NULL, float80_single_divide, 69, 94, STORES_RESULT},
    [0x25] = {NULL, float80_remainder, 67, 90, STORES_QUOTIENT_TOO},
    [0x26] = {NULL, float80_scale, 41, 66, STORES_RESULT},
    [0x27] = {NULL, float80_single_multiply, 59, 84, STORES_RESULT},
    [0x28] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x30] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x31] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x32] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x33] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x34] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x35] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x36] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x37] = {float80_sin, NULL, 451, 474, STORES_COSINE_TOO},
    [0x38] = {NULL, float80_compare, 33, 58, SETS_CODES_ONLY},
    [0x3A] = {unchanged, NULL, 33, 56, SETS_CODES_ONLY},

    /* Codes that Motorola reserves, and that the chip takes for a neighbour. */
    [0x05] = {float80_sqrt, NULL, 107, 130, STORES_RESULT},
    [0x07] = {float80_log1p, NULL, 571, 594, STORES_RESULT},
    [0x0B] = {float80_atan, NULL, 403, 426, STORES_RESULT},
    [0x13] = {float80_exp10, NULL, 567, 590, STORES_RESULT},
    [0x17] = {float80_log2, NULL, 581, 604, STORES_RESULT},
    [0x1B] = {float80_negate, NULL, 35, 58, STORES_RESULT},
    [0x29] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2A] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2B] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2C] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2D] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2E] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x2F] = {NULL, float80_subtract, 51, 76, STORES_RESULT},
    [0x39] = {NULL, float80_compare, 33, 58, SETS_CODES_ONLY},
    [0x3B] = {unchanged, NULL, 33, 56, SETS_CODES_ONLY},
    [0x3C] = {NULL, float80_compare, 33, 58, SETS_CODES_ONLY},
    [0x3D] = {NULL, float80_compare, 33, 58, SETS_CODES_ONLY},
    [0x3E] = {unchanged, NULL, 33, 56, SETS_CODES_ONLY},
    [0x3F] = {unchanged, NULL, 33, 56, SETS_CODES_ONLY},
};
