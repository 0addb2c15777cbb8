#include "cpu68k/fpu/multiprecision.h"

/* Beyond every range, and far from overflowing an int32_t. */
enum {
    FAR_EXPONENT = 1 << 20
};

void float80_to_mpfr(mpfr_ptr to, struct float80 x)
{
    if (float80_is_infinite(x))
        mpfr_set_inf(to, 1);
    else
        mpfr_set_uj_2exp(to, x.mantissa, (x.sign_exponent & FLOAT80_EXPONENT) - FLOAT80_BIAS - 63,
                         MPFR_RNDZ);
    if (float80_is_negative(x))
        mpfr_neg(to, to, MPFR_RNDZ);
}

struct unrounded unrounded_from_mpfr(mpfr_ptr result, int ternary)
{
    const mpfr_exp_t exponent = mpfr_get_exp(result) - 1;
    struct unrounded value = {.negative = mpfr_signbit(result) != 0};

    if (exponent > FAR_EXPONENT || exponent < -FAR_EXPONENT)
        value.exponent = exponent > 0 ? FAR_EXPONENT : -FAR_EXPONENT;
    else
        value.exponent = (int32_t)exponent;

    mpfr_abs(result, result, MPFR_RNDZ);
    mpfr_set_exp(result, 64);
    value.mantissa = mpfr_get_uj(result, MPFR_RNDZ);
    mpfr_frac(result, result, MPFR_RNDZ);
    mpfr_mul_2ui(result, result, 64, MPFR_RNDZ);
    value.rest = mpfr_get_uj(result, MPFR_RNDZ) | (ternary != 0);
    return value;
}

struct float80 float80_from_mpfr(struct fpu_context *context, mpfr_ptr result, int ternary)
{
    const bool negative = mpfr_signbit(result) != 0;

    if (mpfr_nan_p(result))
        return float80_operand_error(context);
    if (mpfr_inf_p(result))
        return float80_infinity(negative);
    if (mpfr_zero_p(result) && ternary == 0)
        return float80_zero(negative);

    /* An inexact zero has underflowed even MPFR's range. */
    const struct unrounded value =
        mpfr_zero_p(result) ? (struct unrounded){FLOAT80_INTEGER_BIT, 1, -FAR_EXPONENT, negative}
                            : unrounded_from_mpfr(result, ternary);
    return float80_round(context, &value);
}
