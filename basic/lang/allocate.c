/* ALLOCATE and DEALLOCATE: strings and arrays whose size is known only at run time. */
#include "basic/lang/declaration.h"
#include "basic/lang/frame.h"
#include "basic/lang/module.h"
#include "basic/runtime/heap.h"

/* The actions find the variable by its name, which comes as the first operand. */
static const struct variable *variable_named(const struct value *operand)
{
    const struct variable *variable = vm.frame->context->variables;
    while (variable->name != operand->name)
        variable = variable->next;
    return variable;
}

/* After the name: a lower and an upper bound for each dimension, then a string's length. */
static void allocate(struct value *operands)
{
    const struct variable *variable = variable_named(operands++);
    union {
        struct variable variable;
        uint8_t room[sizeof(struct variable) + RANK_MAX * sizeof(struct dimension)];
    } sized = {.variable = *variable};
    void **slot = frame_pointer(vm.frame, variable->slot);
    if (*slot)
        raise_error(ERR_ALLOCATE);

    for (unsigned i = 0; i < variable->rank; i++, operands += 2)
        sized.variable.dimensions[i] = dimension_between(operands[0].integer, operands[1].integer);
    if (variable->type == TYPE_STRING) {
        if (operands->integer < 1)
            raise_error(ERR_BAD_BOUNDS);
        sized.variable.capacity = (uint16_t)operands->integer;
    }
    *slot = heap_allocate_zeroed(variable_size(&sized.variable));
    variable_set_up(&sized.variable, *slot);
}

static void deallocate(struct value *operands)
{
    const struct variable *variable = variable_named(operands);
    void **slot = frame_pointer(vm.frame, variable->slot);
    if (variable->storage != STORAGE_ALLOCATED || !*slot)
        raise_error(ERR_UNALLOCATED);
    /* A statement that waits for input may be holding the variable. */
    if (vm.frame->typed_code && vm.now.states)
        raise_error(ERR_PROGRAM_RUNNING);
    heap_free(*slot);
    *slot = NULL;
}

static bool fits(const struct variable *variable, const struct declaration *declaration)
{
    return variable->storage == STORAGE_ALLOCATED && variable->rank == declaration->rank &&
           (variable->type == TYPE_STRING || variable->type == declaration->type);
}

static enum error check_allocate(const struct node *statement)
{
    struct declaration declaration = declarations_from(statement->first, TYPE_REAL);
    while (declaration_next(&declaration)) {
        if (declaration.rank > RANK_MAX)
            return ERR_TOO_MANY_SUBSCRIPTS;
    }
    return ERR_NONE;
}

static void declare_allocate(const struct node *statement)
{
    struct declaration declaration = declarations_from(statement->first, TYPE_REAL);
    while (declaration_next(&declaration)) {
        const struct variable *variable = declaration.name->variable;
        if (variable && variable->storage == STORAGE_ALLOCATED &&
            variable->rank != declaration.rank)
            raise_error(ERR_DIMENSIONS);
        if (!variable || !fits(variable, &declaration))
            declaration_apply(&declaration, STORAGE_ALLOCATED);
    }
}

static void compile_allocate(const struct node *statement)
{
    struct declaration declaration = declarations_from(statement->first, TYPE_REAL);
    while (declaration_next(&declaration)) {
        const struct variable *variable = declaration.name->variable;
        if (!variable || !fits(variable, &declaration))
            raise_error(variable ? ERR_ALLOCATE : ERR_UNKNOWN_NAME);
        compiler.depth = 0;
        compile_name(declaration.name);
        for (unsigned i = 0; i < declaration.rank; i++) {
            if (declaration.bounds[i].lower)
                compile_operand(declaration.bounds[i].lower);
            else
                compile_constant(compiler.context->option_base);
            compile_operand(declaration.bounds[i].upper);
        }
        if (declaration.length)
            compile_operand(declaration.length);
        emit_action(OP_PERFORM, allocate, compiler.depth);
    }
}

static enum error check_deallocate(const struct node *statement)
{
    for (const struct node *item = statement->first; item; item = item->next) {
        if (item->kind == TOKEN_ELEMENT)
            return ERR_STRING_ELEMENT_HERE;
    }
    return ERR_NONE;
}

static void compile_deallocate(const struct node *statement)
{
    for (const struct node *item = statement->first; item; item = item->next) {
        compiler.depth = 0;
        compile_name(node_name(item));
        emit_action(OP_PERFORM, deallocate, 1);
    }
}

#define ITEM                                                                                       \
    "<" TYPE_WORD                                                                                  \
    "%new_number" BOUNDS("%integer") "|%new_string[" BOUNDS("%integer") "]" LENGTH("%integer") ">"

static const struct keyword keywords[] = {
    {"ALLOCATE " ITEM "{," ITEM "}", .check = check_allocate, .declare = declare_allocate,
     .compile = compile_allocate},
    {"DEALLOCATE <%array|%string_variable>{,<%array|%string_variable>}", .check = check_deallocate,
     .compile = compile_deallocate},
};

const struct module allocate_module = {KEYWORDS(keywords)};
