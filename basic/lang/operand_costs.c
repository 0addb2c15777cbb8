#include "basic/lang/operand_costs.h"

#include "basic/pace/pace.h"
#include "basic/runtime/words.h"

enum {
    BITS_BELOW_WORD = 5 /* of the mantissa, in the high half of a double */
};

/* A function's result may still be an INTEGER, or a COMPLEX, which counts as its real part. */
static inline double real_of(const struct value *x)
{
    return x->type == TYPE_INTEGER ? real_from_integer(x->integer) : x->real;
}

static inline bool is_short(double x)
{
    return (uint32_t)double_bits(x) == 0 && double_high(x) % (1U << BITS_BELOW_WORD) == 0;
}

static inline uint16_t top_word(double x)
{
    return (uint16_t)((double_high(x) | DOUBLE_HIDDEN_BIT) >> BITS_BELOW_WORD);
}

static inline void charge_for_sum(double a, double b)
{
    if (!real_is_zero(a) && !real_is_zero(b))
        pace_charge(COST_SOFT_ADD, 1);
}

/* False if the product is zero. */
static inline bool charge_for_product(double a, double b)
{
    if (real_is_zero(a) || real_is_zero(b))
        return false;
    pace_charge(is_short(a) || is_short(b) ? COST_SOFT_MULTIPLY_SHORT : COST_SOFT_MULTIPLY_LONG, 1);
    return true;
}

static inline void charge_for_sum_of_products(double a, double b, double c, double d)
{
    const bool has_first = charge_for_product(a, b);
    if (charge_for_product(c, d) && has_first)
        pace_charge(COST_SOFT_ADD, 1);
}

void charge_for_terms(struct value *operands)
{
    charge_for_sum(real_of(&operands[0]), real_of(&operands[1]));
}

void charge_for_factors(struct value *operands)
{
    charge_for_product(real_of(&operands[0]), real_of(&operands[1]));
}

void charge_for_quotient(struct value *operands)
{
    const double a = real_of(&operands[0]);
    const double b = real_of(&operands[1]);
    if (real_is_zero(a))
        return;
    if (!is_short(b))
        pace_charge(COST_SOFT_DIVIDE_LONG, 1);
    else if (is_short(a) && divide_words((uint32_t)top_word(a) << 15, top_word(b)).remainder == 0)
        pace_charge(COST_SOFT_DIVIDE_EXACT, 1);
    else
        pace_charge(COST_SOFT_DIVIDE_SHORT, 1);
}

void charge_for_complex_terms(struct value *operands)
{
    charge_for_sum(operands[0].complex.re, operands[1].complex.re);
    charge_for_sum(operands[0].complex.im, operands[1].complex.im);
}

void charge_for_complex_factors(struct value *operands)
{
    const struct complex *a = &operands[0].complex;
    const struct complex *b = &operands[1].complex;
    charge_for_sum_of_products(a->re, b->re, a->im, b->im);
    charge_for_sum_of_products(a->re, b->im, a->im, b->re);
}

void charge_for_truths(struct value *operands)
{
    for (; is_given(operands); operands++) {
        if (operands->integer != 0)
            pace_charge(COST_SOFT_TRUE, 1);
    }
}
