#include "basic/lang/operator.h"

#include "basic/lang/context.h"
#include "basic/runtime/real.h"

static void add_integer(struct value *x)
{
    x[0].integer = checked_integer((int32_t)x[0].integer + x[1].integer);
}

static void subtract_integer(struct value *x)
{
    x[0].integer = checked_integer((int32_t)x[0].integer - x[1].integer);
}

static void multiply_integer(struct value *x)
{
    x[0].integer = checked_integer((int32_t)x[0].integer * x[1].integer);
}

static void div_integer(struct value *x)
{
    x[0].integer = integer_div(x[0].integer, x[1].integer);
}

static void mod_integer(struct value *x)
{
    x[0].integer = integer_mod(x[0].integer, x[1].integer);
}

static void modulo_integer(struct value *x)
{
    mod_integer(x);
    if (x[0].integer != 0 && (x[0].integer ^ x[1].integer) < 0)
        x[0].integer = (int16_t)(x[0].integer + x[1].integer);
}

#define REAL_OPERATION(name)                                                                       \
    static void name##_real(struct value *x)                                                       \
    {                                                                                              \
        x[0].real = real_##name(x[0].real, x[1].real);                                             \
    }
REAL_OPERATION(add)
REAL_OPERATION(subtract)
REAL_OPERATION(multiply)
REAL_OPERATION(divide)
REAL_OPERATION(power)
REAL_OPERATION(div)
REAL_OPERATION(mod)
REAL_OPERATION(modulo)

#define COMPLEX_OPERATION(name)                                                                    \
    static void name##_complex(struct value *x)                                                    \
    {                                                                                              \
        x[0].complex = complex_##name(x[0].complex, x[1].complex);                                 \
    }
COMPLEX_OPERATION(add)
COMPLEX_OPERATION(subtract)
COMPLEX_OPERATION(multiply)
COMPLEX_OPERATION(divide)
COMPLEX_OPERATION(power)

static void negate_integer(struct value *x)
{
    x->integer = checked_integer(-(int32_t)x->integer);
}

/* Zero has no sign. */
static double negated(double real)
{
    return real_is_zero(real) ? real : -real;
}

static void negate_real(struct value *x)
{
    x->real = negated(x->real);
}

static void negate_complex(struct value *x)
{
    x->complex = (struct complex){negated(x->complex.re), negated(x->complex.im)};
}

static void join(struct value *x)
{
    const struct text left = x[0].string;
    const struct text right = x[1].string;
    uint8_t *bytes = set_new_string(x, (uint32_t)left.length + right.length);
    copy_bytes(bytes, left);
    copy_bytes(bytes + left.length, right);
}

static enum outcome outcome_of(int order)
{
    return order < 0 ? IS_LESS : order == 0 ? IS_EQUAL : IS_GREATER;
}

bool relation_holds(const struct value *left, const struct value *right, unsigned relation)
{
    if (left->type == TYPE_STRING)
        return outcome_of(string_compare(left->string, right->string)) & relation;
    if (left->type == TYPE_INTEGER && right->type == TYPE_INTEGER)
        return outcome_of(left->integer - right->integer) & relation;
    if (left->type != TYPE_COMPLEX && right->type != TYPE_COMPLEX) {
        const double a = value_real(left);
        const double b = value_real(right);
        return (real_equal(a, b) ? IS_EQUAL : real_less(a, b) ? IS_LESS : IS_GREATER) & relation;
    }
    if (relation != IS_EQUAL && relation != (IS_LESS | IS_GREATER))
        raise_error(ERR_COMPLEX_OPERAND);
    const struct complex a = value_complex(left);
    const struct complex b = value_complex(right);
    return (real_equal(a.re, b.re) && real_equal(a.im, b.im)) == (relation == IS_EQUAL);
}

static void compare(struct value *x)
{
    set_truth(x, relation_holds(&x[0], &x[1], (unsigned)x[2].integer));
}

static inline bool is_true(const struct value *x)
{
    return x->type == TYPE_INTEGER ? x->integer != 0 : !real_is_zero(x->real);
}

static void both(struct value *x)
{
    set_truth(x, is_true(&x[0]) && is_true(&x[1]));
}

static void either(struct value *x)
{
    set_truth(x, is_true(&x[0]) || is_true(&x[1]));
}

static void just_one(struct value *x)
{
    set_truth(x, is_true(&x[0]) != is_true(&x[1]));
}

static void opposite(struct value *x)
{
    set_truth(x, !is_true(x));
}

#define FOR_INTEGER(name) [TYPE_INTEGER] = {name##_integer, TYPE_INTEGER}
#define FOR_REAL(name)    [TYPE_REAL] = {name##_real, TYPE_REAL}
#define FOR_COMPLEX(name) [TYPE_COMPLEX] = {name##_complex, TYPE_COMPLEX}
#define ARITHMETIC(name)  VARIANTS(FOR_INTEGER(name), FOR_REAL(name), FOR_COMPLEX(name))
#define LOGIC(action)                                                                              \
    VARIANTS([TYPE_INTEGER] = {action, TYPE_INTEGER}, [TYPE_REAL] = {action, TYPE_INTEGER})
