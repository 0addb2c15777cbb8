#include "cpu68k/fpu/convert.h"

#include "cpu68k/fpu/arithmetic.h"

enum {
    SINGLE_EXPONENT_BITS = 8,
    SINGLE_FRACTION_BITS = 23,
    DOUBLE_EXPONENT_BITS = 11,
    DOUBLE_FRACTION_BITS = 52,
};

static inline struct float80 normalised(bool negative, int32_t exponent, uint64_t mantissa)
{
    if (mantissa == 0)
        return float80_zero(negative);
    const int shift = __builtin_clzll(mantissa);
    return float80_make(negative, FLOAT80_BIAS + exponent - shift, mantissa << shift);
}

struct float80 float80_from_integer(int32_t value)
{
    return normalised(value < 0, 63, (uint64_t)(value < 0 ? -(int64_t)value : value));
}

static inline struct float80 from_ieee(uint64_t bits, int exponent_bits, int fraction_bits)
{
    const int32_t all_ones = (1 << exponent_bits) - 1;
    const int32_t bias = all_ones / 2;
    const bool negative = bits >> (exponent_bits + fraction_bits);
    const int32_t exponent = (int32_t)(bits >> fraction_bits) & all_ones;
    const uint64_t fraction = bits << (64 - fraction_bits) >> 1;

    if (exponent == all_ones)
        return float80_make(negative, FLOAT80_EXPONENT, fraction);
    if (exponent == 0)
        return normalised(negative, 1 - bias, fraction);
    return float80_make(negative, FLOAT80_BIAS + exponent - bias, FLOAT80_INTEGER_BIT | fraction);
}

struct float80 float80_from_single(uint32_t bits)
{
    return from_ieee(bits, SINGLE_EXPONENT_BITS, SINGLE_FRACTION_BITS);
}

struct float80 float80_from_double(uint64_t bits)
{
    return from_ieee(bits, DOUBLE_EXPONENT_BITS, DOUBLE_FRACTION_BITS);
}

static inline struct float80 to_precision(struct fpu_context *context, struct float80 x,
                                          enum fpu_precision precision)
{
    context->precision = precision;
    return float80_is_nan(x) ? float80_quiet(context, x) : float80_move(context, x);
}

/* x is rounded already, so one without its integer bit is a denormal of the format. */
static inline uint64_t to_ieee(struct float80 x, int exponent_bits, int fraction_bits)
{
    const int32_t all_ones = (1 << exponent_bits) - 1;
    int32_t exponent = 0;

    if (!float80_is_finite(x))
        exponent = all_ones;
    else if (x.mantissa & FLOAT80_INTEGER_BIT)
        exponent = (x.sign_exponent & FLOAT80_EXPONENT) - FLOAT80_BIAS + all_ones / 2;

    const uint64_t top = (uint64_t)float80_is_negative(x) << exponent_bits | (uint64_t)exponent;
    return top << fraction_bits | x.mantissa << 1 >> (64 - fraction_bits);
}

uint32_t float80_to_single(struct fpu_context *context, struct float80 x)
{
    return (uint32_t)to_ieee(to_precision(context, x, FPU_SINGLE), SINGLE_EXPONENT_BITS,
                             SINGLE_FRACTION_BITS);
}

uint64_t float80_to_double(struct fpu_context *context, struct float80 x)
{
    return to_ieee(to_precision(context, x, FPU_DOUBLE), DOUBLE_EXPONENT_BITS,
                   DOUBLE_FRACTION_BITS);
}

struct float80 float80_to_extended(struct fpu_context *context, struct float80 x)
{
    return to_precision(context, x, FPU_EXTENDED);
}

uint32_t float80_to_integer(struct fpu_context *context, struct float80 x, int width)
{
    const bool negative = float80_is_negative(x);
    const uint32_t limit = (UINT32_C(1) << (width - 1)) - !negative;

    if (float80_is_regular(x)) {
        const struct unrounded value = float80_unpack(x);
        const uint64_t whole =
            value.exponent < width ? float80_round_to_whole(context, &value) : UINT64_MAX;
        if (whole <= limit)
            return (uint32_t)(negative ? -whole : whole);
    } else if (float80_is_zero(x)) {
        return 0;
    } else if (float80_is_nan(x)) {
        if (x.mantissa & FLOAT80_QUIET_BIT)
            context->exceptions |= FPU_OPERR;
        return (uint32_t)(float80_quiet(context, x).mantissa >> (64 - width));
    }
    context->exceptions = (context->exceptions & ~(uint32_t)FPU_INEX2) | FPU_OPERR;
    return negative ? -limit : limit;
}
