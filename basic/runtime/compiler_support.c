/* What the cross compiler calls in place of libgcc, whose Debian build needs a 68020 and a 68881.
 *
 * The 68000's 32-bit and double arithmetic is in integer_68000.S and double_68000.S.
 * Not provided: single precision.
 */
#include "basic/runtime/maths.h"
#include "basic/runtime/words.h"

#ifdef __m68k__

/* No header declares these. */
#define HELPER(declaration)                                                                        \
    declaration;                                                                                   \
    declaration

static inline uint32_t high(uint64_t n)
{
    return (uint32_t)(n >> 32);
}

static inline uint64_t join(uint32_t high_half, uint32_t low_half)
{
    return (uint64_t)high_half << 32 | low_half;
}

static inline uint64_t size_of(int64_t n)
{
    return n < 0 ? -(uint64_t)n : (uint64_t)n;
}

HELPER(uint64_t __ashldi3(uint64_t n, int count))
{
    if (count >= 32)
        return join((uint32_t)n << (count - 32), 0);
    return count == 0 ? n
                      : join(high(n) << count | (uint32_t)n >> (32 - count), (uint32_t)n << count);
}

HELPER(uint64_t __lshrdi3(uint64_t n, int count))
{
    if (count >= 32)
        return high(n) >> (count - 32);
    return count == 0 ? n : join(high(n) >> count, high(n) << (32 - count) | (uint32_t)n >> count);
}

HELPER(int64_t __ashrdi3(int64_t n, int count))
{
    return (int64_t)(n < 0 ? ~__lshrdi3(~(uint64_t)n, count) : __lshrdi3((uint64_t)n, count));
}

HELPER(uint64_t __muldi3(uint64_t a, uint64_t b))
{
    uint32_t cross = 0;
    if (high(a) != 0)
        cross = high(a) * (uint32_t)b;
    if (high(b) != 0)
        cross += high(b) * (uint32_t)a;
    return multiply_longs((uint32_t)b, (uint32_t)a) + join(cross, 0);
}

static uint64_t divide(uint64_t dividend, uint64_t divisor, uint64_t *remainder)
{
    uint64_t quotient = 0;
    int steps = 0;
    for (; divisor != 0 && divisor < dividend && (int64_t)divisor > 0; steps++)
        divisor += divisor;
    for (; steps >= 0; steps--) {
        quotient += quotient;
        if (dividend >= divisor) {
            dividend -= divisor;
            quotient++;
        }
        divisor >>= 1;
    }
    *remainder = dividend;
    return quotient;
}

HELPER(uint64_t __udivdi3(uint64_t a, uint64_t b))
{
    uint64_t remainder;
    return divide(a, b, &remainder);
}

HELPER(uint64_t __umoddi3(uint64_t a, uint64_t b))
{
    uint64_t remainder;
    divide(a, b, &remainder);
    return remainder;
}

HELPER(int64_t __divdi3(int64_t a, int64_t b))
{
    const uint64_t quotient = __udivdi3(size_of(a), size_of(b));
    return (int64_t)((a < 0) != (b < 0) ? -quotient : quotient);
}

HELPER(int64_t __moddi3(int64_t a, int64_t b))
{
    const uint64_t remainder = __umoddi3(size_of(a), size_of(b));
    return (int64_t)(a < 0 ? -remainder : remainder);
}

HELPER(int __clzsi2(uint32_t n))
{
    int count = 32;
    for (; n != 0; n >>= 1)
        count--;
    return count;
}

HELPER(int __ctzsi2(uint32_t n))
{
    return 31 - __clzsi2(n & -n);
}

HELPER(int __popcountsi2(uint32_t n))
{
    int count = 0;
    for (; n != 0; n >>= 1)
        count += (int)(n & 1);
    return count;
}

HELPER(double __floatundidf(uint64_t n))
{
    return double_pack(n, 0);
}

HELPER(double __floatdidf(int64_t n))
{
    const double size = double_pack(size_of(n), 0);
    return n < 0 ? -size : size;
}

HELPER(int64_t __fixdfdi(double x))
{
    const int exponent = double_exponent(x);
    if (exponent < 0 || exponent > 63)
        return 0;
    const uint64_t size = exponent > 52 ? __ashldi3(double_mantissa(x), exponent - 52)
                                        : __lshrdi3(double_mantissa(x), 52 - exponent);
    return (int64_t)((double_high(x) & DOUBLE_SIGN) ? -size : size);
}

HELPER(uint64_t __fixunsdfdi(double x))
{
    return (uint64_t)__fixdfdi(x);
}

#ifndef __HAVE_68881__

HELPER(int32_t __fixdfsi(double x))
{
    const int exponent = double_exponent(x);
    if (exponent < 0 || exponent > 20)
        return (int32_t)__fixdfdi(x);
    const int32_t size = (int32_t)(high(double_mantissa(x)) >> (20 - exponent));
    return (double_high(x) & DOUBLE_SIGN) ? -size : size;
}

HELPER(uint32_t __fixunsdfsi(double x))
{
    return (uint32_t)__fixdfsi(x);
}

#endif
#endif
