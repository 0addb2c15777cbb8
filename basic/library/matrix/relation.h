/* The six comparisons, as MAT and MAT SEARCH write them. */
#pragma once

#include "basic/runtime/real.h"

/* Each is the set of outcomes for which it holds. */
enum relation {
    RELATION_LESS = 1,
    RELATION_EQUAL = 2,
    RELATION_GREATER = 4,
    RELATION_UNEQUAL = RELATION_LESS | RELATION_GREATER,
};

#define RELATIONS "'<='^3|'<>'^5|'>='^6|'<'^1|=^2|'>'^4"

/* `order` is negative, zero or positive. */
static inline bool relation_holds(enum relation relation, int order)
{
    return (relation & (order < 0   ? RELATION_LESS
                        : order > 0 ? RELATION_GREATER
                                    : RELATION_EQUAL)) != 0;
}

/* The only relations that COMPLEX numbers have. */
static inline bool relation_is_equality(enum relation relation)
{
    return relation == RELATION_EQUAL || relation == RELATION_UNEQUAL;
}

static inline int real_order(const double *a, const double *b)
{
    return real_less(*a, *b) ? -1 : !real_equal(*a, *b);
}
