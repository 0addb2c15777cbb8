/* INV and DET, by Gauss-Jordan elimination with the largest remaining element as each pivot.
 *
 * The order of the operations gives the same bits as HP's BASIC, and so the same verdict on a
 * matrix that is singular.
 */
#include "basic/console/console.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/function.h"
#include "basic/library/matrix/elements.h"
#include "basic/pace/pace.h"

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

struct place {
    uint16_t row, column;
};

/* The largest element from a place on the diagonal rightward and down. */
static struct place find_pivot(const struct square *square, uint16_t corner)
{
    struct place best = {corner, corner};
    uint64_t largest = 0; /* sizes compare as their bits do */
    for (uint16_t row = corner; row < square->size; row++) {
        const double *at = element(square, row, corner);
        for (uint16_t column = corner; column < square->size; column++, at += square->width) {
            const uint64_t size = double_bits(
                is_complex(square) ? maths_abs(at[0]) + maths_abs(at[1]) : maths_abs(*at));
            if (size > largest) {
                largest = size;
                best = (struct place){row, column};
            }
        }
    }
    return best;
}

static void swap_doubles(double *a, double *b, uint16_t count, uint32_t step)
{
    for (; count > 0 && a != b; count--, a += step, b += step) {
        const double kept = *a;
        *a = *b;
        *b = kept;
    }
}

/* Exchanges the row and the column of a place with those of one on the diagonal. */
static void exchange(const struct square *square, struct place place, uint16_t corner)
{
    for (uint16_t part = 0; part < square->width; part++) {
        swap_doubles(element(square, place.row, 0) + part, element(square, corner, 0) + part,
                     square->size, square->width);
        swap_doubles(element(square, 0, place.column) + part, element(square, 0, corner) + part,
                     square->size, square->pitch);
    }
}

static inline void divide(const struct square *square, double *at, struct complex divisor)
{
    if (is_complex(square))
        store(square, at, complex_divide(fetch(square, at), divisor));
    else
        *at = real_divide(*at, divisor.re);
}

/* Adds a multiple of the elements from `from` up to `end` to those at `to`. */
static void add_multiple(const struct square *square, double *to, const double *from,
                         const double *end, const double *factor)
{
    if (is_complex(square)) {
        for (; from != end; from += 2, to += 2)
            store(square, to,
                  complex_add(fetch(square, to),
                              complex_multiply(fetch(square, factor), fetch(square, from))));
    } else if (!real_is_zero(*factor) && from != end) {
        real_add_multiple(to, from, (uint16_t)(end - from), *factor);
    }
}

/* For a determinant only what lies below and right of the pivot matters. */
static void eliminate(const struct square *square, uint16_t corner, bool inverting)
{
    double *const first = element(square, corner, 0);
    double *const pivot = element(square, corner, corner);
    const double *const end = first + square->pitch;
    const struct complex divisor = fetch(square, pivot);
    pace_charge(COST_MAT_ELIMINATION, (size_t)square->size * square->size);
    for (uint16_t row = inverting ? 0 : corner; row < square->size; row++) {
        if (row == corner)
            continue;
        console_check_reset();
        double *const factor = element(square, row, corner);
        divide(square, factor, (struct complex){-divisor.re, -divisor.im});
        add_multiple(square, factor + square->width, pivot + square->width, end, factor);
        if (inverting)
            add_multiple(square, factor - (pivot - first), first, pivot, factor);
    }
    store(square, pivot, (struct complex){1, 0});
    for (double *at = first; inverting && at != end; at += square->width)
        divide(square, at, divisor);
}

/* A product of pivots, whose power of two is kept apart so that it cannot overflow on the way. */
struct product {
    struct complex factor;
    int power;
};

static void multiply_by(struct product *product, struct complex z, bool negate)
{
    const int power = complex_exponent(z);
    const struct complex a = complex_scale(z, -power);
    const struct complex b = product->factor;
    const struct complex both = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    const int growth = complex_exponent(both);
    product->factor = complex_scale(negate ? (struct complex){-both.re, -both.im} : both, -growth);
    product->power += power + growth;
}

/* Returns the determinant, which is 0 if too small and infinite if too large. Given room for the
 * place of each pivot, it turns the square into its inverse, or as far as that exists. */
static struct complex reduce(const struct square *square, struct place *pivots)
{
    struct product determinant = {{1, 0}, 0};
    uint16_t corner = 0;
    for (; corner < square->size; corner++) {
        const struct place place = find_pivot(square, corner);
        const struct complex pivot = fetch(square, element(square, place.row, place.column));
        multiply_by(&determinant, pivot, (place.row == corner) != (place.column == corner));
        if (complex_is_zero(pivot))
            break;
        if (pivots)
            pivots[corner] = place;
        exchange(square, place, corner);
        eliminate(square, corner, pivots != NULL);
    }

    /* The rows of a matrix are the columns of its inverse. */
    while (pivots && corner-- > 0)
        exchange(square, (struct place){pivots[corner].column, pivots[corner].row}, corner);
    return complex_scale(determinant.factor, determinant.power);
}

static void set_determinant(struct value *value, const struct array *matrix,
                            struct complex determinant)
{
    if (matrix->type == TYPE_COMPLEX)
        set_complex(value,
                    (struct complex){real_check(determinant.re), real_check(determinant.im)});
    else
        set_real(value, real_check(determinant.re));
}

static void invert(struct value *operands)
{
    struct array *const result = operands[0].array;
    const struct array *const matrix = operands[1].array;
    if (result->type == TYPE_INTEGER)
        raise_error(ERR_RESULT_TYPE);
    const uint16_t size = square_size(matrix);
    reshape(result, &(struct shape){2, {size, size}});
    if (result->type < matrix->type)
        raise_error(ERR_RESULT_TYPE);

    struct place *const pivots = statement_begin(size * sizeof *pivots, NULL);
    const struct square square = square_from(matrix, result->data, (enum type)result->type);
    set_determinant(&last_determinant, matrix, reduce(&square, pivots));
    statement_end();
}

static void determinant(struct value *operands)
{
    const struct array *const matrix = operands->array;
    const enum type type = wider_type(TYPE_REAL, (enum type)matrix->type);
    const size_t element_size = type == TYPE_COMPLEX ? sizeof(struct complex) : sizeof(double);
    square_size(matrix);
    const struct square square =
        square_from(matrix, statement_begin(matrix->count * element_size, NULL), type);
    set_determinant(operands, matrix, reduce(&square, NULL));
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
