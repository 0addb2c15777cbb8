/* Walking the elements of numeric arrays, and giving a result array its shape.
 *
 * A cursor converts as assignment does, and costs least when no conversion is needed.
 */
#pragma once

#include "basic/lang/value.h"
#include "basic/runtime/real.h"

struct cursor {
    uint8_t *at;
    uint32_t step; /* bytes; 0 repeats one number */
    enum type type;
};

static inline struct cursor cursor_of(const struct array *array)
{
    return (struct cursor){array->data, array->element_size, (enum type)array->type};
}

/* An operand that is an array or a number. */
static inline struct cursor cursor_of_operand(struct value *operand)
{
    if (operand->type == TYPE_ARRAY)
        return cursor_of(operand->array);
    return (struct cursor){(uint8_t *)&operand->complex, 0, operand->type};
}

static inline uint32_t operand_count(const struct value *operand)
{
    return operand->type == TYPE_ARRAY ? operand->array->count : 1;
}

/* For a loop that is compiled twice: once for any types, and once, far quicker, for cursors whose
 * type the caller has tested and fixed with cursor_typed. */
#define SPECIALISED static inline __attribute__((always_inline))

static inline struct cursor cursor_typed(struct cursor cursor, enum type type)
{
    return (struct cursor){cursor.at, cursor.step, type};
}

/* A REAL as its bits. Moving one this way keeps it out of the 68881, which is slow to load. */
typedef uint64_t __attribute__((may_alias)) real_bits;

static inline void *cursor_advance(struct cursor *cursor)
{
    uint8_t *const element = cursor->at;
    cursor->at += cursor->step;
    return element;
}

/* The elements must be INTEGER. */
static inline int16_t take_integer(struct cursor *cursor)
{
    return *(const int16_t *)cursor_advance(cursor);
}

static inline double take_real(struct cursor *cursor)
{
    if (cursor->type == TYPE_INTEGER)
        return real_from_integer(take_integer(cursor));
    return *(const double *)cursor_advance(cursor);
}

static inline struct complex take_complex(struct cursor *cursor)
{
    if (cursor->type != TYPE_COMPLEX)
        return (struct complex){take_real(cursor), 0};
    return *(const struct complex *)cursor_advance(cursor);
}

static inline void put_real(struct cursor *cursor, double x)
{
    if (cursor->type == TYPE_REAL)
        *(double *)cursor_advance(cursor) = x;
    else if (cursor->type == TYPE_INTEGER)
        *(int16_t *)cursor_advance(cursor) = real_to_integer(x);
    else
        *(struct complex *)cursor_advance(cursor) = (struct complex){x, 0};
}

static inline void put_integer(struct cursor *cursor, int16_t n)
{
    if (cursor->type == TYPE_INTEGER)
        *(int16_t *)cursor_advance(cursor) = n;
    else
        put_real(cursor, real_from_integer(n));
}

static inline void put_complex(struct cursor *cursor, struct complex z)
{
    if (cursor->type == TYPE_COMPLEX)
        *(struct complex *)cursor_advance(cursor) = z;
    else
        put_real(cursor, z.re);
}

void put_value(struct cursor *cursor, const struct value *number);

/* First to last, so an overlap repeats elements. Strings are copied too. */
void copy_elements(struct cursor to, struct cursor from, uint32_t count);

static inline enum type wider_type(enum type a, enum type b)
{
    return a > b ? a : b;
}

struct shape {
    uint8_t rank;
    uint16_t sizes[RANK_MAX];
};

struct shape shape_of(const struct array *array);
bool shapes_equal(const struct shape *a, const struct shape *b);

/* Error 16 for another rank. */
void require_rank(const struct array *array, uint8_t rank);

/* The number of rows. Error 43 unless the array is a square matrix. */
uint16_t square_size(const struct array *array);

/* Gives an array new bounds. Error 16, with nothing changed, if it has another rank or too few
 * elements. */
void redimension(struct array *array, uint8_t rank, const struct dimension *dimensions);

/* The same, keeping the lower bounds. */
void reshape(struct array *array, const struct shape *shape);

/* The bytes from one subscript of a dimension, counted from 0, to the next. */
uint32_t array_stride(const struct array *array, unsigned dimension);

/* A dimension as BASIC numbers it, counted from 0. Error 332 if the array lacks it. */
unsigned checked_dimension(const struct array *array, int16_t number);

static inline bool dimension_holds(struct dimension dimension, int32_t subscript)
{
    return subscript >= dimension.lower && subscript < dimension.lower + dimension.size;
}
