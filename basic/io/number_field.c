#include "basic/io/number_field.h"

#include "basic/io/layout.h"
#include "basic/runtime/decimal.h"

enum {
    SIGNIFICANT_DIGITS = 15
};

/* A field may be thousands of characters wide, so it leaves in pieces. */
struct pen {
    struct path *path;
    size_t length;
    char pending[48];
};

static void flush(struct pen *pen)
{
    layout_verbatim(pen->path, pen->pending, pen->length);
    pen->length = 0;
}

static void put(struct pen *pen, char character)
{
    if (pen->length == sizeof pen->pending)
        flush(pen);
    pen->pending[pen->length++] = character;
}

static void put_repeated(struct pen *pen, char character, int32_t count)
{
    for (; count > 0; count--)
        put(pen, character);
}

static void put_digits(struct pen *pen, const struct decimal *number, int32_t first, int32_t count)
{
    for (int32_t index = first; index < first + count; index++)
        put(pen, decimal_digit(number, index));
}

static void put_sign(struct pen *pen, const struct field *field, bool negative)
{
    if (negative)
        put(pen, '-');
    else if (field->sign)
        put(pen, field->sign == 'S' ? '+' : ' ');
}

static void put_fraction(struct pen *pen, const struct field *field, const struct decimal *number,
                         int32_t first)
{
    if (field->radix)
        put(pen, field->radix);
    put_digits(pen, number, first, field->decimals);
}

static void put_fixed(struct pen *pen, const struct field *field, double value)
{
    struct decimal number;
    decimal_round_places(&number, value, field->decimals, SIGNIFICANT_DIGITS);

    const int32_t places = field->count - (number.negative && !field->sign ? 1 : 0);
    int32_t digits = number.point > 0 ? number.point : 0;
    if (digits > places)
        raise_error(ERR_FIELD_OVERFLOW);
    if (number.count == 0 && places > 0)
        digits = 1;

    if (field->fill == ' ') {
        put_repeated(pen, ' ', places - digits);
        put_sign(pen, field, number.negative);
    } else {
        put_sign(pen, field, number.negative);
        put_repeated(pen, field->fill, places - digits);
    }
    put_digits(pen, &number, number.point - digits, digits);
    put_fraction(pen, field, &number, number.point);
}

static void put_scientific(struct pen *pen, const struct field *field, double value)
{
    const int32_t wanted = field->count + field->decimals;
    struct decimal number;
    decimal_round_digits(&number, value, wanted < SIGNIFICANT_DIGITS ? wanted : SIGNIFICANT_DIGITS);
    if (number.negative && !field->sign)
        raise_error(ERR_NO_SIGN_FIELD);

    const int32_t exponent = number.count == 0 ? 0 : number.point - field->count;
    char text[DECIMAL_FORMAT_SIZE];
    const size_t length = decimal_format_integer(text, exponent < 0 ? -exponent : exponent);
    if (length > field->exponent_digits)
        raise_error(ERR_EXPONENT_OVERFLOW);

    put_sign(pen, field, number.negative);
    put_digits(pen, &number, 0, field->count);
    put_fraction(pen, field, &number, field->count);
    put(pen, 'E');
    put(pen, exponent < 0 ? '-' : '+');
    put_repeated(pen, '0', field->exponent_digits - (int32_t)length);
    for (size_t i = 0; i < length; i++)
        put(pen, text[i]);
}

void number_field_write(struct path *path, const struct field *field, double value)
{
    struct pen pen;
    pen.path = path;
    pen.length = 0;
    if (field->exponent_digits > 0)
        put_scientific(&pen, field, value);
    else
        put_fixed(&pen, field, value);
    flush(&pen);
}
