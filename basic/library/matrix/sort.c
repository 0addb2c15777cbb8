/* MAT SORT and MAT REORDER. An order is a list of records, each given by its index from 0. */
#include "basic/console/console.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/matrix/elements.h"
#include "basic/library/matrix/key.h"
#include "basic/pace/pace.h"

enum {
    MOST_KEYS = 40
}; /* more than a line has room for */

struct keys {
    struct key list[MOST_KEYS];
    const struct key *end;
};

/* Records are named by their byte offsets here, which saves a multiplication in each comparison. */
static inline bool belongs_after(const struct keys *keys, uint32_t a, uint32_t b)
{
    pace_charge(COST_MAT_COMPARISON, 1);
    for (const struct key *key = keys->list; key != keys->end; key++) {
        const int order = key_compare(key, key->first + a, key->first + b);
        if (order != 0)
            return (order > 0) != key->descending;
    }
    return false;
}

/* A merge sort, so ties keep their order. `spare` has room for half of the records. */
static void sort_offsets(const struct keys *keys, uint32_t *offsets, uint32_t *spare,
                         uint16_t count)
{
    const uint16_t half = count / 2;
    if (half > 1) {
        console_check_reset();
        sort_offsets(keys, offsets, spare, half);
    }
    if (count - half > 1)
        sort_offsets(keys, offsets + half, spare, (uint16_t)(count - half));

    for (uint16_t i = 0; i < half; i++)
        spare[i] = offsets[i];
    const uint32_t *left = spare;
    const uint32_t *right = offsets + half;
    for (uint32_t *next = offsets; left != spare + half; next++)
        *next = right != offsets + count && belongs_after(keys, *left, *right) ? *right++ : *left++;
}

/* Every element is a whole number of words. */
typedef uint16_t __attribute__((may_alias)) word;

static void swap_records(const struct array *array, uint32_t stride, uint32_t block, uint32_t a,
                         uint32_t b)
{
    const uint8_t *const end = array->data + array->count * array->element_size;
    for (uint8_t *start = array->data; start != end; start += block) {
        word *x = (word *)(start + a * stride);
        word *y = (word *)(start + b * stride);
        for (uint32_t left = stride / sizeof(word); left > 0; left--) {
            const word kept = *x;
            *x++ = *y;
            *y++ = kept;
        }
    }
}

/* Record i becomes what record order[i] was. Follows each cycle, and uses the order up. */
static void rearrange(const struct array *array, unsigned dimension, uint32_t *order)
{
    const uint16_t count = array->dimensions[dimension].size;
    const uint32_t stride = array_stride(array, dimension);
    const uint32_t block = stride * count;
    for (uint32_t start = 0; start < count; start++) {
        uint32_t at = start;
        while (order[at] != start) {
            const uint32_t from = order[at];
            swap_records(array, stride, block, at, from);
            order[at] = at;
            at = from;
        }
        order[at] = at;
    }
}

static void require_pointers(const struct array *vector)
{
    if (vector->rank != 1)
        raise_error(ERR_POINTER_RANK);
    if (vector->type == TYPE_COMPLEX)
        raise_error(ERR_COMPLEX_OPERAND);
}

/* Returns the vector after TO, or null. */
static struct array *read_keys(struct keys *keys, const struct value *operands)
{
    struct key *key = keys->list;
    const struct value *operand = operands + 1;
    do {
        if (key == keys->list + MOST_KEYS)
            raise_error(ERR_TOO_MANY_KEYS);
        operand = key_read(key++, operands->array, operand, ERR_DIMENSIONS);
    } while (operand->type == TYPE_INTEGER);
    keys->end = key;
    return is_given(operand) ? operand->array : NULL;
}

static void sort(struct value *operands)
{
    const struct array *const array = operands->array;
    if (array->type == TYPE_COMPLEX)
        raise_error(ERR_COMPLEX_OPERAND);
    struct keys keys;
    struct array *const pointers = read_keys(&keys, operands);
    const struct dimension records = array->dimensions[keys.list->dimension];
    if (pointers) {
        require_pointers(pointers);
        reshape(pointers, &(struct shape){1, {records.size}});
    }

    uint32_t *const order =
        statement_begin((records.size + records.size / 2U) * sizeof *order, NULL);
    for (uint16_t i = 1; i < records.size; i++)
        order[i] = order[i - 1] + keys.list->stride;
    sort_offsets(&keys, order, order + records.size, records.size);
    for (uint16_t i = 0; i < records.size; i++)
        order[i] /= keys.list->stride;

    if (pointers) {
        struct cursor pointer = cursor_of(pointers);
        for (uint16_t i = 0; i < records.size; i++)
            put_integer(&pointer, (int16_t)(records.lower + (int32_t)order[i]));
    } else {
        rearrange(array, keys.list->dimension, order);
    }
    statement_end();
}

static void reorder(struct value *operands)
{
    const struct array *const array = operands[0].array;
    const struct array *const pointers = operands[1].array;
    const unsigned dimension = checked_dimension(array, integer_or(&operands[2], 1));
    const struct dimension records = array->dimensions[dimension];
    if (pointers->rank == 1 && pointers->count != records.size)
        raise_error(ERR_POINTER_SIZE);
    require_pointers(pointers);

    uint32_t *const order = statement_begin(records.size * (sizeof *order + sizeof(bool)), NULL);
    bool *const seen = (bool *)(order + records.size);
    struct cursor pointer = cursor_of(pointers);
    for (uint16_t i = 0; i < records.size; i++) {
        const int32_t subscript = pointer.type == TYPE_INTEGER
                                      ? take_integer(&pointer)
                                      : real_to_integer(take_real(&pointer));
        if (!dimension_holds(records, subscript))
            raise_error(ERR_REORDER_SUBSCRIPT);
        order[i] = (uint32_t)(subscript - records.lower);
        if (seen[order[i]])
            raise_error(ERR_REORDER_DUPLICATE);
        seen[order[i]] = true;
    }
    rearrange(array, dimension, order);
    statement_end();
}

#define KEYS(substring)                                                                            \
    "[" KEY_SUBSCRIPTS "]" substring KEY_ORDER "{," KEY_SUBSCRIPTS substring KEY_ORDER             \
    "}[ TO %bare_numeric]"

static const struct keyword keywords[] = {
    {"MAT SORT %bare_numeric" KEYS(""), .action = sort, .check = key_check, .flags = ASSIGNS_ARRAY},
    {"MAT SORT %bare_string" KEYS(KEY_SUBSTRING), .action = sort, .check = key_check,
     .flags = ASSIGNS_ARRAY},
    {"MAT REORDER %bare_array BY %bare_numeric[,%integer]", .action = reorder,
     .flags = ASSIGNS_ARRAY},
};

const struct module sort_module = {KEYWORDS(keywords)};
