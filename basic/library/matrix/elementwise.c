/* The MAT statements that treat each element alone: filling, arithmetic, comparing, and parts. */
#include "basic/lang/module.h"
#include "basic/library/angle.h"
#include "basic/library/matrix/elements.h"
#include "basic/library/matrix/relation.h"
#include "basic/pace/pace.h"
#include "basic/runtime/words.h"

enum operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE
};

enum part {
    PART_ABS,
    PART_ARG,
    PART_REAL,
    PART_IMAG,
    PART_CONJG
};

struct walk {
    struct cursor result, left, right;
    uint32_t count;
    enum type type; /* the wider of the two operands */
};

/* Shapes the result after two operands, of which one at least is an array. */
static struct walk begin_walk(struct array *result, struct value *left, struct value *right)
{
    const struct shape shape = shape_of(left->type == TYPE_ARRAY ? left->array : right->array);
    if (right->type == TYPE_ARRAY) {
        const struct shape other = shape_of(right->array);
        if (!shapes_equal(&shape, &other))
            raise_error(ERR_DIMENSIONS);
    }
    reshape(result, &shape);

    const enum type type = wider_type(cursor_of_operand(left).type, cursor_of_operand(right).type);
    struct value *const other = left->type == TYPE_ARRAY ? right : left;
    if (other->type != TYPE_ARRAY)
        value_convert(other, type);
    return (struct walk){cursor_of(result), cursor_of_operand(left), cursor_of_operand(right),
                         result->count, type};
}

static inline bool is_all(const struct walk *walk, enum type type)
{
    return walk->left.type == type && walk->right.type == type && walk->result.type == type;
}

static inline struct walk walk_typed(const struct walk *walk, enum type type)
{
    return (struct walk){cursor_typed(walk->result, type), cursor_typed(walk->left, type),
                         cursor_typed(walk->right, type), walk->count, type};
}

SPECIALISED void calculate_integers(struct walk walk, enum operation operation)
{
    for (; walk.count > 0; walk.count--) {
        const int16_t a = take_integer(&walk.left);
        const int16_t b = take_integer(&walk.right);
        put_integer(&walk.result,
                    checked_integer(operation == ADD        ? a + b
                                    : operation == SUBTRACT ? a - b
                                                            : multiply_signed_words(a, b)));
    }
}

SPECIALISED void calculate_reals(struct walk walk, enum operation operation)
{
    for (; walk.count > 0; walk.count--) {
        const double a = take_real(&walk.left);
        const double b = take_real(&walk.right);
        put_real(&walk.result, operation == ADD        ? real_add(a, b)
                               : operation == SUBTRACT ? real_subtract(a, b)
                               : operation == MULTIPLY ? real_multiply(a, b)
                                                       : real_divide(a, b));
    }
}

static void calculate_complexes(struct walk walk, enum operation operation)
{
    static struct complex (*const operations[])(struct complex, struct complex) = {
        complex_add, complex_subtract, complex_multiply, complex_divide};
    for (; walk.count > 0; walk.count--)
        put_complex(&walk.result,
                    operations[operation](take_complex(&walk.left), take_complex(&walk.right)));
}

static void calculate(struct value *operands)
{
    const enum operation operation = (enum operation)operands[2].integer;
    const struct walk walk = begin_walk(operands[0].array, &operands[1], &operands[3]);
    pace_charge(operation == MULTIPLY ? COST_MAT_MULTIPLY
                : operation == DIVIDE ? COST_MAT_DIVIDE
                                      : COST_MAT_ADD,
                walk.count);
    if (walk.type == TYPE_COMPLEX)
        calculate_complexes(walk, operation);
    else if (is_all(&walk, TYPE_REAL))
        calculate_reals(walk_typed(&walk, TYPE_REAL), operation);
    else if (walk.type == TYPE_REAL || operation == DIVIDE)
        calculate_reals(walk, operation);
    else if (is_all(&walk, TYPE_INTEGER))
        calculate_integers(walk_typed(&walk, TYPE_INTEGER), operation);
    else
        calculate_integers(walk, operation);
}

static inline int take_order(struct walk *walk)
{
    if (walk->type == TYPE_INTEGER)
        return take_integer(&walk->left) - take_integer(&walk->right);
    if (walk->type == TYPE_REAL)
        return real_order(&(double){take_real(&walk->left)}, &(double){take_real(&walk->right)});
    const struct complex a = take_complex(&walk->left);
    const struct complex b = take_complex(&walk->right);
    return !real_equal(a.re, b.re) || !real_equal(a.im, b.im);
}

