/* Mathematics in plain doubles, with no BASIC errors; angles are radians.
 *
 * The caller keeps arguments finite and inside the domain named beside each function. A result
 * too large is infinite, and one too small is zero or subnormal. Results are within about one
 * unit in the last place. The 68881 must be rounding to double precision, as start-up leaves it.
 * Not modelled: on the 68000 a subnormal counts as zero, and there is no NaN.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define MATHS_PI         3.14159265358979323846
#define MATHS_LN_2       0.69314718055994530942
#define MATHS_MAX        1.7976931348623157e308
#define MATHS_MIN        2.2250738585072014e-308
#define MATHS_TRIG_LIMIT 2147483648.0

#define DOUBLE_SIGN          0x80000000U /* these four are bits of the high half */
#define DOUBLE_EXPONENT      0x7ff00000U
#define DOUBLE_HIDDEN_BIT    0x00100000U
#define DOUBLE_FRACTION      0x000fffffU
#define DOUBLE_EXPONENT_BIAS 1023

union double_parts {
    double value;
    uint64_t bits;
};

static inline uint64_t double_bits(double value)
{
    return (union double_parts){.value = value}.bits;
}

static inline double double_from_bits(uint64_t bits)
{
    return (union double_parts){.bits = bits}.value;
}

static inline uint32_t double_high(double value)
{
    return (uint32_t)(double_bits(value) >> 32);
}

/* The power of two of the leading bit: 0 for 1.5, -1023 for zero and 1024 for infinity. */
static inline int double_exponent(double value)
{
    return (int)((double_high(value) & DOUBLE_EXPONENT) >> 20) - DOUBLE_EXPONENT_BIAS;
}

/* The 53 significant bits of a normal number, as an integer. */
static inline uint64_t double_mantissa(double value)
{
    const uint32_t high = (double_high(value) & DOUBLE_FRACTION) | DOUBLE_HIDDEN_BIT;
    return (uint64_t)high << 32 | (uint32_t)double_bits(value);
}

/* The double nearest to the mantissa times two to the power, or zero below the normal range. */
double double_pack(uint64_t mantissa, int power);

static inline double maths_abs(double x)
{
    return __builtin_fabs(x);
}

double maths_floor(double x);
double maths_ceil(double x);
double maths_trunc(double x);
double maths_round(double x);               /* halves go away from zero */
double maths_scale(double x, int power);    /* x times two to the power */
double maths_remainder(double x, double y); /* exact, with the sign of x; y is not 0 */

double maths_sqrt(double x); /* x >= 0 */
double maths_hypot(double x, double y);
double maths_exp(double x);
double maths_expm1(double x);
double maths_log(double x);                  /* x > 0 */
double maths_log10(double x);                /* x > 0 */
double maths_log1p(double x);                /* x > -1 */
double maths_pow(double x, double y);        /* x > 0 */
double maths_pow_whole(double x, int16_t n); /* x > 0 */

double maths_sin(double x); /* these three: |x| < MATHS_TRIG_LIMIT */
double maths_cos(double x);
double maths_tan(double x);
double maths_asin(double x); /* |x| <= 1 */
double maths_acos(double x); /* |x| <= 1 */
double maths_atan(double x);
double maths_atan2(double y, double x); /* above -pi and up to pi; zero has no sign */

double maths_sinh(double x);
double maths_cosh(double x);
double maths_tanh(double x);
double maths_asinh(double x);
double maths_acosh(double x); /* x >= 1 */
double maths_atanh(double x); /* |x| < 1 */
