/* The kernel's exact arithmetic, on both emulated processors, against the host's. */
#include "tests/unit/arithmetic/guest.h"

#include <inttypes.h>
#include <math.h>

#include "basic/runtime/error.h"

#define HOST_CASE(name, expression)                                                                \
    case ROUTINE_##name:                                                                           \
        return (uint64_t)(expression);

static uint64_t on_host(enum routine routine, uint64_t a, uint64_t b)
{
    switch (routine) {
        INTEGER_ROUTINES(HOST_CASE)
    default:
        return 0;
    }
}

static void integer_helpers_match(void **state)
{
    for (int i = 0; i < trials(3000); i++) {
        const uint64_t a = draw_runs(*state);
        const uint64_t b = draw_runs(*state);
        if ((uint32_t)b == 0 ||
            ((int32_t)b == -1 && ((int32_t)a == INT32_MIN || (int64_t)a == INT64_MIN)))
            continue;
        for (enum routine routine = 0; routine < ROUTINE_ADD; routine++) {
            if (guest_call(*state, routine, a, b).bits != on_host(routine, a, b))
                fail_msg("routine %d of %#" PRIx64 " and %#" PRIx64, routine, a, b);
        }
    }
}

static void expect(struct guest *guest, enum routine routine, double x, double y, double result,
                   enum error error)
{
    const struct answer answer = guest_calculate(guest, routine, x, y);
    if (answer.error != error || (error == ERR_NONE && double_from_bits(answer.bits) != result))
        fail_msg("routine %d of %a and %a: %a and error %d, not %a and %d", routine, x, y,
                 double_from_bits(answer.bits), answer.error, result, error);
}

/* A result that rounds to MINREAL may count as an underflow or not. */
static void expect_operator(struct guest *guest, enum routine plain, double x, double y,
                            double result, bool may_be_zero)
{
    const enum routine checked = plain - ROUTINE_ADD + ROUTINE_REAL_ADD;
    if (fabs(result) == MATHS_MIN)
        return;
    if (isinf(result)) {
        expect(guest, plain, x, y, result, ERR_NONE);
        expect(guest, checked, x, y, 0, ERR_REAL_OVERFLOW);
    } else if (isnormal(result) || (result == 0 && may_be_zero)) {
        expect(guest, plain, x, y, result, ERR_NONE);
        expect(guest, checked, x, y, result, ERR_NONE);
    } else {
        expect(guest, checked, x, y, 0, ERR_REAL_UNDERFLOW);
    }
}

static void expect_operators(struct guest *guest, double x, double y)
{
    expect_operator(guest, ROUTINE_ADD, x, y, x + y, true);
    expect_operator(guest, ROUTINE_SUBTRACT, x, y, x - y, true);
    expect_operator(guest, ROUTINE_MULTIPLY, x, y, x * y, x == 0 || y == 0);
    if (y == 0)
        expect(guest, ROUTINE_REAL_DIVIDE, x, y, 0, ERR_DIVISION_BY_ZERO);
    else
        expect_operator(guest, ROUTINE_DIVIDE, x, y, x / y, x == 0);
    const double relations = (x < y) + 2 * (x == y) + 4 * (x >= y);
    expect(guest, ROUTINE_COMPARE, x, y, relations, ERR_NONE);
    expect(guest, ROUTINE_REAL_COMPARE, x, y, relations, ERR_NONE);
}

static void operators_round_to_nearest_even(void **state)
{
    for (int i = 0; i < trials(20000); i++) {
        const int spread = i % 2 ? 1 : 32;
        const double x = draw_sign(*state, draw_double(*state, -spread, spread));
        expect_operators(*state, x, draw_sign(*state, draw_double(*state, -spread, spread)));
    }
}

static void operators_know_the_ends_of_the_range(void **state)
{
    const double edges[] = {0, -0.0, 1, -1, MATHS_MIN, -MATHS_MIN, MATHS_MAX, -MATHS_MAX, 0.5, 2};
    const size_t count = sizeof edges / sizeof *edges;
    for (size_t i = 0; i < count * count; i++)
        expect_operators(*state, edges[i / count], edges[i % count]);

    const int lowest[] = {-1022, -513, -2, 510, 1020};
    for (int i = 0; i < trials(3000); i++) {
        const double x = draw_sign(*state, draw_double(*state, lowest[i % 5], lowest[i % 5] + 3));
        expect_operators(*state, x, draw_double(*state, lowest[i / 5 % 5], lowest[i / 5 % 5] + 3));
    }
}

