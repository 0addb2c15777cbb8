/* BASIC's operators on COMPLEX, with the errors of those on REAL.
 *
 * Zero has no sign, so the negative real axis belongs to the upper side of each branch cut.
 */
#pragma once

#include <stdbool.h>

struct complex {
    double re, im;
};

struct complex complex_add(struct complex a, struct complex b);
struct complex complex_subtract(struct complex a, struct complex b);
struct complex complex_multiply(struct complex a, struct complex b);
struct complex complex_divide(struct complex a, struct complex b);
struct complex complex_power(struct complex base, struct complex exponent);

double complex_abs(struct complex z);
struct complex complex_exp(struct complex z);
struct complex complex_log(struct complex z);

bool complex_is_zero(struct complex z);

/* The power of two of the larger part, and maths_scale of both. These raise no errors. */
int complex_exponent(struct complex z);
struct complex complex_scale(struct complex z, int power);
