/* The variables of the context being compiled. */
#include "basic/lang/compiler.h"
#include "basic/lang/frame.h"
#include "basic/runtime/heap.h"

enum {
    DEFAULT_CAPACITY = 18,
    DEFAULT_UPPER_BOUND = 10,
    FRAME_BYTES_MAX = 0x1000000,
    /* A context keeps its small frames between calls. */
    SPARE_BYTES_MAX = 256,
    SPARE_FRAMES_MAX = 24
};

uint32_t slot_reserve(uint32_t size)
{
    const uint32_t slot = compiler.context->variable_bytes;
    compiler.context->variable_bytes += aligned_size(size);
    if (compiler.context->variable_bytes > FRAME_BYTES_MAX)
        raise_error(ERR_MEMORY);
    return slot;
}

struct variable *variable_declare(struct name *name, enum type type, enum storage storage,
                                  bool is_array)
{
    if (name->variable)
        raise_error(ERR_REDECLARED);
    struct variable *variable = heap_allocate_zeroed(
        sizeof *variable + (is_array ? RANK_MAX * sizeof(struct dimension) : 0));
    *compiler.variables_end = name->variable = variable;
    compiler.variables_end = &variable->next;

    variable->name = name;
    variable->type = (uint8_t)(name->spelling[0] == '@' ? TYPE_PATH
                               : name_is_string(name)   ? TYPE_STRING
                                                        : type);
    variable->storage = (uint8_t)storage;
    variable->is_array = is_array;
    variable->plain_type = is_numeric(variable->type) && !is_array ? variable->type : TYPE_NONE;
    variable->slot =
        slot_reserve(variable_is_direct(variable) ? variable_size(variable) : sizeof(void *));
    return variable;
}

/* A subprogram that only passes an array on does not show its rank, but the call under way does. */
static uint8_t known_rank(const struct variable *variable)
{
    if (variable->rank || !compiler.is_typed)
        return variable->rank;
    const struct array *array = *frame_pointer(vm.frame, variable->slot);
    return array ? array->rank : 0;
}

struct variable *variable_use(struct name *name, bool is_array, uint8_t rank)
{
    struct variable *variable = name->variable;
    if (!variable && compiler.is_typed)
        raise_error(ERR_UNKNOWN_NAME);
    if (!variable)
        variable = variable_declare(name, TYPE_REAL, STORAGE_LOCAL, is_array);
    if (variable->rank == 0 && is_array && !compiler.is_typed)
        variable->rank = rank;
    if (variable->is_array != is_array || (rank && rank != known_rank(variable)))
        raise_error(compiler.is_typed ? ERR_RANKS_DIFFER : ERR_DIMENSIONS);
    return variable;
}

/* Supplies the length and bounds that were not stated. */
static void variable_complete(struct variable *variable)
{
    if (variable->type == TYPE_STRING && variable->capacity == 0)
        variable->capacity = DEFAULT_CAPACITY;
    const int16_t base = compiler.context->option_base;
    for (unsigned i = 0; i < variable->rank && variable->dimensions[i].size == 0; i++)
        variable->dimensions[i] =
            (struct dimension){base, (uint16_t)(DEFAULT_UPPER_BOUND + 1 - base)};
}

void symbols_finish(void)
{
    struct context *context = compiler.context;
    for (struct variable *variable = context->variables; variable; variable = variable->next) {
        const bool is_local = variable->storage == STORAGE_LOCAL;

        if (variable_is_direct(variable) || variable->storage == STORAGE_PARAMETER)
            continue;
        if (variable->is_array && variable->rank == 0)
            raise_error(ERR_NO_BOUNDS);
        if (is_local) {
            variable_complete(variable);
            variable->home = slot_reserve(variable_size(variable));
        }
        context->holds_resources |=
            variable->storage == STORAGE_ALLOCATED || (is_local && variable->type == TYPE_PATH);
        variable->next_to_set_up = context->to_set_up;
        context->to_set_up = variable;
    }
    context->required_bytes = context->required_count * (uint32_t)sizeof(void *);
    if (!context->holds_resources && context->variable_bytes <= SPARE_BYTES_MAX)
        context->spare_room = SPARE_FRAMES_MAX;
}

void symbols_bind(const struct context *context, bool is_bound)
{
    for (struct variable *variable = context->variables; variable; variable = variable->next)
        variable->name->variable = is_bound ? variable : NULL;
}
