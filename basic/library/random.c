/* RND: the Lehmer generator with multiplier 16807, which gives HP's sequence. */
#include "basic/drivers/clock.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"
#include "basic/runtime/words.h"

#define MODULUS 0x7fffffffU

enum {
    MODULUS_BITS = 31,
    MULTIPLIER = 16807,
    FIRST_SEED = 37480660,
};

static uint32_t seed;

/* In binary, n / (2^31 - 1) is the 31 bits of n over and over, so no division is needed. */
static double over_modulus(uint32_t n)
{
    int power = -64;
    for (; n >> (MODULUS_BITS - 1) == 0; power--)
        n += n;
    return double_pack((uint64_t)(n << 1 | 1) << 32 | n << 2 | 1, power);
}

static uint32_t successor(uint32_t n)
{
    const uint64_t product = multiply_longs(MULTIPLIER, n);
    const uint32_t folded = (uint32_t)((product + product) >> 32) + ((uint32_t)product & MODULUS);
    return folded >= MODULUS ? folded - MODULUS : folded;
}

static void rnd(struct value *result)
{
    set_real(result, over_modulus(seed));
    seed = successor(seed);
}

static void randomize(struct value *operands)
{
    if (is_given(operands)) {
        seed = (uint32_t)real_to_clamped(maths_abs(operands->real), 1, MODULUS - 1);
    } else {
        const struct clock_time now = clock_now();
        const uint32_t moment = (uint32_t)now.day * CLOCK_TICKS_PER_DAY + now.ticks;
        seed = successor(successor((seed + moment) % (MODULUS - 1) + 1));
    }
}

static void reset(enum reset reason)
{
    if (reason != RESET_KEY && reason != RESET_STOP && reason != RESET_SCRATCH_C)
        seed = FIRST_SEED;
}

static const struct keyword keywords[] = {
    {"RND", .action = rnd, .result = TYPE_REAL},
    {"RANDOMIZE [%real]", .action = randomize},
};

const struct module random_module = {KEYWORDS(keywords), .reset = reset};
