#include "basic/runtime/wide.h"

#include "basic/runtime/maths.h"
#include "basic/runtime/words.h"

static inline uint32_t top(uint64_t fraction)
{
    return (uint32_t)(fraction >> 32);
}

static inline struct wide normalised(uint64_t fraction, int32_t exponent, bool negative)
{
    if ((int32_t)top(fraction) >= 0 && fraction != 0) {
        for (; top(fraction) < 1U << 24; exponent -= 8)
            fraction <<= 8;
        for (; (int32_t)top(fraction) >= 0; exponent--)
            fraction += fraction;
    }
    return (struct wide){fraction, exponent, negative};
}

struct wide wide_normalise(uint64_t fraction, int32_t exponent, bool negative)
{
    return normalised(fraction, exponent, negative);
}

struct wide wide_from_double(double x)
{
    const uint32_t high = double_high(x);
    const uint32_t low = (uint32_t)double_bits(x);
    if ((high & DOUBLE_EXPONENT) == 0)
        return (struct wide){0, 0, false};
    return (struct wide){(uint64_t)(high << 11 | low >> 21 | DOUBLE_SIGN) << 32 | low << 11,
                         double_exponent(x) + 1, (high & DOUBLE_SIGN) != 0};
}

double wide_to_double(struct wide x)
{
    const double size = double_pack(x.fraction, x.exponent - 64);
    return x.negative ? -size : size;
}

struct wide wide_add(struct wide a, struct wide b)
{
    if (top(a.fraction) == 0)
        return b;
    if (top(b.fraction) == 0)
        return a;
    const bool a_leads =
        a.exponent > b.exponent || (a.exponent == b.exponent && a.fraction >= b.fraction);
    const struct wide *const large = a_leads ? &a : &b;
    const uint64_t addend = wide_fixed(*(a_leads ? &b : &a), large->exponent);
    if (a.negative != b.negative)
        return normalised(large->fraction - addend, large->exponent, large->negative);
    const uint64_t sum = large->fraction + addend;
    if (sum >= addend)
        return (struct wide){sum, large->exponent, a.negative};
    return (struct wide){sum >> 1 | FRACTION_HALF, large->exponent + 1, a.negative};
}

struct wide wide_subtract(struct wide a, struct wide b)
{
    return wide_add(a, wide_signed(b, !b.negative));
}

struct wide wide_multiply(struct wide a, struct wide b)
{
    return normalised(fraction_multiply(a.fraction, b.fraction), a.exponent + b.exponent,
                      a.negative != b.negative);
}

struct wide wide_divide(struct wide a, struct wide b)
{
    if (a.fraction >= b.fraction) {
        a.fraction >>= 1;
        a.exponent++;
    }
    return normalised(fraction_divide(a.fraction, b.fraction), a.exponent - b.exponent,
                      a.negative != b.negative);
}

/* The root of a number from 2^60 to 2^62, good to 29 bits, by Newton's rule. */
static uint32_t rough_root(uint64_t square)
{
    const uint32_t high = top(square);
    uint16_t root = (uint16_t)((high >> 16) + (high < 0x20000000 ? 0x30c0 : 0x3e00));
    for (int step = 0; step < 2; step++)
        root = (uint16_t)((root + divide_words(high, root).quotient + 1U) >> 1);
    const struct word_division first = divide_words(high, root);
    const uint32_t rest = (uint32_t)first.remainder << 16 | (uint32_t)square >> 16;
    return ((uint32_t)(root + first.quotient) << 15) + (divide_words(rest, root).quotient >> 1);
}

struct wide wide_sqrt(struct wide x)
{
    if (top(x.fraction) == 0)
        return x;
    const uint64_t square = (x.exponent & 1) ? x.fraction >> 3 : x.fraction >> 2;
    const struct wide root =
        normalised((uint64_t)rough_root(square) << 32, ((x.exponent + 1) >> 1) + 1, false);
    return wide_scaled(wide_add(root, wide_divide(x, root)), -1);
}
