/* Gives each node of an expression its variable and its type. */
#include "basic/lang/compiler.h"
#include "basic/lang/operator.h"

const struct variant *node_variants(const struct node *node)
{
    return node->kind == TOKEN_KEYWORD ? node_keyword(node)->variants
                                       : operators[node->detail].variants;
}

bool picks_variant(const struct node *child)
{
    switch (child->operand) {
    case OPERAND_NUMBER:
    case OPERAND_NUMERIC_ITEM:
    case OPERAND_NUMERIC_ARRAY:
    case OPERAND_BARE_NUMERIC:
        return true;
    case OPERAND_COUNT: /* an operator's operand, or else what a pattern put in by itself */
        return child->kind != TOKEN_CONSTANT && child->kind != TOKEN_ABSENT;
    default:
        return false;
    }
}

enum type variant_type(const struct node *node)
{
    enum type widest = TYPE_INTEGER;
    bool is_known = true;
    for (const struct node *child = node->first; child; child = child->next) {
        if (!picks_variant(child))
            continue;
        const enum type type = child->type == TYPE_ARRAY ? child->variable->type : child->type;
        if (type == TYPE_NUMBER)
            is_known = false;
        else if (type > widest)
            widest = type;
    }
    return is_known || widest == TYPE_COMPLEX ? variant_for(node_variants(node), widest)
                                              : TYPE_NUMBER;
}

static enum type variant_result(const struct node *node)
{
    const struct variant *variants = node_variants(node);
    const enum type chosen = variant_type(node);
    if (chosen != TYPE_NUMBER)
        return variants[chosen].action ? variants[chosen].result : TYPE_REAL;

    enum type result = TYPE_NONE;
    for (enum type type = TYPE_INTEGER; type <= TYPE_COMPLEX; type++) {
        if (variants[type].action)
            result = result == TYPE_NONE || result == variants[type].result ? variants[type].result
                                                                            : TYPE_NUMBER;
    }
    return result;
}

static enum type type_of(struct node *node)
{
    switch ((enum token_kind)node->kind) {
    case TOKEN_INTEGER:
    case TOKEN_CONSTANT:
        return TYPE_INTEGER;
    case TOKEN_REAL:
        return TYPE_REAL;
    case TOKEN_STRING:
    case TOKEN_VERBATIM:
    case TOKEN_SUBSTRING:
        return TYPE_STRING;
    case TOKEN_VARIABLE:
    case TOKEN_ELEMENT:
        node->variable = variable_use(node_name(node), node->kind == TOKEN_ELEMENT, node->detail);
        return node->variable->type;
    case TOKEN_ARRAY:
        node->variable = variable_use(node_name(node), true, 0);
        return TYPE_ARRAY;
    case TOKEN_CALL:
        node->calls_function = true;
        return name_is_string(node_name(node)) ? TYPE_STRING : TYPE_NUMBER;
    case TOKEN_PARENTHESES:
        pacing_add(COST_PARENTHESES);
        return node->first->type;
    case TOKEN_UNARY:
    case TOKEN_BINARY:
        return node_variants(node) ? variant_result(node) : node->first->type;
    case TOKEN_KEYWORD:
        return node_variants(node) ? variant_result(node) : node_keyword(node)->result;
    default:
        return TYPE_NONE;
    }
}

enum type resolve(struct node *node)
{
    for (struct node *child = node->first; child; child = child->next) {
        /* A name that is being declared says nothing here about its shape. */
        if (child->operand != OPERAND_COUNT &&
            operand_kinds[child->operand].passing == PASS_DECLARED)
            continue;
        resolve(child);
        node->calls_function |= child->calls_function;
    }
    node->type = (uint8_t)type_of(node);
    return node->type;
}
