#include "cpu68k/fpu/series.h"

/* From 0 to just under 2, in units of 2^-127. */
typedef uint128 fixed;

#define FIXED(high, low) ((fixed)UINT64_C(high) << 64 | UINT64_C(low))
#define ONE              ((fixed)1 << 127)
#define HALF_PI          FIXED(0xC90FDAA22168C234, 0xC4C6628B80DC1CD1)
#define TWO_OVER_PI      FIXED(0x517CC1B727220A94, 0xFE13ABE8FA9A6EE0)
#define LN_2             FIXED(0x58B90BFBE8E7BCD5, 0xE4F1D9CC01F97B57)
#define LOG2_E           FIXED(0xB8AA3B295C17F0BB, 0xBE87FED0691D3E88)
#define LOG10_E          FIXED(0x3796F62A4DCA1C65, 0x4D56EAABEB4CF70C)
#define SQRT_2           FIXED(0xB504F333F9DE6484, 0x597D89B3754ABE9F)

/* Each series stops at the power past which all terms together stay under 2^-98, and the
 * arithmetic loses no more than that; a logarithm may lose twice as much. */
#define TOLERANCE (ONE >> 96)
enum {
    LAST_SINE_POWER = 27,
    LAST_COSINE_POWER = 26,
    LAST_EXP_POWER = 26,
    LAST_LOG_POWER = 37,
    LAST_ATAN_POWER = 75,
};

/* Arguments must have exponents between these. */
enum {
    MIN_EXPONENT = -30,
    MAX_EXPONENT = 20,
};

#define FOUR(n)    ONE / (n), ONE / ((n) + 1), ONE / ((n) + 2), ONE / ((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
static const fixed reciprocal[] = {0,           SIXTEEN(1),  SIXTEEN(17),
                                   SIXTEEN(33), SIXTEEN(49), SIXTEEN(65)};

/* Errs low, by a few units. */
static inline fixed times(fixed a, fixed b)
{
    const fixed a_high = a >> 64;
    const fixed b_high = b >> 64;
    return (a_high * b_high + (a_high * (uint64_t)b >> 64) + (b_high * (uint64_t)a >> 64)) << 1;
}

/* a <= b, and b is at least a half. Good to 2^-116. */
static fixed over(fixed a, fixed b)
{
    const fixed divisor = (b >> 64) + 1;
    const fixed estimate = a / divisor << 63;
    return estimate + (((a - times(estimate, b)) << 56) / divisor << 7);
}

static bool is_moderate(struct unrounded x)
{
    return x.exponent >= MIN_EXPONENT && x.exponent <= MAX_EXPONENT;
}

/* The fraction of |x| * factor; its whole part goes to *whole. */
static fixed split_product(struct unrounded x, fixed factor, int32_t *whole)
{
    const fixed half = times((fixed)x.mantissa << 63, factor);
    const int32_t shift = x.exponent + 1;

    *whole = shift < 0 ? 0 : (int32_t)(half >> (127 - shift));
    return (shift < 0 ? half >> -shift : half << shift) & (ONE - 1);
}

/* Accepts value * 2^exponent if all within the tolerance share their first 65 bits. */
static bool settle(bool negative, int32_t exponent, fixed value, fixed tolerance,
                   struct unrounded *result)
{
    if (value <= tolerance || value + tolerance < value)
        return false;

    const struct unrounded low = unrounded_from_bits(negative, exponent, value - tolerance);
    const struct unrounded high = unrounded_from_bits(negative, exponent, value + tolerance);
    *result = high;
    result->rest |= 1;
    return low.exponent == high.exponent && low.mantissa == high.mantissa &&
           (low.rest ^ high.rest) >> 63 == 0;
}