static void compare(struct value *operands)
{
    const enum relation relation = (enum relation)operands[2].integer;
    struct walk walk = begin_walk(operands[0].array, &operands[1], &operands[3]);
    if (walk.type == TYPE_COMPLEX && !relation_is_equality(relation))
        raise_error(ERR_COMPLEX_OPERAND);
    if (walk.left.type == TYPE_REAL && walk.right.type == TYPE_REAL) {
        for (; walk.count > 0; walk.count--) {
            const int order = real_order(cursor_advance(&walk.left), cursor_advance(&walk.right));
            put_integer(&walk.result, relation_holds(relation, order));
        }
    }
    for (; walk.count > 0; walk.count--)
        put_integer(&walk.result, relation_holds(relation, take_order(&walk)));
}

static void combine(struct value *operands)
{
    struct walk walk = begin_walk(operands[0].array, &operands[1], &operands[2]);
    for (; walk.count > 0; walk.count--)
        put_complex(&walk.result, (struct complex){take_real(&walk.left), take_real(&walk.right)});
}

static struct complex part_of(struct complex z, enum part part)
{
    switch (part) {
    case PART_ABS:
        return (struct complex){complex_abs(z), 0};
    case PART_ARG:
        return (struct complex){angle_of(z), 0};
    case PART_REAL:
        return (struct complex){z.re, 0};
    case PART_IMAG:
        return (struct complex){z.im, 0};
    default:
        return (struct complex){z.re, -z.im};
    }
}

static void take_sizes(struct cursor result, struct cursor from, uint32_t count)
{
    if (from.type == TYPE_INTEGER) {
        for (; count > 0; count--) {
            const int16_t n = take_integer(&from);
            put_integer(&result, checked_integer(n < 0 ? -n : n));
        }
    } else if (result.type == TYPE_REAL) {
        for (; count > 0; count--)
            *(real_bits *)cursor_advance(&result) =
                *(const real_bits *)cursor_advance(&from) & INT64_MAX;
    } else {
        for (; count > 0; count--)
            put_real(&result, maths_abs(take_real(&from)));
    }
}

static void extract(struct value *operands)
{
    const enum part part = (enum part)operands[1].integer;
    struct walk walk = begin_walk(operands[0].array, &operands[2], &operands[2]);
    if (part == PART_ABS && walk.type != TYPE_COMPLEX) {
        take_sizes(walk.result, walk.left, walk.count);
        return;
    }
    for (; walk.count > 0; walk.count--)
        put_complex(&walk.result, part_of(take_complex(&walk.left), part));
}

static void fill_numbers(struct value *operands)
{
    const struct array *const result = operands[0].array;
    value_convert(&operands[1], (enum type)result->type);
    copy_elements(cursor_of(result), cursor_of_operand(&operands[1]), result->count);
}

/* The text may lie in the array itself, so the first element stands for it afterwards. */
static void fill_strings(struct value *operands)
{
    const struct array *const result = operands[0].array;
    string_assign((struct string *)result->data, operands[1].string);
    copy_elements(cursor_of(result), (struct cursor){result->data, 0, TYPE_STRING}, result->count);
}

#define RESULT    "MAT %bare_numeric= "
#define OPERATORS "<'+'^0|'-'^1|*^2|'/'^3>"

static const struct keyword keywords[] = {
    {RESULT "<ABS^0|ARG^1|REAL^2|IMAG^3|CONJG^4>(%bare_numeric)", .action = extract,
     .flags = ASSIGNS_ARRAY},
    {RESULT "CMPLX(%bare_numeric,%bare_numeric)", .action = combine, .flags = ASSIGNS_ARRAY},
    {RESULT "%bare_numeric<'+'^0|'-'^1| '.' ^2|'/'^3>%bare_numeric", .action = calculate,
     .flags = ASSIGNS_ARRAY},
    {RESULT "%bare_numeric" OPERATORS "(%number)", .action = calculate, .flags = ASSIGNS_ARRAY},
    {RESULT "(%number)" OPERATORS "%bare_numeric", .action = calculate, .flags = ASSIGNS_ARRAY},
    {RESULT "%bare_numeric<" RELATIONS "><%bare_numeric|(%number)>", .action = compare,
     .flags = ASSIGNS_ARRAY},
    {RESULT "(%number)<" RELATIONS ">%bare_numeric", .action = compare, .flags = ASSIGNS_ARRAY},
    {RESULT "(%number)", .action = fill_numbers, .flags = ASSIGNS_ARRAY},
    {"MAT %bare_string= (%string)", .action = fill_strings, .flags = ASSIGNS_ARRAY},
};

const struct module elementwise_module = {KEYWORDS(keywords)};
