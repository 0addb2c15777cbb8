/* Decimal conversion against the C library's, which is exact too. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "basic/runtime/decimal.h"

enum {
    TRIALS = 20000,
    ALL_DIGITS = 780
};

static void expect_format(double value, const char *expected)
{
    char text[DECIMAL_FORMAT_SIZE + 1] = {0};
    decimal_format(text, value);
    assert_string_equal(text, expected);
}

static void standard_format_changes_form_after_rounding(void **state)
{
    (void)state;
    expect_format(-0.0, "0");
    expect_format(-0.05, "-.05");
    expect_format(100000, "100000");
    expect_format(999999.9999996, "1.E+6");
    expect_format(0.00009999999999999, ".0001");
    expect_format(0.00009999, "9.999E-5");
    expect_format(-1.2345678901234e-100, "-1.23456789012E-100");
}

static void expect_places(double value, int places, const char *digits, int point)
{
    struct decimal number;
    decimal_round_places(&number, value, places, 15);
    assert_int_equal(number.count, strlen(digits));
    assert_memory_equal(number.digits, digits, strlen(digits));
    assert_int_equal(number.point, point);
    assert_int_equal(number.negative, value < 0);
}

static void halves_go_away_from_zero(void **state)
{
    (void)state;
    expect_places(0.125, 2, "13", 0);
    expect_places(-2.5, 0, "3", 1);
    expect_places(0.5, 0, "1", 1);
    expect_places(5000, -4, "1", 5);
    expect_places(5000, -5, "", 0);
    expect_places(-0.004, 2, "", 0);
    expect_places(0.00000006, 7, "1", -6);
    expect_places(99.996, 2, "1", 3);
    expect_places(0.1, 30, "1", 0);
}

static void digits_are_those_of_the_binary_value(void **state)
{
    (void)state;
    unsigned short seed[3] = {1};
    for (int i = 0; i < TRIALS; i++) {
        const double value = ldexp(1 + erand48(seed), (int)(nrand48(seed) % 2046) - 1022);
        char exact[ALL_DIGITS + 10];
        snprintf(exact, sizeof exact, "%.*e", ALL_DIGITS, value);
        const int count = 1 + i % DECIMAL_MAX_DIGITS;
        if (exact[count + 1] == '5')
            continue;
        snprintf(exact, sizeof exact, "%.*e", count - 1, value);

        struct decimal number;
        decimal_round_digits(&number, value, count);
        assert_int_equal(number.point - 1, strtol(strchr(exact, 'e') + 1, NULL, 10));
        for (int place = 0; place < count; place++)
            assert_int_equal(decimal_digit(&number, place), exact[place == 0 ? 0 : place + 1]);
    }
}

static void text_becomes_the_nearest_double(void **state)
{
    (void)state;
    unsigned short seed[3] = {2};
    for (int i = 0; i < TRIALS; i++) {
        const long exponent = i % 2 ? nrand48(seed) % 660 - 335 : nrand48(seed) % 30 - 15;
        char text[64];
        snprintf(text, sizeof text, "%ld.%ldE%ld", nrand48(seed) >> i % 31, nrand48(seed) >> i % 29,
                 exponent);
        const double expected = strtod(text, NULL);
        struct decimal_scan scan;
        const enum decimal_status status = decimal_scan(text, strlen(text), &scan);
        if (isnormal(expected))
            assert_true(status == DECIMAL_OK && scan.value == expected);
        else
            assert_true(status != DECIMAL_OK || (scan.value == 0 && expected == 0));
    }
}

static void a_scan_says_where_it_stopped(void **state)
{
    (void)state;
    struct decimal_scan scan;
    assert_int_equal(decimal_scan(" -12e3", 6, &scan), DECIMAL_OK);
    assert_true(scan.value == -12 && scan.length == 4 && scan.is_integer);
    assert_int_equal(decimal_scan("9007199254740993.", 17, &scan), DECIMAL_OK);
    assert_true(scan.value == 0x1p53 && !scan.is_integer);
    assert_int_equal(decimal_scan("1E+", 3, &scan), DECIMAL_MALFORMED);
    assert_int_equal(decimal_scan("1E99999999999", 13, &scan), DECIMAL_OVERFLOW);
    assert_int_equal(decimal_scan("1E-308", 6, &scan), DECIMAL_UNDERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(standard_format_changes_form_after_rounding),
        cmocka_unit_test(halves_go_away_from_zero),
        cmocka_unit_test(digits_are_those_of_the_binary_value),
        cmocka_unit_test(text_becomes_the_nearest_double),
        cmocka_unit_test(a_scan_says_where_it_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
