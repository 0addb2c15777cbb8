#include "cpu68k/fpu/arithmetic.h"

#include "cpu68k/fpu/convert.h"

struct float80 float80_move(struct fpu_context *context, struct float80 x)
{
    if (!float80_is_regular(x))
        return float80_is_zero(x) ? float80_zero(float80_is_negative(x)) : x;

    const struct unrounded value = float80_unpack(x);
    return float80_round(context, &value);
}

struct float80 float80_abs(struct fpu_context *context, struct float80 x)
{
    return float80_move(context, float80_with_sign(x, false));
}

static struct float80 negated(struct float80 x)
{
    return float80_with_sign(x, !float80_is_negative(x));
}

struct float80 float80_negate(struct fpu_context *context, struct float80 x)
{
    return float80_move(context, negated(x));
}

/* The context's precision does not apply. */
static struct float80 whole_part(struct fpu_context *context, struct float80 x,
                                 enum fpu_rounding rounding)
{
    struct fpu_context extended = {.rounding = rounding, .precision = FPU_EXTENDED};

    if (float80_is_regular(x)) {
        const struct unrounded value = float80_unpack(x);
        if (value.exponent < 63)
            x = float80_make(value.negative, FLOAT80_BIAS + 63,
                             float80_round_to_whole(&extended, &value));
    }
    context->exceptions |= extended.exceptions;
    return float80_move(&extended, x);
}

struct float80 float80_integer(struct fpu_context *context, struct float80 x)
{
    return whole_part(context, x, context->rounding);
}

struct float80 float80_truncate(struct fpu_context *context, struct float80 x)
{
    return whole_part(context, x, FPU_TO_ZERO);
}

struct float80 float80_get_exponent(struct fpu_context *context, struct float80 x)
{
    if (float80_is_regular(x))
        return float80_from_integer(float80_unpack(x).exponent);
    return float80_is_zero(x) ? float80_move(context, x) : float80_operand_error(context);
}

struct float80 float80_get_mantissa(struct fpu_context *context, struct float80 x)
{
    if (!float80_is_regular(x))
        return float80_is_zero(x) ? float80_move(context, x) : float80_operand_error(context);

    struct unrounded value = float80_unpack(x);
    value.exponent = 0;
    return float80_round(context, &value);
}

static struct float80 cancelled(const struct fpu_context *context)
{
    return float80_zero(context->rounding == FPU_DOWNWARD);
}

static struct float80 add_special(struct fpu_context *context, struct float80 a, struct float80 b)
{
    const bool opposed = float80_is_negative(a) != float80_is_negative(b);

    if (float80_is_infinite(a))
        return float80_is_infinite(b) && opposed ? float80_operand_error(context) : a;
    if (float80_is_zero(a) && float80_is_zero(b) && opposed)
        return cancelled(context);
    return float80_move(context, float80_is_zero(b) ? a : b);
}

static inline bool is_smaller(struct unrounded a, struct unrounded b)
{
    return a.exponent < b.exponent || (a.exponent == b.exponent && a.mantissa < b.mantissa);
}

static inline struct float80 add_ordered(struct fpu_context *context, struct unrounded large,
                                         struct unrounded small)
{
    /* Both move down by a bit, to leave room for the carry. */
    const uint128 base = (uint128)large.mantissa << 63;
    const uint128 addend = unrounded_shifted(small, large.exponent - small.exponent + 1);
    const uint128 bits = large.negative == small.negative ? base + addend : base - addend;
    if (bits == 0)
        return cancelled(context);

    const struct unrounded sum = unrounded_from_bits(large.negative, large.exponent + 1, bits);
    return float80_round(context, &sum);
}

struct float80 float80_add(struct fpu_context *context, struct float80 destination,
                           struct float80 source)
{
    if (!float80_is_regular(destination) || !float80_is_regular(source))
        return add_special(context, destination, source);

    const struct unrounded a = float80_unpack(destination);
    const struct unrounded b = float80_unpack(source);
    return is_smaller(a, b) ? add_ordered(context, b, a) : add_ordered(context, a, b);
}

struct float80 float80_subtract(struct fpu_context *context, struct float80 destination,
                                struct float80 source)
{
    return float80_add(context, destination, negated(source));
}

/* Only the mantissa bits in `used` take part. */
static inline struct float80 multiply(struct fpu_context *context, struct float80 a,
                                      struct float80 b, uint64_t used)
{
    const bool negative = float80_is_negative(a) != float80_is_negative(b);

