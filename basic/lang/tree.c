#include "basic/lang/tree.h"

#include "basic/lang/keyword_index.h"
#include "basic/lang/operand.h"

enum {
    NODES_MAX = 1024
};

static struct node nodes[NODES_MAX];
static struct node *unused;
static const uint16_t *cursor;

static struct node *new_node(const uint16_t *token)
{
    if (unused == &nodes[NODES_MAX])
        raise_error(ERR_TOO_COMPLEX);
    struct node *node = unused++;
    node->token = token;
    node->first = node->next = NULL;
    node->kind = (uint8_t)token_kind(token);
    node->detail = token_detail(token);
    node->operand = OPERAND_COUNT;
    node->type = TYPE_NONE;
    node->calls_function = false;
    node->variable = NULL;
    return node;
}

static struct node *build(void);

static void build_items(struct node **link)
{
    while (token_kind(cursor) != TOKEN_END) {
        const uint16_t *token = cursor;
        cursor = token_next(token);
        if (token_kind(token) == TOKEN_OPERAND) {
            *link = build();
            (*link)->operand = token_detail(token);
            link = &(*link)->next;
        } else if (token_kind(token) != TOKEN_TEXT) {
            for (unsigned count = token_kind(token) == TOKEN_ABSENT ? token_detail(token) : 1;
                 count; count--) {
                *link = new_node(token);
                link = &(*link)->next;
            }
        }
    }
    cursor++;
}

static struct node *build(void)
{
    struct node *node = new_node(cursor);
    struct node **link = &node->first;
    cursor = token_next(cursor);
    if (node->kind == TOKEN_KEYWORD)
        build_items(link);
    for (unsigned count = token_child_count(node->token); count; count--) {
        *link = build();
        link = &(*link)->next;
    }
    return node;
}

struct node *tree_build(const uint16_t *keyword_token)
{
    unused = nodes;
    cursor = keyword_token;
    return build();
}

struct node *node_child(const struct node *node, unsigned index)
{
    struct node *child = node->first;
    for (; child && index; index--)
        child = child->next;
    return child;
}

const struct keyword *node_keyword(const struct node *node)
{
    return keyword_at(node->token[1]);
}
