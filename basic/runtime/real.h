/* BASIC's operations on REAL: IEEE double, rounded at each step, raising BASIC's errors.
 *
 * A REAL is zero or a normal number. A result too large is error 22, one too small is 136, and a
 * zero divisor is 31. The inline functions are the cheapest form each build has, so prefer them
 * to C's operators on any path that matters.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "basic/runtime/error.h"
#include "basic/runtime/maths.h"

static inline bool real_is_zero(double x)
{
    return (double_high(x) & DOUBLE_EXPONENT) == 0;
}

static inline bool real_is_negative(double x)
{
    return double_high(x) >= (DOUBLE_SIGN | DOUBLE_HIDDEN_BIT);
}

/* Neither zero, subnormal nor infinite: adding one to the exponent leaves those at 0 or 1. */
static inline bool real_is_normal(double x)
{
    return ((double_high(x) + DOUBLE_HIDDEN_BIT) & (DOUBLE_EXPONENT - DOUBLE_HIDDEN_BIT)) != 0;
}

/* As bits, since a trip through the 68881 would take far longer. */
static inline void copy_real(void *to, const void *from)
{
    typedef uint32_t __attribute__((may_alias)) half;
    ((half *)to)[0] = ((const half *)from)[0];
    ((half *)to)[1] = ((const half *)from)[1];
}

/* Error 22 if the result is infinite, otherwise 136. */
_Noreturn void real_out_of_range(double result);
_Noreturn void real_zero_divisor(void);

/* Passes a result of plain arithmetic if it is a REAL. */
static inline double real_check(double result)
{
    if (__builtin_expect(!real_is_normal(result), 0) && double_bits(result) << 1 != 0)
        real_out_of_range(result);
    return result;
}

/* The same where zero can only be an underflow. */
static inline double real_check_nonzero(double result)
{
    if (!real_is_normal(result))
        real_out_of_range(result);
    return result;
}

#if defined(__m68k__) && !defined(__HAVE_68881__)

/* Calls a routine of double_68000.S, which takes its operands in registers. */
#define SOFT_OPERATION(routine, a, b)                                                              \
    register double left __asm__("d0") = (a);                                                      \
    register double right __asm__("d2") = (b);                                                     \
    __asm__ volatile("jsr " routine "\n\t"                                                         \
                     "bvc.s 1f\n\t"                                                                \
                     "jsr soft_out_of_range\n"                                                     \
                     "1:"                                                                          \
                     : "+d"(left), "+d"(right)                                                     \
                     :                                                                             \
                     : "d4", "d5", "d6", "d7", "a0", "a1", "cc", "memory");                        \
    return left

static inline double real_add(double a, double b)
{
    SOFT_OPERATION("soft_add", a, b);
}

static inline double real_subtract(double a, double b)
{
    SOFT_OPERATION("soft_subtract", a, b);
}

static inline double real_multiply(double a, double b)
{
    SOFT_OPERATION("soft_multiply", a, b);
}

static inline double real_divide(double a, double b)
{
    if (real_is_zero(b))
        real_zero_divisor();
    SOFT_OPERATION("soft_divide", a, b);
}

static inline double real_from_integer(int16_t n)
{
    register int16_t word __asm__("d0") = n;
    register double result __asm__("d0");
    __asm__("jsr soft_from_word" : "=d"(result) : "d"(word) : "cc");
    return result;
}

#else

static inline double real_add(double a, double b)
{
    return real_check(a + b);
}

static inline double real_subtract(double a, double b)
{
    return real_check(a - b);
}

static inline double real_multiply(double a, double b)
{
    const double product = a * b;
    if (__builtin_expect(!real_is_normal(product), 0) && a != 0 && b != 0)
        real_out_of_range(product);
    return product;
}

static inline double real_divide(double a, double b)
{
    const double quotient = a / b;
    if (__builtin_expect(!real_is_normal(quotient), 0)) {
        if (b == 0)
            real_zero_divisor();
        if (a != 0)
            real_out_of_range(quotient);
    }
    return quotient;
}

static inline double real_from_integer(int16_t n)
{
    return n;
}

#endif

/* Halves go away from zero; error 20 outside -32768..32767. */
int16_t real_to_integer(double x);

/* The two comparisons work on the bits, which is quicker than either floating-point unit. */
static inline bool real_equal(double a, double b)
{
    return double_bits(a) == double_bits(b) || (real_is_zero(a) && real_is_zero(b));
}

static inline bool real_less(double a, double b)
{
    if (((double_high(a) | double_high(b)) & DOUBLE_SIGN) == 0)
        return double_bits(a) < double_bits(b);
    return double_bits(a) > double_bits(b) && !(real_is_zero(a) && real_is_zero(b));
}

/* Whole, and in the range of an INTEGER. */
bool real_is_integer(double x);

/* Halves go away from zero; error 20 outside 32 bits. */
int32_t real_to_long(double x);

/* Rounds like real_to_long, but a value outside low..high gives the nearer of them. */
int32_t real_to_clamped(double x, int32_t low, int32_t high);

double real_power(double base, double exponent);
double real_power_integer(double base, int16_t exponent); /* the same, for an INTEGER exponent */
double real_div(double a, double b);                      /* the quotient, cut toward zero */
double real_mod(double a, double b);                      /* has the sign of a */
double real_modulo(double a, double b);                   /* has the sign of b */

#define REAL_ANGLE_LIMIT 2.98156824429204e8 /* of SIN and COS, in radians; that of TAN is half */

/* Error 24 unless the size of the angle is below the limit. */
static inline void real_check_angle(double angle, double limit)
{
    if (double_bits(angle) << 1 >= double_bits(limit) << 1)
        raise_error(ERR_ANGLE_TOO_BIG);
}

/* Adds factor times each of `count` numbers to those at `to`: the inner loop of matrix work.
 * Neither the factor nor the count is 0. After an error the numbers at `to` are still REALs. */
void real_add_multiple(double *to, const double *from, uint16_t count, double factor);
