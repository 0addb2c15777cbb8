/* The numeric functions. Those with no exact result are worked out in binary, then rounded. */
#include "basic/drivers/clock.h"
#include "basic/hp94/activation.h"
#include "basic/hp94/functions.h"
#include "basic/runtime/heap.h"
#include "basic/runtime/maths.h"

#define RADIANS_PER_DEGREE (MATHS_PI / 180)
#define LN_10              2.30258509299404568402
#define EXP_LIMIT          200.0 /* beyond the handheld's range, and within a double's */

enum {
    PLACES_MAX = 63,
    RIGHT_ANGLE = 90,
    FULL_TURN = 360
};

static const struct bcd zero;
static const struct bcd one = {.digits = {1}};

static struct bcd absolute(struct bcd x)
{
    x.negative = false;
    return x;
}

static struct bcd sign(struct bcd x)
{
    return bcd_from_long(x.negative ? -1 : !bcd_is_zero(x));
}

static struct bcd whole_part(struct bcd x)
{
    return bcd_round(x, 0, BCD_DOWN);
}

static struct bcd fraction(struct bcd x)
{
    return bcd_subtract(x, whole_part(x));
}

static struct bcd modulo(struct bcd a, struct bcd b)
{
    return bcd_is_zero(b) ? b : bcd_subtract(a, bcd_multiply(b, whole_part(bcd_divide(a, b))));
}

static int places_of(const struct term *call)
{
    return integer_within(call->operands[1], 0, PLACES_MAX, 0, FAULT_ARGUMENT);
}

static struct bcd fix(const struct term *call)
{
    const struct bcd x = number_of(call->operands[0]);
    return bcd_round(x, places_of(call), (enum bcd_rounding)call->word->variant);
}

static struct bcd fix_mantissa(const struct term *call)
{
    const struct bcd x = number_of(call->operands[0]);
    return bcd_round(x, places_of(call) - x.exponent, BCD_NEAREST);
}

static struct bcd extreme(const struct term *call)
{
    struct bcd best = number_of(call->operands[0]);
    for (uint16_t i = 1; i < call->count; i++) {
        const struct bcd x = number_of(call->operands[i]);
        if ((bcd_compare(x, best) > 0) == call->word->variant)
            best = x;
    }
    return best;
}

/* Powers and logarithms */

static struct bcd square_root(struct bcd x)
{
    fault_unless(!x.negative, FAULT_ARGUMENT);
    return bcd_from_double(maths_sqrt(bcd_to_double(x)));
}

static bool is_near_one(struct bcd x)
{
    return x.exponent == 0 ? x.digits[0] == 1 : x.exponent == -1 && x.digits[0] >= 5;
}

/* Near 1 the difference is taken in decimal, where it is exact. */
static double logarithm(struct bcd x)
{
    fault_unless(!x.negative && !bcd_is_zero(x), FAULT_ARGUMENT);
    return is_near_one(x) ? maths_log1p(bcd_to_double(bcd_subtract(x, one)))
                          : maths_log(bcd_to_double(x));
}

static struct bcd natural_log(struct bcd x)
{
    return bcd_from_double(logarithm(x));
}

static struct bcd common_log(struct bcd x)
{
    return bcd_from_double(logarithm(x) / LN_10);
}

static struct bcd e_to_the(double x)
{
    fault_unless(x < EXP_LIMIT, FAULT_OVERFLOW);
    return x < -EXP_LIMIT ? zero : bcd_from_double(maths_exp(x));
}

static struct bcd exponential(struct bcd x)
{
    return e_to_the(bcd_to_double(x));
}

struct bcd bcd_power(struct bcd base, struct bcd exponent)
{
    if (bcd_is_zero(exponent))
        return one;
    if (bcd_is_zero(base))
        return exponent.negative ? bcd_divide(one, base) : base;
    fault_unless(!base.negative || bcd_is_zero(fraction(exponent)), FAULT_ARGUMENT);

    const struct bcd size = absolute(base);
    const double y = bcd_to_double(exponent);
    const double log = y * logarithm(size);
    const struct bcd result = is_near_one(size) || maths_abs(log) > EXP_LIMIT
                                  ? e_to_the(log)
                                  : bcd_from_double(maths_pow(bcd_to_double(size), y));
    return base.negative && bcd_digit(&exponent, 0) % 2 ? bcd_negate(result) : result;
}

/* Angles */

static struct bcd pi(const struct term *call)
{
    (void)call;
    return bcd_from_double(MATHS_PI);
}

static struct bcd to_radians(struct bcd x)
{
    return bcd_from_double(bcd_to_double(x) * RADIANS_PER_DEGREE);
}

static struct bcd degrees(double radians)
{
    return bcd_from_double(radians / RADIANS_PER_DEGREE);
}

static struct bcd to_degrees(struct bcd x)
{
    return degrees(bcd_to_double(x));
}

/* The sine of the size of x plus some right angles. The angle is reduced in decimal, so that
 * multiples of 90 give exactly 0 and 1. */
static double sine_after(struct bcd x, unsigned quarters)
{
    unsigned turn = 0;
    for (int power = x.exponent; power >= 0; power--)
        turn = (turn * 10 + bcd_digit(&x, power)) % FULL_TURN;

    const unsigned nearest = (turn + RIGHT_ANGLE / 2) / RIGHT_ANGLE;
    const struct bcd rest = bcd_add(bcd_from_long((int32_t)turn - (int32_t)nearest * RIGHT_ANGLE),
                                    fraction(absolute(x)));
    const double radians = bcd_to_double(rest) * RADIANS_PER_DEGREE;
    const unsigned quadrant = nearest + quarters;
    const double value = quadrant & 1 ? maths_cos(radians) : maths_sin(radians);
    return quadrant & 2 ? -value : value;
}

