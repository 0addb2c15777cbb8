/* Decimal conversion by exact arithmetic on 16-bit limbs, four digits at a time.
 *
 * An everyday value has five limbs or fewer, so the exact method is also the quick one.
 */
#include "basic/runtime/decimal.h"

#include "basic/runtime/maths.h"
#include "basic/runtime/words.h"

enum {
    GROUP_DIGITS = 4,
    GROUP = 10000,
    MANTISSA_LIMBS = 5, /* 53 bits at any offset in a limb */
    MAX_LIMBS = 100,
    MAX_GROUPS = 78, /* of the whole part of MAXREAL */
    LONG_DIGITS = 9,
    EXACT_POWER = 22,
    MAX_POINT = 309,
    MIN_POINT = -307,
    POINT_LIMIT = 100000, /* keeps absurd exponents from overflowing an int */
    STANDARD_DIGITS = 12,
    STANDARD_MIN_POINT = -3,
    STANDARD_MAX_POINT = 6,
};

static const uint16_t powers_of_ten[GROUP_DIGITS + 1] = {1, 10, 100, 1000, GROUP};

/* A natural number in the limbs from `low` up to `end`, least significant first. */
struct limbs {
    uint16_t *low, *end;
};

/* Returns what carries out of the top limb. */
static inline uint16_t multiply_limbs(struct limbs n, uint16_t factor, uint16_t carry)
{
    for (uint16_t *limb = n.low; limb != n.end; limb++) {
        const uint32_t product = multiply_words(*limb, factor) + carry;
        *limb = (uint16_t)product;
        carry = (uint16_t)(product >> 16);
    }
    return carry;
}

static void grow_limbs(struct limbs *n, uint16_t factor, uint16_t addend)
{
    const uint16_t carry = multiply_limbs(*n, factor, addend);
    if (carry != 0)
        *n->end++ = carry;
}

static inline void trim_limbs(struct limbs *n)
{
    while (n->end != n->low && n->end[-1] == 0)
        n->end--;
}

/* Returns the remainder. */
static uint16_t divide_limbs(struct limbs *n, uint16_t divisor)
{
    uint16_t remainder = 0;
    for (uint16_t *limb = n->end; limb != n->low;) {
        const struct word_division step =
            divide_words((uint32_t)remainder << 16 | *--limb, divisor);
        *limb = step.quotient;
        remainder = step.remainder;
    }
    trim_limbs(n);
    return remainder;
}

/* Digits as they are produced: one more than is kept decides the rounding. */
struct expansion {
    int places, max_digits;
    int point;
    int kept;    /* known once there is a digit */
    char *first; /* significant, or null while all were zeros */
    char *end;
    char digits[DECIMAL_MAX_DIGITS + 2 * GROUP_DIGITS];
};

#define TEN_PAIRS(tens)                                                                            \
    tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"

static inline char *spell_pair(char *text, uint16_t pair)
{
    static const char pairs[] = TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3")
        TEN_PAIRS("4") TEN_PAIRS("5") TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");
    const char *const digits = pairs + (int16_t)(pair + pair);
    *text++ = digits[0];
    *text++ = digits[1];
    return text;
}

/* Returns whether more digits are wanted. */
static inline bool append_group(struct expansion *e, uint16_t group)
{
    const struct word_division pairs = divide_words(group, 100);
    e->end = spell_pair(spell_pair(e->end, pairs.quotient), pairs.remainder);
    if (!e->first) {
        const int zeros = (group < 1000) + (group < 100) + (group < 10);
        e->first = e->digits + zeros;
        e->point -= zeros;
        e->kept = e->point + e->places < e->max_digits ? e->point + e->places : e->max_digits;
    }
    return e->end - e->first <= e->kept;
}

