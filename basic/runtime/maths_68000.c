/* Elementary functions for the 68000, worked in 64 bits and rounded once.
 *
 * Each brings its argument near zero, by a period or a table, and sums a Taylor series. Only a
 * power whose result is near the end of the range is off by more than one unit in the last place.
 */
#include "basic/runtime/maths.h"

#include "basic/runtime/text.h"
#include "basic/runtime/wide.h"
#include "basic/runtime/words.h"

#define RECIPROCAL(n) (UINT64_MAX / (n))
#define SERIES(x, terms, alternating)                                                              \
    fraction_series(x, terms, (terms) + COUNT_OF(terms), alternating)

enum {
    NEGLIGIBLE = -32,  /* below this exponent the square of x does not show beside 1 */
    EXP_STEP_BITS = 6, /* exp_steps goes in 64ths */
    EXP_LIMIT = 11,    /* e to any number of a larger exponent is out of range */
    LONGEST_PRODUCT = 64,
};

/* A period in units of 2^-127, and half its reciprocal as a fraction. */
struct period {
    uint64_t high, low;
    uint64_t half_reciprocal;
};

static const struct period quarter_turn = {0xc90fdaa22168c234U, 0xc4c6628b80dc1cd1U,
                                           0x517cc1b727220a95U};
static const struct period doubling = {0x58b90bfbe8e7bcd5U, 0xe4f1d9cc01f97b58U,
                                       0xb8aa3b295c17f0bcU};

static const struct wide half_pi = {0xc90fdaa22168c235U, 1, false};
static const struct wide ln_2 = {0xb17217f7d1cf79acU, 0, false};
static const struct wide log10_e = {0xde5bd8a937287195U, -1, false};

/* exp(i / 64) / 2 */
static const uint64_t exp_steps[] = {
    0x8000000000000000U, 0x8204055aaef1c8bdU, 0x84102b00893f64c7U, 0x862491b414f45e15U,
    0x88415abbe9a76bebU, 0x8a66a7e4c4e6b22bU, 0x8c949b83a7066b45U, 0x8ecb5877f873c9e9U,
    0x910b022db7ae67ceU, 0x9353bc9fb00b215bU, 0x95a5ac59b963ca81U, 0x9800f67b00d7b806U,
    0x9a65c0b85ac1a96aU, 0x9cd4315e9e0832fcU, 0x9f4c6f5508ee5d52U, 0xa1cea21faf8ac772U,
    0xa45af1e1f40c333bU, 0xa6f1876108f3009eU, 0xa9928c067d67bb65U, 0xac3e29e2d3d7813bU,
    0xaef48bb022ffa9dbU, 0xb1b5dcd4c192c269U, 0xb4824965fca1967fU, 0xb759fe2ad8f3ada5U,
    0xba3d289edf7b5312U, 0xbd2bf6f4f511ef1aU, 0xc026981a3daa2e5dU, 0xc32d3bb90b262a0bU,
    0xc640123bd8007ee1U, 0xc95f4cd04df7fdbaU, 0xcc8b1d6a58ee609cU, 0xcfc3b6c7462b3283U,
    0xd3094c70f034de4cU, 0xd65c12c0f772a299U, 0xd9bc3ee407caf517U, 0xdd2a06dd2b72af4bU,
    0xe0a5a1892b223222U, 0xe42f46a1fbe683ddU, 0xe7c72ec23ac545bfU, 0xeb6d9368b66b3bf2U,
    0xef22aefc071e02e5U, 0xf2e6bcce352a7191U, 0xf6b9f9206e0a0fc4U, 0xfa9ca126c87af32cU,
    0xfe8ef30c17c644e9U,
};

