#include "disks/containers/lzhuf.h"

#include <string.h>

enum {
    LITERALS = 256,
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 60,
    SYMBOLS = LITERALS + LONGEST_MATCH - SHORTEST_MATCH + 1,
    NODES = 2 * SYMBOLS - 1,
    ROOT = NODES - 1,
    WEIGHT_LIMIT = 0x8000,
    DISTANCE_LOW_BITS = 6,
};

/* Nodes lie in order of weight. `child` is the first of two neighbours, or NODES plus a symbol. */
struct node {
    uint16_t weight, child;
};

struct tree {
    struct node nodes[NODES];
    uint16_t parent[NODES + SYMBOLS]; /* indexed as `child` is */
};

struct bits {
    const uint8_t *data;
    size_t count, position;
};

static unsigned take_bits(struct bits *bits, unsigned count)
{
    unsigned value = 0;

    for (; count > 0; count--, bits->position++) {
        value <<= 1;
        if (bits->position < bits->count)
            value |= (unsigned)bits->data[bits->position / 8] >> (7 - bits->position % 8) & 1;
    }
    return value;
}

static void adopt_children(struct tree *tree, unsigned node)
{
    const unsigned child = tree->nodes[node].child;

    tree->parent[child] = (uint16_t)node;
    if (child < NODES)
        tree->parent[child + 1] = (uint16_t)node;
}

/* Builds the inner nodes over the leaves, which stand first. */
static void join_leaves(struct tree *tree)
{
    struct node *nodes = tree->nodes;

    for (unsigned pair = 0, count = SYMBOLS; count < NODES; pair += 2, count++) {
        const uint16_t weight = (uint16_t)(nodes[pair].weight + nodes[pair + 1].weight);
        unsigned place = count;

        while (nodes[place - 1].weight > weight)
            place--;
        memmove(&nodes[place + 1], &nodes[place], (count - place) * sizeof *nodes);
        nodes[place] = (struct node){weight, (uint16_t)pair};
    }
    for (unsigned node = 0; node < NODES; node++)
        adopt_children(tree, node);
}

static void halve_weights(struct tree *tree)
{
    unsigned leaves = 0;

    for (unsigned i = 0; i < NODES; i++) {
        const struct node node = tree->nodes[i];

        if (node.child >= NODES)
            tree->nodes[leaves++] = (struct node){(uint16_t)((node.weight + 1) / 2), node.child};
    }
    join_leaves(tree);
}

static void count_symbol(struct tree *tree, unsigned symbol)
{
    struct node *nodes = tree->nodes;

    if (nodes[ROOT].weight == WEIGHT_LIMIT)
        halve_weights(tree);
    for (unsigned node = tree->parent[NODES + symbol]; node != ROOT; node = tree->parent[node]) {
        const struct node heavier = {(uint16_t)(nodes[node].weight + 1), nodes[node].child};
        unsigned place = node;

        while (place + 1 < ROOT && nodes[place + 1].weight < heavier.weight)
            place++;
        nodes[node] = nodes[place];
        nodes[place] = heavier;
        adopt_children(tree, node);
        adopt_children(tree, place);
        node = place;
    }
    nodes[ROOT].weight++;
}

static unsigned take_symbol(struct tree *tree, struct bits *bits)
{
    unsigned child = tree->nodes[ROOT].child;

    while (child < NODES)
        child = tree->nodes[child + take_bits(bits, 1)].child;
    count_symbol(tree, child - NODES);
    return child - NODES;
}

/* The high bits of a distance have a fixed canonical code, of three to eight bits. */
static size_t take_distance(struct bits *bits)
{
    static const uint8_t codes_of_length[] = {1, 3, 8, 12, 24, 16};
    unsigned code = take_bits(bits, 3);
    unsigned high = 0;

    for (const uint8_t *codes = codes_of_length; code >= *codes; codes++) {
        high += *codes;
        code = (code - *codes) << 1 | take_bits(bits, 1);
    }
    return ((high + code) << DISTANCE_LOW_BITS | take_bits(bits, DISTANCE_LOW_BITS)) + 1;
}

void lzhuf_unpack(const uint8_t *packed, size_t size, struct bytes *output, size_t limit)
{
    struct bits bits = {packed, 8 * size, 0};
    struct tree tree;

    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++)
        tree.nodes[symbol] = (struct node){1, (uint16_t)(NODES + symbol)};
    join_leaves(&tree);

    while (bits.position < bits.count && output->size < limit) {
        const unsigned symbol = take_symbol(&tree, &bits);

        if (symbol < LITERALS) {
            bytes_append_byte(output, (uint8_t)symbol);
            continue;
        }

        const size_t distance = take_distance(&bits);
        const size_t start = output->size;
        bytes_extend(output, symbol - LITERALS + SHORTEST_MATCH);
        /* The window starts out full of blanks. */
        for (size_t i = start; i < output->size; i++)
            output->data[i] = distance <= i ? output->data[i - distance] : ' ';
    }
}