static bool expand_whole(struct expansion *e, struct limbs whole)
{
    uint16_t groups[MAX_GROUPS];
    uint16_t *group = groups;
    trim_limbs(&whole);
    while (whole.end - whole.low > 1 || (whole.end != whole.low && *whole.low >= GROUP))
        *group++ = divide_limbs(&whole, GROUP);
    if (whole.end != whole.low)
        *group++ = *whole.low;
    e->point = (int)(group - groups) * GROUP_DIGITS;
    while (group != groups) {
        if (!append_group(e, *--group))
            return false;
    }
    return true;
}

/* The binary point is below the limb at `units`; those from fraction.end up to it are zero. */
static void expand_fraction(struct expansion *e, struct limbs fraction, const uint16_t *units)
{
    for (;;) {
        while (fraction.low != fraction.end && *fraction.low == 0)
            fraction.low++;
        if (fraction.low == fraction.end)
            return;
        const uint16_t carry = multiply_limbs(fraction, GROUP, 0);
        if (fraction.end == units && (carry != 0 || e->first)) {
            if (!append_group(e, carry))
                return;
        } else {
            if (carry != 0)
                *fraction.end++ = carry;
            e->point -= GROUP_DIGITS;
        }
    }
}

static void expand(struct expansion *e, double value)
{
    uint16_t store[MAX_LIMBS];
    const int lowest_bit = double_exponent(value) - 52;
    const int shift = (int)((unsigned)lowest_bit % 16);
    const int lowest_limb = lowest_bit >> 4;
    uint16_t *const units = store + (lowest_limb < 0 ? -lowest_limb : 0);
    uint16_t *const low = units + lowest_limb;
    uint16_t *const end = low + MANTISSA_LIMBS;

    for (uint16_t *limb = store; limb != low; limb++)
        *limb = 0;
    const uint64_t mantissa = double_mantissa(value);
    const uint32_t high_half = (uint32_t)(mantissa >> 32);
    const uint32_t low_half = (uint32_t)mantissa;
    low[0] = (uint16_t)low_half;
    low[1] = (uint16_t)(low_half >> 16);
    low[2] = (uint16_t)high_half;
    low[3] = (uint16_t)(high_half >> 16);
    low[4] = multiply_limbs((struct limbs){low, end - 1}, (uint16_t)(1U << shift), 0);

    if (units >= end || expand_whole(e, (struct limbs){units, end}))
        expand_fraction(e, (struct limbs){store, units < end ? units : end}, units);
}

static void round_expansion(struct decimal *number, const struct expansion *e)
{
    if (e->kept < 0)
        return;
    const bool too_long = e->end - e->first > e->kept;
    const bool up = too_long && e->first[e->kept] >= '5';
    const char dropped = up ? '9' : '0';
    const char *end = too_long ? e->first + e->kept : e->end;
    while (end != e->first && end[-1] == dropped)
        end--;

    if (end != e->first) {
        char *next = number->digits;
        for (const char *digit = e->first; digit != end;)
            *next++ = *digit++;
        if (up)
            next[-1]++;
        number->count = (int)(end - e->first);
        number->point = e->point;
    } else if (up) {
        number->digits[0] = '1';
        number->count = 1;
        number->point = e->point + 1;
    }
}

void decimal_round_places(struct decimal *number, double value, int places, int max_digits)
{
    number->point = 0;
    number->count = 0;
    number->negative = false;
    if ((double_high(value) & DOUBLE_EXPONENT) == 0)
        return;
    number->negative = (double_high(value) & DOUBLE_SIGN) != 0;

    struct expansion e;
    e.places = places;
    e.max_digits = max_digits < DECIMAL_MAX_DIGITS ? max_digits : DECIMAL_MAX_DIGITS;
    e.point = 0;
    e.kept = 0;
    e.first = NULL;
    e.end = e.digits;
    expand(&e, value);
    round_expansion(number, &e);
}

void decimal_round_digits(struct decimal *number, double value, int count)
{
    decimal_round_places(number, value, POINT_LIMIT, count);
}

