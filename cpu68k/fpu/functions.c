#include "cpu68k/fpu/functions.h"

#include "cpu68k/fpu/multiprecision.h"
#include "cpu68k/fpu/series.h"

#include <stdlib.h>

typedef int mpfr_function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int mpfr_division(mpfr_ptr, long *, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static struct float80 evaluate(struct fpu_context *context, mpfr_function *function,
                               struct float80 x)
{
    MPFR_DECL_INIT(operand, OPERAND_BITS);
    MPFR_DECL_INIT(result, RESULT_BITS);

    float80_to_mpfr(operand, x);
    const int ternary = function(result, operand, MPFR_RNDZ);
    if (mpfr_inf_p(result) && float80_is_finite(x))
        context->exceptions |= FPU_DZ;
    return float80_from_mpfr(context, result, ternary);
}

static struct float80 evaluate_quickly(struct fpu_context *context, series_function *series,
                                       mpfr_function *function, struct float80 x)
{
    struct unrounded result;

    if (float80_is_regular(x) && series(float80_unpack(x), &result))
        return float80_round(context, &result);
    return evaluate(context, function, x);
}

struct float80 float80_sqrt(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_sqrt, x);
}

struct float80 float80_sin(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_sin, mpfr_sin, x);
}

struct float80 float80_cos(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_cos, mpfr_cos, x);
}

struct float80 float80_tan(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_tan, x);
}

struct float80 float80_asin(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_asin, x);
}

struct float80 float80_acos(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_acos, x);
}

struct float80 float80_atan(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_atan, mpfr_atan, x);
}

struct float80 float80_sinh(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_sinh, x);
}

struct float80 float80_cosh(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_cosh, x);
}

struct float80 float80_tanh(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_tanh, x);
}

struct float80 float80_atanh(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_atanh, x);
}

struct float80 float80_exp(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_exp, mpfr_exp, x);
}

struct float80 float80_expm1(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_expm1, x);
}

struct float80 float80_exp2(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_exp2, x);
}

struct float80 float80_exp10(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_exp10, x);
}

struct float80 float80_log(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_log, mpfr_log, x);
}

struct float80 float80_log1p(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_log1p, x);
}

struct float80 float80_log2(struct fpu_context *context, struct float80 x)
{
    return evaluate(context, mpfr_log2, x);
}

struct float80 float80_log10(struct fpu_context *context, struct float80 x)
{
    return evaluate_quickly(context, series_log10, mpfr_log10, x);
}

static struct float80 reduce(struct fpu_context *context, mpfr_division *division,
                             struct float80 destination, struct float80 source)
{
    enum {
        QUOTIENT_SIGN = 0x80,
        QUOTIENT_BITS = 0x7F
    };
    MPFR_DECL_INIT(dividend, OPERAND_BITS);
    MPFR_DECL_INIT(divisor, OPERAND_BITS);
    MPFR_DECL_INIT(result, RESULT_BITS);
    long quotient = 0;

    if (float80_is_infinite(destination) || float80_is_zero(source))
        return float80_operand_error(context);

    float80_to_mpfr(dividend, destination);
    float80_to_mpfr(divisor, source);
    const int ternary = division(result, &quotient, dividend, divisor, MPFR_RNDZ);
    const bool negative = float80_is_negative(destination) != float80_is_negative(source);
    context->quotient =
        (uint8_t)((negative ? QUOTIENT_SIGN : 0) | (labs(quotient) & QUOTIENT_BITS));
    return float80_from_mpfr(context, result, ternary);
}

struct float80 float80_modulo(struct fpu_context *context, struct float80 destination,
                              struct float80 source)
{
    return reduce(context, mpfr_fmodquo, destination, source);
}

struct float80 float80_remainder(struct fpu_context *context, struct float80 destination,
                                 struct float80 source)
{
    return reduce(context, mpfr_remquo, destination, source);
}

/* What follows a constant's 64 bits. */
#define EXACT      0
#define BELOW_HALF (UINT64_C(1) << 62)
#define ABOVE_HALF (UINT64_C(3) << 62)

static const struct unrounded constant_rom[] = {
    [0x00] = {0xC90FDAA22168C234, ABOVE_HALF, 1, false},   /* pi */
    [0x0B] = {0x9A209A84FBCFF798, BELOW_HALF, -2, false},  /* log10(2), a little short in the ROM */
    [0x0C] = {0xADF85458A2BB4A9A, BELOW_HALF, 1, false},   /* e, likewise */
    [0x0D] = {0xB8AA3B295C17F0BB, ABOVE_HALF, 0, false},   /* log2(e) */
    [0x0E] = {0xDE5BD8A937287195, EXACT, -2, false},       /* log10(e), which the ROM calls exact */
    [0x30] = {0xB17217F7D1CF79AB, ABOVE_HALF, -1, false},  /* ln(2) */
    [0x31] = {0x935D8DDDAAA8AC16, ABOVE_HALF, 1, false},   /* ln(10) */
    [0x32] = {0x8000000000000000, EXACT, 0, false},        /* 1 */
    [0x33] = {0xA000000000000000, EXACT, 3, false},        /* 1E1 */
    [0x34] = {0xC800000000000000, EXACT, 6, false},        /* 1E2 */
    [0x35] = {0x9C40000000000000, EXACT, 13, false},       /* 1E4 */
    [0x36] = {0xBEBC200000000000, EXACT, 26, false},       /* 1E8 */
    [0x37] = {0x8E1BC9BF04000000, EXACT, 53, false},       /* 1E16 */
    [0x38] = {0x9DC5ADA82B70B59D, ABOVE_HALF, 106, false}, /* 1E32 */
    [0x39] = {0xC2781F49FFCFA6D5, BELOW_HALF, 212, false}, /* 1E64 */
    [0x3A] = {0x93BA47C980E98CDF, ABOVE_HALF, 425, false}, /* 1E128 */
    [0x3B] = {0xAA7EEBFB9DF9DE8D, ABOVE_HALF, 850, false}, /* 1E256 */
    [0x3C] = {0xE319A0AEA60E91C6, ABOVE_HALF, 1700, false},  /* 1E512 */
    [0x3D] = {0xC976758681750C17, BELOW_HALF, 3401, false},  /* 1E1024 */
    [0x3E] = {0x9E8B3B5DC53D5DE4, ABOVE_HALF, 6803, false},  /* 1E2048 */
    [0x3F] = {0xC46052028A20979A, ABOVE_HALF, 13606, false}, /* 1E4096 */
};

struct float80 float80_constant(struct fpu_context *context, unsigned offset)
{
    if (offset >= sizeof constant_rom / sizeof *constant_rom || constant_rom[offset].mantissa == 0)
        return float80_zero(false);

    /* The precision shortens the mantissa, but its range does not apply. */
    struct unrounded value = constant_rom[offset];
    value.exponent = 0;
    struct float80 constant = float80_round(context, &value);
    constant.sign_exponent = (uint16_t)(constant.sign_exponent + constant_rom[offset].exponent);
    return constant;
}