/* log(1 + i / 16) */
static const uint64_t log_steps[] = {
    0x0000000000000000U, 0x0f85186008b15331U, 0x1e27076e2af2e5eaU, 0x2bfe60e14f27a791U,
    0x391fef8f35344358U, 0x459d72aeae98380eU, 0x51862f08717b09f4U, 0x5ce75fdaef401a74U,
    0x67cc8fb2fe612fcbU, 0x723fdf1e6a6886b1U, 0x7c4a3d7ebc1bb2cdU, 0x85f39721295415b5U,
    0x8f42faf3820681efU, 0x983eb99a7885f0feU, 0xa0ec7f4233957323U, 0xa9516932de2d5774U,
};

/* atan(i / 16) */
static const uint64_t atan_steps[] = {
    0x0000000000000000U, 0x0ffaaddb967ef4e3U, 0x1fd5ba9aac2f6dc6U, 0x2f72f6979cb6044dU,
    0x3eb6ebf25901bac5U, 0x4d89dcdc1faf2f35U, 0x5bd86507937bc23aU, 0x6993bb0f308ff2dbU,
    0x76b19c1586ed3da3U, 0x832bf4a6d9867e2aU, 0x8f005d5ef7f59f9bU, 0x9a2f80e671bdda20U,
    0xa4bc7d1934f70924U, 0xaeac4c38b4d8c080U, 0xb8053e2bc2319e74U, 0xc0ce85b8ac526641U,
};

/* (exp(x / 64) - 1) / x */
static const uint64_t exp_terms[] = {
    RECIPROCAL(5040) >> 42,
    RECIPROCAL(720) >> 36,
    RECIPROCAL(120) >> 30,
    RECIPROCAL(24) >> 24,
    RECIPROCAL(6) >> 18,
    1ULL << 51,
    1ULL << 58,
};

/* (atanh(x) / x - 1) / z, where z is 512 times the square of x */
static const uint64_t atanh_terms[] = {
    RECIPROCAL(11) >> 45, RECIPROCAL(9) >> 36, RECIPROCAL(7) >> 27,
    RECIPROCAL(5) >> 18,  RECIPROCAL(3) >> 9,
};

/* (1 - sin(x) / x) / z and (1 - cos(x)) / z, where z is the square of x */
static const uint64_t sin_terms[] = {
    RECIPROCAL(355687428096000),
    RECIPROCAL(1307674368000),
    RECIPROCAL(6227020800),
    RECIPROCAL(39916800),
    RECIPROCAL(362880),
    RECIPROCAL(5040),
    RECIPROCAL(120),
    RECIPROCAL(6),
};
static const uint64_t cos_terms[] = {
    RECIPROCAL(20922789888000), RECIPROCAL(87178291200), RECIPROCAL(479001600), RECIPROCAL(3628800),
    RECIPROCAL(40320),          RECIPROCAL(720),         RECIPROCAL(24),        RECIPROCAL(2),
};

static inline bool is_zero(struct wide x)
{
    return x.fraction == 0;
}

static inline struct wide size_of(double x)
{
    return wide_signed(wide_from_double(x), false);
}

static inline bool is_negative(double x)
{
    return (double_high(x) & DOUBLE_SIGN) != 0;
}

/* The square of a number below 1 as a fraction, times two to the power. */
static uint64_t square_of(struct wide x, int32_t power)
{
    const struct wide square = {fraction_multiply(x.fraction, x.fraction), 2 * x.exponent, false};
    return wide_fixed(square, -power);
}

/* x times one plus or minus the fraction. */
static struct wide adjusted(struct wide x, uint64_t fraction, bool minus)
{
    const uint64_t change = fraction_multiply(fraction, x.fraction);
    if (minus)
        return wide_normalise(x.fraction - change, x.exponent, x.negative);
    return wide_normalise((x.fraction >> 1) + (change >> 1), x.exponent + 1, x.negative);
}

/* What is left of the size of x, below 2^31, after the nearest whole number of periods. */
struct reduction {
    uint32_t periods;
    int64_t high; /* with `low`, in units of 2^-127 */
    uint64_t low;
};

