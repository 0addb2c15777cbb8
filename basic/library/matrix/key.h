/* The key specifier of MAT SORT and MAT SEARCH, as in A$(3,*)[1;2] DES.
 *
 * The asterisk marks a dimension. Each of its subscripts is a record, and the key picks one
 * element, or a part of one, from every record.
 */
#pragma once

#include "basic/lang/tree.h"
#include "basic/library/matrix/relation.h"

/* Patterns. A key is its subscripts (which a vector's may lack), for strings a substring, and then
 * its order. Every part gives marks and numbers for key_read, down to the closing ^6 or ^7. */
#define KEY_SUBSCRIPTS "(<*^0|^1%integer>{,<*^0|^1%integer>})"
#define KEY_SUBSTRING  "['['^2%integer[,^3%integer|;^4%integer]']']"
#define KEY_ORDER      "< DES^7|^6>"

struct key {
    const uint8_t *first; /* its element in the first record */
    uint32_t stride;      /* bytes from one record to the next */
    uint8_t dimension;    /* from 0 */
    enum type type;
    uint16_t offset, length; /* of the substring */
    bool descending;
};

/* Returns the operand after the key. Error 338, 337 or 18 if it lies outside the array. */
const struct value *key_read(struct key *key, const struct array *array,
                             const struct value *operand, enum error wrong_rank);

/* Each key must have one asterisk, and all in the same place. */
enum error key_check(const struct node *statement);

static inline struct text key_text(const struct key *key, const void *element)
{
    const struct text text = string_text(element);
    if (key->offset == 0 && key->length >= text.length)
        return text;
    return text_slice(text, key->offset, key->length);
}

/* Negative, zero or positive, whatever the key's own order. COMPLEX gives 0 or 1. */
static inline int key_compare(const struct key *key, const void *a, const void *b)
{
    if (key->type == TYPE_INTEGER)
        return *(const int16_t *)a - *(const int16_t *)b;
    if (key->type == TYPE_STRING)
        return string_compare(key_text(key, a), key_text(key, b));
    const double *const x = a;
    const double *const y = b;
    if (key->type == TYPE_REAL)
        return real_order(x, y);
    return !real_equal(x[0], y[0]) || !real_equal(x[1], y[1]);
}
