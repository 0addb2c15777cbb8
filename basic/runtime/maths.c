/* The functions that every build shares: those done on the bits, and those made of others. */
#include "basic/runtime/maths.h"

#define SIGN_BIT ((uint64_t)DOUBLE_SIGN << 32)

enum {
    FRACTION_BITS = 52,
    HIGH_FRACTION_BITS = 20,
    INFINITE_EXPONENT = 0x7ff,
    SQUARE_DOMINATES = 28, /* beyond this power of two, x * x + 1 is x * x */
};

static inline bool is_zero(double x)
{
    return (double_high(x) & DOUBLE_EXPONENT) == 0;
}

static inline bool is_negative(double x)
{
    return (double_high(x) & DOUBLE_SIGN) != 0 && !is_zero(x);
}

static inline double with_sign_of(double size, double x)
{
    return double_from_bits(double_bits(size) | (double_bits(x) & SIGN_BIT));
}

double double_pack(uint64_t mantissa, int power)
{
    if (mantissa == 0)
        return 0;
    int exponent = power + 63 + DOUBLE_EXPONENT_BIAS;
    for (; (uint32_t)(mantissa >> 32) <= UINT16_MAX; exponent -= 16)
        mantissa <<= 16;
    if ((uint32_t)(mantissa >> 32) < 1U << 24) {
        mantissa <<= 8;
        exponent -= 8;
    }
    for (; (int64_t)mantissa >= 0; exponent--)
        mantissa += mantissa;
    if (exponent <= 0)
        return 0;
    if (exponent >= INFINITE_EXPONENT)
        return __builtin_inf();

    /* The leading bit, and any carry out of the rounding, add themselves to the exponent. */
    const uint32_t high = (uint32_t)(mantissa >> 32);
    const uint32_t low = (uint32_t)mantissa;
    const uint32_t kept_high = (high >> 11) + ((uint32_t)(exponent - 1) << HIGH_FRACTION_BITS);
    const uint64_t kept = (uint64_t)kept_high << 32 | (high << 21 | low >> 11);
    const bool up = (low & 0x400) != 0 && (low & 0xbff) != 0;
    return double_from_bits(up ? kept + 1 : kept);
}

/* The bits below the point of a number of at least 1 and less than 2^52. */
static inline uint64_t fraction_mask(int exponent)
{
    if (exponent <= HIGH_FRACTION_BITS)
        return (uint64_t)(DOUBLE_FRACTION >> exponent) << 32 | UINT32_MAX;
    return UINT32_MAX >> (exponent - HIGH_FRACTION_BITS);
}

/* The whole number next to x: toward zero, or away from it. */
static inline double whole(double x, bool away)
{
    const int exponent = double_exponent(x);
    if (exponent >= FRACTION_BITS)
        return x;
    if (exponent < 0)
        return away && !is_zero(x) ? with_sign_of(1, x) : 0;
    const uint64_t mask = fraction_mask(exponent);
    return double_from_bits((away ? double_bits(x) + mask : double_bits(x)) & ~mask);
}

double maths_floor(double x)
{
    return whole(x, is_negative(x));
}

double maths_ceil(double x)
{
    return whole(x, !is_negative(x));
}

double maths_trunc(double x)
{
    return whole(x, false);
}

double maths_round(double x)
{
    const int exponent = double_exponent(x);
    if (exponent < 0 || exponent >= FRACTION_BITS)
        return whole(x, exponent == -1);
    const uint64_t mask = fraction_mask(exponent);
    return double_from_bits((double_bits(x) + (mask >> 1) + 1) & ~mask);
}

double maths_scale(double x, int power)
{
    const int old_exponent = double_exponent(x);
    const int exponent = old_exponent + power;
    if (old_exponent > DOUBLE_EXPONENT_BIAS)
        return x;
    if (is_zero(x) || exponent <= -DOUBLE_EXPONENT_BIAS)
        return 0;
    if (exponent > DOUBLE_EXPONENT_BIAS)
        return with_sign_of(__builtin_inf(), x);
    return double_from_bits(double_bits(x) +
                            ((uint64_t)((uint32_t)power << HIGH_FRACTION_BITS) << 32));
}

#ifndef __HAVE_68881__

/* For numbers that lie wholly in their high halves, as everyday whole numbers do. Gives the high
 * half of the size of the remainder, which must not be too small for a double. */
static inline uint32_t short_remainder(uint32_t x, uint32_t y, int16_t steps)
{
    const uint32_t divisor = (y & DOUBLE_FRACTION) | DOUBLE_HIDDEN_BIT;
    uint32_t rest = (x & DOUBLE_FRACTION) | DOUBLE_HIDDEN_BIT;
    for (;;) {
        if (rest >= divisor)
            rest -= divisor;
        if (--steps < 0)
            break;
        rest += rest;
    }
    if (rest == 0)
        return 0;
    uint32_t exponent = y & DOUBLE_EXPONENT;
    for (; rest < DOUBLE_HIDDEN_BIT; exponent -= DOUBLE_HIDDEN_BIT)
        rest += rest;
    return exponent + rest - DOUBLE_HIDDEN_BIT;
}

double maths_remainder(double x, double y)
{
    const int exponent = double_exponent(y);
    int steps = double_exponent(x) - exponent;
    if (steps < 0)
        return x;
    if ((uint32_t)(double_bits(x) | double_bits(y)) == 0 && exponent >= 0) {
        const uint32_t size = short_remainder(double_high(x), double_high(y), (int16_t)steps);
        return double_from_bits((uint64_t)(size | (double_high(x) & DOUBLE_SIGN)) << 32);
    }
    const uint64_t divisor = double_mantissa(y);
    uint64_t rest = double_mantissa(x);
    for (;;) {
        if (rest >= divisor)
            rest -= divisor;
        if (--steps < 0)
            break;
        rest += rest;
    }
    return with_sign_of(double_pack(rest, exponent - FRACTION_BITS), x);
}

#endif

double maths_hypot(double x, double y)
{
    const int x_exponent = double_exponent(x);
    const int y_exponent = double_exponent(y);
    if (is_zero(y) || x_exponent > y_exponent + SQUARE_DOMINATES)
        return maths_abs(x);
    if (is_zero(x) || y_exponent > x_exponent + SQUARE_DOMINATES)
        return maths_abs(y);
    x = maths_scale(x, -x_exponent);
    y = maths_scale(y, -x_exponent);
    return maths_scale(maths_sqrt(x * x + y * y), x_exponent);
}

double maths_atan2(double y, double x)
{
    if (is_zero(y))
        return is_negative(x) ? MATHS_PI : 0;
    if (is_zero(x) || double_exponent(y) > double_exponent(x) + 2 * SQUARE_DOMINATES)
        return with_sign_of(MATHS_PI / 2, y);
    const double angle = maths_atan(y / x);
    return is_negative(x) ? angle + with_sign_of(MATHS_PI, y) : angle;
}

double maths_asinh(double x)
{
    const int exponent = double_exponent(x);
    const double size = maths_abs(x);
    if (exponent < -SQUARE_DOMINATES)
        return x;
    if (exponent > SQUARE_DOMINATES)
        return with_sign_of(maths_log(size) + MATHS_LN_2, x);
    const double square = x * x;
    return with_sign_of(maths_log1p(size + square / (1 + maths_sqrt(square + 1))), x);
}

double maths_acosh(double x)
{
    if (double_exponent(x) > SQUARE_DOMINATES)
        return maths_log(x) + MATHS_LN_2;
    const double excess = x - 1;
    return maths_log1p(excess + maths_sqrt(excess * (x + 1)));
}
