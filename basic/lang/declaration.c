/* DIM, INTEGER, REAL, COMPLEX, COM and OPTION BASE, which act at prerun. */
#include "basic/lang/declaration.h"

#include "basic/lang/common.h"
#include "basic/lang/module.h"
#include "basic/runtime/heap.h"

struct declaration declarations_from(const struct node *first, enum type type)
{
    return (struct declaration){.rest = first, .carried_type = type};
}

static bool is_name(const struct node *node)
{
    return node->kind == TOKEN_VARIABLE && operand_kinds[node->operand].passing == PASS_DECLARED;
}

/* Whether it belongs to the next variable rather than to the last. */
static bool starts_declaration(const struct node *node)
{
    return is_name(node) || (node->kind == TOKEN_CONSTANT && node->detail <= MARK_OPTIONAL);
}

static void read_prefixes(struct declaration *declaration)
{
    const struct node *node = declaration->rest;
    for (; node && !is_name(node); node = node->next) {
        if (node->kind != TOKEN_CONSTANT)
            continue;
        if (node->detail == MARK_OPTIONAL) {
            declaration->is_optional = true;
            declaration->optional_words++;
        } else {
            declaration->carried_type = node->detail;
        }
    }
    declaration->rest = node;
}

/* Returns the last node that it used. */
static const struct node *read_suffix(struct declaration *declaration, const struct node *node)
{
    const unsigned last = declaration->rank < RANK_MAX ? declaration->rank : RANK_MAX - 1;
    if (node->kind != TOKEN_CONSTANT) {
        declaration->is_array = true;
        declaration->rank++;
        const struct node *mark = node->next;
        const bool is_range =
            mark && mark->kind == TOKEN_CONSTANT && mark->detail == MARK_UPPER_BOUND;
        declaration->bounds[last].lower = is_range ? node : NULL;
        return declaration->bounds[last].upper = is_range ? mark->next : node;
    }
    if (node->detail == MARK_LENGTH)
        return declaration->length = node->next;
    declaration->is_array |= node->detail == MARK_ANY_BOUNDS;
    declaration->is_buffer |= node->detail == MARK_BUFFER;
    return node;
}

bool declaration_next(struct declaration *declaration)
{
    read_prefixes(declaration);
    const struct node *node = declaration->rest;
    if (!node)
        return false;
    declaration->name = node_name(node);
    if (node->operand != OPERAND_NEW_NUMBER)
        declaration->carried_type = TYPE_REAL;
    declaration->type = declaration->carried_type;
    declaration->is_array = declaration->is_buffer = false;
    declaration->rank = 0;
    declaration->length = NULL;

    for (node = node->next; node && !starts_declaration(node); node = node->next) {
        if (node->kind != TOKEN_ABSENT)
            node = read_suffix(declaration, node);
    }
    declaration->rest = node;
    return true;
}

static int16_t constant_of(const struct node *node)
{
    return (int16_t)node->token[1];
}

struct variable *declaration_apply(const struct declaration *declaration, enum storage storage)
{
    struct variable *variable =
        variable_declare(declaration->name, declaration->type, storage, declaration->is_array);
    variable->is_optional = declaration->is_optional;
    variable->is_buffer = declaration->is_buffer;
    variable->rank = (uint8_t)declaration->rank;
    if (storage == STORAGE_ALLOCATED || storage == STORAGE_PARAMETER)
        return variable;

    compiler.has_declarations = true;
    if (declaration->length)
        variable->capacity = (uint16_t)constant_of(declaration->length);
    for (unsigned i = 0; i < declaration->rank; i++) {
        int16_t lower = compiler.context->option_base;
        if (declaration->bounds[i].lower)
            lower = constant_of(declaration->bounds[i].lower);
        variable->dimensions[i] =
            dimension_between(lower, constant_of(declaration->bounds[i].upper));
    }
    /* Memory that cannot be had is reported at the line that asks for it. */
    if (variable->rank && variable_size(variable) > heap_available() && storage == STORAGE_LOCAL &&
        !compiler.context->name)
        raise_error(ERR_MEMORY);
    return variable;
}

