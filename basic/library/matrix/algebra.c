/* Sums, products, the transpose and the identity. Work is done in the type of the operands. */
#include "basic/console/console.h"
#include "basic/lang/module.h"
#include "basic/library/function.h"
#include "basic/library/matrix/elements.h"
#include "basic/pace/pace.h"
#include "basic/runtime/words.h"

static void sum_of(struct value *total, struct cursor term, uint32_t count)
{
    if (term.type == TYPE_INTEGER) {
        int16_t sum = 0;
        for (; count > 0; count--)
            sum = checked_integer(sum + take_integer(&term));
        set_integer(total, sum);
    } else if (term.type == TYPE_REAL) {
        double sum = 0;
        for (; count > 0; count--)
            sum = real_add(sum, take_real(&term));
        set_real(total, sum);
    } else {
        struct complex sum = {0, 0};
        for (; count > 0; count--)
            sum = complex_add(sum, take_complex(&term));
        set_complex(total, sum);
    }
}

static inline int16_t integer_product(struct cursor a, struct cursor b, uint16_t count)
{
    int16_t sum = 0;
    for (; count > 0; count--)
        sum = checked_integer(
            sum + checked_integer(multiply_signed_words(take_integer(&a), take_integer(&b))));
    return sum;
}

static void inner_product(struct value *total, struct cursor a, struct cursor b, uint16_t count)
{
    const enum type type = wider_type(a.type, b.type);
    pace_charge(COST_MAT_PRODUCT, count);
    if (type == TYPE_INTEGER) {
        set_integer(total, integer_product(a, b, count));
    } else if (type == TYPE_REAL) {
        double sum = 0;
        for (; count > 0; count--)
            sum = real_add(real_multiply(take_real(&a), take_real(&b)), sum);
        set_real(total, sum);
    } else {
        struct complex sum = {0, 0};
        for (; count > 0; count--)
            sum = complex_add(sum, complex_multiply(take_complex(&a), take_complex(&b)));
        set_complex(total, sum);
    }
}

static void sum(struct value *operands)
{
    sum_of(operands, cursor_of(operands->array), operands->array->count);
}

static void dot(struct value *operands)
{
    const struct array *const a = operands[0].array;
    const struct array *const b = operands[1].array;
    require_rank(a, 1);
    require_rank(b, 1);
    if (a->count != b->count)
        raise_error(ERR_DIMENSIONS);
    inner_product(operands, cursor_of(a), cursor_of(b), a->dimensions[0].size);
}

/* The rows or the columns of a matrix. */
struct lines {
    struct cursor line; /* along the next one */
    uint32_t spacing;
    uint16_t count, length;
};

enum direction {
    ROWS,
    COLUMNS
};

/* A vector is a single line in either direction. */
static struct lines lines_of(const struct array *array, enum direction direction)
{
    if (array->rank == 1)
        return (struct lines){cursor_of(array), 0, 1, array->dimensions[0].size};
    require_rank(array, 2);
    const unsigned along = direction == ROWS ? 1 : 0;
    return (struct lines){{array->data, array_stride(array, along), (enum type)array->type},
                          array_stride(array, direction),
                          array->dimensions[direction].size,
                          array->dimensions[along].size};
}

static inline struct cursor next_line(struct lines *lines)
{
    const struct cursor line = lines->line;
    lines->line.at += lines->spacing;
    lines->count--;
    return line;
}

static void require_distinct(const struct array *result, const struct array *operand)
{
    if (result->data == operand->data)
        raise_error(ERR_RESULT_IS_OPERAND);
}

static void line_sums(struct value *operands)
{
    require_rank(operands[2].array, 2);
    struct lines lines = lines_of(operands[2].array, (enum direction)operands[1].integer);
    reshape(operands[0].array, &(struct shape){1, {lines.count}});
    for (struct cursor result = cursor_of(operands[0].array); lines.count > 0;) {
        struct value total;
        sum_of(&total, next_line(&lines), lines.length);
        put_value(&result, &total);
    }
}

static void shape_product(struct array *product, uint16_t rows, uint16_t columns)
{
    if (product->rank == 1 && (rows == 1 || columns == 1))
        reshape(product, &(struct shape){1, {rows == 1 ? columns : rows}});
    else
        reshape(product, &(struct shape){2, {rows, columns}});
}

