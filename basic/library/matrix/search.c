/* MAT SEARCH. */
#include "basic/lang/module.h"
#include "basic/library/matrix/elements.h"
#include "basic/library/matrix/key.h"

/* The ^n of the patterns, which go on from those of a key. */
enum question {
    ASK_LOCATION = 2,
    ASK_COUNT,
    ASK_EXTREME,
    ASK_EXTREME_LOCATION,
};

/* The operands after the key. An extreme has the relation by which an element beats the best. */
enum {
    QUESTION,
    RELATION,
    WANTED,
    ANSWER,
    START
};

struct scan {
    struct key key;
    const uint8_t *at;
    int32_t subscript;
    int32_t end; /* the subscript just past the last */
};

static void begin_scan(struct scan *scan, struct dimension records, const struct value *start)
{
    const int16_t upper = (int16_t)(records.lower + records.size - 1);
    scan->subscript = integer_or(start, scan->key.descending ? upper : records.lower);
    if (!dimension_holds(records, scan->subscript))
        raise_error(ERR_SEARCH_START);
    scan->at = scan->key.first + (uint32_t)(scan->subscript - records.lower) * scan->key.stride;
    scan->end = scan->key.descending ? records.lower - 1 : upper + 1;
}

static inline bool advance(struct scan *scan)
{
    scan->subscript += scan->key.descending ? -1 : 1;
    if (scan->subscript == scan->end)
        return false;
    scan->at = scan->key.descending ? scan->at - scan->key.stride : scan->at + scan->key.stride;
    return true;
}

static inline bool matches(const struct scan *scan, enum relation relation,
                           const struct value *wanted)
{
    if (scan->key.type == TYPE_STRING)
        return relation_holds(relation,
                              string_compare(key_text(&scan->key, scan->at), wanted->string));
    return relation_holds(relation, key_compare(&scan->key, scan->at, &wanted->complex));
}

static int32_t find(struct scan scan, enum question question, enum relation relation,
                    struct value wanted)
{
    if (scan.key.type != TYPE_STRING)
        value_convert(&wanted, scan.key.type);
    int32_t count = 0;
    do {
        count += matches(&scan, relation, &wanted);
    } while ((question == ASK_COUNT || count == 0) && advance(&scan));
    return question == ASK_COUNT ? count : scan.subscript;
}

static struct value extreme(struct scan scan, enum question question, enum relation relation)
{
    const uint8_t *best = scan.at;
    int32_t location = scan.subscript;
    while (advance(&scan)) {
        if (relation_holds(relation, key_compare(&scan.key, scan.at, best))) {
            best = scan.at;
            location = scan.subscript;
        }
    }
    struct value answer;
    if (question == ASK_EXTREME_LOCATION)
        set_integer(&answer, (int16_t)location);
    else if (scan.key.type == TYPE_STRING)
        set_string(&answer, key_text(&scan.key, best));
    else if (scan.key.type == TYPE_REAL)
        set_real(&answer, *(const double *)best);
    else
        set_integer(&answer, *(const int16_t *)best);
    return answer;
}

static void search(struct value *operands)
{
    const struct array *const array = operands->array;
    struct scan scan;
    const struct value *const rest = key_read(&scan.key, array, operands + 1, ERR_SEARCH_KEY);
    const enum question question = (enum question)rest[QUESTION].integer;
    const enum relation relation = (enum relation)integer_or(&rest[RELATION], RELATION_EQUAL);
    if (array->type == TYPE_COMPLEX && !relation_is_equality(relation))
        raise_error(ERR_COMPLEX_SEARCH);
    begin_scan(&scan, array->dimensions[scan.key.dimension], &rest[START]);

    if (question >= ASK_EXTREME) {
        const struct value answer = extreme(scan, question, relation);
        target_assign(&rest[ANSWER].target, &answer);
    } else {
        target_assign_real(&rest[ANSWER].target, find(scan, question, relation, rest[WANTED]));
    }
}

#define QUESTIONS(wanted, extreme_target)                                                          \
    KEY_ORDER ",<LOC ^5<MAX^4|MIN^1>^_;%numeric_target"                                            \
              "|<LOC^2|#LOC^3>([" RELATIONS "]" wanted ");%numeric_target"                         \
              "|^4<MAX^4|MIN^1>^_;" extreme_target ">[,%integer]"

static const struct keyword keywords[] = {
    {"MAT SEARCH %bare_numeric[" KEY_SUBSCRIPTS "]" QUESTIONS("%number", "%numeric_target"),
     .action = search, .check = key_check},
    {"MAT SEARCH %bare_string[" KEY_SUBSCRIPTS
     "]" KEY_SUBSTRING QUESTIONS("%string", "%string_target"),
     .action = search, .check = key_check},
};

const struct module mat_search_module = {KEYWORDS(keywords)};
