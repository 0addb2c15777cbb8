/* Seeded properties: each operation agrees with MPFR asked for the same precision, range and
 * direction. The reference shares no rounding code with the 68881. */
#include "cpu68k/fpu/convert.h"
#include "cpu68k/fpu/functions.h"
#include "cpu68k/fpu/multiprecision.h"
#include "cpu68k/fpu/packed.h"
#include "cpu68k/fpu/series.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

typedef int reference_monadic(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int reference_dyadic(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static const mpfr_rnd_t directions[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU};
static const struct {
    int bits, min_exponent, max_exponent;
} formats[] = {{64, -16383, 16383}, {24, -126, 127}, {53, -1022, 1023}};

static uint64_t seed = 68881;

static uint64_t random_bits(void)
{
    seed ^= seed << 13;
    seed ^= seed >> 7;
    seed ^= seed << 17;
    return seed;
}

static int random_below(int limit)
{
    return (int)(random_bits() >> 33) % limit;
}

/* Long runs of ones and zeros reach the ties and carries that uniform bits miss. */
static uint64_t random_mantissa(void)
{
    switch (random_below(4)) {
    case 0:
        return random_bits() << random_below(64);
    case 1:
        return (UINT64_MAX << random_below(64)) ^ (UINT64_C(1) << random_below(64));
    case 2:
        return (UINT64_C(1) << random_below(64)) + (UINT64_C(1) << random_below(63));
    default:
        return random_bits();
    }
}

static struct float80 random_number(void)
{
    static const int centres[] = {0, 0, 0, 0, 0, 40, -40, 127, -140, 1023, -1050, 16383, -16383};
    const bool negative = random_below(2);
    const int kind = random_below(40);
    const int exponent = FLOAT80_BIAS + centres[random_below(13)] + random_below(61) - 30;

    if (kind == 0)
        return float80_zero(negative);
    if (kind == 1)
        return float80_infinity(negative);
    if (kind < 8)
        return float80_make(negative, FLOAT80_BIAS, random_mantissa() | FLOAT80_INTEGER_BIT);
    return float80_make(negative,
                        exponent < 0        ? 0
                        : exponent > 0x7FFE ? 0x7FFE
                                            : exponent,
                        random_mantissa() | (kind == 8 ? 0 : FLOAT80_INTEGER_BIT));
}

static struct fpu_context random_context(void)
{
    const enum fpu_rounding rounding = random_below(4);
    return (struct fpu_context){.rounding = rounding, .precision = random_below(3)};
}

/* Brings a result into the context's range, and returns the exceptions that it must raise. */
static uint32_t fit_range(const struct fpu_context *context, mpfr_ptr value, int ternary)
{
    const mpfr_rnd_t direction = directions[context->rounding];
    const mpfr_exp_t low = mpfr_get_emin();
    const mpfr_exp_t high = mpfr_get_emax();
    const mpfr_exp_t normal = formats[context->precision].min_exponent + 1;
    /* The 68881 looks for underflow before rounding. */
    const bool rounded_up_to_normal = mpfr_regular_p(value) && mpfr_get_exp(value) == normal &&
                                      mpfr_min_prec(value) == 1 && ternary * mpfr_sgn(value) > 0;
    const bool tiny = mpfr_underflow_p() || rounded_up_to_normal ||
                      (mpfr_regular_p(value) && mpfr_get_exp(value) < normal);
    const bool was_inexact = ternary != 0;

    mpfr_set_emin(normal - formats[context->precision].bits + 1);
    mpfr_set_emax(formats[context->precision].max_exponent + 1);
    ternary = mpfr_subnormalize(value, mpfr_check_range(value, ternary, direction), direction);
    mpfr_set_emin(low);
    mpfr_set_emax(high);
    return (mpfr_nan_p(value) ? FPU_OPERR : 0) | (mpfr_divby0_p() ? FPU_DZ : 0) |
           (tiny ? FPU_UNFL : 0) | (mpfr_overflow_p() ? FPU_OVFL : 0) |
           ((mpfr_overflow_p() ? was_inexact : ternary != 0) ? FPU_INEX2 : 0);
}

static bool same_value(struct float80 ours, mpfr_srcptr expected)
{
    MPFR_DECL_INIT(actual, 64);

    if (float80_is_nan(ours))
        return mpfr_nan_p(expected);
    float80_to_mpfr(actual, ours);
    return mpfr_equal_p(actual, expected) && !mpfr_signbit(actual) == !mpfr_signbit(expected);
}

struct operation {
    const char *name;
    float80_monadic *monadic;
    reference_monadic *monadic_reference;
    float80_dyadic *dyadic;
    reference_dyadic *dyadic_reference;
};

static void check_once(const struct operation *operation)
{
    struct fpu_context context = random_context();
    const mpfr_rnd_t direction = directions[context.rounding];
    const struct float80 a = random_number();
    const struct float80 b = random_number();
    const struct float80 ours =
        operation->monadic ? operation->monadic(&context, a) : operation->dyadic(&context, a, b);
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);
    MPFR_DECL_INIT(expected, 64);

    float80_to_mpfr(x, a);
    float80_to_mpfr(y, b);
    mpfr_prec_round(expected, formats[context.precision].bits, MPFR_RNDN);
    mpfr_clear_flags();
    const int ternary = operation->monadic ? operation->monadic_reference(expected, x, direction)
                                           : operation->dyadic_reference(expected, x, y, direction);
    const uint32_t exceptions = fit_range(&context, expected, ternary);
    if (!same_value(ours, expected) || exceptions != context.exceptions)
        fail_msg("%s %04x %016" PRIx64 ", %04x %016" PRIx64 " (rounding %d, precision %d): "
                 "%04x %016" PRIx64 ", exceptions %x for %x",
                 operation->name, a.sign_exponent, a.mantissa, b.sign_exponent, b.mantissa,
                 context.rounding, context.precision, ours.sign_exponent, ours.mantissa,
                 context.exceptions, exceptions);
}

static void check_all(const struct operation *operations, size_t count, int rounds)
{
    for (size_t i = 0; i < count; i++) {
        for (int round = 0; round < rounds; round++)
            check_once(&operations[i]);
    }
}

#define MONADIC(ours, theirs)                                                                      \
    {                                                                                              \
#ours, float80_##ours, mpfr_##theirs, NULL, NULL                                           \
    }
#define DYADIC(ours, theirs)                                                                       \
    {                                                                                              \
#ours, NULL, NULL, float80_##ours, mpfr_##theirs                                           \
    }

static void integer_arithmetic_agrees(void **state)
{
    (void)state;
    static const struct operation operations[] = {
        MONADIC(move, set),    MONADIC(abs, abs),     MONADIC(negate, neg), DYADIC(add, add),
        DYADIC(subtract, sub), DYADIC(multiply, mul), DYADIC(divide, div),
    };
    check_all(operations, sizeof operations / sizeof *operations, 150000);
}

static void functions_agree(void **state)
{
    (void)state;
    static const struct operation operations[] = {
        MONADIC(sqrt, sqrt),   MONADIC(sin, sin),     MONADIC(cos, cos),
        MONADIC(tan, tan),     MONADIC(asin, asin),   MONADIC(acos, acos),
        MONADIC(atan, atan),   MONADIC(sinh, sinh),   MONADIC(cosh, cosh),
        MONADIC(tanh, tanh),   MONADIC(atanh, atanh), MONADIC(exp, exp),
        MONADIC(expm1, expm1), MONADIC(exp2, exp2),   MONADIC(exp10, exp10),
        MONADIC(log, log),     MONADIC(log1p, log1p), MONADIC(log2, log2),
        MONADIC(log10, log10), DYADIC(modulo, fmod),  DYADIC(remainder, remainder),
    };
    check_all(operations, sizeof operations / sizeof *operations, 2000);
}

/* Agreement after rounding would hide an error bound that is wrong once in a million times. */
static void series_stay_within_their_tolerance(void **state)
{
    (void)state;
    static const struct {
        series_function *series;
        reference_monadic *reference;
    } functions[] = {{series_sin, mpfr_sin}, {series_cos, mpfr_cos}, {series_atan, mpfr_atan},
                     {series_exp, mpfr_exp}, {series_log, mpfr_log}, {series_log10, mpfr_log10}};
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(exact, 160);
    MPFR_DECL_INIT(high, 160);
    MPFR_DECL_INIT(low, 64);
    int accepted = 0;

    for (int round = 0; round < 120000; round++) {
        const struct float80 a = random_number();
        struct unrounded ours;
        if (!float80_is_regular(a) || !functions[round % 6].series(float80_unpack(a), &ours))
            continue;

        accepted++;
        float80_to_mpfr(x, a);
        functions[round % 6].reference(exact, x, MPFR_RNDN);
        assert_int_equal(ours.negative, mpfr_sgn(exact) < 0);
        mpfr_set_uj_2exp(high, ours.mantissa, ours.exponent - 63, MPFR_RNDN);
        mpfr_set_uj_2exp(low, ours.rest, ours.exponent - 127, MPFR_RNDN);
        mpfr_add(high, high, low, MPFR_RNDN);
        /* A series returns the top of its interval, so the excess is near the tolerance. */
        mpfr_abs(exact, exact, MPFR_RNDN);
        mpfr_sub(high, high, exact, MPFR_RNDN);
        const int scale = functions[round % 6].series == series_exp ? ours.exponent : 0;
        const bool is_log = round % 6 >= 4;
        mpfr_mul_2si(high, high, (is_log ? 95 : 96) - scale, MPFR_RNDN);
        assert_true(mpfr_cmp_d(high, 0.5) > 0 && mpfr_cmp_d(high, 1.5) < 0);
    }
    assert_true(accepted > 30000);
}

static void comparison_agrees(void **state)
{
    (void)state;
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);

    for (int round = 0; round < 200000; round++) {
        struct fpu_context context = random_context();
        const struct float80 a = random_number();
        const struct float80 b =
            round % 4 ? random_number() : float80_with_sign(a, random_below(2));
        const struct float80 codes = float80_compare(&context, a, b);

        float80_to_mpfr(x, a);
        float80_to_mpfr(y, b);
        assert_int_equal(float80_is_zero(codes), mpfr_equal_p(x, y) != 0);
        if (!float80_is_zero(codes))
            assert_int_equal(float80_is_negative(codes), mpfr_less_p(x, y) != 0);
    }
}

