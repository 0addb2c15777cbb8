/* Numbers to text and back: VAL, IVAL, DVAL and their $ forms. */
#include "basic/lang/module.h"
#include "basic/pace/pace.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"
#include "basic/runtime/words.h"

static void val(struct value *operands)
{
    struct decimal_scan scan;
    const struct text text = operands->string;
    if (decimal_scan((const char *)text.bytes, text.length, &scan) != DECIMAL_OK)
        raise_error(ERR_BAD_NUMBER);
    if (scan.is_integer)
        set_integer(operands, real_to_integer(scan.value));
    else
        set_real(operands, scan.value);
}

static void val_string(struct value *operands)
{
    char text[DECIMAL_FORMAT_SIZE];
    pace_charge(operands->type == TYPE_INTEGER ? COST_VAL_OF_INTEGER : COST_VAL_OF_REAL, 1);
    const size_t length = operands->type == TYPE_INTEGER
                              ? decimal_format_integer(text, operands->integer)
                              : decimal_format(text, value_real(operands));
    set_copied_string(operands, (struct text){(const uint8_t *)text, (uint16_t)length});
}

enum width {
    WIDTH_16 = 16,
    WIDTH_32 = 32
};

enum {
    DECIMAL = 10,
    LARGEST_RADIX = 16
};

/* The characters that a number of that width takes. */
static uint16_t places(enum width width, int16_t radix)
{
    switch (radix) {
    case 2:
        return width;
    case 8:
    case DECIMAL:
        return width == WIDTH_16 ? 6 : 11;
    case LARGEST_RADIX:
        return (uint16_t)(width / 4);
    default:
        raise_error(ERR_FUNCTION_ARGUMENT);
    }
}

static uint16_t digit_value(uint8_t c, int16_t radix)
{
    const uint8_t letter = ascii_upper(c);
    const int value = is_digit(c) ? c - '0' : is_upper(letter) ? letter - 'A' + DECIMAL : radix;
    if (value >= radix)
        raise_error(ERR_BAD_NUMBER);
    return (uint16_t)value;
}

/* Decimal has a sign; the other radixes give the two's complement. */
static uint32_t read_radix(struct text text, int16_t radix, enum width width)
{
    places(width, radix);
    if (text.length == 0 || text.length > WIDTH_32)
        raise_error(ERR_FUNCTION_ARGUMENT);
    const bool negative = radix == DECIMAL && text.bytes[0] == '-';
    const uint32_t sign_bit = (uint32_t)1 << (width - 1);
    const uint32_t largest = radix != DECIMAL ? sign_bit - 1 + sign_bit : sign_bit - !negative;
    uint32_t size = 0;
    for (uint16_t i = negative || text.bytes[0] == '+'; i < text.length; i++) {
        const uint64_t next =
            multiply_longs((uint16_t)radix, size) + digit_value(text.bytes[i], radix);
        if (next > largest)
            raise_error(ERR_RADIX_OVERFLOW);
        size = (uint32_t)next;
    }
    return negative ? -size : size;
}

static void write_radix(struct value *result, int32_t number, int16_t radix, enum width width)
{
    const uint16_t length = places(width, radix);
    const bool minus = radix == DECIMAL && number < 0;
    uint32_t rest = minus ? -(uint32_t)number : (uint32_t)number & UINT32_MAX >> (WIDTH_32 - width);
    uint8_t *const text = set_new_string(result, length);
    const unsigned bits = radix == 2 ? 1 : radix == 8 ? 3 : 4;
    for (uint8_t *digit = text + length; digit != text;) {
        const uint32_t higher = radix == DECIMAL ? rest / DECIMAL : rest >> bits;
        const uint32_t value = rest - (radix == DECIMAL ? higher * DECIMAL : higher << bits);
        *--digit = (uint8_t) "0123456789ABCDEF"[value];
        rest = higher;
    }
    if (minus)
        text[0] = '-';
}

static void ival(struct value *operands)
{
    set_integer(operands, (int16_t)read_radix(operands[0].string, operands[1].integer, WIDTH_16));
}

static void dval(struct value *operands)
{
    set_real(operands, (int32_t)read_radix(operands[0].string, operands[1].integer, WIDTH_32));
}

static void ival_string(struct value *operands)
{
    write_radix(operands, operands[0].integer, operands[1].integer, WIDTH_16);
}

static void dval_string(struct value *operands)
{
    const double whole = maths_round(operands[0].real);
    if (whole < INT32_MIN || whole > INT32_MAX)
        raise_error(ERR_BAD_VALUE);
    write_radix(operands, real_to_long(whole), operands[1].integer, WIDTH_32);
}

static const struct keyword keywords[] = {
    {"VAL(%string)", .action = val, .result = TYPE_NUMBER},
    {"VAL$(%number)", .action = val_string, .result = TYPE_STRING},
    {"IVAL(%string,%integer)", .action = ival, .result = TYPE_INTEGER},
    {"DVAL(%string,%integer)", .action = dval, .result = TYPE_REAL},
    {"IVAL$(%integer,%integer)", .action = ival_string, .result = TYPE_STRING},
    {"DVAL$(%real,%integer)", .action = dval_string, .result = TYPE_STRING},
};

const struct module conversion_module = {KEYWORDS(keywords)};