static void the_matrix_loop_rounds_each_step(void **state)
{
    for (int i = 0; i < trials(5000); i++) {
        const double x = draw_sign(*state, draw_double(*state, -3, 3));
        const double y = draw_sign(*state, draw_double(*state, -30, 30));
        const volatile double product = x * y;
        expect(*state, ROUTINE_ADD_MULTIPLE, x, y, y + product, ERR_NONE);
    }
    expect(*state, ROUTINE_ADD_MULTIPLE, 1e200, -1e200, 0, ERR_REAL_OVERFLOW);
    expect(*state, ROUTINE_ADD_MULTIPLE, 1, MATHS_MAX, 0, ERR_REAL_OVERFLOW);
    expect(*state, ROUTINE_ADD_MULTIPLE, 1e-200, 1e-200, 0, ERR_REAL_UNDERFLOW);
}

static void whole_parts_and_roots_are_exact(void **state)
{
    for (int i = 0; i < trials(5000); i++) {
        const double x = draw_sign(*state, draw_double(*state, -3, i % 2 ? 17 : 56));
        const double y = draw_sign(*state, draw_double(*state, -10, 20));
        const bool fits = round(x) >= INT16_MIN && round(x) <= INT16_MAX;
        expect(*state, ROUTINE_REAL_THROUGH_INTEGER, x, 0, round(x),
               fits ? ERR_NONE : ERR_INTEGER_OVERFLOW);
        expect(*state, ROUTINE_FLOOR, x, 0, floor(x), ERR_NONE);
        expect(*state, ROUTINE_CEIL, x, 0, ceil(x), ERR_NONE);
        expect(*state, ROUTINE_TRUNC, x, 0, trunc(x), ERR_NONE);
        expect(*state, ROUTINE_ROUND, x, 0, round(x), ERR_NONE);
        expect(*state, ROUTINE_REMAINDER, x, y, fmod(x, y), ERR_NONE);
        expect(*state, ROUTINE_REMAINDER, round(x), 1 + i, fmod(round(x), 1 + i), ERR_NONE);
        expect(*state, ROUTINE_SQRT, fabs(x), 0, sqrt(fabs(x)), ERR_NONE);
    }
}

static void seventeen_digits_give_a_number_back(void **state)
{
    for (int i = 0; i < trials(1000); i++) {
        const double x = i % 8 ? draw_double(*state, -40, 70) : -draw_double(*state, -1022, 1023);
        expect(*state, ROUTINE_THROUGH_DECIMAL, x, 0, x, ERR_NONE);
    }
}

static void powers_that_have_an_exact_result_give_it(void **state)
{
    double power = 1;
    for (int n = 0; n <= 22; n++) {
        expect(*state, ROUTINE_REAL_POWER, 10, n, power, ERR_NONE);
        expect(*state, ROUTINE_REAL_POWER, 10, -n, 1 / power, ERR_NONE);
        expect(*state, ROUTINE_LOG10, power, 0, n, ERR_NONE);
        power *= 10;
    }
    for (int n = -1022; n <= 1023; n++)
        expect(*state, ROUTINE_REAL_POWER, -2, n, ldexp(n % 2 ? -1 : 1, n), ERR_NONE);
    expect(*state, ROUTINE_REAL_POWER, 16, 1.25, 32, ERR_NONE);
    expect(*state, ROUTINE_REAL_POWER, 2, 1024, 0, ERR_REAL_OVERFLOW);
    expect(*state, ROUTINE_REAL_POWER, 1e300, -32767, 0, ERR_REAL_UNDERFLOW);
    expect(*state, ROUTINE_REAL_POWER, 3, 1e300, 0, ERR_REAL_OVERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integer_helpers_match),
        cmocka_unit_test(operators_round_to_nearest_even),
        cmocka_unit_test(operators_know_the_ends_of_the_range),
        cmocka_unit_test(the_matrix_loop_rounds_each_step),
        cmocka_unit_test(whole_parts_and_roots_are_exact),
        cmocka_unit_test(seventeen_digits_give_a_number_back),
        cmocka_unit_test(powers_that_have_an_exact_result_give_it),
    };
    return cmocka_run_group_tests_name("68000", tests, guest_start_68000, guest_stop) +
           cmocka_run_group_tests_name("68020", tests, guest_start_68020, guest_stop);
}
