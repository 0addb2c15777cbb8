#include "basic/lang/pacing.h"

#include "basic/drivers/cpu.h"
#include "basic/lang/emit.h"
#include "basic/lang/keyword_index.h"
#include "basic/lang/operand_costs.h"
#include "basic/lang/operator.h"

/* The index of the cell that holds the open stretch's price. */
static uint32_t price_cell;

void pacing_open(void)
{
    if (!pace_is_on)
        return;
    emit_with(OP_PACE, 0);
    price_cell = emit_last_index();
}

static void add_ticks(uint32_t ticks)
{
    emit_cell_at(price_cell)->size += ticks;
}

void pacing_add(enum cost cost)
{
    if (pace_is_on)
        add_ticks(pace_costs[cost]);
}

static struct text words_of(const struct keyword *keyword)
{
    const struct text word = pattern_word(keyword->syntax);
    const uint16_t opening = pattern_opening(keyword->syntax);
    return (struct text){word.bytes, opening > word.length ? opening : word.length};
}

void pacing_add_keyword(const struct keyword *keyword)
{
    if (!pace_is_on)
        return;
    if (keyword->declare && !keyword->compile) {
        pacing_add(COST_DECLARATION);
        return;
    }
    /* Statements with a hook of their own add their costs there. */
    uint32_t ticks = 0;
    if (!pace_keyword_cost(words_of(keyword), "", &ticks) && !keyword->compile &&
        (keyword->action || keyword->steps || keyword->variants))
        ticks =
            pace_costs[keyword_is_function(keyword) ? COST_OTHER_FUNCTION : COST_OTHER_STATEMENT];
    add_ticks(ticks);
}

static enum cost cost_of_operator(const struct node *node, enum type type)
{
    static const uint8_t costs[OPERATOR_COUNT][TYPE_COMPLEX + 1] = {
        [OPERATOR_ADD] = {0, COST_ADD_INTEGER, COST_ADD_REAL, COST_COMPLEX_ADD},
        [OPERATOR_SUBTRACT] = {0, COST_ADD_INTEGER, COST_ADD_REAL, COST_COMPLEX_ADD},
        [OPERATOR_MULTIPLY] = {0, COST_MULTIPLY_INTEGER, COST_MULTIPLY_REAL, COST_COMPLEX_MULTIPLY},
        [OPERATOR_DIVIDE] = {0, 0, COST_DIVIDE_REAL, COST_COMPLEX_DIVIDE},
        [OPERATOR_DIV] = {0, COST_DIVIDE_INTEGER, COST_DIV_REAL},
        [OPERATOR_MOD] = {0, COST_DIVIDE_INTEGER, COST_MOD_REAL},
        [OPERATOR_MODULO] = {0, COST_DIVIDE_INTEGER, COST_MOD_REAL},
    };
    if (operators[node->detail].relation)
        return type == TYPE_STRING    ? COST_COMPARE_STRING
               : type == TYPE_INTEGER ? COST_COMPARE_INTEGER
                                      : COST_COMPARE_REAL;
    switch (node->detail) {
    case OPERATOR_POWER:
        return COST_POWER;
    case OPERATOR_JOIN:
        return COST_JOIN;
    case OPERATOR_AND:
    case OPERATOR_OR:
    case OPERATOR_EXOR:
        return type == TYPE_INTEGER ? COST_LOGIC_INTEGER : COST_LOGIC_REAL;
    case OPERATOR_NOT:
        return type == TYPE_INTEGER ? COST_NOT_INTEGER : COST_NOT_REAL;
    case OPERATOR_NEGATE:
        return COST_NEGATE;
    default:
        break;
    }
    return costs[node->detail][type == TYPE_NUMBER ? TYPE_REAL : type];
}

void pacing_add_operation(const struct node *node, enum type type)
{
    if (!pace_is_on)
        return;
    uint32_t ticks = 0;
    if (node->kind != TOKEN_KEYWORD)
        pacing_add(cost_of_operator(node, type));
    else if (type == TYPE_COMPLEX &&
             pace_keyword_cost(words_of(node_keyword(node)), " COMPLEX", &ticks))
        add_ticks(ticks);
    else
        pacing_add_keyword(node_keyword(node));
}

bool pacing_weighs_operands(void)
{
    return pace_is_on && !cpu_computer()->has_68020;
}

void pacing_emit_weighing(const struct node *node, enum type type)
{
    static keyword_action *const weighings[OPERATOR_COUNT][TYPE_COMPLEX + 1] = {
        [OPERATOR_ADD][TYPE_REAL] = charge_for_terms,
        [OPERATOR_SUBTRACT][TYPE_REAL] = charge_for_terms,
        [OPERATOR_MULTIPLY][TYPE_REAL] = charge_for_factors,
        [OPERATOR_DIVIDE][TYPE_REAL] = charge_for_quotient,
        [OPERATOR_DIV][TYPE_REAL] = charge_for_quotient,
        [OPERATOR_ADD][TYPE_COMPLEX] = charge_for_complex_terms,
        [OPERATOR_SUBTRACT][TYPE_COMPLEX] = charge_for_complex_terms,
        [OPERATOR_MULTIPLY][TYPE_COMPLEX] = charge_for_complex_factors,
        [OPERATOR_DIVIDE][TYPE_COMPLEX] = charge_for_complex_factors,
        [OPERATOR_AND][TYPE_INTEGER] = charge_for_truths,
        [OPERATOR_OR][TYPE_INTEGER] = charge_for_truths,
        [OPERATOR_EXOR][TYPE_INTEGER] = charge_for_truths,
        [OPERATOR_NOT][TYPE_INTEGER] = charge_for_truths,
    };
    if (type == TYPE_NUMBER)
        type = TYPE_REAL;
    if (pacing_weighs_operands() && type <= TYPE_COMPLEX && weighings[node->detail][type])
        emit_action(OP_INSPECT, weighings[node->detail][type], node->kind == TOKEN_BINARY ? 2 : 1);
}

void pacing_emit_truth(void)
{
    if (pacing_weighs_operands())
        emit_action(OP_INSPECT, charge_for_truths, 1);
}

void pacing_emit_length(enum cost cost)
{
    if (pace_costs[cost])
        emit_with(OP_PACE_LENGTH, pace_costs[cost]);
}

void pacing_emit_keyword_units(const struct keyword *keyword, unsigned operands)
{
    uint32_t ticks = 0;
    if (pace_is_on && operands > 0 && pace_keyword_cost(words_of(keyword), "*", &ticks)) {
        emit_with(OP_PACE_UNITS, ticks);
        emit_cell((union cell){.size = operands * (uint32_t)sizeof(struct value)});
    }
}
