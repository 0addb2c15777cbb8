#include "basic/hp94/bcd.h"

#include "basic/hp94/fault.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/words.h"

enum {
    EXPONENT_MIN = -64,
    EXPONENT_MAX = 63,
    PACKED_SIGN = 0x80,
    PACKED_EXPONENT = 0x7F,
    LONG_DIGITS = 10,
    /* A carry, and two numbers side by side with a digit between them. */
    WORK_DIGITS = 2 * BCD_DIGITS + 2
};

/* Rounds digits of which the first, though it may be 0, counts ten to the exponent. */
static struct bcd from_digits(const uint8_t *digits, int count, int exponent, bool negative)
{
    struct bcd x = {0};
    for (; count > 0 && *digits == 0; count--, exponent--)
        digits++;
    if (count <= 0)
        return x;
    for (int i = 0; i < count && i < BCD_DIGITS; i++)
        x.digits[i] = digits[i];
    if (count > BCD_DIGITS && digits[BCD_DIGITS] >= 5) {
        int i = BCD_DIGITS - 1;
        while (i >= 0 && x.digits[i] == 9)
            x.digits[i--] = 0;
        x.digits[i < 0 ? 0 : i]++;
        exponent += i < 0;
    }
    fault_unless(exponent <= EXPONENT_MAX, FAULT_OVERFLOW);
    x.exponent = (int16_t)exponent;
    x.negative = negative;
    return exponent < EXPONENT_MIN ? (struct bcd){0} : x;
}

static int significant_digits(const struct bcd *x)
{
    int count = BCD_DIGITS;
    while (count > 0 && x->digits[count - 1] == 0)
        count--;
    return count;
}

uint8_t bcd_digit(const struct bcd *x, int power)
{
    const int index = x->exponent - power;
    return index >= 0 && index < BCD_DIGITS ? x->digits[index] : 0;
}

struct bcd bcd_negate(struct bcd x)
{
    x.negative = !x.negative && !bcd_is_zero(x);
    return x;
}

static int compare_sizes(const struct bcd *a, const struct bcd *b)
{
    if (a->digits[0] != 0 && b->digits[0] != 0 && a->exponent != b->exponent)
        return a->exponent - b->exponent;
    return memcmp(a->digits, b->digits, BCD_DIGITS);
}

int bcd_compare(struct bcd a, struct bcd b)
{
    if (a.negative != b.negative)
        return a.negative ? -1 : 1;
    return a.negative ? compare_sizes(&b, &a) : compare_sizes(&a, &b);
}

/* Adds or subtracts digits. A carry runs on to the left of `to`, which must be able to take it. */
static void accumulate(uint8_t *to, const uint8_t *from, int count, bool subtract)
{
    int carry = 0;
    for (int i = count - 1; i >= 0 || carry; i--) {
        const int term = (i >= 0 ? from[i] : 0) + carry;
        const int sum = subtract ? to[i] - term : to[i] + term;
        carry = sum < 0 || sum > 9;
        to[i] = (uint8_t)(sum < 0 ? sum + 10 : sum > 9 ? sum - 10 : sum);
    }
}

struct bcd bcd_add(struct bcd a, struct bcd b)
{
    const struct bcd *large = compare_sizes(&a, &b) >= 0 ? &a : &b;
    const struct bcd *small = large == &a ? &b : &a;
    const int shift = large->exponent - small->exponent;
    if (small->digits[0] == 0 || shift > BCD_DIGITS + 1)
        return *large;

    _Alignas(2) uint8_t sum[WORK_DIGITS] = {0};
    for (int i = 0; i < BCD_DIGITS; i++)
        sum[1 + i] = large->digits[i];
    accumulate(sum + 1 + shift, small->digits, significant_digits(small), a.negative != b.negative);
    return from_digits(sum, WORK_DIGITS, large->exponent + 1, large->negative);
}

struct bcd bcd_subtract(struct bcd a, struct bcd b)
{
    return bcd_add(a, bcd_negate(b));
}

