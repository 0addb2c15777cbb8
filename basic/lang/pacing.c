#include "basic/lang/pacing.h"

#include "basic/lang/emit.h"
#include "basic/lang/keyword_index.h"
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
    /* Statements with a hook of their own add their costs there. */
    uint32_t ticks = 0;
    if (!pace_keyword_cost(words_of(keyword), false, &ticks) && !keyword->compile &&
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
        return node->first->next->type == TYPE_INTEGER ? COST_INTEGER_POWER : COST_POWER;
    case OPERATOR_MULTIPLY:
        /* HP's multiplication skips the words of a factor that are zero. */
        if (type == TYPE_REAL &&
            (node->first->type == TYPE_INTEGER || node->first->next->type == TYPE_INTEGER))
            return COST_MULTIPLY_BY_INTEGER;
        break;
    case OPERATOR_JOIN:
        return COST_JOIN;
    case OPERATOR_AND:
    case OPERATOR_OR:
    case OPERATOR_EXOR:
        return COST_LOGIC;
    case OPERATOR_NOT:
        return COST_NOT;
    case OPERATOR_NEGATE:
        return COST_NEGATE;
    default:
        break;
    }
    return costs[node->detail][type == TYPE_NUMBER ? TYPE_REAL : type];
}

void pacing_add_operation(const struct node *node, enum type type)
{
    if (node->kind == TOKEN_KEYWORD)
        pacing_add_keyword(node_keyword(node));
    else if (pace_is_on)
        pacing_add(cost_of_operator(node, type));
}

static void emit_units(uint32_t ticks, unsigned operands)
{
    if (ticks == 0 || operands == 0)
        return;
    emit_with(OP_PACE_UNITS, ticks);
    emit_cell((union cell){.size = operands * (uint32_t)sizeof(struct value)});
}

void pacing_emit_units(enum cost cost, unsigned operands)
{
    emit_units(pace_costs[cost], operands);
}

void pacing_emit_keyword_units(const struct keyword *keyword, unsigned operands)
{
    uint32_t ticks = 0;
    if (pace_is_on && pace_keyword_cost(words_of(keyword), true, &ticks))
        emit_units(ticks, operands);
}
