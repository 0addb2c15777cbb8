#include "cpu68k/fpu/float80.h"

struct limits {
    int bits;
    int32_t min_exponent;
    int32_t max_exponent;
};

static const struct limits limits_of[] = {
    [FPU_EXTENDED] = {64, -16383, 16383},
    [FPU_SINGLE] = {24, -126, 127},
    [FPU_DOUBLE] = {53, -1022, 1023},
    [FPU_SINGLE_MANTISSA] = {24, -16383, 16383},
};

static inline bool leads_away_from_zero(enum fpu_rounding rounding, bool negative)
{
    return rounding == (negative ? FPU_DOWNWARD : FPU_UPWARD);
}

/* Rounds whole + fraction / 2^64. */
static inline uint64_t round_fraction(struct fpu_context *context, bool negative, uint64_t whole,
                                      uint64_t fraction)
{
    const uint64_t half = UINT64_C(1) << 63;

    context->exceptions |= fraction ? FPU_INEX2 : 0;
    if (context->rounding == FPU_TO_NEAREST)
        return whole + (fraction > half - (whole & 1));
    return whole + (fraction && leads_away_from_zero(context->rounding, negative));
}

/* Keeps the top `bits` bits. A carry out of them gives 0. */
static inline uint64_t round_mantissa(struct fpu_context *context, const struct unrounded *value,
                                      int bits)
{
    if (bits == 64)
        return round_fraction(context, value->negative, value->mantissa, value->rest);

    const int dropped = 64 - bits;
    const uint64_t fraction = value->mantissa << bits | (value->rest != 0);
    return round_fraction(context, value->negative, value->mantissa >> dropped, fraction)
           << dropped;
}

static struct float80 underflow(struct fpu_context *context, const struct unrounded *value)
{
    const struct limits *limits = &limits_of[context->precision];
    const uint128 bits = unrounded_shifted(*value, limits->min_exponent - value->exponent);
    const struct unrounded denormal = {(uint64_t)(bits >> 64), (uint64_t)bits, limits->min_exponent,
                                       value->negative};

    context->exceptions |= FPU_UNFL;
    context->out_of_range = *value;
    return float80_make(value->negative, limits->min_exponent + FLOAT80_BIAS,
                        round_mantissa(context, &denormal, limits->bits));
}

static struct float80 overflow(struct fpu_context *context, const struct unrounded *value)
{
    const struct limits *limits = &limits_of[context->precision];
    const int bits = context->precision == FPU_SINGLE_MANTISSA ? 64 : limits->bits;

    context->exceptions |= FPU_OVFL;
    context->out_of_range = *value;
    if (context->rounding == FPU_TO_NEAREST ||
        leads_away_from_zero(context->rounding, value->negative))
        return float80_infinity(value->negative);
    return float80_make(value->negative, limits->max_exponent + FLOAT80_BIAS,
                        UINT64_MAX << (64 - bits));
}

struct float80 float80_round(struct fpu_context *context, const struct unrounded *value)
{
    const struct limits *limits = &limits_of[context->precision];
    if (value->exponent < limits->min_exponent)
        return underflow(context, value);

    const uint64_t mantissa = round_mantissa(context, value, limits->bits);
    const int32_t exponent = value->exponent + (mantissa == 0);
    if (exponent > limits->max_exponent)
        return overflow(context, value);
    return float80_make(value->negative, exponent + FLOAT80_BIAS, mantissa | FLOAT80_INTEGER_BIT);
}

uint64_t float80_round_to_whole(struct fpu_context *context, const struct unrounded *value)
{
    const uint128 bits = unrounded_shifted(*value, 63 - value->exponent);
    return round_fraction(context, value->negative, (uint64_t)(bits >> 64), (uint64_t)bits);
}

struct float80 float80_out_of_range(const struct fpu_context *context, int32_t bias)
{
    struct fpu_context scratch = {.rounding = context->rounding};
    const struct unrounded *value = &context->out_of_range;
    const uint64_t mantissa = round_mantissa(&scratch, value, limits_of[context->precision].bits);
    const int32_t exponent = value->exponent + (mantissa == 0) + bias;

    /* Exponent 0 marks a result so far out that even the new bias cannot hold it. */
    return float80_make(value->negative, exponent < 0 || exponent > FLOAT80_EXPONENT ? 0 : exponent,
                        mantissa | FLOAT80_INTEGER_BIT);
}

struct float80 float80_operand_error(struct fpu_context *context)
{
    context->exceptions |= FPU_OPERR;
    return float80_default_nan();
}

struct float80 float80_quiet(struct fpu_context *context, struct float80 nan)
{
    if (!(nan.mantissa & FLOAT80_QUIET_BIT))
        context->exceptions |= FPU_SNAN;
    nan.mantissa |= FLOAT80_QUIET_BIT;
    return nan;
}
