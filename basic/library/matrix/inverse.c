/* INV and DET, by Gaussian elimination with the largest element of each column as its pivot. */
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/function.h"
#include "basic/library/matrix/elements.h"

/* A square of REAL or COMPLEX elements that is worked on in place. A COMPLEX is two doubles. */
struct square {
    double *data;
    uint16_t size;
    uint16_t width; /* doubles in an element */
    uint32_t pitch; /* doubles in a row */
};

static struct value last_determinant;

static inline bool is_complex(const struct square *square)
{
    return square->width == 2;
}

static inline double *element(const struct square *square, uint16_t row, uint16_t column)
{
    return square->data + row * square->pitch + (uint32_t)column * square->width;
}

static struct complex fetch(const struct square *square, const double *at)
{
    return (struct complex){at[0], is_complex(square) ? at[1] : 0};
}

static void store(const struct square *square, double *at, struct complex z)
{
    at[0] = z.re;
    if (is_complex(square))
        at[1] = z.im;
}

static struct square square_from(const struct array *matrix, void *room, enum type type)
{
    const uint16_t size = matrix->dimensions[0].size;
    const uint16_t width = type == TYPE_COMPLEX ? 2 : 1;
    copy_elements((struct cursor){room, width * sizeof(double), type}, cursor_of(matrix),
                  matrix->count);
    return (struct square){room, size, width, (uint32_t)size * width};
}

/* The row, from the diagonal down, with the largest element in the column. */
static uint16_t pivot_row(const struct square *square, uint16_t column)
{
    uint16_t best = column;
    double largest = 0;
    const double *at = element(square, column, column);
    for (uint16_t row = column; row < square->size; row++, at += square->pitch) {
        const double size =
            is_complex(square) ? maths_abs(at[0]) / 2 + maths_abs(at[1]) / 2 : maths_abs(*at);
        if (real_less(largest, size)) {
            largest = size;
            best = row;
        }
    }
    return best;
}

static void swap_doubles(double *a, double *b, uint32_t count)
{
    for (; count > 0; count--, a++, b++) {
        const double kept = *a;
        *a = *b;
        *b = kept;
    }
}

static void divide_row(const struct square *square, double *at, const double *end,
                       struct complex divisor)
{
    for (; at != end; at += square->width) {
        if (is_complex(square))
            store(square, at, complex_divide(fetch(square, at), divisor));
        else
            *at = real_divide(*at, divisor.re);
    }
}

/* Takes a multiple of the elements from `from` to `end` off those at `to`. */
static void subtract_row(const struct square *square, double *to, const double *from,
                         const double *end, struct complex factor)
{
    if (is_complex(square)) {
        for (; from != end; from += 2, to += 2)
            store(
                square, to,
                complex_subtract(fetch(square, to), complex_multiply(factor, fetch(square, from))));
    } else if (!real_is_zero(factor.re)) {
        const double negated = -factor.re;
        for (; from != end; from++, to++)
            *to = real_add(real_multiply(*from, negated), *to);
    }
}

/* Clears a column by its pivot. For a determinant only what lies below and right of the pivot
 * matters. For an inverse the column is replaced by that of the identity matrix, as it changes. */
static void eliminate(const struct square *square, uint16_t column, bool inverting)
{
    const uint16_t first = inverting ? 0 : column + 1;
    double *const pivot = element(square, column, column);
    double *const from = element(square, column, first);
    const double *const end = element(square, column, square->size);
    const struct complex divisor = fetch(square, pivot);
    store(square, pivot, (struct complex){1, 0});
    divide_row(square, from, end, divisor);

    for (uint16_t row = first; row < square->size; row++) {
        if (row == column)
            continue;
        double *const at = element(square, row, column);
        const struct complex factor = fetch(square, at);
        store(square, at, (struct complex){0, 0});
        subtract_row(square, at + (from - pivot), from, end, factor);
    }
}

/* Returns the determinant, and stops as soon as that is 0. With `swaps`, which has room for a
 * row number for each row, the square becomes its inverse. */
static struct complex reduce(const struct square *square, uint16_t *swaps)
{
    struct complex determinant = {1, 0};
    for (uint16_t column = 0; column < square->size; column++) {
        const uint16_t row = pivot_row(square, column);
        const struct complex pivot = fetch(square, element(square, row, column));
        if (real_is_zero(pivot.re) && real_is_zero(pivot.im))
            return pivot;
        determinant = complex_multiply(determinant, pivot);
        if (row != column) {
            swap_doubles(element(square, row, 0), element(square, column, 0), square->pitch);
            determinant = (struct complex){-determinant.re, -determinant.im};
        }
        if (swaps)
            swaps[column] = row;
        eliminate(square, column, swaps != NULL);
    }

    /* Exchanging rows of a matrix exchanges the columns of its inverse. */
    for (uint16_t column = square->size; swaps && column-- > 0;) {
        for (uint16_t row = 0; swaps[column] != column && row < square->size; row++)
            swap_doubles(element(square, row, column), element(square, row, swaps[column]),
                         square->width);
    }
    return determinant;
}

static void set_determinant(struct value *value, const struct square *square,
                            struct complex determinant)
{
    if (is_complex(square))
        set_complex(value, determinant);
    else
        set_real(value, determinant.re);
}

static size_t bytes_for(const struct array *matrix, enum type type)
{
    return matrix->count * (type == TYPE_COMPLEX ? sizeof(struct complex) : sizeof(double));
}

static void invert(struct value *operands)
{
    struct array *const result = operands[0].array;
    const struct array *const matrix = operands[1].array;
    if (result->type == TYPE_INTEGER)
        raise_error(ERR_RESULT_TYPE);
    const uint16_t size = square_size(matrix);
    reshape(result, &(struct shape){2, {size, size}});

    const enum type type = wider_type(TYPE_REAL, (enum type)matrix->type);
    const size_t copy_bytes = result->type == type ? 0 : bytes_for(matrix, type);
    uint8_t *const room = statement_begin(copy_bytes + size * sizeof(uint16_t), NULL);
    const struct square square = square_from(matrix, copy_bytes ? room : result->data, type);
    set_determinant(&last_determinant, &square, reduce(&square, (uint16_t *)(room + copy_bytes)));
    if (copy_bytes)
        copy_elements(cursor_of(result), (struct cursor){room, square.width * sizeof(double), type},
                      result->count);
    statement_end();
}

static void determinant(struct value *operands)
{
    const struct array *const matrix = operands->array;
    const enum type type = wider_type(TYPE_REAL, (enum type)matrix->type);
    square_size(matrix);
    const struct square square =
        square_from(matrix, statement_begin(bytes_for(matrix, type), NULL), type);
    set_determinant(operands, &square, reduce(&square, NULL));
    statement_end();
}

static void determinant_of_last(struct value *result)
{
    *result = last_determinant;
}

static void reset(enum reset reason)
{
    if (reason != RESET_KEY && reason != RESET_STOP)
        set_real(&last_determinant, 0);
}

static const struct keyword keywords[] = {
    {"MAT %bare_numeric= INV(%bare_numeric)", .action = invert, .flags = ASSIGNS_ARRAY},
    {"DET(%bare_numeric)", VARIANTS(ON_REAL(determinant), ON_COMPLEX(determinant))},
    {"DET", .action = determinant_of_last, .result = TYPE_NUMBER},
};

const struct module inverse_module = {KEYWORDS(keywords), .reset = reset};