static struct reduction reduce(struct wide x, const struct period *period)
{
    const uint64_t estimate = fraction_multiply(wide_fixed(x, 48), period->half_reciprocal);
    const uint32_t n = (uint32_t)((estimate + 0x4000) >> 15);
    if (n == 0)
        return (struct reduction){0, (int64_t)wide_fixed(x, 1), 0};
    const uint64_t first = multiply_longs(n, (uint32_t)period->low);
    const uint64_t second = multiply_longs(n, (uint32_t)(period->low >> 32)) + (first >> 32);
    const uint64_t low = second << 32 | (uint32_t)first;
    const uint64_t high = period->high * n + (second >> 32);
    return (struct reduction){n, (int64_t)(wide_fixed(x, 1) - high - (low != 0)), -low};
}

static struct wide wide_exp(struct wide x)
{
    if (is_zero(x))
        return WIDE_ONE;
    if (x.exponent > EXP_LIMIT)
        return WIDE_POWER_OF_TWO(x.negative ? -(1 << EXP_LIMIT) : 1 << EXP_LIMIT);
    const struct reduction reduced = reduce(x, &doubling);
    int32_t power = x.negative ? -(int32_t)reduced.periods : (int32_t)reduced.periods;
    int64_t rest = x.negative ? -reduced.high : reduced.high;
    if (rest < 0) {
        rest += (int64_t)doubling.high;
        power--;
    }
    const uint64_t step = exp_steps[(uint32_t)(rest >> 32) >> (31 - EXP_STEP_BITS)];
    const uint64_t excess = (uint64_t)rest << (EXP_STEP_BITS + 1);
    const uint64_t growth = fraction_multiply(SERIES(excess, exp_terms, false), excess);
    return adjusted((struct wide){step, power + 1, false}, growth, false);
}

static struct wide wide_expm1(struct wide x)
{
    if (x.exponent > -EXP_STEP_BITS)
        return wide_subtract(wide_exp(x), WIDE_ONE);
    const uint64_t ratio = SERIES(wide_fixed(x, -EXP_STEP_BITS), exp_terms, x.negative);
    return wide_multiply(x, wide_normalise(ratio, EXP_STEP_BITS, false));
}

/* atan, or else atanh, of a number below 1/28. */
static struct wide small_arc(struct wide x, bool circular)
{
    if (is_zero(x) || x.exponent < NEGLIGIBLE)
        return x;
    const uint64_t z = square_of(x, 9);
    return adjusted(x, fraction_multiply(SERIES(z, atanh_terms, circular), z), circular);
}

/* With c the nearest step, log(x) is log(c) + 2 atanh((x - c) / (x + c)). */
static struct wide wide_log(struct wide x)
{
    const uint32_t sixteenths = (((uint32_t)(x.fraction >> 32) >> 26) + 1) >> 1;
    const uint64_t half_step = (uint64_t)(sixteenths << 26) << 32;
    const uint64_t half = x.fraction >> 1;
    const bool below = half < half_step;
    const struct wide difference =
        wide_normalise(below ? half_step - half : half - half_step, 0, below);
    const struct wide ratio = wide_divide(difference, wide_normalise(half + half_step, 0, false));
    struct wide sum = wide_scaled(small_arc(ratio, false), 1);

    const int32_t power = sixteenths == 32 ? x.exponent : x.exponent - 1;
    const uint64_t step = log_steps[sixteenths % 16];
    if (power == -1)
        return wide_add(sum, wide_normalise(ln_2.fraction - step, 0, true));
    sum = wide_add(sum, wide_normalise(step, 0, false));
    if (power == 0)
        return sum;
    const uint32_t count = (uint32_t)(power < 0 ? -power : power);
    return wide_add(
        sum, wide_multiply(ln_2, wide_normalise((uint64_t)(count << 16) << 32, 16, power < 0)));
}

static struct wide wide_log1p(struct wide x)
{
    if (x.exponent > -4)
        return wide_log(wide_add(x, WIDE_ONE));
    return wide_scaled(small_arc(wide_divide(x, wide_add(x, WIDE_POWER_OF_TWO(1))), false), 1);
}