#define RELATION(outcomes)                                                                         \
    comparisons, BINDS_RELATION, .relation = (outcomes), OP_COMPARE_INTEGER, OP_COMPARE_REAL

static const struct variant comparisons[] = {
    [TYPE_INTEGER] = {compare, TYPE_INTEGER},
    [TYPE_REAL] = {compare, TYPE_INTEGER},
    [TYPE_COMPLEX] = {compare, TYPE_INTEGER},
    [TYPE_STRING] = {compare, TYPE_INTEGER},
};

const struct operator_row operators[OPERATOR_COUNT] = {
    [OPERATOR_ADD] = {"+", ARITHMETIC(add), BINDS_SUM, 0, OP_ADD_INTEGER, OP_ADD_REAL},
    [OPERATOR_SUBTRACT] = {"-", ARITHMETIC(subtract), BINDS_SUM, 0, OP_SUBTRACT_INTEGER,
                           OP_SUBTRACT_REAL},
    [OPERATOR_MULTIPLY] = {"*", ARITHMETIC(multiply), BINDS_PRODUCT, 0, OP_MULTIPLY_INTEGER,
                           OP_MULTIPLY_REAL},
    [OPERATOR_DIVIDE] = {"/", VARIANTS(FOR_REAL(divide), FOR_COMPLEX(divide)), BINDS_PRODUCT, 0,
                         OP_NONE, OP_DIVIDE_REAL},
    [OPERATOR_POWER] = {"^", VARIANTS(FOR_REAL(power), FOR_COMPLEX(power)), BINDS_POWER},
    [OPERATOR_JOIN] = {"&", VARIANTS([TYPE_STRING] = {join, TYPE_STRING}), BINDS_SUM},
    [OPERATOR_EQUAL] = {"=", RELATION(IS_EQUAL)},
    [OPERATOR_UNEQUAL] = {"<>", RELATION(IS_LESS | IS_GREATER)},
    [OPERATOR_AT_MOST] = {"<=", RELATION(IS_LESS | IS_EQUAL)},
    [OPERATOR_LESS] = {"<", RELATION(IS_LESS)},
    [OPERATOR_AT_LEAST] = {">=", RELATION(IS_GREATER | IS_EQUAL)},
    [OPERATOR_GREATER] = {">", RELATION(IS_GREATER)},
    [OPERATOR_AND] = {"AND", LOGIC(both), BINDS_AND},
    [OPERATOR_OR] = {"OR", LOGIC(either), BINDS_OR},
    [OPERATOR_EXOR] = {"EXOR", LOGIC(just_one), BINDS_OR},
    [OPERATOR_DIV] = {"DIV", VARIANTS(FOR_INTEGER(div), FOR_REAL(div)), BINDS_PRODUCT, 0,
                      OP_DIV_INTEGER},
    [OPERATOR_MOD] = {"MOD", VARIANTS(FOR_INTEGER(mod), FOR_REAL(mod)), BINDS_PRODUCT, 0,
                      OP_MOD_INTEGER},
    [OPERATOR_MODULO] = {"MODULO", VARIANTS(FOR_INTEGER(modulo), FOR_REAL(modulo)), BINDS_PRODUCT},
    [OPERATOR_PLUS] = {"+", .precedence = BINDS_SIGN}, /* compiles to nothing */
    [OPERATOR_NEGATE] = {"-", ARITHMETIC(negate), BINDS_SIGN},
    [OPERATOR_NOT] = {"NOT", LOGIC(opposite), BINDS_NOT},
};

enum type variant_for(const struct variant *variants, enum type widest)
{
    while (widest < TYPE_COMPLEX && !variants[widest].action)
        widest++;
    return widest;
}

void variant_dispatch(const struct variant *variants, struct value *operands, uint32_t mask)
{
    enum type widest = TYPE_INTEGER;
    unsigned count = 0;
    for (; count < 32 ? mask >> count : mask >> 31 && is_given(&operands[count]); count++) {
        const struct value *operand = &operands[count];
        if (mask & variant_mask_bit(count)) {
            const enum type type =
                operand->type == TYPE_ARRAY ? operand->array->type : operand->type;
            widest = type > widest ? type : widest;
        }
    }
    widest = variant_for(variants, widest);
    if (!variants[widest].action)
        raise_error(ERR_COMPLEX_OPERAND);
    for (unsigned i = 0; i < count; i++) {
        if (mask & variant_mask_bit(i) && is_numeric(operands[i].type))
            value_convert(&operands[i], widest);
    }
    variants[widest].action(operands);
}
