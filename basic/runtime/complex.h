/* BASIC's operators on COMPLEX, with the errors of those on REAL.
 *
 * Zero has no sign, so the negative real axis belongs to the upper side of each branch cut.
 */
#pragma once

#include "basic/runtime/real.h"

struct complex {
    double re, im;
};

static inline struct complex complex_add(struct complex a, struct complex b)
{
    return (struct complex){real_add(a.re, b.re), real_add(a.im, b.im)};
}

static inline struct complex complex_subtract(struct complex a, struct complex b)
{
    return (struct complex){real_subtract(a.re, b.re), real_subtract(a.im, b.im)};
}

static inline struct complex complex_multiply(struct complex a, struct complex b)
{
    return (struct complex){real_subtract(real_multiply(a.re, b.re), real_multiply(a.im, b.im)),
                            real_add(real_multiply(a.re, b.im), real_multiply(a.im, b.re))};
}

struct complex complex_divide(struct complex a, struct complex b);
struct complex complex_power(struct complex base, struct complex exponent);

double complex_abs(struct complex z);
struct complex complex_exp(struct complex z);
struct complex complex_log(struct complex z);

bool complex_is_zero(struct complex z);

/* The power of two of the larger part, and maths_scale of both. These raise no errors. */
int complex_exponent(struct complex z);
struct complex complex_scale(struct complex z, int power);