double maths_sqrt(double x)
{
    enum {
        HALF_UNIT = 0x400,
        DOUBT = 0x40
    };
    struct wide root = wide_sqrt(wide_from_double(x));
    if (((uint32_t)root.fraction + DOUBT - HALF_UNIT) % (2 * HALF_UNIT) < 2 * DOUBT) {
        /* The squares are so close that their low halves tell which is larger. */
        const uint64_t halfway = root.fraction >> 10 | 1;
        const uint64_t square = double_mantissa(x) << (56 + double_exponent(x) - 2 * root.exponent);
        const bool up = (int64_t)(square - halfway * halfway) > 0;
        root.fraction = up ? (halfway << 10) + 1 : (halfway << 10) - 1;
    }
    return wide_to_double(root);
}

double maths_exp(double x)
{
    return wide_to_double(wide_exp(wide_from_double(x)));
}

double maths_expm1(double x)
{
    return wide_to_double(wide_expm1(wide_from_double(x)));
}

double maths_log(double x)
{
    return wide_to_double(wide_log(wide_from_double(x)));
}

double maths_log10(double x)
{
    return wide_to_double(wide_multiply(wide_log(wide_from_double(x)), log10_e));
}

double maths_log1p(double x)
{
    return wide_to_double(wide_log1p(wide_from_double(x)));
}

double maths_pow(double x, double y)
{
    return wide_to_double(
        wide_exp(wide_multiply(wide_log(wide_from_double(x)), wide_from_double(y))));
}

double maths_pow_whole(double x, int16_t n)
{
    struct wide square = wide_from_double(x);
    uint16_t bits = (uint16_t)(n < 0 ? -n : n);

    /* The error of repeated squaring grows with n, and that of the logarithm with the result. */
    if (bits > LONGEST_PRODUCT && (uint32_t)square.exponent <= 1 &&
        square.fraction != FRACTION_HALF)
        return maths_pow(x, n);
    struct wide product = WIDE_ONE;
    for (; bits != 0; bits >>= 1) {
        if (bits & 1)
            product = wide_multiply(square, product);
        if (bits > 1)
            square = wide_multiply(square, square);
    }
    return wide_to_double(n < 0 ? wide_divide(WIDE_ONE, product) : product);
}

/* The size of an angle as quarter turns and a rest of at most an eighth of a turn. */
struct angle {
    uint32_t quarters;
    struct wide rest;
};

static struct angle split_angle(double x)
{
    const struct wide size = size_of(x);
    if (size.exponent < 0 || (size.exponent == 0 && size.fraction <= half_pi.fraction))
        return (struct angle){0, size};
    const struct reduction reduced = reduce(size, &quarter_turn);
    const bool negative = reduced.high < 0;
    const uint64_t high = (uint64_t)(negative ? ~reduced.high : reduced.high);
    struct wide rest = wide_normalise(high, 1, negative);
    if (rest.exponent < -1 || high == 0)
        rest = wide_add(rest, wide_normalise(negative ? ~reduced.low : reduced.low, -63, negative));
    return (struct angle){reduced.periods, rest};
}

static struct wide small_sin(struct wide x)
{
    if (is_zero(x) || x.exponent < NEGLIGIBLE)
        return x;
    const uint64_t z = square_of(x, 0);
    return adjusted(x, fraction_multiply(SERIES(z, sin_terms, true), z), true);
}

static struct wide small_cos(struct wide x)
{
    const uint64_t z = square_of(x, 0);
    if (z == 0)
        return WIDE_ONE;
    return (struct wide){~fraction_multiply(SERIES(z, cos_terms, true), z), 0, false};
}

static double sine(uint32_t quarters, struct wide rest)
{
    const struct wide value = (quarters & 1) ? small_cos(rest) : small_sin(rest);
    return wide_to_double(wide_signed(value, value.negative != ((quarters & 2) != 0)));
}

double maths_sin(double x)
{
    const struct angle angle = split_angle(x);
    return sine(angle.quarters + (is_negative(x) ? 2 : 0), angle.rest);
}

