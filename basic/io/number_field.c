#include "basic/io/number_field.h"

#include "basic/io/layout.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/text.h"

enum {
    SIGNIFICANT_DIGITS = 15,
    WIDEST_FIELD = 160,
};

/* Rounds the 15 digits that a REAL stands for, so that 2.675 gives 2.68 although the nearest binary
 * value lies below it. */
static void keep_digits(struct decimal *number, int32_t count)
{
    if (count >= number->count)
        return;
    const bool rounds_up = decimal_digit(number, count) >= '5';
    number->count = count > 0 ? count : 0;
    while (number->count > 0 && number->digits[number->count - 1] == (rounds_up ? '9' : '0'))
        number->count--;

    if (!rounds_up) {
        number->point = number->count > 0 ? number->point : 0;
    } else if (number->count > 0) {
        number->digits[number->count - 1]++;
    } else {
        number->digits[number->count++] = '1';
        number->point++;
    }
}

static void put_repeated(struct builder *text, char character, int32_t count)
{
    for (; count > 0; count--)
        text->bytes[text->length++] = (uint8_t)character;
}

static void put_digits(struct builder *text, const struct decimal *number, int32_t first,
                       int32_t count)
{
    for (int32_t index = first; index < first + count; index++)
        text->bytes[text->length++] = (uint8_t)decimal_digit(number, index);
}

static void put_sign(struct builder *text, const struct field *field, bool negative)
{
    if (negative)
        build_byte(text, '-');
    else if (field->sign)
        build_byte(text, field->sign == 'S' ? '+' : ' ');
}

static void put_fraction(struct builder *text, const struct field *field,
                         const struct decimal *number, int32_t first)
{
    if (field->radix)
        build_byte(text, (uint8_t)field->radix);
    put_digits(text, number, first, field->decimals);
}

static void put_fixed(struct builder *text, const struct field *field, struct decimal *number)
{
    keep_digits(number, number->point + field->decimals);
    const int32_t places = field->count - (number->negative && !field->sign ? 1 : 0);
    int32_t digits = number->point > 0 ? number->point : 0;
    if (digits > places)
        raise_error(ERR_FIELD_OVERFLOW);
    if (number->count == 0 && places > 0)
        digits = 1;

    if (field->fill == ' ') {
        put_repeated(text, ' ', places - digits);
        put_sign(text, field, number->negative);
    } else {
        put_sign(text, field, number->negative);
        put_repeated(text, field->fill, places - digits);
    }
    put_digits(text, number, number->point - digits, digits);
    put_fraction(text, field, number, number->point);
}

static void put_scientific(struct builder *text, const struct field *field, struct decimal *number)
{
    static const int16_t exponent_limits[] = {0, 9, 99, 999};
    keep_digits(number, field->count + field->decimals);
    if (number->negative && !field->sign)
        raise_error(ERR_NO_SIGN_FIELD);
    const int32_t exponent = number->count == 0 ? 0 : number->point - field->count;
    const int32_t size = exponent < 0 ? -exponent : exponent;
    if (size > exponent_limits[field->exponent_digits])
        raise_error(ERR_EXPONENT_OVERFLOW);

    put_sign(text, field, number->negative);
    put_digits(text, number, 0, field->count);
    put_fraction(text, field, number, field->count);
    build_string(text, exponent < 0 ? "E-" : "E+");
    build_padded_integer(text, size, field->exponent_digits, '0');
}

void number_field_write(struct path *path, const struct field *field, double value)
{
    if (number_field_width(field) > WIDEST_FIELD)
        raise_error(ERR_FIELD_TOO_WIDE);
    uint8_t bytes[WIDEST_FIELD];
    struct builder text = BUILDER(bytes);
    struct decimal number;
    decimal_round_digits(&number, value, SIGNIFICANT_DIGITS);
    if (field->exponent_digits > 0)
        put_scientific(&text, field, &number);
    else
        put_fixed(&text, field, &number);
    layout_verbatim(path, bytes, text.length);
}
