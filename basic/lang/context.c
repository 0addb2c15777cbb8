#include "basic/lang/context.h"

#include "basic/lang/frame.h"
#include "basic/runtime/heap.h"

enum {
    VARIABLE_BYTES_MAX = 0xffffff /* the manual's limit for one context */
};

const struct code_line *context_line_at(const struct context *context, const union cell *code)
{
    unsigned low = 0;
    unsigned high = context->line_count;
    while (low < high) {
        const unsigned middle = (low + high + 1) / 2;
        if (context->lines[middle].code <= code)
            low = middle;
        else
            high = middle - 1;
    }
    return &context->lines[low];
}

const struct code_line *context_seek(const struct context *context, uint16_t number)
{
    unsigned low = 0;
    unsigned high = context->line_count;
    while (low < high) {
        const unsigned middle = (low + high) / 2;
        if (context->lines[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return &context->lines[low];
}

void context_free(struct context *context)
{
    while (context->variables) {
        struct variable *variable = context->variables;
        context->variables = variable->next;
        heap_free(variable);
    }
    heap_free(context->lines);
    heap_free(context->code);
    frames_free_spares(context);
    heap_free(context);
}

static uint16_t element_size(const struct variable *variable)
{
    switch (variable->type) {
    case TYPE_INTEGER:
        return sizeof(int16_t);
    case TYPE_REAL:
        return sizeof(double);
    case TYPE_COMPLEX:
        return sizeof(struct complex);
    case TYPE_STRING:
        return string_size(variable->capacity);
    default:
        return sizeof(struct path_variable);
    }
}

uint32_t variable_size(const struct variable *variable)
{
    uint32_t size = element_size(variable);
    if (!variable->is_array)
        return aligned_size(size);
    for (unsigned i = 0; i < variable->rank; i++) {
        if (size > (uint32_t)VARIABLE_BYTES_MAX / variable->dimensions[i].size)
            raise_error(variable->storage == STORAGE_ALLOCATED ? ERR_BAD_BOUNDS : ERR_MEMORY);
        size *= variable->dimensions[i].size;
    }
    return aligned_size(sizeof(struct array)) + aligned_size(size);
}

void variable_restore_bounds(const struct variable *variable, struct array *array)
{
    array->count = 1;
    for (unsigned i = 0; i < variable->rank; i++) {
        array->dimensions[i] = variable->dimensions[i];
        array->count *= variable->dimensions[i].size;
    }
}

void variable_set_up(const struct variable *variable, void *memory)
{
    if (!variable->is_array) {
        if (variable->type == TYPE_STRING)
            ((struct string *)memory)->capacity = variable->capacity;
        return;
    }
    struct array *array = memory;
    array->data = (uint8_t *)memory + aligned_size(sizeof *array);
    array->element_size = element_size(variable);
    array->type = variable->type;
    array->rank = variable->rank;
    array->is_buffer = variable->is_buffer;
    variable_restore_bounds(variable, array);
    array->room = array->count;
    if (variable->type == TYPE_STRING) {
        uint8_t *element = array->data;
        for (uint32_t left = array->count; left; left--, element += array->element_size)
            ((struct string *)element)->capacity = variable->capacity;
    }
}
