#include "basic/lang/frame.h"

#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

enum {
    /* A context keeps its small frames between calls. */
    SPARE_BYTES_MAX = 256,
    SPARE_FRAMES_MAX = 24
};

struct gosub {
    const union cell *resume, *after_error;
    int priority;
};

struct vm_state vm;
static struct gosub *gosubs, *gosub_top, *gosub_limit;

void frames_init(void)
{
    vm = (struct vm_state){0};
    gosubs = gosub_top = gosub_limit = NULL;
    scratch_init();
}

/* In bytes, which spares a division. */
static uint32_t gosub_depth(void)
{
    return (uint32_t)((uintptr_t)gosub_top - (uintptr_t)gosubs);
}

static void gosubs_cut_to(uint32_t depth)
{
    gosub_top = (struct gosub *)((uintptr_t)gosubs + depth);
}

void gosub_push(const union cell *resume, const union cell *after_error, int priority)
{
    if (gosub_top == gosub_limit) {
        const uint32_t depth = gosub_depth();
        const uint32_t count = 2 * (depth / (uint32_t)sizeof *gosubs) + 16;
        gosubs = heap_resize(gosubs, count * sizeof *gosubs);
        gosub_limit = gosubs + count;
        gosubs_cut_to(depth);
    }
    *gosub_top++ = (struct gosub){resume, after_error, priority};
}

const union cell *gosub_pop(bool skips_error)
{
    if (gosub_depth() == vm.frame->gosub_depth)
        raise_error(ERR_BAD_RETURN);
    const struct gosub *gosub = --gosub_top;
    if (gosub->priority != KEEP_PRIORITY) {
        vm.settings.priority = (uint8_t)gosub->priority;
        events_reconsider();
    }
    return skips_error ? gosub->after_error : gosub->resume;
}

static size_t header_size(uint16_t stack_depth)
{
    return sizeof(struct frame) + stack_depth * sizeof(struct value);
}

static void set_up_variables(const struct frame *frame)
{
    for (const struct variable *variable = frame->context->to_set_up; variable;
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

struct frame *frame_prepare(struct context *context)
{
    struct frame *frame = context->spare_frames;
    if (!frame) {
        frame = heap_allocate(header_size(context->stack_depth) + context->variable_bytes);
        frame->caller = NULL;
        frame->context = context;
        frame->variables = (uint8_t *)frame + header_size(context->stack_depth);
        frame->typed_code = NULL;
        context->spare_frames = frame;
        context->spare_count++;
    }
    frame->pc = context->code;
    frame->data_line = context->lines[0].next_data;
    frame->data_offset = frame->argument_count = 0;

    /* The parameters' slots come first, and the caller fills in those that are required. */
    const uint32_t filled = context->required_count * (uint32_t)sizeof(void *);
    if (context->variable_bytes > filled)
        memset(frame->variables + filled, 0, context->variable_bytes - filled);
    if (context->to_set_up)
        set_up_variables(frame);
    return frame;
}

struct frame *frame_create_typed(union cell *code, uint16_t stack_depth)
{
    struct frame *frame = heap_try_allocate(header_size(stack_depth));
    if (!frame) {
        heap_free(code);
        raise_error(ERR_MEMORY);
    }
    frame->context = vm.frame ? vm.frame->context : NULL;
    frame->variables = vm.frame ? vm.frame->variables : NULL;
    frame->pc = frame->typed_code = code;
    return frame;
}

static void retire(struct frame *frame)
{
    struct context *context = frame->context;
    if (frame->typed_code || context->variable_bytes > SPARE_BYTES_MAX ||
        context->spare_count >= SPARE_FRAMES_MAX) {
        heap_free(frame->typed_code);
        heap_free(frame);
        return;
    }
    frame->caller = context->spare_frames;
    context->spare_frames = frame;
    context->spare_count++;
}

void frames_free_spares(struct context *context)
{
    while (context->spare_frames) {
        struct frame *frame = context->spare_frames;
        context->spare_frames = frame->caller;
        heap_free(frame);
    }
}

void frame_push(struct frame *frame)
{
    if (!frame->typed_code) {
        frame->context->spare_frames = frame->caller;
        frame->context->spare_count--;
    }
    frame->caller = vm.frame;
    frame->top = frame->stack;
    frame->caller_statement = vm.statement;
    frame->caller_settings = vm.settings;
    frame->scratch = scratch_used;
    frame->gosub_depth = gosub_depth();
    frame->states = vm.states;
    frame->after_error = NULL;
    frame->handlers = NULL;
    vm.frame = frame;
    vm.statement = NULL;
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

void frame_pop(void)
{
    struct frame *frame = vm.frame;
    if (vm.states != frame->states)
        statement_unwind(frame->states);
    if (!frame->typed_code) {
        if (frame->context->holds_resources) {
            release_paths(frame);
            release_allocated(frame);
        }
        vm.settings = frame->caller_settings;
    }
    gosubs_cut_to(frame->gosub_depth);
    vm.statement = frame->caller_statement;
    vm.frame = frame->caller;
    if (frame->handlers)
        events_forget_frame(frame);
    events_reconsider();
    retire(frame);
}

void frame_abandon_statement(void)
{
    statement_unwind(vm.frame->states);
    scratch_release(vm.frame->scratch);
    vm.frame->top = vm.frame->stack;
}

void frame_end_run(void)
{
    frame_abandon_statement();
    release_paths(vm.frame);
    events_forget_frame(vm.frame);
    heap_free(gosubs);
    gosubs = gosub_top = gosub_limit = NULL;
    vm.settings.priority = 0;
    vm.statement = NULL;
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
    return context_line_at(vm.frame->context, vm.statement ? vm.statement : vm.frame->pc);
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
