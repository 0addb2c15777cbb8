/* Numbers with 64-bit mantissas, in which the 68000 works out its elementary functions.
 *
 * Operations replace their first operand. They truncate, and lose up to four of the eleven bits
 * that they have beyond a double's. A "fraction" is a uint64_t counted in units of 2^-64.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define FRACTION_HALF 0x8000000000000000U

/* Quicker for each leading zero word of a, and when b has only its top word. */
uint64_t fraction_multiply(uint64_t a, uint64_t b);

/* x times a polynomial in x, or in -x if `alternating`. The coefficients go from the highest
 * power down. No partial sum may leave the range of a fraction. */
uint64_t fraction_series(uint64_t x, const uint64_t *first, const uint64_t *end, bool alternating);

/* The fraction times two to the exponent. The fraction is at least a half, or the number is 0. */
struct wide {
    uint64_t fraction;
    int32_t exponent;
    bool negative;
};

void wide_from_double(struct wide *x, double value);
double wide_to_double(const struct wide *x);

/* Makes a proper number of one that has any fraction. */
void wide_normalise(struct wide *x);

/* The size of x in units of 2^(exponent - 64), for an exponent no less than its own. */
uint64_t wide_fixed(const struct wide *x, int32_t exponent);

/* The square of x times two to the power, which must be less than 1, as a fraction. */
uint64_t wide_square(const struct wide *x, int32_t power);

void wide_add(struct wide *a, const struct wide *b);
void wide_multiply(struct wide *a, const struct wide *b);
void wide_divide(struct wide *a, const struct wide *b);
void wide_sqrt(struct wide *x); /* good to 58 bits */

/* Multiplies x by one plus or minus the fraction. */
void wide_adjust(struct wide *x, uint64_t fraction, bool minus);