static struct bcd sine(struct bcd x)
{
    return bcd_from_double(sine_after(x, x.negative ? 2 : 0));
}

static struct bcd cosine(struct bcd x)
{
    return bcd_from_double(sine_after(x, 1));
}

static struct bcd tangent(struct bcd x)
{
    const double run = sine_after(x, 1);
    fault_unless(maths_abs(run) > 0, FAULT_OVERFLOW);
    return bcd_from_double(sine_after(x, x.negative ? 2 : 0) / run);
}

/* The other side of a right triangle whose hypotenuse is 1. */
static double other_side(struct bcd x)
{
    const struct bcd size = absolute(x);
    fault_unless(bcd_compare(size, one) <= 0, FAULT_ARGUMENT);

    const double gap =
        is_near_one(size) ? bcd_to_double(bcd_subtract(one, size)) : 1 - bcd_to_double(size);
    return maths_sqrt(gap * (2 - gap));
}

static struct bcd arcsine(struct bcd x)
{
    return degrees(maths_atan2(bcd_to_double(x), other_side(x)));
}

static struct bcd arccosine(struct bcd x)
{
    return degrees(maths_atan2(other_side(x), bcd_to_double(x)));
}

static struct bcd arctangent(struct bcd x)
{
    return degrees(maths_atan(bcd_to_double(x)));
}

static struct bcd times(struct bcd x, int32_t factor)
{
    return bcd_multiply(x, bcd_from_long(factor));
}

static struct bcd over(struct bcd x, int32_t divisor)
{
    return bcd_divide(x, bcd_from_long(divisor));
}

static struct bcd from_sexagesimal(struct bcd x)
{
    const struct bcd minutes = times(fraction(x), 100);
    const struct bcd seconds =
        bcd_add(times(whole_part(minutes), 60), times(fraction(minutes), 100));
    return bcd_add(whole_part(x), over(seconds, 3600));
}

/* Seconds are rounded to what x can tell, so that 59.99... does not stand for a minute. */
static struct bcd to_sexagesimal(struct bcd x)
{
    const int places = BCD_DIGITS - 5 - x.exponent;
    const struct bcd seconds = bcd_round(times(fraction(x), 3600), places, BCD_NEAREST);
    const struct bcd minutes = whole_part(over(seconds, 60));
    if (bcd_compare(absolute(minutes), bcd_from_long(60)) == 0)
        return bcd_add(whole_part(x), sign(x));
    /* Each minute counts 100 in place of 60. */
    return bcd_add(whole_part(x), over(bcd_add(seconds, times(minutes, 40)), 10000));
}

/* Others */

static uint32_t random_state = 1;

static void seed_random(struct bcd seed)
{
    uint8_t bytes[BCD_PACKED_SIZE];

    bcd_pack(bytes, bcd_is_zero(seed) ? bcd_from_long((int32_t)clock_now().ticks) : seed);
    random_state = 1;
    for (size_t i = 0; i < sizeof bytes; i++)
        random_state = random_state * 69069 + bytes[i];
    random_state |= random_state == 0;
}

/* Marsaglia's xorshift. */
static struct bcd seven_random_digits(void)
{
    random_state ^= random_state << 13;
    random_state ^= random_state >> 17;
    random_state ^= random_state << 5;
    return bcd_from_long((int32_t)(random_state % 10000000));
}

static struct bcd random_fraction(const struct term *call)
{
    if (call->operands[0])
        seed_random(number_of(call->operands[0]));

    const struct bcd low = over(seven_random_digits(), 10000000);
    return over(bcd_add(seven_random_digits(), low), 10000000);
}

static struct bcd free_memory(const struct term *call)
{
    (void)call;
    return bcd_from_long((int32_t)heap_available());
}

const struct word hp94_numeric_words[] = {
    {"ABS", "(n)", .unary = absolute},
    {"SGN", "(n)", .unary = sign},
    {"INT", "(n)", .unary = whole_part},
    {"FRC", "(n)", .unary = fraction},
    {"MOD", "(n,n)", .binary = modulo},
    {"FIX0", "(n,n)", .number = fix, .variant = BCD_DOWN},
    {"FIX5", "(n,n)", .number = fix, .variant = BCD_NEAREST},
    {"FIX9", "(n,n)", .number = fix, .variant = BCD_UP},
    {"FIXE", "(n,n)", .number = fix_mantissa},
    {"MAX", "(n{,n})", .number = extreme, .variant = true},
    {"MIN", "(n{,n})", .number = extreme},
    {"SQR", "(n)", .unary = square_root},
    {"LOG", "(n)", .unary = natural_log},
    {"LGT", "(n)", .unary = common_log},
    {"EXP", "(n)", .unary = exponential},
    {"PI", "", .number = pi},
    {"RAD", "(n)", .unary = to_radians},
    {"ARD", "(n)", .unary = to_degrees},
    {"SIN", "(n)", .unary = sine},
    {"COS", "(n)", .unary = cosine},
    {"TAN", "(n)", .unary = tangent},
    {"ASN", "(n)", .unary = arcsine},
    {"ACS", "(n)", .unary = arccosine},
    {"ATN", "(n)", .unary = arctangent},
    {"ADS", "(n)", .unary = from_sexagesimal},
    {"DMS", "(n)", .unary = to_sexagesimal},
    {"RND", "[(n)]", .number = random_fraction},
    {"SIZE", "", .number = free_memory},
    {0},
};
