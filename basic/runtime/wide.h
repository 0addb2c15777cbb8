/* Numbers with 64-bit mantissas, in which the 68000 works out its elementary functions.
 *
 * Operations truncate, and lose up to four of the eleven bits that they have beyond a double's.
 * A "fraction" is a uint64_t counted in units of 2^-64.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define FRACTION_HALF 0x8000000000000000U

/* Quickest when a is below 2^-32, or b has only its top word. */
uint64_t fraction_multiply(uint64_t a, uint64_t b);

/* b is at least a half, and larger than a. */
uint64_t fraction_divide(uint64_t a, uint64_t b);

/* A polynomial in x, or in -x if `alternating`, with two or more coefficients from the highest
 * power down. No partial sum may leave the range of a fraction. */
uint64_t fraction_series(uint64_t x, const uint64_t *first, const uint64_t *end, bool alternating);

/* The fraction times two to the exponent. The fraction is at least a half, or the number is 0. */
struct wide {
    uint64_t fraction;
    int32_t exponent;
    bool negative;
};

#define WIDE_POWER_OF_TWO(power) ((struct wide){FRACTION_HALF, (power) + 1, false})
#define WIDE_ONE                 WIDE_POWER_OF_TWO(0)

static inline struct wide wide_scaled(struct wide x, int32_t power)
{
    x.exponent += power;
    return x;
}

static inline struct wide wide_signed(struct wide x, bool negative)
{
    x.negative = negative;
    return x;
}

/* The size of x in units of 2^(exponent - 64), less any bits that do not fit. */
static inline uint64_t wide_fixed(struct wide x, int32_t exponent)
{
    const int32_t shift = exponent - x.exponent;
    if (shift >= 64 || shift <= -64)
        return 0;
    return shift >= 0 ? x.fraction >> shift : x.fraction << -shift;
}

/* Any fraction times two to the exponent. */
struct wide wide_normalise(uint64_t fraction, int32_t exponent, bool negative);

struct wide wide_from_double(double x);
double wide_to_double(struct wide x);

struct wide wide_add(struct wide a, struct wide b);
struct wide wide_subtract(struct wide a, struct wide b);
struct wide wide_multiply(struct wide a, struct wide b);
struct wide wide_divide(struct wide a, struct wide b);
struct wide wide_sqrt(struct wide x);