    if (float80_is_regular(a) && float80_is_regular(b)) {
        const struct unrounded x = float80_unpack(a);
        const struct unrounded y = float80_unpack(b);
        const struct unrounded product =
            unrounded_from_bits(negative, x.exponent + y.exponent + 1,
                                (uint128)(x.mantissa & used) * (y.mantissa & used));
        return float80_round(context, &product);
    }
    if (float80_is_finite(a) && float80_is_finite(b))
        return float80_zero(negative);
    if (float80_is_zero(a) || float80_is_zero(b))
        return float80_operand_error(context);
    return float80_with_sign(float80_is_infinite(a) ? a : b, negative);
}

struct float80 float80_multiply(struct fpu_context *context, struct float80 destination,
                                struct float80 source)
{
    return multiply(context, destination, source, UINT64_MAX);
}

struct float80 float80_single_multiply(struct fpu_context *context, struct float80 destination,
                                       struct float80 source)
{
    context->precision = FPU_SINGLE_MANTISSA;
    return multiply(context, destination, source, UINT64_MAX << (64 - 24));
}

static struct float80 divide_special(struct fpu_context *context, struct float80 a,
                                     struct float80 b)
{
    const bool negative = float80_is_negative(a) != float80_is_negative(b);

    if (float80_is_infinite(a))
        return float80_is_infinite(b) ? float80_operand_error(context)
                                      : float80_with_sign(a, negative);
    if (!float80_is_zero(b))
        return float80_zero(negative);
    if (float80_is_zero(a))
        return float80_operand_error(context);
    context->exceptions |= FPU_DZ;
    return float80_infinity(negative);
}

struct float80 float80_divide(struct fpu_context *context, struct float80 destination,
                              struct float80 source)
{
    if (!float80_is_regular(destination) || !float80_is_regular(source))
        return divide_special(context, destination, source);

    const struct unrounded a = float80_unpack(destination);
    const struct unrounded b = float80_unpack(source);
    const bool below_one = a.mantissa < b.mantissa;
    const uint128 dividend = (uint128)a.mantissa << (below_one ? 64 : 63);
    const uint64_t mantissa = (uint64_t)(dividend / b.mantissa);
    const uint64_t remainder = (uint64_t)dividend - mantissa * b.mantissa;
    /* A quotient never lies exactly half way between two 64-bit mantissas. */
    const uint64_t above_half = remainder > b.mantissa - remainder;
    const struct unrounded quotient = {mantissa, above_half << 63 | (remainder != 0),
                                       a.exponent - b.exponent - below_one,
                                       a.negative != b.negative};
    return float80_round(context, &quotient);
}

struct float80 float80_single_divide(struct fpu_context *context, struct float80 destination,
                                     struct float80 source)
{
    context->precision = FPU_SINGLE_MANTISSA;
    return float80_divide(context, destination, source);
}

/* x without its fraction, limited to what takes any number out of any range. */
static int32_t scale_factor(struct float80 x)
{
    enum {
        LIMIT_BITS = 17
    };

    if (float80_is_zero(x))
        return 0;
    const struct unrounded value = float80_unpack(x);
    if (value.exponent < 0)
        return 0;
    const int32_t factor = value.exponent >= LIMIT_BITS
                               ? 1 << LIMIT_BITS
                               : (int32_t)(value.mantissa >> (63 - value.exponent));
    return value.negative ? -factor : factor;
}

struct float80 float80_scale(struct fpu_context *context, struct float80 destination,
                             struct float80 source)
{
    if (float80_is_infinite(source))
        return float80_operand_error(context);
    if (!float80_is_regular(destination))
        return float80_move(context, destination);

    struct unrounded value = float80_unpack(destination);
    value.exponent += scale_factor(source);
    return float80_round(context, &value);
}

/* Unpacks zeros and infinities too, to exponents beyond all others. */
static inline struct unrounded unpack_for_order(struct float80 x)
{
    if (float80_is_regular(x))
        return float80_unpack(x);
    return (struct unrounded){0, 0, float80_is_zero(x) ? INT32_MIN : INT32_MAX,
                              float80_is_negative(x)};
}

struct float80 float80_compare(struct fpu_context *context, struct float80 destination,
                               struct float80 source)
{
    const struct unrounded a = unpack_for_order(destination);
    const struct unrounded b = unpack_for_order(source);

    (void)context;
    if (is_smaller(a, b))
        return float80_make(!b.negative, FLOAT80_BIAS, FLOAT80_INTEGER_BIT);
    if (is_smaller(b, a) || (a.negative != b.negative && !float80_is_zero(destination)))
        return float80_make(a.negative, FLOAT80_BIAS, FLOAT80_INTEGER_BIT);
    /* Equal zeros and equal infinities show the destination's sign. */
    return float80_zero(a.negative && !float80_is_regular(destination));
}
