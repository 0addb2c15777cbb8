#include "basic/lang/operand_costs.h"

#include "basic/runtime/pace.h"
#include "basic/runtime/words.h"

enum {
    BITS_BELOW_WORD = 5 /* of the mantissa, in the high half of a double */
};

/* A function's result may still be an INTEGER. A COMPLEX counts as its real part. */
static inline bool is_zero(const struct value *x)
{
    return x->type == TYPE_INTEGER ? x->integer == 0 : real_is_zero(x->real);
}

static inline bool is_short(const struct value *x)
{
    return x->type == TYPE_INTEGER || ((uint32_t)double_bits(x->real) == 0 &&
                                       double_high(x->real) % (1U << BITS_BELOW_WORD) == 0);
}

static inline uint16_t top_word(const struct value *x)
{
    return (uint16_t)((double_high(x->real) | DOUBLE_HIDDEN_BIT) >> BITS_BELOW_WORD);
}

void charge_for_terms(struct value *operands)
{
    if (!is_zero(&operands[0]) && !is_zero(&operands[1]))
        pace_charge(COST_SOFT_ADD, 1);
}

void charge_for_factors(struct value *operands)
{
    if (is_zero(&operands[0]) || is_zero(&operands[1]))
        return;
    if (is_short(&operands[0]) || is_short(&operands[1]))
        pace_charge(COST_SOFT_MULTIPLY_SHORT, 1);
    else
        pace_charge(COST_SOFT_MULTIPLY_LONG, 1);
}

static bool quotient_is_short(const struct value *dividend, const struct value *short_divisor)
{
    return dividend->type == TYPE_REAL && short_divisor->type == TYPE_REAL && is_short(dividend) &&
           divide_words((uint32_t)top_word(dividend) << 15, top_word(short_divisor)).remainder == 0;
}

void charge_for_quotient(struct value *operands)
{
    if (is_zero(&operands[0]))
        return;
    if (!is_short(&operands[1]))
        pace_charge(COST_SOFT_DIVIDE_LONG, 1);
    else if (quotient_is_short(&operands[0], &operands[1]))
        pace_charge(COST_SOFT_DIVIDE_EXACT, 1);
    else
        pace_charge(COST_SOFT_DIVIDE_SHORT, 1);
}

void charge_for_truths(struct value *operands)
{
    for (; is_given(operands); operands++) {
        if (operands->integer != 0)
            pace_charge(COST_SOFT_TRUE, 1);
    }
}
