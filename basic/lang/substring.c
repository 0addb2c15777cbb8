#include "basic/lang/substring.h"

/* The part may start just past the text, and may end past it as far as the variable has room. */
static inline void check(const struct string *string, int16_t first, int32_t last)
{
    if (first < 1 || first - 1 > string->length || last < first - 1 || last > string->capacity)
        raise_error(ERR_STRING_OVERFLOW);
}

static inline const struct string *variable_of(struct text whole)
{
    return (const struct string *)(whole.bytes - offsetof(struct string, bytes));
}

static inline void cut(struct value *x, int32_t last)
{
    const struct string *string = variable_of(x->string);
    const int16_t before = (int16_t)(x[1].integer - 1);
    check(string, x[1].integer, last);
    x->string.bytes += before;
    x->string.length = (uint16_t)((last < string->length ? last : string->length) - before);
}

void substring_tail(struct value *operands)
{
    cut(operands, variable_of(operands->string)->length);
}

void substring_span(struct value *operands)
{
    cut(operands, operands[2].integer);
}

void substring_length(struct value *operands)
{
    cut(operands, operands[1].integer + operands[2].integer - 1);
}

static void narrow(struct value *x, int32_t last, enum substring substring)
{
    check(x->target.address, x[1].integer, last);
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