struct bcd bcd_multiply(struct bcd a, struct bcd b)
{
    const int a_count = significant_digits(&a);
    const int b_count = significant_digits(&b);
    uint8_t product[WORK_DIGITS];
    uint32_t sum = 0;

    for (int column = a_count + b_count - 1; column >= 0; column--) {
        for (int i = column > b_count ? column - b_count : 0; i < a_count && i < column; i++)
            sum += multiply_words(a.digits[i], b.digits[column - 1 - i]);
        const struct word_division split = divide_words(sum, 10);
        product[column] = (uint8_t)split.remainder;
        sum = split.quotient;
    }
    return from_digits(product, a_count + b_count, a.exponent + b.exponent + 1,
                       a.negative != b.negative);
}

struct bcd bcd_divide(struct bcd a, struct bcd b)
{
    const int count = significant_digits(&b);
    _Alignas(2) uint8_t rest[WORK_DIGITS] = {0};
    /* The first digit may be 0, and the last decides the rounding. */
    _Alignas(2) uint8_t quotient[BCD_DIGITS + 2] = {0};

    fault_unless(count > 0, FAULT_OVERFLOW);
    for (int i = 0; i < BCD_DIGITS; i++)
        rest[1 + i] = a.digits[i];
    for (size_t i = 0; i < sizeof quotient; i++)
        for (; rest[i] != 0 || memcmp(rest + i + 1, b.digits, (size_t)count) >= 0; quotient[i]++)
            accumulate(rest + i + 1, b.digits, count, true);
    return from_digits(quotient, sizeof quotient, a.exponent - b.exponent,
                       a.negative != b.negative);
}

struct bcd bcd_round(struct bcd x, int places, enum bcd_rounding rounding)
{
    static const uint8_t one = 1;
    const int kept = x.exponent + 1 + places;
    if (kept >= significant_digits(&x) || bcd_is_zero(x))
        return x;

    const struct bcd down = from_digits(x.digits, kept, x.exponent, x.negative);
    if (rounding == BCD_DOWN || (rounding == BCD_NEAREST && bcd_digit(&x, -places - 1) < 5))
        return down;
    return bcd_add(down, from_digits(&one, 1, -places, x.negative));
}

struct bcd bcd_from_long(int32_t n)
{
    uint8_t digits[LONG_DIGITS];
    int first = LONG_DIGITS;
    for (uint32_t rest = n < 0 ? 0 - (uint32_t)n : (uint32_t)n; rest != 0; rest /= 10)
        digits[--first] = (uint8_t)(rest % 10);
    return from_digits(digits + first, LONG_DIGITS - first, LONG_DIGITS - first - 1, n < 0);
}

int32_t bcd_to_long(struct bcd x)
{
    uint32_t size = 0;
    for (int power = x.exponent; power >= 0; power--) {
        fault_unless(size <= INT32_MAX / 10, FAULT_INTEGER_RANGE);
        size = size * 10 + bcd_digit(&x, power);
    }
    fault_unless(size <= INT32_MAX, FAULT_INTEGER_RANGE);
    return x.negative ? -(int32_t)size : (int32_t)size;
}

int16_t bcd_to_integer(struct bcd x)
{
    const int32_t n = bcd_to_long(x);
    fault_unless(n >= INT16_MIN && n <= INT16_MAX, FAULT_INTEGER_RANGE);
    return (int16_t)n;
}

static struct bcd from_decimal(const struct decimal *number)
{
    uint8_t digits[BCD_DIGITS + 1];
    for (int i = 0; i <= BCD_DIGITS; i++)
        digits[i] = (uint8_t)(decimal_digit(number, i) - '0');
    return from_digits(digits, sizeof digits, number->point - 1, number->negative);
}

struct bcd bcd_from_double(double value)
{
    struct decimal number;
    decimal_round_digits(&number, value, BCD_DIGITS);
    return from_decimal(&number);
}

