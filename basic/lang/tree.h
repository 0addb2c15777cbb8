/* A statement as a tree, for checks at entry and for the compiler.
 *
 * The children of a keyword are its operands and steps, in the order of its pattern: one
 * TOKEN_ABSENT node for each absent operand, a TOKEN_CONSTANT node for each ^n, and no text.
 */
#pragma once

#include "basic/lang/keyword.h"
#include "basic/lang/name.h"
#include "basic/lang/token.h"

struct node {
    const uint16_t *token;
    struct node *first, *next; /* its first child, and its next sibling */
    uint8_t kind;              /* enum token_kind */
    uint8_t detail;
    uint8_t operand; /* enum operand, in a child of a keyword */
    /* Filled in by the compiler. */
    uint8_t type;
    bool calls_function;
    struct variable *variable;
};

/* The tree lasts until the next call. */
struct node *tree_build(const uint16_t *keyword_token);

/* The child at an index from 0, or null. */
struct node *node_child(const struct node *node, unsigned index);
const struct keyword *node_keyword(const struct node *node);

static inline struct name *node_name(const struct node *node)
{
    return name_at(node->token[1]);
}

static inline bool node_is_given(const struct node *node)
{
    return node && node->kind != TOKEN_ABSENT;
}

static inline bool node_is_string(const struct node *node)
{
    return token_is_string(node->token);
}