void decimal_append(struct decimal *number, char digit, bool after_point)
{
    if (number->count == 0 && digit == '0') {
        if (after_point && number->point > -POINT_LIMIT)
            number->point--;
        return;
    }
    if (number->count < DECIMAL_MAX_DIGITS)
        number->digits[number->count++] = digit;
    if (!after_point && number->point < POINT_LIMIT)
        number->point++;
}

static inline int group_size(int digits_left)
{
    return digits_left < GROUP_DIGITS ? digits_left : GROUP_DIGITS;
}

static void read_digits(struct limbs *n, const char *digit, int count)
{
    for (; count > 0; count -= GROUP_DIGITS) {
        const int size = group_size(count);
        uint16_t group = 0;
        for (int i = 0; i < size; i++)
            group = (uint16_t)(group * 10 + (*digit++ - '0'));
        grow_limbs(n, powers_of_ten[size], group);
    }
}

/* The double nearest to n times two to the power. `inexact` tells of more below the lowest limb,
 * in which case there are five limbs at least. */
static double round_limbs(struct limbs n, int power, bool inexact)
{
    uint64_t mantissa = 0;
    while (n.end != n.low && mantissa >> 48 == 0)
        mantissa = mantissa << 16 | *--n.end;
    power += 16 * (int)(n.end - n.low);
    if (n.end != n.low && mantissa >> 56 == 0) {
        const uint16_t limb = *--n.end;
        mantissa = mantissa << 8 | limb >> 8;
        inexact = inexact || (uint8_t)limb != 0;
        power -= 8;
    }
    while (!inexact && n.end != n.low)
        inexact = *--n.end != 0;
    return double_pack(mantissa | (inexact ? 1U : 0U), power);
}

/* With few digits and a small power of ten both are exact doubles, and one operation rounds. */
static double short_magnitude(const struct decimal *number, int power)
{
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    int32_t whole = 0;
    for (const char *digit = number->digits, *end = digit + number->count; digit != end; digit++)
        whole = whole * 10 + (*digit - '0');
    if (power == 0)
        return whole;
    return power < 0 ? whole / powers[-power] : whole * powers[power];
}

static double magnitude(const struct decimal *number)
{
    uint16_t store[MAX_LIMBS];
    int power = number->point - number->count;
    if (number->count <= LONG_DIGITS && power >= -EXACT_POWER && power <= EXACT_POWER)
        return short_magnitude(number, power);

    /* Each division by a group takes less than one limb off the quotient. */
    const int spare =
        power < 0 ? MANTISSA_LIMBS - 1 + (GROUP_DIGITS - 1 - power) / GROUP_DIGITS : 0;
    struct limbs n = {store + spare, store + spare};
    read_digits(&n, number->digits, number->count);
    while (n.low != store)
        *--n.low = 0;

    bool inexact = false;
    for (; power > 0; power -= group_size(power))
        grow_limbs(&n, powers_of_ten[group_size(power)], 0);
    for (; power < 0; power += group_size(-power))
        inexact = divide_limbs(&n, powers_of_ten[group_size(-power)]) != 0 || inexact;
    return round_limbs(n, -16 * spare, inexact);
}

enum decimal_status decimal_to_double(const struct decimal *number, double *value)
{
    *value = 0;
    if (number->count == 0)
        return DECIMAL_OK;
    if (number->point > MAX_POINT)
        return DECIMAL_OVERFLOW;
    if (number->point < MIN_POINT)
        return DECIMAL_UNDERFLOW;

    const double size = magnitude(number);
    if (double_exponent(size) > DOUBLE_EXPONENT_BIAS)
        return DECIMAL_OVERFLOW;
    if (double_exponent(size) == -DOUBLE_EXPONENT_BIAS)
        return DECIMAL_UNDERFLOW;
    *value = number->negative ? -size : size;
    return DECIMAL_OK;
}

struct cursor {
    const char *next, *end;
};