double bcd_to_double(struct bcd x)
{
    struct decimal number = {.negative = x.negative};
    double value = 0;
    for (int i = 0, count = significant_digits(&x); i < count; i++)
        decimal_append(&number, (char)('0' + x.digits[i]), i > 0);
    number.point += x.exponent;
    (void)decimal_to_double(&number, &value);
    return value;
}

void bcd_pack(uint8_t bytes[BCD_PACKED_SIZE], struct bcd x)
{
    *bytes++ = (uint8_t)((x.negative ? PACKED_SIGN : 0) | (x.exponent & PACKED_EXPONENT));
    for (int i = 0; i < BCD_DIGITS; i += 2)
        *bytes++ = (uint8_t)(x.digits[i] << 4 | x.digits[i + 1]);
}

struct bcd bcd_unpack(const uint8_t bytes[BCD_PACKED_SIZE])
{
    const int exponent = bytes[0] & PACKED_EXPONENT;
    uint8_t digits[BCD_DIGITS];
    for (int i = 0; i < BCD_DIGITS; i += 2) {
        digits[i] = bytes[1 + i / 2] >> 4;
        digits[i + 1] = bytes[1 + i / 2] & 0xF;
        fault_unless(digits[i] <= 9 && digits[i + 1] <= 9, FAULT_CONVERSION);
    }
    return from_digits(digits, BCD_DIGITS,
                       exponent > EXPONENT_MAX ? exponent - PACKED_SIGN : exponent,
                       bytes[0] & PACKED_SIGN);
}

static uint8_t character_at(struct text text, uint16_t at)
{
    return at < text.length ? text.bytes[at] : 0;
}

static bool scan_sign(struct text text, uint16_t *at)
{
    const uint8_t c = character_at(text, *at);
    if (c == '+' || c == '-')
        ++*at;
    return c == '-';
}

static int scan_exponent(struct text text, uint16_t *end)
{
    uint16_t at = *end + 1U;
    const bool negative = scan_sign(text, &at);
    int exponent = 0;
    if (ascii_upper(character_at(text, *end)) != 'E')
        return 0;
    for (int count = 0; count < 2 && is_digit(character_at(text, at)); count++) {
        exponent = exponent * 10 + text.bytes[at++] - '0';
        *end = at;
    }
    return negative ? -exponent : exponent;
}

uint16_t bcd_scan(struct text text, struct bcd *x)
{
    struct decimal number = {0};
    uint16_t at = 0;
    bool has_digits = false;

    while (character_at(text, at) == ' ')
        at++;
    number.negative = scan_sign(text, &at);
    for (bool after_point = false;; at++) {
        const uint8_t c = character_at(text, at);
        if (is_digit(c)) {
            decimal_append(&number, (char)c, after_point);
            has_digits = true;
        } else if (c == '.' && !after_point) {
            after_point = true;
        } else {
            break;
        }
    }
    number.point += scan_exponent(text, &at);
    *x = from_decimal(&number);
    return has_digits ? at : 0;
}

bool bcd_scan_whole(struct text text, struct bcd *x)
{
    text = text_trim(text);
    return bcd_scan(text, x) == text.length && text.length > 0;
}

void bcd_format_exponent(struct builder *out, int exponent)
{
    build_string(out, exponent < 0 ? "E-" : "E+");
    build_padded_integer(out, exponent < 0 ? -exponent : exponent, 2, '0');
}

void bcd_format(struct builder *out, struct bcd x)
{
    const int last = x.exponent + 1 - significant_digits(&x);
    const int scale = x.exponent >= BCD_DIGITS || last < -BCD_DIGITS ? x.exponent : 0;

    build_byte(out, x.negative ? '-' : ' ');
    for (int power = x.exponent > scale ? x.exponent : scale; power >= scale || power >= last;
         power--) {
        if (power == scale - 1)
            build_byte(out, '.');
        build_byte(out, (uint8_t)('0' + bcd_digit(&x, power)));
    }
    if (scale != 0)
        bcd_format_exponent(out, scale);
}
