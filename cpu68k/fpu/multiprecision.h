/* The bridge to MPFR.
 *
 * MPFR computes toward zero with two bits to spare and says whether it lost anything, which is
 * all that float80_round needs to round correctly. Its default exponent range is wide enough,
 * so none of its global settings is changed. Numbers are declared with MPFR_DECL_INIT, on the
 * stack.
 */
#pragma once

#include "cpu68k/fpu/float80.h"

#include <mpfr.h>

enum {
    OPERAND_BITS = 64,
    RESULT_BITS = 66,
};

/* Exact, given OPERAND_BITS. x must not be a NaN. */
void float80_to_mpfr(mpfr_ptr to, struct float80 x);

/* `result` has RESULT_BITS and is regular; `ternary` is what MPFR returned. Spoils `result`. */
struct unrounded unrounded_from_mpfr(mpfr_ptr result, int ternary);

/* Rounds any result; a NaN sets OPERR. Spoils `result`. */
struct float80 float80_from_mpfr(struct fpu_context *context, mpfr_ptr result, int ternary);
