#include "basic/lang/frame.h"

#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

struct gosub {
    const union cell *resume, *after_error;
    int priority;
};

struct vm_state vm;
static uint8_t *gosubs;
static uint32_t gosub_capacity; /* in bytes, which spares a multiplication */

void frames_init(void)
{
    vm = (struct vm_state){0};
    gosubs = NULL;
    gosub_capacity = 0;
    scratch_init();
}

void gosub_push(const union cell *resume, const union cell *after_error, int priority)
{
    if (vm.now.gosub_bytes == gosub_capacity) {
        const uint32_t larger = 2 * gosub_capacity + 16 * (uint32_t)sizeof(struct gosub);
        gosubs = heap_resize(gosubs, larger);
        gosub_capacity = larger;
    }
    *(struct gosub *)(gosubs + vm.now.gosub_bytes) = (struct gosub){resume, after_error, priority};
    vm.now.gosub_bytes += sizeof(struct gosub);
}

const union cell *gosub_pop(bool skips_error)
{
    if (vm.now.gosub_bytes == vm.frame->of_caller.gosub_bytes)
        raise_error(ERR_BAD_RETURN);
    vm.now.gosub_bytes -= (uint32_t)sizeof(struct gosub);
    const struct gosub *gosub = (const struct gosub *)(gosubs + vm.now.gosub_bytes);
    if (gosub->priority != KEEP_PRIORITY) {
        vm.now.settings.priority = (uint8_t)gosub->priority;
        events_reconsider();
    }
    return skips_error ? gosub->after_error : gosub->resume;
}

static size_t header_size(uint16_t stack_depth)
{
    return sizeof(struct frame) + stack_depth * sizeof(struct value);
}

void frame_add_spare(struct context *context)
{
    struct frame *frame =
        heap_allocate(header_size(context->stack_depth) + context->variable_bytes);
    *frame = (struct frame){.context = context,
                            .variables = (uint8_t *)frame + header_size(context->stack_depth)};
    context->spare_frames = frame;
    context->spare_room--;
}

void frame_set_up_variables(const struct frame *frame)
{
    const struct context *context = frame->context;
    memset(frame->variables + context->required_bytes, 0,
           context->variable_bytes - context->required_bytes);
    for (const struct variable *variable = context->to_set_up; variable;
         variable = variable->next_to_set_up) {
        void **slot = frame_pointer(frame, variable->slot);
        if (variable->storage == STORAGE_COM) {
            *slot = variable->common;
        } else if (variable->storage == STORAGE_LOCAL) {
            *slot = frame->variables + variable->home;
            variable_set_up(variable, *slot);
        }
    }
}

void frame_push_typed(union cell *code, uint16_t stack_depth)
{
    struct frame *frame = heap_try_allocate(header_size(stack_depth));
    if (!frame) {
        heap_free(code);
        raise_error(ERR_MEMORY);
    }
    *frame = (struct frame){.context = vm.frame ? vm.frame->context : NULL,
                            .variables = vm.frame ? vm.frame->variables : NULL,
                            .pc = code,
                            .typed_code = code};
    frame_link(frame);
}

void frames_free_spares(struct context *context)
{
    while (context->spare_frames) {
        struct frame *frame = context->spare_frames;
        context->spare_frames = frame->caller;
        heap_free(frame);
    }
}

static void release_path(void *variable)
{
    modules_release_path(variable);
}

/* A file may fail as it is closed. The other paths are still closed, and the first error returned.
 */
static enum error release_paths(const struct frame *frame)
{
    enum error first = ERR_NONE;
    for (const struct variable *variable = frame->context->to_set_up; variable;
         variable = variable->next_to_set_up) {
        struct path_variable *path = *frame_pointer(frame, variable->slot);
        if (variable->type == TYPE_PATH && variable->storage == STORAGE_LOCAL && path->path) {
            const enum error error = error_catch(release_path, path);
            first = first == ERR_NONE ? error : first;
        }
    }
    return first;
}

