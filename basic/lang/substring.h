/* A$[first], A$[first,last] and A$[first;length]. A part may start just past the text, and end past
 * it as far as the variable has room; anything else is error 18. */
#pragma once

#include "basic/lang/value.h"

/* `text` is the whole of a variable or element, and becomes the part. */
static inline void substring_cut(struct text *text, int16_t first, int32_t last)
{
    const struct string *variable =
        (const struct string *)(text->bytes - offsetof(struct string, bytes));
    const uint16_t length = text->length;
    /* A first position below 1 wraps round to beyond any length. */
    const uint16_t before = (uint16_t)(first - 1);
    if (before > length || last < before || (last > length && last > variable->capacity))
        raise_error(ERR_STRING_OVERFLOW);
    text->bytes += before;
    text->length = (uint16_t)((last < length ? (uint16_t)last : length) - before);
}

/* Actions that take the string's target and one or two INTEGER operands, and give the part's. */
void substring_target_tail(struct value *operands);
void substring_target_span(struct value *operands);
void substring_target_length(struct value *operands);