static void binary_formats_agree(void **state)
{
    (void)state;
    MPFR_DECL_INIT(x, 64);

    for (int round = 0; round < 200000; round++) {
        struct fpu_context context = random_context();
        const struct float80 a = random_number();
        union {
            double value;
            uint64_t bits;
        } wide;
        union {
            float value;
            uint32_t bits;
        } narrow;

        float80_to_mpfr(x, a);
        wide.value = mpfr_get_d(x, directions[context.rounding]);
        narrow.value = mpfr_get_flt(x, directions[context.rounding]);
        assert_int_equal(float80_to_double(&context, a), wide.bits);
        assert_int_equal(float80_to_single(&context, a), narrow.bits);

        mpfr_set_d(x, wide.value, MPFR_RNDN);
        assert_true(same_value(float80_from_double(wide.bits), x));
        mpfr_set_flt(x, narrow.value, MPFR_RNDN);
        assert_true(same_value(float80_from_single(narrow.bits), x));
    }
}

static void whole_numbers_agree(void **state)
{
    (void)state;
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(whole, 64);

    for (int round = 0; round < 200000; round++) {
        struct fpu_context context = {.rounding = random_below(4)};
        const struct float80 a = random_number();
        const int width = 8 << random_below(3);
        const intmax_t top = (INTMAX_C(1) << (width - 1)) - 1;

        float80_to_mpfr(x, a);
        const bool inexact = mpfr_rint(whole, x, directions[context.rounding]) != 0;
        const intmax_t unlimited = mpfr_get_sj(whole, MPFR_RNDZ);
        const intmax_t limited = unlimited > top ? top : unlimited < ~top ? ~top : unlimited;
        assert_int_equal(float80_to_integer(&context, a, width), (uint32_t)limited);
        assert_int_equal(context.exceptions, limited != unlimited ? FPU_OPERR
                                             : inexact            ? FPU_INEX2
                                                                  : 0);
        assert_true(same_value(float80_integer(&context, a), whole));
        mpfr_trunc(whole, x);
        assert_true(same_value(float80_truncate(&context, a), whole));
        mpfr_set_sj(whole, limited, MPFR_RNDN);
        assert_true(same_value(float80_from_integer((int32_t)limited), whole));
    }
}

