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
    WORD_ESTIMATE = 8, /* up to this exponent one word is enough to count periods */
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

static const struct wide one = {FRACTION_HALF, 1, false};
static const struct wide minus_one = {FRACTION_HALF, 1, true};
static const struct wide two = {FRACTION_HALF, 2, false};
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

static inline bool is_zero(const struct wide *x)
{
    return (uint32_t)(x->fraction >> 32) == 0;
}

static inline bool is_negative(double x)
{
    return (double_high(x) & DOUBLE_SIGN) != 0;
}

static inline void load_size(struct wide *x, double value)
{
    wide_from_double(x, value);
    x->negative = false;
}

static inline void load_fraction(struct wide *x, uint64_t fraction, int32_t exponent, bool negative)
{
    *x = (struct wide){fraction, exponent, negative};
    wide_normalise(x);
}

static inline void load_difference(struct wide *x, uint64_t a, uint64_t b)
{
    x->negative = a < b;
    x->fraction = x->negative ? b - a : a - b;
    x->exponent = 0;
    wide_normalise(x);
}

static inline double with_sign(struct wide *x, bool negative)
{
    x->negative = negative;
    return wide_to_double(x);
}

/* Takes the nearest whole number of periods off the size of x, which is from a half to 2^31,
 * and returns that number. The rest is in units of 2^-127. */
static uint32_t reduce(const struct wide *x, const struct period *period, int64_t *high,
                       uint64_t *low)
{
    uint32_t halves;
    if (x->exponent <= WORD_ESTIMATE)
        halves = multiply_words((uint16_t)(x->fraction >> 48),
                                (uint16_t)(period->half_reciprocal >> 48)) >>
                 16 >> (14 - x->exponent);
    else
        halves = (uint32_t)(fraction_multiply(wide_fixed(x, 48), period->half_reciprocal) >> 14);
    const uint32_t n = (halves + 1) >> 1;
    *high = (int64_t)(x->exponent <= 1 ? wide_fixed(x, 1) : x->fraction << (x->exponent - 1));
    *low = 0;
    if (n != 0) {
        const uint64_t first = multiply_longs(n, (uint32_t)period->low);
        const uint64_t second = multiply_longs(n, (uint32_t)(period->low >> 32)) + (first >> 32);
        const uint64_t third = multiply_longs(n, (uint32_t)period->high) + (second >> 32);
        const uint32_t fourth = n * (uint32_t)(period->high >> 32);
        *low = ~(second << 32 | (uint32_t)first);
        *high = (int64_t)((uint64_t)*high + ~(third + ((uint64_t)fourth << 32)));
    }
    return n;
}

static void wide_exp(struct wide *x)
{
    if (is_zero(x) || x->exponent > EXP_LIMIT) {
        const int32_t power = is_zero(x) ? 0 : x->negative ? -(1 << EXP_LIMIT) : 1 << EXP_LIMIT;
        *x = (struct wide){FRACTION_HALF, power + 1, false};
        return;
    }
    int64_t rest;
    uint64_t ignored;
    int32_t power = 0;
    if (x->exponent < 0)
        rest = (int64_t)wide_fixed(x, 1);
    else
        power = (int32_t)reduce(x, &doubling, &rest, &ignored);
    if (x->negative) {
        power = -power;
        rest = -rest;
    }
    if (rest < 0) {
        rest += (int64_t)doubling.high;
        power--;
    }
    *x = (struct wide){exp_steps[(uint32_t)(rest >> 32) >> (31 - EXP_STEP_BITS)], power + 1, false};
    wide_adjust(x, SERIES((uint64_t)rest << (EXP_STEP_BITS + 1), exp_terms, false), false);
}

static void wide_expm1(struct wide *x)
{
    if (x->exponent > -EXP_STEP_BITS) {
        wide_exp(x);
        wide_add(x, &minus_one);
        return;
    }
    const uint64_t *const end = exp_terms + COUNT_OF(exp_terms) - 1; /* x stands for the last */
    const uint64_t change =
        fraction_series(wide_fixed(x, -EXP_STEP_BITS), exp_terms, end, x->negative);
    wide_adjust(x, change << EXP_STEP_BITS, x->negative);
}

/* atan, or else atanh, of a number below 1/28. */
static void small_arc(struct wide *x, bool circular)
{
    if (is_zero(x) || x->exponent < NEGLIGIBLE)
        return;
    const uint64_t z = x->exponent < -4 ? wide_square(x, 9) : wide_square(x, 8) << 1;
    wide_adjust(x, SERIES(z, atanh_terms, circular), circular);
}

