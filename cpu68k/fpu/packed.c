#include "cpu68k/fpu/packed.h"

#include "cpu68k/fpu/convert.h"
#include "cpu68k/fpu/multiprecision.h"

#include <stdlib.h>

#define MANTISSA_SIGN (UINT32_C(1) << 31)
#define EXPONENT_SIGN (UINT32_C(1) << 30)

enum {
    FRACTION_DIGITS = 16,
    MAX_DIGITS = 17,
    EXPONENT_DIGITS = 3,
    EXPONENT_LIMIT = 1000,
    EXPONENT_SHIFT = 16,
    FOURTH_DIGIT_SHIFT = 12,
    MAX_POWER = 4951 + MAX_DIGITS, /* that scales the smallest denormal */
};

/* Enough to hold 10^power exactly: its factor 5^power has 2.33 bits a digit. */
#define POWER_BITS(power) (64 + (power)*7 / 3)

/* x * 10^power; x is regular. */
static struct unrounded times_power_of_ten(struct float80 x, int power)
{
    mp_limb_t limbs[POWER_BITS(MAX_POWER) / GMP_NUMB_BITS + 1];
    mpfr_t factor;
    MPFR_DECL_INIT(operand, OPERAND_BITS);
    MPFR_DECL_INIT(result, RESULT_BITS);

    mpfr_custom_init_set(factor, MPFR_ZERO_KIND, 0, POWER_BITS(abs(power)), limbs);
    mpfr_ui_pow_ui(factor, 10, (unsigned long)abs(power), MPFR_RNDZ);
    float80_to_mpfr(operand, x);
    const int ternary = power < 0 ? mpfr_div(result, operand, factor, MPFR_RNDZ)
                                  : mpfr_mul(result, operand, factor, MPFR_RNDZ);
    return unrounded_from_mpfr(result, ternary);
}

/* Appends digits to `value`. As on the chip, A to F count as 10 to 15. */
static uint64_t append_digits(uint64_t value, uint64_t bcd, int count)
{
    while (count-- > 0)
        value = value * 10 + (bcd >> 4 * count & 0xF);
    return value;
}

static uint64_t low_digits(uint64_t value, int count)
{
    uint64_t bcd = 0;
    for (int i = 0; i < count; i++, value /= 10)
        bcd |= value % 10 << 4 * i;
    return bcd;
}

static uint64_t power_of_ten(int power)
{
    uint64_t value = 1;
    while (power-- > 0)
        value *= 10;
    return value;
}

struct float80 float80_from_packed(struct fpu_context *context, const uint32_t words[3])
{
    const struct float80 raw = float80_from_words(words);
    if (!float80_is_finite(raw))
        return raw;

    const bool negative = float80_is_negative(raw);
    const uint64_t digits = append_digits(words[0] & 0xF, raw.mantissa, FRACTION_DIGITS);
    if (digits == 0)
        return float80_zero(negative);

    const int exponent = (int)append_digits(0, words[0] >> EXPONENT_SHIFT, EXPONENT_DIGITS);
    const struct unrounded value =
        times_power_of_ten(float80_make(negative, FLOAT80_BIAS + 63, digits),
                           (words[0] & EXPONENT_SIGN ? -exponent : exponent) - FRACTION_DIGITS);
    struct fpu_context extended = {.rounding = context->rounding, .precision = FPU_EXTENDED};
    const struct float80 result = float80_round(&extended, &value);
    if (extended.exceptions & FPU_INEX2)
        context->exceptions |= FPU_INEX1;
    return result;
}

/* floor(log10(|x|)) */
static int decimal_exponent(struct float80 x)
{
    const int64_t log10_of_2 = 1292913986; /* times 2^32 */
    const int at_least = (int)(float80_unpack(x).exponent * log10_of_2 >> 32);
    return at_least + (times_power_of_ten(x, -at_least - 1).exponent >= 0);
}

static void pack_regular(struct fpu_context *context, struct float80 x, int k_factor,
                         uint32_t words[3])
{
    int exponent = decimal_exponent(x);
    if (k_factor <= 0 && exponent < k_factor)
        exponent = k_factor; /* all its digits lie beyond the last place */

    const int wanted = k_factor > 0 ? k_factor : exponent + 1 - k_factor;
    const int count = wanted < MAX_DIGITS ? wanted : MAX_DIGITS;
    const struct unrounded scaled = times_power_of_ten(x, count - 1 - exponent);
    uint64_t digits = float80_round_to_whole(context, &scaled) * power_of_ten(MAX_DIGITS - count);
    if (digits == power_of_ten(MAX_DIGITS)) {
        digits /= 10;
        exponent++;
    }

    const uint32_t magnitude = (uint32_t)abs(exponent);
    const uint64_t fraction = low_digits(digits, FRACTION_DIGITS);
    if (k_factor > MAX_DIGITS || magnitude >= EXPONENT_LIMIT)
        context->exceptions |= FPU_OPERR;
    words[0] = (scaled.negative ? MANTISSA_SIGN : 0) | (exponent < 0 ? EXPONENT_SIGN : 0) |
               (uint32_t)low_digits(magnitude, EXPONENT_DIGITS) << EXPONENT_SHIFT |
               magnitude / EXPONENT_LIMIT << FOURTH_DIGIT_SHIFT |
               (uint32_t)(digits / power_of_ten(FRACTION_DIGITS));
    words[1] = (uint32_t)(fraction >> 32);
    words[2] = (uint32_t)fraction;
}

void float80_to_packed(struct fpu_context *context, struct float80 x, int k_factor,
                       uint32_t words[3])
{
    if (float80_is_regular(x))
        pack_regular(context, x, k_factor, words);
    else
        float80_to_words(float80_to_extended(context, x), words);
}
