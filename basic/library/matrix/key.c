#include "basic/library/matrix/key.h"

#include "basic/library/matrix/elements.h"

/* The ^n of the patterns. Those from MARK_SUBSCRIPT to MARK_LENGTH are followed by a number. */
enum mark {
    MARK_ASTERISK,
    MARK_SUBSCRIPT,
    MARK_FIRST,
    MARK_LAST,
    MARK_LENGTH,
    MARK_ASCENDING = 6,
    MARK_DESCENDING,
};

static const struct value *next_given(const struct value *operand)
{
    while (!is_given(operand))
        operand++;
    return operand;
}

static const struct value *read_subscripts(struct key *key, const struct array *array,
                                           const struct value *mark, enum error wrong_rank)
{
    uint8_t index = 0;
    for (; mark->integer <= MARK_SUBSCRIPT; mark = next_given(mark + 1), index++) {
        if (index == array->rank)
            raise_error(wrong_rank);
        if (mark->integer == MARK_ASTERISK) {
            key->dimension = index;
            continue;
        }
        const struct dimension dimension = array->dimensions[index];
        const int16_t subscript = (++mark)->integer;
        if (!dimension_holds(dimension, subscript))
            raise_error(ERR_KEY_SUBSCRIPT);
        key->first += (uint32_t)(subscript - dimension.lower) * array_stride(array, index);
    }
    if (array->rank != (index == 0 ? 1 : index))
        raise_error(wrong_rank);
    key->stride = array_stride(array, key->dimension);
    return mark;
}

static const struct value *read_substring(struct key *key, const struct value *mark)
{
    const int32_t capacity = ((const struct string *)key->first)->capacity;
    const int32_t first = mark[1].integer;
    int32_t last = capacity;
    mark = next_given(mark + 2);
    if (mark->integer <= MARK_LENGTH) {
        last = mark->integer == MARK_LAST ? mark[1].integer : first + mark[1].integer - 1;
        mark += 2;
    }
    if (first < 1 || last < first - 1)
        raise_error(ERR_STRING_OVERFLOW);
    if (first > capacity || last > capacity)
        raise_error(ERR_KEY_SUBSTRING);
    key->offset = (uint16_t)(first - 1);
    key->length = (uint16_t)(last - first + 1);
    return mark;
}

const struct value *key_read(struct key *key, const struct array *array,
                             const struct value *operand, enum error wrong_rank)
{
    *key = (struct key){.first = array->data, .type = (enum type)array->type, .length = STRING_MAX};
    const struct value *mark = read_subscripts(key, array, next_given(operand), wrong_rank);
    if (mark->integer == MARK_FIRST)
        mark = read_substring(key, mark);
    key->descending = mark->integer == MARK_DESCENDING;
    return mark + 1;
}

/* One bit for each subscript that is an asterisk, after a leading one. Moves past the key. */
static uint32_t asterisks_of(const struct node **child)
{
    uint32_t places = 1;
    for (const struct node *node = *child;; node = node->next) {
        if (node->kind != TOKEN_CONSTANT)
            continue;
        if (node->detail <= MARK_SUBSCRIPT && places >> RANK_MAX <= 1)
            places = places << 1 | (node->detail == MARK_ASTERISK);
        if (node->detail >= MARK_ASCENDING) {
            *child = node->next;
            return places;
        }
    }
}

static bool has_one_asterisk(uint32_t places)
{
    const uint32_t others = places & (places - 1);
    return others != 0 && (others & (others - 1)) == 0;
}

static bool starts_key(const struct node *node)
{
    return node && node->kind == TOKEN_CONSTANT && node->detail <= MARK_SUBSCRIPT;
}

enum error key_check(const struct node *statement)
{
    const struct node *child = statement->first;
    const uint32_t places = asterisks_of(&child);
    if (places >> RANK_MAX > 1)
        return ERR_TOO_MANY_SUBSCRIPTS;
    if (places == 1 ? starts_key(child) : !has_one_asterisk(places))
        return ERR_SYNTAX;
    while (starts_key(child)) {
        if (asterisks_of(&child) != places)
            return ERR_SYNTAX;
    }
    return ERR_NONE;
}