/* With c the nearest step, log(x) is log(c) + 2 atanh((x - c) / (x + c)). */
static void wide_log(struct wide *x)
{
    const uint16_t sixteenths = (uint16_t)(((uint16_t)(x->fraction >> 48) >> 10) + 1) >> 1;
    const int32_t power = sixteenths == 32 ? x->exponent : x->exponent - 1;
    const uint64_t half_step = (uint64_t)((uint32_t)(uint16_t)(sixteenths << 10) << 16) << 32;
    const uint64_t half = x->fraction >> 1;
    struct wide term;
    load_difference(x, half, half_step);
    load_fraction(&term, half + half_step, 0, false);
    wide_divide(x, &term);
    small_arc(x, false);
    x->exponent++;

    /* Just below 1 the step and log(2) cancel, which must happen exactly. */
    load_difference(&term, log_steps[sixteenths % 16], power == -1 ? ln_2.fraction : 0);
    wide_add(x, &term);
    if (power != 0 && power != -1) {
        const uint32_t count = (uint32_t)(power < 0 ? -power : power);
        struct wide factor;
        load_fraction(&factor, (uint64_t)count << 32, 32, power < 0);
        term = ln_2;
        wide_multiply(&term, &factor);
        wide_add(x, &term);
    }
}

static void wide_log1p(struct wide *x)
{
    if (x->exponent > -4) {
        wide_add(x, &one);
        wide_log(x);
        return;
    }
    struct wide divisor = *x;
    wide_add(&divisor, &two);
    wide_divide(x, &divisor);
    small_arc(x, false);
    x->exponent++;
}

static inline double apply(void (*function)(struct wide *x), double value)
{
    struct wide x;
    wide_from_double(&x, value);
    function(&x);
    return wide_to_double(&x);
}

double maths_sqrt(double x)
{
    enum {
        HALF_UNIT = 0x400,
        DOUBT = 0x40
    };
    struct wide root;
    load_size(&root, x);
    wide_sqrt(&root);
    if (((uint32_t)root.fraction + DOUBT - HALF_UNIT) % (2 * HALF_UNIT) < 2 * DOUBT) {
        /* The squares are so close that their low halves tell which is larger. */
        const uint64_t halfway = root.fraction >> 10 | 1;
        const uint64_t square = double_mantissa(x) << (56 + double_exponent(x) - 2 * root.exponent);
        const bool up = (int64_t)(square - halfway * halfway) > 0;
        root.fraction = up ? (halfway << 10) + 1 : (halfway << 10) - 1;
    }
    return wide_to_double(&root);
}

double maths_exp(double x)
{
    return apply(wide_exp, x);
}

double maths_expm1(double x)
{
    return apply(wide_expm1, x);
}

double maths_log(double x)
{
    return apply(wide_log, x);
}

double maths_log1p(double x)
{
    return apply(wide_log1p, x);
}

double maths_log10(double x)
{
    struct wide log;
    wide_from_double(&log, x);
    wide_log(&log);
    wide_multiply(&log, &log10_e);
    return wide_to_double(&log);
}

double maths_pow(double x, double y)
{
    struct wide power;
    struct wide factor;
    wide_from_double(&power, x);
    wide_from_double(&factor, y);
    wide_log(&power);
    wide_multiply(&power, &factor);
    wide_exp(&power);
    return wide_to_double(&power);
}

double maths_pow_whole(double x, int16_t n)
{
    struct wide square;
    wide_from_double(&square, x);
    uint16_t bits = (uint16_t)(n < 0 ? -n : n);

    /* The error of repeated squaring grows with n, and that of the logarithm with the result. */
    if (bits > LONGEST_PRODUCT && (uint32_t)square.exponent <= 1 &&
        square.fraction != FRACTION_HALF)
        return maths_pow(x, n);
    struct wide product = one;
    for (; bits != 0; bits >>= 1) {
        if (bits & 1)
            wide_multiply(&product, &square);
        if (bits > 1)
            wide_multiply(&square, &square);
    }
    if (n >= 0)
        return wide_to_double(&product);
    struct wide reciprocal = one;
    wide_divide(&reciprocal, &product);
    return wide_to_double(&reciprocal);
}

/* Returns the quarter turns in the size of an angle. The rest is about an eighth of a turn at most.
 */
static uint32_t split_angle(struct wide *rest, double angle)
{
    load_size(rest, angle);
    if (rest->exponent < 0 || (rest->exponent == 0 && rest->fraction <= half_pi.fraction))
        return 0;
    int64_t high;
    uint64_t low;
    const uint32_t quarters = reduce(rest, &quarter_turn, &high, &low);
    const bool negative = high < 0;
    load_fraction(rest, (uint64_t)(negative ? ~high : high), 1, negative);
    if (rest->exponent < -3 || is_zero(rest)) {
        struct wide tail;
        load_fraction(&tail, negative ? ~low : low, -63, negative);
        wide_add(rest, &tail);
    }
    return quarters;
}

static void small_sin(struct wide *x)
{
    if (x->exponent >= NEGLIGIBLE)
        wide_adjust(x, SERIES(wide_square(x, 0), sin_terms, true), true);
}

static void small_cos(struct wide *x)
{
    *x = (struct wide){~SERIES(wide_square(x, 0), cos_terms, true), 0, false};
}

static double sine(double angle, uint32_t more_quarters)
{
    struct wide x;
    const uint32_t quarters = split_angle(&x, angle) + more_quarters;
    if (quarters & 1)
        small_cos(&x);
    else
        small_sin(&x);
    return with_sign(&x, x.negative != ((quarters & 2) != 0));
}

