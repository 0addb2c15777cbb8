/* Lists of declared variables, as DIM, COM, ALLOCATE and formal parameters have them.
 *
 * Their patterns mark each part with a constant, so one reader serves them all.
 */
#pragma once

#include "basic/lang/compiler.h"

/* Marks 1 to 3 are the numeric types. */
enum declaration_mark {
    MARK_OPTIONAL = 4,
    MARK_UPPER_BOUND, /* the bound before it was the lower */
    MARK_ANY_BOUNDS,
    MARK_LENGTH,
    MARK_BUFFER
};

#define TYPE_WORD       "[INTEGER ^1|REAL ^2|COMPLEX ^3]"
#define OPTIONAL_WORD   "[OPTIONAL ^4]"
#define BOUND(operand)  operand "[:^5" operand "]"
#define BOUNDS(operand) "(" BOUND(operand) "{," BOUND(operand) "})"
#define ANY_BOUNDS      "(*)^6"
#define LENGTH(operand) "'['^7" operand "']'"
#define BUFFER_WORD     "[ BUFFER^8]"

struct declaration {
    const struct node *rest; /* of the list */
    enum type carried_type;
    bool is_optional;
    unsigned optional_words;

    struct name *name;
    enum type type;
    bool is_array, is_buffer;
    unsigned rank; /* may exceed RANK_MAX, but then only that many bounds are kept */
    struct {
        const struct node *lower, *upper; /* the lower may be null */
    } bounds[RANK_MAX];
    const struct node *length;
};

/* Starts on a list whose numbers have the given type until a word says otherwise. */
struct declaration declarations_from(const struct node *first, enum type type);
/* Reads the next variable; false at the end. */
bool declaration_next(struct declaration *declaration);
/* Declares it in the context being compiled, with its bounds and length if they are constants. */
struct variable *declaration_apply(const struct declaration *declaration, enum storage storage);

/* Error 15 if they are reversed or too far apart. */
struct dimension dimension_between(int16_t lower, int16_t upper);
