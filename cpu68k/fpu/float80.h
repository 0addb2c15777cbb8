/* The 68881's extended format, and the one place where results are rounded.
 *
 * A value is mantissa * 2^(exponent - 16383 - 63). Unlike Intel's format, exponent 0 is an
 * exponent like any other, and the integer bit of an infinity or a NaN means nothing.
 * Operands need not be normalised.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 uint128;

#define FLOAT80_INTEGER_BIT (UINT64_C(1) << 63)
#define FLOAT80_QUIET_BIT   (UINT64_C(1) << 62)

enum {
    FLOAT80_SIGN = 0x8000,
    FLOAT80_EXPONENT = 0x7FFF,
    FLOAT80_BIAS = 0x3FFF,
};

struct float80 {
    uint64_t mantissa;
    uint16_t sign_exponent;
};

/* As in FPSR's status byte and FPCR's enable byte; a higher bit has the higher priority. */
enum fpu_exception {
    FPU_INEX1 = 0x0100, /* inexact decimal input */
    FPU_INEX2 = 0x0200,
    FPU_DZ = 0x0400,
    FPU_UNFL = 0x0800,
    FPU_OVFL = 0x1000,
    FPU_OPERR = 0x2000,
    FPU_SNAN = 0x4000,
    FPU_BSUN = 0x8000,
    FPU_EXCEPTIONS = 0xFF00,
};

/* Both in FPCR's encoding. */
enum fpu_rounding {
    FPU_TO_NEAREST,
    FPU_TO_ZERO,
    FPU_DOWNWARD,
    FPU_UPWARD,
};

enum fpu_precision {
    FPU_EXTENDED,
    FPU_SINGLE,
    FPU_DOUBLE,
    FPU_SINGLE_MANTISSA, /* with the extended range, for FSGLMUL and FSGLDIV; not in FPCR */
};

/* A finite result other than zero: (mantissa + rest / 2^64) * 2^(exponent - 63).
 * The mantissa's top bit is set. Bits lost below `rest` must leave its lowest bit set. */
struct unrounded {
    uint64_t mantissa;
    uint64_t rest;
    int32_t exponent;
    bool negative;
};

/* How one operation is to round, and what it reports besides its result. */
struct fpu_context {
    enum fpu_rounding rounding;
    enum fpu_precision precision;
    uint32_t exceptions;
    uint8_t quotient;              /* of FMOD and FREM: sign and seven bits */
    struct unrounded out_of_range; /* the result that set OVFL or UNFL */
};

static inline bool float80_is_negative(struct float80 x)
{
    return (x.sign_exponent & FLOAT80_SIGN) != 0;
}

static inline bool float80_is_finite(struct float80 x)
{
    return (x.sign_exponent & FLOAT80_EXPONENT) != FLOAT80_EXPONENT;
}

static inline bool float80_is_zero(struct float80 x)
{
    return x.mantissa == 0 && float80_is_finite(x);
}

static inline bool float80_is_infinite(struct float80 x)
{
    return !float80_is_finite(x) && x.mantissa << 1 == 0;
}

static inline bool float80_is_nan(struct float80 x)
{
    return !float80_is_finite(x) && x.mantissa << 1 != 0;
}

/* Finite and not zero. */
static inline bool float80_is_regular(struct float80 x)
{
    return x.mantissa != 0 && float80_is_finite(x);
}

static inline struct float80 float80_make(bool negative, int32_t biased_exponent, uint64_t mantissa)
{
    return (struct float80){mantissa, (uint16_t)((negative ? FLOAT80_SIGN : 0) | biased_exponent)};
}

static inline struct float80 float80_zero(bool negative)
{
    return float80_make(negative, 0, 0);
}

static inline struct float80 float80_infinity(bool negative)
{
    return float80_make(negative, FLOAT80_EXPONENT, 0);
}

static inline struct float80 float80_default_nan(void)
{
    return float80_make(false, FLOAT80_EXPONENT, UINT64_MAX);
}

static inline struct float80 float80_with_sign(struct float80 x, bool negative)
{
    return float80_make(negative, x.sign_exponent & FLOAT80_EXPONENT, x.mantissa);
}

/* x must be regular. */
static inline struct unrounded float80_unpack(struct float80 x)
{
    struct unrounded value = {x.mantissa, 0, (x.sign_exponent & FLOAT80_EXPONENT) - FLOAT80_BIAS,
                              float80_is_negative(x)};
    if (!(x.mantissa & FLOAT80_INTEGER_BIT)) {
        const int shift = __builtin_clzll(x.mantissa);
        value.mantissa <<= shift;
        value.exponent -= shift;
    }
    return value;
}

/* The value bits * 2^(exponent - 127); bits must not be 0. */
static inline struct unrounded unrounded_from_bits(bool negative, int32_t exponent, uint128 bits)
{
    const uint64_t high = (uint64_t)(bits >> 64);
    const int shift = high ? __builtin_clzll(high) : 64 + __builtin_clzll((uint64_t)bits);
    bits <<= shift;
    return (struct unrounded){(uint64_t)(bits >> 64), (uint64_t)bits, exponent - shift, negative};
}

/* Mantissa and rest shifted right, with any bit that is lost kept in the lowest. */
static inline uint128 unrounded_shifted(struct unrounded value, int32_t count)
{
    if (count >= 128)
        return 1;
    const uint128 bits = (uint128)value.mantissa << 64 | value.rest;
    const uint128 kept = bits >> count;
    return kept | (kept << count != bits);
}

/* Rounds to the context's precision and range; may set INEX2, OVFL and UNFL. */
struct float80 float80_round(struct fpu_context *context, const struct unrounded *value);

/* The magnitude rounded to a whole number; may set INEX2. The exponent must be below 63. */
uint64_t float80_round_to_whole(struct fpu_context *context, const struct unrounded *value);

/* What a trap handler is given after OVFL or UNFL: the result that was out of range, with
 * `bias` added to its exponent. */
struct float80 float80_out_of_range(const struct fpu_context *context, int32_t bias);

/* Sets OPERR and gives the default NaN. */
struct float80 float80_operand_error(struct fpu_context *context);

/* The quiet form of a NaN; sets SNAN if it was signalling. */
struct float80 float80_quiet(struct fpu_context *context, struct float80 nan);
