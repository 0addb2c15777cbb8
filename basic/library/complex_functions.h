/* Functions of a COMPLEX, in radians, with HP's choice of side on each branch cut. */
#pragma once

#include "basic/runtime/complex.h"

struct complex complex_sqrt(struct complex z);
struct complex complex_log10(struct complex z);

struct complex complex_sin(struct complex z);
struct complex complex_cos(struct complex z);
struct complex complex_tan(struct complex z);
struct complex complex_asin(struct complex z);
struct complex complex_acos(struct complex z);
struct complex complex_atan(struct complex z);

struct complex complex_sinh(struct complex z);
struct complex complex_cosh(struct complex z);
struct complex complex_tanh(struct complex z);
struct complex complex_asinh(struct complex z);
struct complex complex_acosh(struct complex z); /* the imaginary part is from 0 to pi */
struct complex complex_atanh(struct complex z);
