#include "basic/io/number_builder.h"

#include "basic/runtime/error.h"
#include "basic/runtime/text.h"

enum {
    LARGEST_EXPONENT = 999
};

void number_builder_start(struct number_builder *builder, char radix)
{
    builder->state = BUILDING_NOTHING;
    builder->radix = (uint8_t)radix;
    builder->after_radix = builder->exponent_negative = builder->number.negative = false;
    builder->exponent = builder->number.point = builder->number.count = 0;
}

static bool is_sign(uint8_t character)
{
    return character == '+' || character == '-';
}

static void add_to_mantissa(struct number_builder *builder, uint8_t character)
{
    if (is_digit(character)) {
        decimal_append(&builder->number, (char)character, builder->after_radix);
        builder->state = BUILDING_MANTISSA;
    } else if (character == builder->radix && !builder->after_radix) {
        builder->after_radix = true;
    } else {
        builder->state = ascii_upper(character) == 'E' ? BUILDING_EXPONENT_SIGN : BUILDING_DONE;
    }
}

/* A sign or a radix counts only if nothing foreign comes between it and the first digit. */
static void look_for_start(struct number_builder *builder, uint8_t character)
{
    if (is_digit(character)) {
        add_to_mantissa(builder, character);
    } else if (character == builder->radix) {
        builder->number.negative &= !builder->after_radix;
        builder->after_radix = true;
    } else {
        builder->number.negative = character == '-';
        builder->after_radix = false;
    }
}

static void add_to_exponent(struct number_builder *builder, uint8_t character)
{
    if (is_digit(character)) {
        builder->exponent = builder->exponent * 10 + (character - '0');
        if (builder->exponent > LARGEST_EXPONENT)
            raise_error(ERR_BAD_VALUE);
        builder->state = BUILDING_EXPONENT;
    } else if (is_sign(character) && builder->state == BUILDING_EXPONENT_SIGN) {
        builder->exponent_negative = character == '-';
    } else {
        builder->state = BUILDING_DONE;
    }
}

bool number_builder_add_any(struct number_builder *builder, uint8_t character)
{
    if (character != ' ') {
        if (builder->state == BUILDING_NOTHING)
            look_for_start(builder, character);
        else if (builder->state == BUILDING_MANTISSA)
            add_to_mantissa(builder, character);
        else if (builder->state != BUILDING_DONE)
            add_to_exponent(builder, character);
    }
    return builder->state != BUILDING_DONE;
}

double number_builder_value(struct number_builder *builder)
{
    if (!number_builder_has_digits(builder))
        raise_error(ERR_NO_NUMBER);
    builder->number.point += builder->exponent_negative ? -builder->exponent : builder->exponent;
    builder->number.negative &= builder->number.count > 0;
    double value;
    if (decimal_to_double(&builder->number, &value) != DECIMAL_OK)
        raise_error(ERR_BAD_VALUE);
    return value;
}
