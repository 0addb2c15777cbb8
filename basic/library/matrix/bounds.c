/* REDIM, and the functions that report an array's bounds. */
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/matrix/elements.h"

static void redim(struct value *operands)
{
    struct dimension dimensions[RANK_MAX];
    uint8_t rank = 0;
    for (const struct value *bound = operands + 1; is_given(bound); bound += 2) {
        const int16_t lower = is_given(&bound[1]) ? bound[0].integer : context_option_base();
        const int32_t size = integer_or(&bound[1], bound[0].integer) - lower + 1;
        if (rank == RANK_MAX || size < 1 || size > INT16_MAX)
            raise_error(ERR_DIMENSIONS);
        dimensions[rank++] = (struct dimension){lower, (uint16_t)size};
    }
    redimension(operands->array, rank, dimensions);
}

static void rank(struct value *operands)
{
    set_integer(operands, operands->array->rank);
}

static struct dimension named_dimension(const struct value *operands)
{
    const struct array *const array = operands[0].array;
    return array->dimensions[checked_dimension(array, operands[1].integer)];
}

static void size(struct value *operands)
{
    set_integer(operands, checked_integer(named_dimension(operands).size));
}

static void base(struct value *operands)
{
    set_integer(operands, named_dimension(operands).lower);
}

#define NEW_BOUNDS "%bare_array(%integer[':'%integer]{,%integer[':'%integer]})@0"

static const struct keyword keywords[] = {
    {"REDIM " NEW_BOUNDS "{," NEW_BOUNDS "}", STEPS(redim)},
    {"RANK(%bare_array)", .action = rank, .result = TYPE_INTEGER},
    {"SIZE(%bare_array,%integer)", .action = size, .result = TYPE_INTEGER},
    {"BASE(%bare_array,%integer)", .action = base, .result = TYPE_INTEGER},
};

const struct module bounds_module = {KEYWORDS(keywords)};
