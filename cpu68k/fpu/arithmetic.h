/* The 68881's common operations, in integer arithmetic.
 *
 * Each rounds once, as the context says, and adds its exceptions to it. No operand may be a
 * NaN: all operations treat those alike, so the caller does.
 */
#pragma once

#include "cpu68k/fpu/float80.h"

typedef struct float80 float80_monadic(struct fpu_context *context, struct float80 x);
typedef struct float80 float80_dyadic(struct fpu_context *context, struct float80 destination,
                                      struct float80 source);

float80_monadic float80_move, float80_abs, float80_negate;
float80_monadic float80_integer, float80_truncate;
float80_monadic float80_get_exponent, float80_get_mantissa;

float80_dyadic float80_add, float80_subtract, float80_multiply, float80_divide;
float80_dyadic float80_single_multiply, float80_single_divide, float80_scale;

/* A value with the condition codes of destination - source. Raises nothing. */
float80_dyadic float80_compare;
