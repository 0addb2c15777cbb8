/* What the host can ask the arithmetic images to work out.
 *
 * The host fills in the exchange and resets the processor, which answers and stops.
 */
#pragma once

#include <stdint.h>

enum {
    EXCHANGE_ADDRESS = 0x100
};

/* Five big-endian numbers. A double is given by its bits. */
struct exchange {
    uint64_t routine, a, b;
    uint64_t result, error;
};

/* C's own operators, which the host works out too: X(name, expression in a and b). */
#define INTEGER_ROUTINES(X)                                                                        \
    X(MULTIPLY_32, (uint32_t)((uint32_t)a * (uint32_t)b))                                          \
    X(DIVIDE_U32, (uint32_t)a / (uint32_t)b)                                                       \
    X(REMAINDER_U32, (uint32_t)a % (uint32_t)b)                                                    \
    X(DIVIDE_32, (int32_t)a / (int32_t)b)                                                          \
    X(REMAINDER_32, (int32_t)a % (int32_t)b)                                                       \
    X(MULTIPLY_64, a *b)                                                                           \
    X(DIVIDE_U64, a / b)                                                                           \
    X(REMAINDER_U64, a % b)                                                                        \
    X(DIVIDE_64, (int64_t)a / (int64_t)b)                                                          \
    X(REMAINDER_64, (int64_t)a % (int64_t)b)                                                       \
    X(SHIFT_LEFT, a << b % 64)                                                                     \
    X(SHIFT_RIGHT, a >> b % 64)                                                                    \
    X(SHIFT_SIGNED, (int64_t)a >> b % 64)                                                          \
    X(LEADING_ZEROS, __builtin_clz((uint32_t)b))                                                   \
    X(TRAILING_ZEROS, __builtin_ctz((uint32_t)b))                                                  \
    X(ONES, __builtin_popcount((uint32_t)b))                                                       \
    X(FROM_32, double_bits((int32_t)a))                                                            \
    X(FROM_U32, double_bits((uint32_t)a))                                                          \
    X(FROM_64, double_bits((double)(int64_t)a))                                                    \
    X(FROM_U64, double_bits((double)a))                                                            \
    X(TO_32, (int32_t)((int32_t)a * 0.75))                                                         \
    X(TO_U32, (uint32_t)((uint32_t)a * 0.75))                                                      \
    X(TO_64, (int64_t)((double)(int64_t)a * 0.75))

/* The rest take the doubles x and y. */
#define DOUBLE_ROUTINES(X)                                                                         \
    X(ADD, x + y)                                                                                  \
    X(SUBTRACT, x - y)                                                                             \
    X(MULTIPLY, x *y)                                                                              \
    X(DIVIDE, x / y)                                                                               \
    X(COMPARE, (x < y) + 2 * (x == y) + 4 * (x >= y))                                              \
    X(REAL_ADD, real_add(x, y))                                                                    \
    X(REAL_SUBTRACT, real_subtract(x, y))                                                          \
    X(REAL_MULTIPLY, real_multiply(x, y))                                                          \
    X(REAL_DIVIDE, real_divide(x, y))                                                              \
    X(REAL_COMPARE, real_less(x, y) + 2 * real_equal(x, y) + 4 * !real_less(x, y))                 \
    X(REAL_THROUGH_INTEGER, real_from_integer(real_to_integer(x)))                                 \
    X(ADD_MULTIPLE, add_multiple(x, y))                                                            \
    X(REAL_POWER, real_power(x, y))                                                                \
    X(FLOOR, maths_floor(x))                                                                       \
    X(CEIL, maths_ceil(x))                                                                         \
    X(TRUNC, maths_trunc(x))                                                                       \
    X(ROUND, maths_round(x))                                                                       \
    X(REMAINDER, maths_remainder(x, y))                                                            \
    X(THROUGH_DECIMAL, through_decimal(x))                                                         \
    X(SQRT, maths_sqrt(x))                                                                         \
    X(EXP, maths_exp(x))                                                                           \
    X(EXPM1, maths_expm1(x))                                                                       \
    X(LOG, maths_log(x))                                                                           \
    X(LOG10, maths_log10(x))                                                                       \
    X(LOG1P, maths_log1p(x))                                                                       \
    X(SIN, maths_sin(x))                                                                           \
    X(COS, maths_cos(x))                                                                           \
    X(TAN, maths_tan(x))                                                                           \
    X(ASIN, maths_asin(x))                                                                         \
    X(ACOS, maths_acos(x))                                                                         \
    X(ATAN, maths_atan(x))                                                                         \
    X(SINH, maths_sinh(x))                                                                         \
    X(COSH, maths_cosh(x))                                                                         \
    X(TANH, maths_tanh(x))                                                                         \
    X(ASINH, maths_asinh(x))                                                                       \
    X(ACOSH, maths_acosh(x))                                                                       \
    X(ATANH, maths_atanh(x))

#define ROUTINE_NAME(name, expression) ROUTINE_##name,
enum routine {
    INTEGER_ROUTINES(ROUTINE_NAME) DOUBLE_ROUTINES(ROUTINE_NAME)
};
