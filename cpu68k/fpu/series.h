/* Short cuts for the commonest transcendental functions: power series in 128-bit fixed point.
 *
 * Each takes a regular number. It returns false, and leaves the work to MPFR, unless its error
 * is too small to matter to any rounding; so it never changes a result.
 */
#pragma once

#include "cpu68k/fpu/float80.h"

typedef bool series_function(struct unrounded x, struct unrounded *result);

series_function series_sin, series_cos, series_atan, series_exp, series_log, series_log10;
