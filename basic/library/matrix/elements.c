#include "basic/library/matrix/elements.h"

void put_value(struct cursor *cursor, const struct value *number)
{
    if (number->type == TYPE_INTEGER)
        put_integer(cursor, number->integer);
    else if (number->type == TYPE_REAL)
        put_real(cursor, number->real);
    else
        put_complex(cursor, number->complex);
}

static void copy_integers(struct cursor to, struct cursor from, uint32_t count)
{
    if (to.type == TYPE_INTEGER) {
        for (; count > 0; count--)
            *(int16_t *)cursor_advance(&to) = take_integer(&from);
    } else {
        for (; count > 0; count--)
            put_real(&to, real_from_integer(take_integer(&from)));
    }
}

static void copy_reals(struct cursor to, struct cursor from, uint32_t count)
{
    if (to.type == TYPE_REAL) {
        for (; count > 0; count--)
            *(real_bits *)cursor_advance(&to) = *(const real_bits *)cursor_advance(&from);
    } else if (to.type == TYPE_INTEGER) {
        for (; count > 0; count--)
            *(int16_t *)cursor_advance(&to) =
                real_to_integer(*(const double *)cursor_advance(&from));
    } else {
        for (; count > 0; count--)
            put_real(&to, take_real(&from));
    }
}

void copy_elements(struct cursor to, struct cursor from, uint32_t count)
{
    if (from.type == TYPE_INTEGER) {
        copy_integers(to, from, count);
    } else if (from.type == TYPE_STRING) {
        for (; count > 0; count--)
            string_assign(cursor_advance(&to), string_text(cursor_advance(&from)));
    } else if (from.type == TYPE_REAL || to.type != TYPE_COMPLEX) {
        copy_reals(to, from, count);
    } else {
        copy_reals(cursor_typed(to, TYPE_REAL), from, count);
        to.at += sizeof(double);
        from.at += sizeof(double);
        copy_reals(cursor_typed(to, TYPE_REAL), from, count);
    }
}

struct shape shape_of(const struct array *array)
{
    struct shape shape = {.rank = array->rank};
    for (unsigned i = 0; i < array->rank; i++)
        shape.sizes[i] = array->dimensions[i].size;
    return shape;
}

bool shapes_equal(const struct shape *a, const struct shape *b)
{
    return a->rank == b->rank && memcmp(a->sizes, b->sizes, a->rank * sizeof *a->sizes) == 0;
}

void require_rank(const struct array *array, uint8_t rank)
{
    if (array->rank != rank)
        raise_error(ERR_DIMENSIONS);
}

uint16_t square_size(const struct array *array)
{
    require_rank(array, 2);
    if (array->dimensions[0].size != array->dimensions[1].size)
        raise_error(ERR_NOT_SQUARE);
    return array->dimensions[0].size;
}

void redimension(struct array *array, uint8_t rank, const struct dimension *dimensions)
{
    require_rank(array, rank);
    uint64_t count = 1;
    for (unsigned i = 0; i < rank; i++) {
        count *= dimensions[i].size;
        if (count > array->room || dimensions[i].lower + dimensions[i].size - 1 > INT16_MAX)
            raise_error(ERR_DIMENSIONS);
    }
    memcpy(array->dimensions, dimensions, rank * sizeof *dimensions);
    array->count = (uint32_t)count;
}

void reshape(struct array *array, const struct shape *shape)
{
    struct dimension dimensions[RANK_MAX];
    bool changed = array->rank != shape->rank;
    for (unsigned i = 0; i < shape->rank; i++) {
        dimensions[i] = (struct dimension){array->dimensions[i].lower, shape->sizes[i]};
        changed = changed || shape->sizes[i] != array->dimensions[i].size;
    }
    if (changed)
        redimension(array, shape->rank, dimensions);
}

uint32_t array_stride(const struct array *array, unsigned dimension)
{
    uint32_t stride = array->element_size;
    while (++dimension < array->rank)
        stride *= array->dimensions[dimension].size;
    return stride;
}

unsigned checked_dimension(const struct array *array, int16_t number)
{
    if (number < 1 || number > array->rank)
        raise_error(ERR_NO_DIMENSION);
    return (unsigned)number - 1;
}