static void packed_decimal_agrees(void **state)
{
    (void)state;
    MPFR_DECL_INIT(x, 64);

    for (int round = 0; round < 10000; round++) {
        struct fpu_context context = random_context();
        const struct float80 a = random_number();
        const int count = 1 + random_below(17);
        uint32_t words[3];
        char ours[48];
        char expected[32];
        mpfr_exp_t exponent;

        if (!float80_is_regular(a))
            continue;
        float80_to_mpfr(x, a);
        float80_to_packed(&context, a, count, words);
        mpfr_get_str(expected, &exponent, 10, count, x, directions[context.rounding]);
        snprintf(ours, sizeof ours, "%s%x%08x%08xe%s%x%03x", words[0] >> 31 ? "-" : "",
                 words[0] & 0xF, words[1], words[2], words[0] >> 30 & 1 ? "-" : "",
                 words[0] >> 12 & 0xF, words[0] >> 16 & 0xFFF);
        assert_memory_equal(ours, expected, strlen(expected));
        assert_int_equal(strtol(strchr(ours, 'e') + 1, NULL, 10), exponent - 1);
        assert_int_equal((context.exceptions & FPU_OPERR) != 0, labs(exponent - 1) > 999);

        if (labs(exponent - 1) <= 999) {
            snprintf(ours, sizeof ours, "%se%ld", expected, exponent - count);
            mpfr_set_str(x, ours, 10, directions[context.rounding]);
            assert_true(same_value(float80_from_packed(&context, words), x));
        }
    }
}

static void powers_of_ten_in_the_rom_are_correctly_rounded(void **state)
{
    (void)state;
    MPFR_DECL_INIT(x, 64);

    for (unsigned entry = 0; entry < 14 * 4; entry++) {
        struct fpu_context context = {.rounding = entry % 4};
        const int ternary = mpfr_ui_pow_ui(x, 10, (1U << entry / 4) / 2, directions[entry % 4]);
        assert_true(same_value(float80_constant(&context, 0x32 + entry / 4), x));
        assert_int_equal(context.exceptions, ternary ? FPU_INEX2 : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integer_arithmetic_agrees),
        cmocka_unit_test(functions_agree),
        cmocka_unit_test(series_stay_within_their_tolerance),
        cmocka_unit_test(comparison_agrees),
        cmocka_unit_test(binary_formats_agree),
        cmocka_unit_test(whole_numbers_agree),
        cmocka_unit_test(packed_decimal_agrees),
        cmocka_unit_test(powers_of_ten_in_the_rom_are_correctly_rounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