/* Each row of a REAL product is a sum of multiples of the rows of its right operand. That adds the
 * same terms in the same order as an inner product for each element would, and is quicker. */
static void multiply_by_rows(double *product, struct lines left, const double *right,
                             uint16_t columns)
{
    for (; left.count > 0; product += columns) {
        console_check_reset();
        struct cursor row = next_line(&left);
        const double *term = right;
        memset(product, 0, columns * sizeof *product);
        for (uint16_t i = 0; i < left.length; i++, term += columns) {
            const double factor = take_real(&row);
            pace_charge(COST_MAT_PRODUCT, columns);
            if (!real_is_zero(factor))
                real_add_multiple(product, term, columns, factor);
        }
    }
}

static void multiply_integers(struct cursor result, struct lines rows,
                              const struct lines *all_columns)
{
    while (rows.count > 0) {
        console_check_reset();
        const struct cursor row = next_line(&rows);
        pace_charge(COST_MAT_PRODUCT, (uint32_t)rows.length * all_columns->count);
        for (struct lines columns = *all_columns; columns.count > 0;)
            put_integer(&result, integer_product(row, next_line(&columns), rows.length));
    }
}

static void multiply(struct value *operands)
{
    struct array *const product = operands[0].array;
    require_distinct(product, operands[1].array);
    require_distinct(product, operands[2].array);
    struct lines rows = lines_of(operands[1].array, ROWS);
    const struct lines all_columns = lines_of(operands[2].array, COLUMNS);
    if (rows.length != all_columns.length)
        raise_error(ERR_DIMENSIONS);
    shape_product(product, rows.count, all_columns.count);
    if (wider_type(rows.line.type, all_columns.line.type) == TYPE_INTEGER) {
        multiply_integers(cursor_of(product), rows, &all_columns);
        return;
    }
    if (product->type == TYPE_REAL && all_columns.line.type == TYPE_REAL &&
        rows.line.type != TYPE_COMPLEX && all_columns.count > 1) {
        multiply_by_rows((double *)product->data, rows, (const double *)all_columns.line.at,
                         all_columns.count);
        return;
    }

    for (struct cursor result = cursor_of(product); rows.count > 0;) {
        console_check_reset();
        const struct cursor row = next_line(&rows);
        for (struct lines columns = all_columns; columns.count > 0;) {
            struct value total;
            inner_product(&total, row, next_line(&columns), rows.length);
            put_value(&result, &total);
        }
    }
}

static void transpose(struct value *operands)
{
    require_distinct(operands[0].array, operands[1].array);
    require_rank(operands[1].array, 2);
    struct lines columns = lines_of(operands[1].array, COLUMNS);
    reshape(operands[0].array, &(struct shape){2, {columns.count, columns.length}});
    for (struct lines rows = lines_of(operands[0].array, ROWS); rows.count > 0;)
        copy_elements(next_line(&rows), next_line(&columns), columns.length);
}

static void identity(struct value *operands)
{
    const struct array *const matrix = operands->array;
    const uint16_t size = square_size(matrix);
    memset(matrix->data, 0, matrix->count * matrix->element_size);
    struct cursor diagonal = cursor_of(matrix);
    diagonal.step *= size + 1U;
    for (uint16_t i = 0; i < size; i++)
        put_integer(&diagonal, 1);
}

static const struct keyword keywords[] = {
    {"SUM(%bare_numeric)", VARIANTS(ON_INTEGER(sum), ON_REAL(sum), ON_COMPLEX(sum))},
    {"DOT(%bare_numeric,%bare_numeric)", VARIANTS(ON_INTEGER(dot), ON_REAL(dot), ON_COMPLEX(dot))},
    {"MAT %bare_numeric= IDN", .action = identity, .flags = ASSIGNS_ARRAY},
    {"MAT %bare_numeric= TRN(%bare_numeric)", .action = transpose, .flags = ASSIGNS_ARRAY},
    {"MAT %bare_numeric= <RSUM^0|CSUM^1>(%bare_numeric)", .action = line_sums,
     .flags = ASSIGNS_ARRAY},
    {"MAT %bare_numeric= %bare_numeric*%bare_numeric", .action = multiply, .flags = ASSIGNS_ARRAY},
};

const struct module algebra_module = {KEYWORDS(keywords)};
