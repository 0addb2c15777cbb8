/* The 68881's square root, transcendental functions, remainders and constants.
 *
 * The rules of arithmetic.h hold. Results are correctly rounded.
 * Not modelled: the errors of the chip's CORDIC algorithms in the last bits.
 */
#pragma once

#include "cpu68k/fpu/arithmetic.h"

float80_monadic float80_sqrt;
float80_monadic float80_sin, float80_cos, float80_tan, float80_asin, float80_acos, float80_atan;
float80_monadic float80_sinh, float80_cosh, float80_tanh, float80_atanh;
float80_monadic float80_exp, float80_expm1, float80_exp2, float80_exp10;
float80_monadic float80_log, float80_log1p, float80_log2, float80_log10;

/* The quotient is rounded toward zero by the first and to nearest by the second. */
float80_dyadic float80_modulo, float80_remainder;

/* An entry of the constant ROM; offsets that Motorola reserves give zero. */
struct float80 float80_constant(struct fpu_context *context, unsigned offset);
