/* MAT A= B, where either side may be a part of an array such as B(2,1:3,*). */
#include "basic/lang/module.h"
#include "basic/lang/tree.h"
#include "basic/library/matrix/elements.h"

/* The ^n of the pattern. A side is an array, then any subscripts, then END. */
enum mark {
    MARK_ALL,       /* an asterisk */
    MARK_SUBSCRIPT, /* followed by a subscript, and by a second one or an absent operand */
    MARK_END,
};

#define SUBSCRIPT "<*^0|^1%integer[':'%integer]>"
#define PART      "<(" SUBSCRIPT "{," SUBSCRIPT "})^2|^2>"

struct faults {
    enum error rank, bounds, backwards;
};

static const struct faults target_faults = {ERR_TARGET_RANK, ERR_TARGET_BOUNDS,
                                            ERR_TARGET_BACKWARDS};
static const struct faults source_faults = {ERR_SOURCE_RANK, ERR_SOURCE_BOUNDS,
                                            ERR_SOURCE_BACKWARDS};

/* The chosen elements, with one dimension for each range. */
struct part {
    struct array *array;
    bool is_whole;
    uint8_t *first;
    struct shape shape;
    uint32_t strides[RANK_MAX];
};

static struct part whole(struct array *array)
{
    struct part part = {array, true, array->data, shape_of(array), {0}};
    for (unsigned i = 0; i < array->rank; i++)
        part.strides[i] = array_stride(array, i);
    return part;
}

static void choose(struct part *part, unsigned index, const struct value *mark,
                   const struct faults *faults)
{
    const struct dimension dimension = part->array->dimensions[index];
    const uint32_t stride = array_stride(part->array, index);
    uint16_t size = dimension.size;
    if (mark->integer == MARK_SUBSCRIPT) {
        const int16_t first = mark[1].integer;
        const int16_t last = integer_or(&mark[2], first);
        if (last < first)
            raise_error(faults->backwards);
        if (!dimension_holds(dimension, first) || !dimension_holds(dimension, last))
            raise_error(faults->bounds);
        part->first += (uint32_t)(first - dimension.lower) * stride;
        if (!is_given(&mark[2]))
            return;
        size = (uint16_t)(last - first + 1);
    }
    part->strides[part->shape.rank] = stride;
    part->shape.sizes[part->shape.rank++] = size;
}

static const struct value *next_mark(const struct value *mark)
{
    return mark + (mark->integer == MARK_SUBSCRIPT ? 3 : 1);
}

static struct part read_part(const struct value *side, const struct faults *faults)
{
    struct array *const array = side->array;
    struct part part = {.array = array, .first = array->data};
    const struct value *mark = side + 1;
    unsigned index = 0;
    for (; mark->integer != MARK_END; mark = next_mark(mark)) {
        if (index == array->rank)
            raise_error(faults->rank);
        choose(&part, index++, mark, faults);
    }
    if (index != 0 && index != array->rank)
        raise_error(faults->rank);
    return index == 0 ? whole(array) : part;
}

static void copy_ranges(const struct part *to, uint8_t *to_first, const struct part *from,
                        uint8_t *from_first, unsigned range)
{
    struct cursor target = {.step = to->strides[range], .type = (enum type)to->array->type};
    struct cursor source = {.step = from->strides[range], .type = (enum type)from->array->type};
    target.at = to_first;
    source.at = from_first;
    if (range + 1 == to->shape.rank) {
        copy_elements(target, source, to->shape.sizes[range]);
        return;
    }
    for (uint16_t left = to->shape.sizes[range]; left > 0; left--)
        copy_ranges(to, cursor_advance(&target), from, cursor_advance(&source), range + 1);
}

static void copy_whole(struct array *to, const struct array *from)
{
    const struct shape shape = shape_of(from);
    reshape(to, &shape);
    if (to->type == from->type && to->type != TYPE_STRING)
        memmove(to->data, from->data, to->count * to->element_size);
    else
        copy_elements(cursor_of(to), cursor_of(from), to->count);
}

/* HP compares sizes from the last dimension, and notices the ranks only when one runs out. */
static enum error rank_fault(const struct shape *a, const struct shape *b)
{
    for (unsigned i = 1; i <= a->rank && i <= b->rank; i++) {
        if (a->sizes[a->rank - i] != b->sizes[b->rank - i])
            return ERR_SUBARRAY_SHAPE;
    }
    return ERR_SHAPES_DIFFER;
}

static void copy(struct value *operands)
{
    if (operands[1].integer == MARK_END && operands[3].integer == MARK_END) {
        copy_whole(operands[0].array, operands[2].array);
        return;
    }
    const struct value *mark = operands + 1;
    while (mark->integer != MARK_END)
        mark = next_mark(mark);
    const struct part from = read_part(mark + 1, &source_faults);
    struct part to = read_part(operands, &target_faults);
    if (to.shape.rank != from.shape.rank)
        raise_error(to.is_whole ? ERR_TARGET_RESHAPE : rank_fault(&to.shape, &from.shape));
    if (to.is_whole) {
        if (to.array->data == from.array->data)
            raise_error(ERR_SOURCE_RESHAPE);
        reshape(to.array, &from.shape);
        to = whole(to.array);
    }
    if (!shapes_equal(&to.shape, &from.shape))
        raise_error(ERR_SUBARRAY_SHAPE);
    copy_ranges(&to, to.first, &from, from.first, 0);
}

/* Counts the ranges of one side, or gives 0 for a whole array, and moves past it. */
static enum error check_part(const struct node **child, unsigned *ranges)
{
    unsigned subscripts = 0;
    unsigned asterisks = 0;
    *ranges = 0;
    const struct node *mark = (*child)->next;
    for (; mark->detail != MARK_END; mark = mark->next) {
        subscripts++;
        if (mark->detail == MARK_ALL)
            asterisks++;
        else
            mark = mark->next->next;
        *ranges += node_is_given(mark);
    }
    *child = mark->next;
    if (subscripts > RANK_MAX)
        return ERR_TOO_MANY_SUBSCRIPTS;
    if (subscripts > 0 && asterisks == subscripts)
        return ERR_DEFAULT_RANGE;
    return subscripts > 0 && *ranges == 0 ? ERR_RANGE_NEEDED : ERR_NONE;
}

static enum error check(const struct node *statement)
{
    const struct node *child = statement->first;
    unsigned to = 0;
    unsigned from = 0;
    enum error error = check_part(&child, &to);
    if (error == ERR_NONE)
        error = check_part(&child, &from);
    if (error == ERR_NONE && to != 0 && from != 0 && to != from)
        return ERR_SHAPES_DIFFER;
    return error;
}

static const struct keyword keywords[] = {
    {"MAT %bare_numeric" PART "= %bare_numeric" PART, .action = copy, .check = check,
     .flags = ASSIGNS_ARRAY},
    {"MAT %bare_string" PART "= %bare_string" PART, .action = copy, .check = check,
     .flags = ASSIGNS_ARRAY},
};

const struct module subarray_module = {KEYWORDS(keywords)};
