/* The number builder of ENTER: finds a number in whatever an instrument sends.
 *
 * It skips what cannot start a number, ignores blanks everywhere, and stops at the first character
 * that cannot continue one. Of several signs the last counts.
 */
#pragma once

#include "basic/runtime/decimal.h"
#include "basic/runtime/text.h"

struct number_builder {
    enum {
        BUILDING_NOTHING,
        BUILDING_MANTISSA,
        BUILDING_EXPONENT_SIGN,
        BUILDING_EXPONENT,
        BUILDING_DONE,
    } state;
    uint8_t radix;
    bool after_radix;
    bool exponent_negative;
    int exponent;
    struct decimal number;
};

/* `radix` is '.' or ','. */
void number_builder_start(struct number_builder *builder, char radix);
bool number_builder_add_any(struct number_builder *builder, uint8_t character);

/* False once the number has ended; the character that ended it is not part of the next. */
static inline bool number_builder_add(struct number_builder *builder, uint8_t character)
{
    struct decimal *number = &builder->number;
    if (builder->state != BUILDING_MANTISSA || !is_digit(character) || number->count == 0 ||
        number->count == DECIMAL_MAX_DIGITS)
        return number_builder_add_any(builder, character);
    number->digits[number->count++] = (char)character;
    number->point += !builder->after_radix;
    return true;
}

static inline bool number_builder_has_digits(const struct number_builder *builder)
{
    return builder->state != BUILDING_NOTHING;
}

/* Error 159 if there were no digits, and 19 if the number is not a REAL. */
double number_builder_value(struct number_builder *builder);
