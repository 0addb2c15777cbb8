/* The operators: how each is spelled, how tightly it binds, and what it does to each type. */
#pragma once

#include "basic/lang/keyword.h"
#include "basic/runtime/words.h"

enum operator_id {
    /* Binary. Where one spelling starts another, the longer comes first. */
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_POWER,
    OPERATOR_JOIN,
    OPERATOR_EQUAL,
    OPERATOR_UNEQUAL,
    OPERATOR_AT_MOST,
    OPERATOR_LESS,
    OPERATOR_AT_LEAST,
    OPERATOR_GREATER,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_EXOR,
    OPERATOR_DIV,
    OPERATOR_MOD,
    OPERATOR_MODULO,
    /* Unary. */
    OPERATOR_PLUS,
    OPERATOR_NEGATE,
    OPERATOR_NOT,
    OPERATOR_COUNT,
    FIRST_UNARY_OPERATOR = OPERATOR_PLUS
};

enum precedence {
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_SIGN,
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_PRIMARY
};

/* A relation is the set of outcomes for which it holds. */
enum outcome {
    IS_LESS = 1,
    IS_EQUAL = 2,
    IS_GREATER = 4
};

struct operator_row {
    const char *spelling;
    const struct variant *variants; /* a relation's take it as a third operand */
    uint8_t precedence;
    uint8_t relation;
    uint8_t integer_op, real_op; /* the instruction that stands in for a variant, or OP_NONE */
};

extern const struct operator_row operators[OPERATOR_COUNT];

static inline struct word_division divide_magnitudes(int16_t a, int16_t b)
{
    if (b == 0)
        raise_error(ERR_DIVISION_BY_ZERO);
    return divide_words((uint16_t)(a < 0 ? -a : a), (uint16_t)(b < 0 ? -b : b));
}

/* The quotient, cut toward zero. */
static inline int16_t integer_div(int16_t a, int16_t b)
{
    const int32_t quotient = divide_magnitudes(a, b).quotient;
    return checked_integer((int16_t)(a ^ b) < 0 ? -quotient : quotient);
}

/* Has the sign of a. */
static inline int16_t integer_mod(int16_t a, int16_t b)
{
    const int32_t remainder = divide_magnitudes(a, b).remainder;
    return (int16_t)(a < 0 ? -remainder : remainder);
}

/* Whether a relation holds between two numbers of any types, or two strings. */
bool relation_holds(const struct value *left, const struct value *right, unsigned relation);

/* The type whose variant takes operands of which `widest` is the widest. Its action may be null. */
enum type variant_for(const struct variant *variants, enum type widest);

/* Picks and calls a variant when the types are not known at prerun. Bit n of the mask is set if
 * operand n counts, and the top bit stands for all later ones. */
void variant_dispatch(const struct variant *variants, struct value *operands, uint32_t mask);

static inline uint32_t variant_mask_bit(unsigned index)
{
    return (uint32_t)1 << (index < 31 ? index : 31);
}
