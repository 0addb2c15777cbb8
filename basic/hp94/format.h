/* FORMAT: a format string as a list of fields, and an item laid out in one. */
#pragma once

#include "basic/hp94/tree.h"

/* The last of a list has only its literal. */
struct field {
    struct field *next;
    struct text literal; /* what comes before it */
    struct text picture;
    uint16_t whole_width; /* before the point, with separators */
    uint16_t places;
    uint8_t fill; /* one of # 0 * $ */
    uint8_t sign; /* + or -, or 0 */
    bool sign_trails;
    bool has_point;
    bool has_exponent;
};

const struct field *fields_compile(struct text format);
/* The FORMAT on the line that starts with this statement. */
const struct field *fields_of_line(const struct term *first);

void field_put_number(struct builder *out, const struct field *field, struct bcd number);
void field_put_string(struct builder *out, const struct field *field, struct text string);