static void release_allocated(const struct frame *frame)
{
    for (const struct variable *variable = frame->context->to_set_up; variable;
         variable = variable->next_to_set_up) {
        if (variable->storage == STORAGE_ALLOCATED)
            heap_free(*frame_pointer(frame, variable->slot));
    }
}

void frame_close_paths(void)
{
    const enum error error = release_paths(vm.frame);
    if (error != ERR_NONE)
        raise_error(error);
}

/* For a frame that holds more than its own memory, or is not to be kept. */
static __attribute__((noinline)) void pop_with_care(struct frame *frame)
{
    const struct settings settings = vm.now.settings;
    statement_unwind(frame->of_caller.states);
    if (!frame->typed_code) {
        release_paths(frame);
        release_allocated(frame);
    }
    vm.now = frame->of_caller;
    if (frame->typed_code)
        vm.now.settings = settings;
    vm.frame = frame->caller;
    events_forget_frame(frame);
    events_reconsider();
    heap_free(frame->typed_code);
    heap_free(frame);
}

void frame_pop(void)
{
    struct frame *frame = vm.frame;
    struct context *context = frame->context;
    if (frame->typed_code || frame->handlers || context->spare_room <= 0 ||
        vm.now.states != frame->of_caller.states) {
        pop_with_care(frame);
        return;
    }
    vm.now = frame->of_caller;
    vm.frame = frame->caller;
    events_reconsider();
    frame->caller = context->spare_frames;
    frame->after_error = NULL;
    context->spare_frames = frame;
    context->spare_room--;
}

void frame_abandon_statement(void)
{
    statement_unwind(vm.frame->of_caller.states);
    scratch_release(vm.frame->scratch);
    vm.frame->top = vm.frame->stack;
}

void frame_end_run(void)
{
    frame_abandon_statement();
    release_paths(vm.frame);
    events_forget_frame(vm.frame);
    heap_free(gosubs);
    gosubs = NULL;
    gosub_capacity = vm.now.gosub_bytes = 0;
    vm.now.settings.priority = 0;
    vm.now.statement = NULL;
}

struct frame *program_frame(void)
{
    struct frame *frame = vm.frame;
    while (frame && frame->typed_code)
        frame = frame->caller;
    return frame;
}

const struct code_line *current_line(void)
{
    return context_line_at(vm.frame->context, vm.now.statement ? vm.now.statement : vm.frame->pc);
}

const union cell *after_current_line(void)
{
    const struct context *context = vm.frame->context;
    const struct code_line *line = current_line();
    if (line == &context->lines[context->line_count] || context->is_stale ||
        line_structure(line->line) == STRUCTURE_FOOTER)
        return line->code;
    return line[1].code;
}

static bool lies_within(const void *address, const void *start, size_t size)
{
    return (uintptr_t)address - (uintptr_t)start < size;
}

static bool frame_holds(const struct frame *frame, const void *address)
{
    if (frame->typed_code)
        return false;
    if (lies_within(address, frame->variables, frame->context->variable_bytes))
        return true;
    for (const struct variable *variable = frame->context->to_set_up; variable;
         variable = variable->next_to_set_up) {
        const void *memory = *frame_pointer(frame, variable->slot);
        if (variable->storage != STORAGE_ALLOCATED || !memory)
            continue;
        const struct array *array = memory;
        if (address == memory ||
            (variable->is_array &&
             lies_within(address, array->data, array->room * array->element_size)))
            return true;
    }
    return false;
}

static uint32_t depth_of(const struct frame *frame)
{
    uint32_t depth = 0;
    for (; frame; frame = frame->caller)
        depth += !frame->typed_code;
    return depth;
}

uint32_t context_depth(void)
{
    return depth_of(vm.frame);
}

uint32_t variable_depth(const void *address)
{
    /* A string passed by value lives only as long as the innermost call can be trusted to. */
    const bool is_temporary = scratch_holds(address);
    const struct frame *frame = vm.frame;
    while (frame && !is_temporary && !frame_holds(frame, address))
        frame = frame->caller;
    return depth_of(frame);
}