static inline bool take(struct cursor *text, char wanted)
{
    if (text->next == text->end || *text->next != wanted)
        return false;
    text->next++;
    return true;
}

static inline bool at_digit(const struct cursor *text)
{
    return text->next != text->end && *text->next >= '0' && *text->next <= '9';
}

/* True for a minus. */
static bool take_sign(struct cursor *text)
{
    return !take(text, '+') && take(text, '-');
}

static bool take_digits(struct cursor *text, struct decimal *number, bool after_point)
{
    const char *const start = text->next;
    while (at_digit(text))
        decimal_append(number, *text->next++, after_point);
    return text->next != start;
}

static bool take_exponent(struct cursor *text, struct decimal *number)
{
    const bool negative = take_sign(text);
    if (!at_digit(text))
        return false;
    int exponent = 0;
    for (; at_digit(text); text->next++) {
        if (exponent < POINT_LIMIT)
            exponent = exponent * 10 + (*text->next - '0');
    }
    number->point += negative ? -exponent : exponent;
    return true;
}

enum decimal_status decimal_scan(const char *text, size_t length, struct decimal_scan *scan)
{
    struct cursor cursor = {text, text + length};
    struct decimal number;
    number.point = 0;
    number.count = 0;
    while (take(&cursor, ' '))
        continue;
    number.negative = take_sign(&cursor);

    bool well_formed = take_digits(&cursor, &number, false);
    const char *const whole_end = cursor.next;
    if (take(&cursor, '.') && take_digits(&cursor, &number, true))
        well_formed = true;
    if (well_formed && take(&cursor, 'E'))
        well_formed = take_exponent(&cursor, &number);

    scan->value = 0;
    scan->length = (size_t)(cursor.next - text);
    const enum decimal_status status =
        well_formed ? decimal_to_double(&number, &scan->value) : DECIMAL_MALFORMED;
    scan->is_integer = status == DECIMAL_OK && cursor.next == whole_end &&
                       (double_exponent(scan->value) < 15 || scan->value == INT16_MIN);
    return status;
}

static char *write_word(char *text, uint16_t value)
{
    const struct word_division tenth = divide_words(value, 10);
    if (tenth.quotient != 0)
        text = write_word(text, tenth.quotient);
    *text++ = (char)('0' + tenth.remainder);
    return text;
}

static char *write_digits(char *text, const struct decimal *number, int from, int to)
{
    for (int i = from; i < to; i++)
        *text++ = decimal_digit(number, i);
    return text;
}

static char *write_fixed(char *text, const struct decimal *number)
{
    text = write_digits(text, number, 0, number->count == 0 ? 1 : number->point);
    if (number->count > number->point)
        *text++ = '.';
    return write_digits(text, number, number->point, number->count);
}

static char *write_scientific(char *text, const struct decimal *number)
{
    const int exponent = number->point - 1;
    *text++ = number->digits[0];
    *text++ = '.';
    text = write_digits(text, number, 1, number->count);
    *text++ = 'E';
    *text++ = exponent < 0 ? '-' : '+';
    return write_word(text, (uint16_t)(exponent < 0 ? -exponent : exponent));
}

size_t decimal_format(char text[DECIMAL_FORMAT_SIZE], double value)
{
    struct decimal number;
    decimal_round_digits(&number, value, STANDARD_DIGITS);
    char *next = text;
    if (number.negative)
        *next++ = '-';
    if (number.point >= STANDARD_MIN_POINT && number.point <= STANDARD_MAX_POINT)
        next = write_fixed(next, &number);
    else
        next = write_scientific(next, &number);
    return (size_t)(next - text);
}

size_t decimal_format_integer(char text[DECIMAL_FORMAT_SIZE], int32_t value)
{
    if (value < -UINT16_MAX || value > UINT16_MAX)
        return decimal_format(text, value);
    char *next = text;
    if (value < 0)
        *next++ = '-';
    return (size_t)(write_word(next, (uint16_t)(value < 0 ? -value : value)) - text);
}