struct dimension dimension_between(int16_t lower, int16_t upper)
{
    if (upper < lower || upper - lower >= INT16_MAX)
        raise_error(ERR_BAD_BOUNDS);
    return (struct dimension){lower, (uint16_t)(upper - lower + 1)};
}

static enum error check_declarations(const struct node *statement)
{
    struct declaration declaration = declarations_from(statement->first, TYPE_REAL);
    while (declaration_next(&declaration)) {
        if (declaration.rank > RANK_MAX)
            return ERR_TOO_MANY_SUBSCRIPTS;
        if (declaration.length && constant_of(declaration.length) < 1)
            return ERR_POSITIVE_NEEDED;
    }
    return ERR_NONE;
}

static void declare_locals(const struct node *statement)
{
    struct declaration declaration = declarations_from(statement->first, TYPE_REAL);
    while (declaration_next(&declaration))
        declaration_apply(&declaration, STORAGE_LOCAL);
}

static void declare_common(const struct node *statement)
{
    const struct node *block = statement->first;
    struct declaration declaration = declarations_from(block->next, TYPE_REAL);
    while (declaration_next(&declaration))
        common_declare(node_is_given(block) ? node_name(block) : NULL,
                       declaration_apply(&declaration, STORAGE_COM), compile_line_number());
}

static enum error check_option_base(const struct node *statement)
{
    const int16_t base = constant_of(statement->first);
    return base == 0 || base == 1 ? ERR_NONE : ERR_BASE_VALUE;
}

static void declare_option_base(const struct node *statement)
{
    if (compiler.has_declarations)
        raise_error(ERR_OPTION_BASE);
    compiler.has_declarations = true;
    compiler.context->option_base = constant_of(statement->first);
}

#define FIXED_BOUNDS BOUNDS("%constant")
#define FIXED_LENGTH LENGTH("%constant")
#define NUMBER_ITEM  "%new_number[" FIXED_BOUNDS BUFFER_WORD "]"
#define NUMBER_LIST  NUMBER_ITEM "{," NUMBER_ITEM "}"
#define DIM_ITEM                                                                                   \
    "<%new_number" FIXED_BOUNDS BUFFER_WORD "|%new_string<" FIXED_BOUNDS FIXED_LENGTH              \
    "|" FIXED_LENGTH BUFFER_WORD ">>"
#define COM_ITEM                                                                                   \
    "<" TYPE_WORD "%new_number[<" ANY_BOUNDS "|" FIXED_BOUNDS ">" BUFFER_WORD "]"                  \
    "|%new_string" ANY_BOUNDS "|%new_string" FIXED_BOUNDS FIXED_LENGTH                             \
    "|%new_string[" FIXED_LENGTH "]" BUFFER_WORD "|%new_path>"

#define DECLARES(hook)                                                                             \
    .check = check_declarations, .declare = (hook), .flags = PROGRAM_ONLY | NOT_AFTER_THEN

static const struct keyword keywords[] = {
    {"DIM " DIM_ITEM "{," DIM_ITEM "}", DECLARES(declare_locals)},
    {"INTEGER ^1" NUMBER_LIST, DECLARES(declare_locals)},
    {"REAL ^2" NUMBER_LIST, DECLARES(declare_locals)},
    {"COMPLEX ^3" NUMBER_LIST, DECLARES(declare_locals)},
    {"COM [/%block/ ]" COM_ITEM "{," COM_ITEM "}", DECLARES(declare_common)},
    {"OPTION BASE %constant", .check = check_option_base, .declare = declare_option_base,
     .flags = PROGRAM_ONLY | NOT_AFTER_THEN},
};

const struct module declaration_module = {KEYWORDS(keywords)};
