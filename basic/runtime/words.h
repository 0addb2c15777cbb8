/* The 16-bit multiply and divide that a 68000 has, for arithmetic on long numbers. */
#pragma once

#include <stdint.h>

struct word_division {
    uint16_t quotient;
    uint16_t remainder;
};

static inline uint32_t multiply_words(uint16_t a, uint16_t b)
{
#ifdef __m68k__
    uint32_t product = a;
    __asm__("mulu.w %1,%0" : "+d"(product) : "dmi"(b) : "cc");
    return product;
#else
    return (uint32_t)a * b;
#endif
}

/* The compiler may call its 32-bit routine for a * b. */
static inline int32_t multiply_signed_words(int16_t a, int16_t b)
{
#ifdef __m68k__
    int32_t product;
    __asm__("muls.w %2,%0" : "=d"(product) : "0"(a), "dmi"(b) : "cc");
    return product;
#else
    return a * b;
#endif
}

/* The quotient must fit in a word. */
static inline struct word_division divide_words(uint32_t dividend, uint16_t divisor)
{
#ifdef __m68k__
    __asm__("divu.w %1,%0" : "+d"(dividend) : "dmi"(divisor) : "cc");
    return (struct word_division){(uint16_t)dividend, (uint16_t)(dividend >> 16)};
#else
    return (struct word_division){(uint16_t)(dividend / divisor), (uint16_t)(dividend % divisor)};
#endif
}

/* Quickest when a fits in a word. */
static inline uint64_t multiply_longs(uint32_t a, uint32_t b)
{
#if defined(__m68k__) && !defined(__mc68020__)
    const uint16_t a_high = (uint16_t)(a >> 16);
    const uint16_t b_high = (uint16_t)(b >> 16);
    const uint32_t low = multiply_words((uint16_t)a, (uint16_t)b);
    uint32_t middle = multiply_words((uint16_t)a, b_high) + (low >> 16);
    uint32_t high = middle >> 16;
    if (a_high != 0) {
        middle = multiply_words(a_high, (uint16_t)b) + (uint16_t)middle;
        high += multiply_words(a_high, b_high) + (middle >> 16);
    }
    return (uint64_t)high << 32 | (middle << 16 | (uint16_t)low);
#else
    return (uint64_t)a * b;
#endif
}