double maths_sin(double x)
{
    return sine(x, is_negative(x) ? 2 : 0);
}

double maths_cos(double x)
{
    return sine(x, 1);
}

/* The root of 1 - x * x, for x from 0 to 1. */
static void other_side(struct wide *side, const struct wide *x)
{
    struct wide sum = *x;
    *side = (struct wide){x->fraction, x->exponent, true};
    wide_add(&sum, &one);
    wide_add(side, &one);
    wide_multiply(side, &sum);
    side->negative = false;
    wide_sqrt(side);
}

double maths_tan(double x)
{
    struct wide opposite;
    const bool odd = (split_angle(&opposite, x) & 1) != 0;
    small_sin(&opposite);
    struct wide adjacent = {~wide_square(&opposite, 0), 0, false};
    wide_normalise(&adjacent);
    wide_sqrt(&adjacent);
    struct wide *const ratio = odd ? &adjacent : &opposite;
    wide_divide(ratio, odd ? &opposite : &adjacent);
    return with_sign(ratio, ratio->negative != (odd != is_negative(x)));
}

/* Turns y into atan(y / x), for 0 <= y <= x. With c the nearest step, that is
 * atan(c) + atan((y - cx) / (x + cy)). */
static void octant_angle(struct wide *y, const struct wide *x)
{
    if (is_zero(y))
        return;
    const uint64_t across = x->fraction >> 1;
    const uint64_t up = wide_fixed(y, x->exponent + 1);
    const uint16_t halves =
        divide_words((uint32_t)(up >> 32) >> 11, (uint16_t)(across >> 48)).quotient;
    if (halves == 0) {
        wide_divide(y, x);
        small_arc(y, true);
        return;
    }
    const uint16_t sixteenths = halves >= 30 ? 15 : (uint16_t)(halves + 1) >> 1;
    const uint64_t step = (uint64_t)((uint32_t)(uint16_t)(sixteenths << 12) << 16) << 32;
    struct wide term;
    load_difference(y, up, fraction_multiply(across, step));
    load_fraction(&term, across + fraction_multiply(up, step), 0, false);
    wide_divide(y, &term);
    small_arc(y, true);
    load_fraction(&term, atan_steps[sixteenths], 0, false);
    wide_add(y, &term);
}

/* The angle of the point (x, y), in whichever of the two is returned. Neither is negative, and
 * one at least is not zero. */
static struct wide *quadrant_angle(struct wide *y, struct wide *x)
{
    const bool steep =
        y->exponent > x->exponent || (y->exponent == x->exponent && y->fraction > x->fraction);
    if (is_zero(y) || (!steep && !is_zero(x))) {
        octant_angle(y, x);
        return y;
    }
    octant_angle(x, y);
    x->negative = true;
    wide_add(x, &half_pi);
    return x;
}

double maths_atan(double x)
{
    struct wide opposite;
    struct wide adjacent = one;
    load_size(&opposite, x);
    return with_sign(quadrant_angle(&opposite, &adjacent), is_negative(x));
}

double maths_asin(double x)
{
    struct wide opposite;
    struct wide adjacent;
    load_size(&opposite, x);
    other_side(&adjacent, &opposite);
    return with_sign(quadrant_angle(&opposite, &adjacent), is_negative(x));
}

double maths_acos(double x)
{
    struct wide opposite;
    struct wide adjacent;
    load_size(&adjacent, x);
    other_side(&opposite, &adjacent);
    struct wide *const angle = quadrant_angle(&opposite, &adjacent);
    if (is_negative(x))
        wide_add(angle, &(struct wide){half_pi.fraction, 2, true});
    return with_sign(angle, false);
}

/* t / (t + addend) */
static void share(struct wide *quotient, const struct wide *t, const struct wide *addend)
{
    struct wide divisor = *t;
    wide_add(&divisor, addend);
    *quotient = *t;
    wide_divide(quotient, &divisor);
}

double maths_sinh(double x)
{
    struct wide t;
    struct wide sum;
    load_size(&t, x);
    wide_expm1(&t);
    share(&sum, &t, &one);
    wide_add(&sum, &t);
    sum.exponent--;
    return with_sign(&sum, is_negative(x));
}

double maths_cosh(double x)
{
    struct wide t;
    struct wide sum = one;
    load_size(&t, x);
    wide_exp(&t);
    wide_divide(&sum, &t);
    wide_add(&sum, &t);
    sum.exponent--;
    return wide_to_double(&sum);
}

double maths_tanh(double x)
{
    struct wide t;
    struct wide ratio;
    load_size(&t, x);
    t.exponent++;
    wide_expm1(&t);
    share(&ratio, &t, &two);
    return with_sign(&ratio, is_negative(x));
}

double maths_atanh(double x)
{
    struct wide size;
    struct wide ratio;
    load_size(&size, x);
    share(&ratio, &size, &minus_one);
    ratio.negative = false;
    ratio.exponent++;
    wide_log1p(&ratio);
    ratio.exponent--;
    return with_sign(&ratio, is_negative(x));
}