/* The sine of |x| plus so many quarter turns, negated if `negative`. */
static bool sine(struct unrounded x, int32_t quarters, bool negative, struct unrounded *result)
{
    if (!is_moderate(x))
        return false;

    int32_t quadrant;
    const fixed part = split_product(x, TWO_OVER_PI, &quadrant);
    const bool mirrored = part > ONE / 2;
    quadrant += quarters;
    const bool as_cosine = mirrored != (quadrant & 1);
    const fixed angle = times(mirrored ? ONE - part : part, HALF_PI);
    const fixed square = times(angle, angle);

    fixed sum = ONE;
    for (int n = as_cosine ? LAST_COSINE_POWER : LAST_SINE_POWER; n > 1; n -= 2)
        sum = ONE - times(sum, times(square, times(reciprocal[n], reciprocal[n - 1])));
    return settle(negative != (quadrant >> 1 & 1), 0, as_cosine ? sum : times(sum, angle),
                  TOLERANCE, result);
}

bool series_sin(struct unrounded x, struct unrounded *result)
{
    return sine(x, 0, x.negative, result);
}

bool series_cos(struct unrounded x, struct unrounded *result)
{
    return sine(x, 1, false, result);
}

bool series_exp(struct unrounded x, struct unrounded *result)
{
    if (!is_moderate(x))
        return false;

    int32_t twos;
    const fixed part = split_product(x, LOG2_E, &twos);
    const fixed power = times(x.negative ? ONE - part : part, LN_2);

    fixed sum = ONE;
    for (int n = LAST_EXP_POWER; n > 0; n--)
        sum = ONE + times(sum, times(power, reciprocal[n]));
    return settle(false, x.negative ? -twos - 1 : twos, sum, TOLERANCE, result);
}

/* z + z^3/3 + z^5/5..., which is atanh z; or, with alternating signs, atan z. */
static inline fixed odd_powers(fixed z, int last_power, bool alternating)
{
    const fixed square = times(z, z);
    fixed sum = 0;

    for (int n = last_power; n > 0; n -= 2)
        sum = alternating ? reciprocal[n] - times(sum, square) : reciprocal[n] + times(sum, square);
    return times(sum, z);
}

/* |1 - x| / (1 + x) */
static fixed ratio_about_one(fixed x)
{
    return over((x > ONE ? x - ONE : ONE - x) / 2, ONE / 2 + x / 2);
}

bool series_atan(struct unrounded x, struct unrounded *result)
{
    if (!is_moderate(x))
        return false;

    const fixed mantissa = (fixed)x.mantissa << 64;
    const bool inverted = x.exponent >= 0;
    const fixed slope = inverted ? over(ONE, mantissa) >> x.exponent : mantissa >> -x.exponent;
    const fixed angle = slope > SQRT_2 - ONE ? HALF_PI / 2 - odd_powers(ratio_about_one(slope),
                                                                        LAST_ATAN_POWER, true)
                                             : odd_powers(slope, LAST_ATAN_POWER, true);
    return settle(x.negative, 0, inverted ? HALF_PI - angle : angle, TOLERANCE, result);
}

/* The natural logarithm times `factor`. */
static bool logarithm(struct unrounded x, fixed factor, struct unrounded *result)
{
    enum {
        HEADROOM = 14
    }; /* bits for the whole part */

    if (x.negative)
        return false;

    const fixed mantissa = (fixed)x.mantissa << 64;
    const bool halved = mantissa > SQRT_2;
    const int32_t twos = x.exponent + halved;
    const bool negative = x.exponent < 0;
    const fixed z = ratio_about_one(halved ? mantissa / 2 : mantissa);
    const fixed of_mantissa = 2 * odd_powers(z, LAST_LOG_POWER, false) >> HEADROOM;
    const fixed of_twos = (LN_2 >> HEADROOM) * (uint32_t)(negative ? -twos : twos);
    const fixed sum = halved == negative ? of_twos + of_mantissa : of_twos - of_mantissa;
    return settle(negative, HEADROOM, times(sum, factor), TOLERANCE >> (HEADROOM - 1), result);
}

bool series_log(struct unrounded x, struct unrounded *result)
{
    return logarithm(x, ONE, result);
}

bool series_log10(struct unrounded x, struct unrounded *result)
{
    return logarithm(x, LOG10_E, result);
}