double maths_cos(double x)
{
    const struct angle angle = split_angle(x);
    return sine(angle.quarters + 1, angle.rest);
}

double maths_tan(double x)
{
    const struct angle angle = split_angle(x);
    const bool odd = (angle.quarters & 1) != 0;
    const struct wide opposite = small_sin(angle.rest);
    const struct wide adjacent = small_cos(angle.rest);
    const struct wide ratio =
        odd ? wide_divide(adjacent, opposite) : wide_divide(opposite, adjacent);
    return wide_to_double(wide_signed(ratio, ratio.negative != (odd != is_negative(x))));
}

/* For 0 <= y <= x. With c the nearest step, atan(y / x) is atan(c) + atan((y - cx) / (x + cy)). */
static struct wide octant_angle(struct wide y, struct wide x)
{
    const uint64_t across = x.fraction >> 1;
    const uint64_t up = wide_fixed(y, x.exponent + 1);
    const uint16_t halves =
        divide_words((uint32_t)(up >> 32) >> 11, (uint16_t)(across >> 48)).quotient;
    if (halves == 0)
        return small_arc(wide_divide(y, x), true);
    const uint32_t sixteenths = halves >= 30 ? 15 : (halves + 1U) >> 1;
    const uint64_t step = (uint64_t)(sixteenths << 28) << 32;
    const uint64_t rise = fraction_multiply(across, step);
    const bool below = up < rise;
    const struct wide ratio =
        wide_divide(wide_normalise(below ? rise - up : up - rise, 0, below),
                    wide_normalise(across + fraction_multiply(up, step), 0, false));
    return wide_add(wide_normalise(atan_steps[sixteenths], 0, false), small_arc(ratio, true));
}

/* Neither is negative, and one at least is not zero. */
static struct wide quadrant_angle(struct wide y, struct wide x)
{
    const bool steep =
        y.exponent > x.exponent || (y.exponent == x.exponent && y.fraction > x.fraction);
    if (is_zero(y) || (!steep && !is_zero(x)))
        return octant_angle(y, x);
    return wide_subtract(half_pi, octant_angle(x, y));
}

/* The root of 1 - x * x. */
static struct wide other_side(struct wide x)
{
    return wide_sqrt(wide_multiply(wide_subtract(WIDE_ONE, x), wide_add(WIDE_ONE, x)));
}

double maths_atan(double x)
{
    return wide_to_double(wide_signed(quadrant_angle(size_of(x), WIDE_ONE), is_negative(x)));
}

double maths_asin(double x)
{
    const struct wide size = size_of(x);
    return wide_to_double(wide_signed(quadrant_angle(size, other_side(size)), is_negative(x)));
}

double maths_acos(double x)
{
    const struct wide size = size_of(x);
    const struct wide angle = quadrant_angle(other_side(size), size);
    return wide_to_double(is_negative(x) ? wide_subtract(wide_scaled(half_pi, 1), angle) : angle);
}

double maths_sinh(double x)
{
    const struct wide t = wide_expm1(size_of(x));
    const struct wide twice = wide_add(t, wide_divide(t, wide_add(t, WIDE_ONE)));
    return wide_to_double(wide_signed(wide_scaled(twice, -1), is_negative(x)));
}

double maths_cosh(double x)
{
    const struct wide t = wide_exp(size_of(x));
    return wide_to_double(wide_scaled(wide_add(t, wide_divide(WIDE_ONE, t)), -1));
}

double maths_tanh(double x)
{
    const struct wide t = wide_expm1(wide_scaled(size_of(x), 1));
    return wide_to_double(
        wide_signed(wide_divide(t, wide_add(t, WIDE_POWER_OF_TWO(1))), is_negative(x)));
}

double maths_atanh(double x)
{
    const struct wide size = size_of(x);
    const struct wide twice =
        wide_log1p(wide_divide(wide_scaled(size, 1), wide_subtract(WIDE_ONE, size)));
    return wide_to_double(wide_signed(wide_scaled(twice, -1), is_negative(x)));
}
