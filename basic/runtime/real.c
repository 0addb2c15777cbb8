#include "basic/runtime/real.h"

#include "basic/runtime/error.h"

_Noreturn void real_out_of_range(double result)
{
    raise_error(real_is_zero(result) ? ERR_REAL_UNDERFLOW : ERR_REAL_OVERFLOW);
}

_Noreturn void real_zero_divisor(void)
{
    raise_error(ERR_DIVISION_BY_ZERO);
}

int16_t real_to_integer(double x)
{
    /* All in the high half and in words, since subscripts and counts come this way. */
    const uint32_t high = double_high(x);
    const int16_t exponent =
        (int16_t)(((uint16_t)(high >> 16) >> 4 & 0x7ff) - DOUBLE_EXPONENT_BIAS);
    if (exponent < -1)
        return 0;
    if (exponent <= 15) {
        const uint32_t halves = ((high & DOUBLE_FRACTION) | DOUBLE_HIDDEN_BIT) >> (19 - exponent);
        const int32_t size = (int32_t)((halves + 1) >> 1);
        const int32_t result = (int32_t)high < 0 ? -size : size;
        if (result == (int16_t)result)
            return (int16_t)result;
    }
    raise_error(ERR_INTEGER_OVERFLOW);
}

/* Rounds, or gives some value beyond 32 bits that has the right sign. */
static int64_t nearest_whole(double x)
{
    const int exponent = double_exponent(x);
    if (exponent < 14)
        return real_to_integer(x);
    const int64_t size =
        exponent > 31 ? INT64_MAX : (int64_t)((double_mantissa(x) >> (51 - exponent)) + 1) >> 1;
    return real_is_negative(x) ? -size : size;
}

int32_t real_to_long(double x)
{
    const int64_t whole = nearest_whole(x);
    if (whole != (int32_t)whole)
        raise_error(ERR_INTEGER_OVERFLOW);
    return (int32_t)whole;
}

int32_t real_to_clamped(double x, int32_t low, int32_t high)
{
    const int64_t whole = nearest_whole(x);
    if (whole < low)
        return low;
    return whole > high ? high : (int32_t)whole;
}

bool real_is_integer(double x)
{
    const int exponent = double_exponent(x);
    if (exponent < 0 || exponent >= 15)
        return real_is_zero(x) || real_equal(x, INT16_MIN);
    return (uint32_t)double_bits(x) == 0 && (double_high(x) & DOUBLE_FRACTION >> exponent) == 0;
}

double real_power_integer(double base, int16_t exponent)
{
    if (exponent == 2)
        return real_multiply(base, base);
    if (exponent == 0)
        return 1;
    if (real_is_zero(base)) {
        if (exponent < 0)
            raise_error(ERR_ZERO_TO_NEGATIVE);
        return 0;
    }
    const double size = real_check_nonzero(maths_pow_whole(maths_abs(base), exponent));
    return real_is_negative(base) && (exponent & 1) ? -size : size;
}

double real_power(double base, double exponent)
{
    if (real_is_integer(exponent))
        return real_power_integer(base, real_to_integer(exponent));
    if (real_is_zero(base)) {
        if (real_is_negative(exponent))
            raise_error(ERR_ZERO_TO_NEGATIVE);
        return 0;
    }
    if (real_is_negative(base))
        raise_error(ERR_NEGATIVE_BASE);
    if (real_equal(exponent, 0.5))
        return maths_sqrt(base);
    return real_check_nonzero(maths_pow(base, exponent));
}

double real_div(double a, double b)
{
    return maths_trunc(real_divide(a, b));
}

double real_mod(double a, double b)
{
    if (real_is_zero(b))
        real_zero_divisor();
    return real_check(maths_remainder(a, b));
}

double real_modulo(double a, double b)
{
    const double rest = real_mod(a, b);
    if (real_is_zero(rest) || real_is_negative(rest) == real_is_negative(b))
        return rest;
    return real_add(rest, b);
}

#ifndef __m68k__ /* each processor has it in assembly */
void real_add_multiple(double *to, const double *from, uint16_t count, double factor)
{
    for (; count > 0; count--, to++)
        *to = real_add(real_multiply(*from++, factor), *to);
}
#endif
