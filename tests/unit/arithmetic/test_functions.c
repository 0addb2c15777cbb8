/* The kernel's elementary functions, on both emulated processors, against MPFR.
 *
 * Prints the worst error of each in units of the last place, and its mean time in clocks.
 */
#include "tests/unit/arithmetic/guest.h"

#include <math.h>
#include <stdbool.h>

#include <mpfr.h>

enum {
    PRECISION = 128
};

struct function {
    const char *name;
    enum routine routine;
    int (*exact)(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding);
    int lowest, highest; /* powers of two of the argument */
    double ulps;
};

static const struct function functions[] = {
    {"sqrt", ROUTINE_SQRT, mpfr_sqrt, -1022, 1023, 0.5},
    {"exp", ROUTINE_EXP, mpfr_exp, -70, 9, 1},
    {"expm1", ROUTINE_EXPM1, mpfr_expm1, -70, 9, 1},
    {"log", ROUTINE_LOG, mpfr_log, -1022, 1023, 1},
    {"log10", ROUTINE_LOG10, mpfr_log10, -1022, 1023, 1},
    {"log1p", ROUTINE_LOG1P, mpfr_log1p, -70, 70, 1},
    {"sin", ROUTINE_SIN, mpfr_sin, -70, 28, 1},
    {"cos", ROUTINE_COS, mpfr_cos, -70, 28, 1},
    {"tan", ROUTINE_TAN, mpfr_tan, -70, 28, 1},
    {"asin", ROUTINE_ASIN, mpfr_asin, -70, 0, 1},
    {"acos", ROUTINE_ACOS, mpfr_acos, -70, 0, 1},
    {"atan", ROUTINE_ATAN, mpfr_atan, -70, 70, 1},
    {"sinh", ROUTINE_SINH, mpfr_sinh, -70, 9, 1},
    {"cosh", ROUTINE_COSH, mpfr_cosh, -70, 9, 1},
    {"tanh", ROUTINE_TANH, mpfr_tanh, -70, 20, 1},
    {"asinh", ROUTINE_ASINH, mpfr_asinh, -70, 70, 3},
    {"acosh", ROUTINE_ACOSH, mpfr_acosh, 0, 70, 3},
    {"atanh", ROUTINE_ATANH, mpfr_atanh, -70, -1, 1},
};

struct tally {
    double worst;
    uint64_t clocks, count;
};

/* Arguments outside the domain, and results out of range, are passed over. */
static void judge(struct tally *tally, mpfr_t exact, struct answer answer, double ulps, double x)
{
    const double nearest = mpfr_get_d(exact, MPFR_RNDN);
    const double got = double_from_bits(answer.bits);
    mpfr_sub_d(exact, exact, got, MPFR_RNDN);
    mpfr_mul_2si(exact, exact, 52 - double_exponent(nearest), MPFR_RNDN);
    const double error = fabs(mpfr_get_d(exact, MPFR_RNDN));
    if (answer.error != 0 || !(error <= ulps))
        fail_msg("at %a: %a, not %a", x, got, nearest);
    tally->worst = fmax(tally->worst, error);
    tally->clocks += answer.clocks;
    tally->count++;
}

static bool is_real(const mpfr_t exact)
{
    return mpfr_zero_p(exact) || isnormal(mpfr_get_d(exact, MPFR_RNDN));
}

static void report(const char *name, const struct tally *tally)
{
    assert_true(tally->count > 0);
    print_message("%-6s %.2f ulp %6.0f clocks\n", name, tally->worst,
                  (double)tally->clocks / (double)tally->count);
}

static double draw_argument(struct guest *guest, const struct function *function, int trial)
{
    if (trial < 3)
        return trial - 1;
    if (trial % 8 == 0)
        return (double)(draw_bits(guest) % 1000) * (MATHS_PI / 2);
    if (trial % 4 == 1)
        return draw_sign(guest, draw_double(guest, function->lowest, function->highest));
    return draw_sign(guest, draw_double(guest, -7, 2));
}

static void functions_are_accurate(void **state)
{
    mpfr_t exact;
    mpfr_init2(exact, PRECISION);
    for (const struct function *f = functions; f != functions + sizeof functions / sizeof *f; f++) {
        struct tally tally = {0};
        for (int i = 0; i < trials(1000); i++) {
            const double x = draw_argument(*state, f, i);
            mpfr_set_d(exact, x, MPFR_RNDN);
            f->exact(exact, exact, MPFR_RNDN);
            if (is_real(exact))
                judge(&tally, exact, guest_calculate(*state, f->routine, x, 0), f->ulps, x);
        }
        report(f->name, &tally);
    }
    mpfr_clear(exact);
}

static void powers_lose_little_even_when_huge(void **state)
{
    mpfr_t exact;
    mpfr_t exponent;
    mpfr_inits2(PRECISION, exact, exponent, NULL);
    struct tally tally = {0};
    for (int i = 0; i < trials(2000); i++) {
        const double x = draw_double(*state, -5, 5);
        const double drawn = draw_sign(*state, draw_double(*state, -5, 9));
        const double y = i % 2 ? drawn : round(drawn);
        mpfr_set_d(exact, x, MPFR_RNDN);
        mpfr_set_d(exponent, y, MPFR_RNDN);
        mpfr_pow(exact, exact, exponent, MPFR_RNDN);
        if (is_real(exact))
            judge(&tally, exact, guest_calculate(*state, ROUTINE_REAL_POWER, x, y),
                  1 + fabs(y * log(x)) / 32, x);
    }
    report("power", &tally);
    mpfr_clears(exact, exponent, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functions_are_accurate),
        cmocka_unit_test(powers_lose_little_even_when_huge),
    };
    const int failed = cmocka_run_group_tests_name("68000", tests, guest_start_68000, guest_stop) +
                       cmocka_run_group_tests_name("68020", tests, guest_start_68020, guest_stop);
    mpfr_free_cache();
    return failed;
}
