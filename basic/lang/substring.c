#include "basic/lang/substring.h"

static void narrow(struct value *x, int32_t last, enum substring substring)
{
    const struct string *string = x->target.address;
    const uint16_t before = (uint16_t)(x[1].integer - 1);
    if (before > string->length || last < before || last > string->capacity)
        raise_error(ERR_STRING_OVERFLOW);
    x->target.substring = (uint8_t)substring;
    x->target.first = (uint16_t)x[1].integer;
    x->target.last = (uint16_t)last;
}

void substring_target_tail(struct value *operands)
{
    narrow(operands, operands[1].integer - 1, SUBSTRING_TAIL);
}

void substring_target_span(struct value *operands)
{
    narrow(operands, operands[2].integer, SUBSTRING_SPAN);
}

void substring_target_length(struct value *operands)
{
    narrow(operands, operands[1].integer + operands[2].integer - 1, SUBSTRING_SPAN);
}
