#include "disks/prog/hp_real.h"

#include "disks/endian.h"
#include "disks/prog/hp_format.h"

enum {
    EXPONENT_SHIFT = 4, /* in the first word */
    EXPONENT_MASK = 0x7FF,
    EXPONENT_BIAS = 1023 + 52, /* with the significand as a whole number */
    HIDDEN_BIT = 1 << EXPONENT_SHIFT,

    LIMB = 10000,
    LIMB_DIGITS = 4,
    LIMBS_MAX = 194, /* 2^53 * 5^1075 has 768 digits */
};

/* A whole number, with the least significant limb first. */
struct big {
    uint16_t limbs[LIMBS_MAX];
    int count;
};

/* 0.d1d2d3... times ten to the power `point`. */
struct rounded {
    uint8_t digits[STYLE_DIGITS_MAX];
    int count, point;
};

static void multiply_and_add(struct big *big, uint32_t factor, uint32_t carry)
{
    for (int i = 0; i < big->count || carry; i++) {
        if (i < big->count)
            carry += big->limbs[i] * factor;
        else
            big->count++;
        big->limbs[i] = (uint16_t)(carry % LIMB);
        carry /= LIMB;
    }
}

static void multiply_by_power(struct big *big, uint32_t base, int power)
{
    while (power > 0) {
        uint32_t factor = 1;

        for (; power > 0 && factor <= UINT16_MAX; power--)
            factor *= base;
        multiply_and_add(big, factor, 0);
    }
}

/* Place 0 is the units. */
static uint8_t digit_at(const struct big *big, int place)
{
    static const uint16_t weights[LIMB_DIGITS] = {1, 10, 100, 1000};

    if (place < 0)
        return 0;
    return (uint8_t)(big->limbs[place / LIMB_DIGITS] / weights[place % LIMB_DIGITS] % 10);
}

/* Makes `big` the exact digits of the number, and returns how many of them follow the point. */
static int expand(struct big *big, const uint8_t *bytes)
{
    const int exponent = get_be16(bytes) >> EXPONENT_SHIFT & EXPONENT_MASK;
    const int power = exponent - EXPONENT_BIAS;

    big->count = 0;
    if (exponent == 0)
        return 0;
    multiply_and_add(big, 1, HIDDEN_BIT | (bytes[1] & (HIDDEN_BIT - 1)));
    for (size_t i = 2; i < HP_REAL_BYTES; i += 2)
        multiply_and_add(big, UINT16_MAX + 1, get_be16(bytes + i));
    multiply_by_power(big, power < 0 ? 5 : 2, power < 0 ? -power : power);
    return power < 0 ? -power : 0;
}

static void round_up(struct rounded *number)
{
    int i = number->count - 1;

    for (; i >= 0 && number->digits[i] == 9; i--)
        number->digits[i] = 0;
    if (i >= 0) {
        number->digits[i]++;
    } else {
        number->digits[0] = 1;
        number->point++;
    }
}

static void round_to(struct rounded *number, const uint8_t *bytes, int count)
{
    struct big big;
    const int places = expand(&big, bytes);
    int length = big.count * LIMB_DIGITS;

    number->count = count ? count : 1;
    while (length > 0 && digit_at(&big, length - 1) == 0)
        length--;
    number->point = length ? length - places : 1;
    for (int i = 0; i < number->count; i++)
        number->digits[i] = digit_at(&big, length - 1 - i);
    if (digit_at(&big, length - 1 - number->count) >= 5)
        round_up(number);
}

static void add_digits(struct phrases *phrases, const struct rounded *number, int from, int to)
{
    for (int i = from; i < to; i++)
        phrases_add_byte(phrases,
                         (uint8_t)('0' + (i >= 0 && i < number->count ? number->digits[i] : 0)));
}

void hp_real_add(struct phrases *phrases, const uint8_t bytes[HP_REAL_BYTES], uint8_t style)
{
    struct rounded number;

    round_to(&number, bytes, style >> STYLE_DIGITS_SHIFT);

    const int whole_digits = style & STYLE_EXPONENT ? 1 : number.point;
    add_digits(phrases, &number, 0, whole_digits);
    if (style & (STYLE_POINT | STYLE_EXPONENT)) {
        phrases_add_byte(phrases, '.');
        add_digits(phrases, &number, whole_digits, number.count);
    }
    if (style & STYLE_EXPONENT) {
        phrases_add_string(phrases, number.point > 0 ? "E+" : "E");
        phrases_add_integer(phrases, number.point - 1);
    }
}
