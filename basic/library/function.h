/* Shorthand for the rows and actions of numeric functions. */
#pragma once

#include "basic/lang/keyword.h"

/* Variants whose result has the type of their argument. */
#define ON_INTEGER(action) [TYPE_INTEGER] = {action, TYPE_INTEGER}
#define ON_REAL(action)    [TYPE_REAL] = {action, TYPE_REAL}
#define ON_COMPLEX(action) [TYPE_COMPLEX] = {action, TYPE_COMPLEX}

/* An action that applies a C function of one argument. */
#define REAL_FUNCTION(action, function)                                                            \
    static void action(struct value *operands)                                                     \
    {                                                                                              \
        operands->real = function(operands->real);                                                 \
    }

#define COMPLEX_FUNCTION(action, function)                                                         \
    static void action(struct value *operands)                                                     \
    {                                                                                              \
        operands->complex = function(operands->complex);                                           \
    }

static inline void function_same(struct value *operands)
{
    (void)operands;
}

static inline void function_zero(struct value *operands)
{
    set_integer(operands, 0);
}
