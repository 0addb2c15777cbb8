/* The guest's side of routines.h. */
#include "tests/arithmetic/routines.h"

#include "basic/runtime/decimal.h"
#include "basic/runtime/error.h"
#include "basic/runtime/real.h"

extern volatile struct exchange exchange; /* placed by image.ld */

void serve(void);

static _Noreturn void stop(void)
{
    for (;;)
        __asm__ volatile("stop #0x2700");
}

_Noreturn void raise_error(enum error error)
{
    exchange.error = (uint64_t)error;
    stop();
}

static double through_decimal(double x)
{
    struct decimal number;
    decimal_round_digits(&number, x, 17);
    decimal_to_double(&number, &x);
    return x;
}

/* y + x * y, as the second of two elements. */
static double add_multiple(double x, double y)
{
    double sums[] = {0, y};
    real_add_multiple(sums, (const double[]){0, y}, 2, x);
    return sums[1];
}

#define INTEGER_CASE(name, expression)                                                             \
    case ROUTINE_##name:                                                                           \
        return (uint64_t)(expression);
#define DOUBLE_CASE(name, expression)                                                              \
    case ROUTINE_##name:                                                                           \
        return double_bits(expression);

static uint64_t evaluate(enum routine routine, uint64_t a, uint64_t b)
{
    const double x = double_from_bits(a);
    const double y = double_from_bits(b);
    switch (routine) {
        INTEGER_ROUTINES(INTEGER_CASE)
        DOUBLE_ROUTINES(DOUBLE_CASE)
    }
    return 0;
}

void serve(void)
{
#ifdef __HAVE_68881__
    __asm__ volatile("fmove.l #0x80,%%fpcr" ::: "memory"); /* round to double, as the kernel does */
#endif
    exchange.result = evaluate((enum routine)exchange.routine, exchange.a, exchange.b);
    stop();
}
