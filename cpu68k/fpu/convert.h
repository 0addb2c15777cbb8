/* Between the extended format and the 68881's other binary formats.
 *
 * Conversions inward are exact, and leave a signalling NaN signalling. Those outward use the
 * context's rounding direction, and the precision of the destination.
 */
#pragma once

#include "cpu68k/fpu/float80.h"

struct float80 float80_from_integer(int32_t value);
struct float80 float80_from_single(uint32_t bits);
struct float80 float80_from_double(uint64_t bits);

/* `width` is 8, 16 or 32. What does not fit sets OPERR and gives the nearest that does. */
uint32_t float80_to_integer(struct fpu_context *context, struct float80 x, int width);
uint32_t float80_to_single(struct fpu_context *context, struct float80 x);
uint64_t float80_to_double(struct fpu_context *context, struct float80 x);
struct float80 float80_to_extended(struct fpu_context *context, struct float80 x);

/* The three long words of an extended number in memory, bit for bit. */
static inline struct float80 float80_from_words(const uint32_t words[3])
{
    return (struct float80){(uint64_t)words[1] << 32 | words[2], (uint16_t)(words[0] >> 16)};
}

static inline void float80_to_words(struct float80 x, uint32_t words[3])
{
    words[0] = (uint32_t)x.sign_exponent << 16;
    words[1] = (uint32_t)(x.mantissa >> 32);
    words[2] = (uint32_t)x.mantissa;
}
