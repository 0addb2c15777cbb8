#include "basic/lang/handlers.h"
#include "basic/runtime/heap.h"

enum {
    /* More than there are events: keys, signals, timers and two for each card and transfer. */
    LOG_SIZE = 160
};

struct event {
    const struct event_source *source;
    uintptr_t index;
};

struct handler {
    struct handler *next;
    struct frame *owner;
    struct event event;
    bool is_off; /* it only hides those of the callers */
    uint8_t branch;
    uint8_t priority;
    const struct code_line *line;
    const struct name *subprogram;
    uint16_t detail_length;
    double detail[];
};

const struct event_source error_source;

static struct event logged[LOG_SIZE]; /* oldest first */

static bool is_disabled;
/* A copy, because abandoning the statement may close the path that the definition is for. */
static struct handler diversion;

static bool is_same(struct event a, struct event b)
{
    return a.source == b.source && a.index == b.index;
}

static struct handler **link_in(struct frame *frame, struct event event)
{
    struct handler **link = &frame->handlers;
    while (*link && !is_same((*link)->event, event))
        link = &(*link)->next;
    return link;
}

static const struct handler *in_force_from(struct frame *frame, struct event event)
{
    for (; frame; frame = frame->caller) {
        const struct handler *handler = *link_in(frame, event);
        if (handler)
            return handler->is_off ? NULL : handler;
    }
    return NULL;
}

static void remove_from(struct frame *frame, struct event event)
{
    struct handler **link = link_in(frame, event);
    struct handler *handler = *link;
    if (handler) {
        *link = handler->next;
        heap_free(handler);
    }
}

static struct handler *define(struct event event, struct text detail)
{
    struct frame *frame = program_frame();
    struct handler *handler = heap_allocate_zeroed(sizeof *handler + detail.length);
    if (detail.length)
        memcpy(handler->detail, detail.bytes, detail.length);
    handler->detail_length = detail.length;
    remove_from(frame, event);
    handler->event = event;
    handler->owner = frame;
    handler->next = frame->handlers;
    frame->handlers = handler;
    return handler;
}

static void announce(struct event event)
{
    if (event.source->changed)
        event.source->changed(event.index);
}

static unsigned place_in_log(struct event event)
{
    unsigned place = 0;
    while (place < vm.events_logged && !is_same(logged[place], event))
        place++;
    return place;
}

static void unlog(unsigned place)
{
    if (place < vm.events_logged)
        memmove(&logged[place], &logged[place + 1], (--vm.events_logged - place) * sizeof *logged);
}

uint8_t event_priority(const struct value *operand)
{
    const int16_t priority = integer_or(operand, 1);
    if (priority < 1 || priority > PRIORITY_HIGHEST)
        raise_error(ERR_BAD_VALUE);
    return (uint8_t)priority;
}

void event_on(const struct event_source *source, uintptr_t index, uint8_t priority,
              const struct value *branch, struct text detail)
{
    const bool is_call = branch[0].integer == BRANCH_CALL;
    if (is_call ? !branch[1].name->subprogram : !branch[1].line.line)
        raise_error(ERR_NO_BRANCH_TARGET);
    if (is_call && branch[1].name->subprogram->required_count)
        raise_error(ERR_ARGUMENT_COUNT);
    if (!program_frame())
        raise_error(ERR_NOT_RUNNING);
    struct handler *handler = define((struct event){source, index}, detail);
    handler->branch = (uint8_t)branch[0].integer;
    handler->priority = priority;
    if (is_call)
        handler->subprogram = branch[1].name;
    else
        handler->line = branch[1].line.line;
    announce(handler->event);
    events_reconsider();
}

void event_off(const struct event_source *source, uintptr_t index)
{
    const struct event event = {source, index};
    struct frame *frame = program_frame();
    if (!frame || !in_force_from(frame, event))
        return;
    if (in_force_from(frame->caller, event))
        define(event, NO_DETAIL)->is_off = true;
    else
        remove_from(frame, event);
    unlog(place_in_log(event));
    announce(event);
}

static const struct handler *any_in_force(const struct event_source *source)
{
    for (const struct frame *frame = vm.frame; frame; frame = frame->caller) {
        for (const struct handler *handler = frame->handlers; handler; handler = handler->next) {
            if (handler->event.source == source && in_force_from(vm.frame, handler->event))
                return handler;
        }
    }
    return NULL;
}

void event_off_all(const struct event_source *source)
{
    for (const struct handler *handler = any_in_force(source); handler;
         handler = any_in_force(source))
        event_off(source, handler->event.index);
}

void event_remove(const struct event_source *source, uintptr_t index)
{
    const struct event event = {source, index};
    const bool was_on = in_force_from(vm.frame, event);
    for (struct frame *frame = vm.frame; frame; frame = frame->caller)
        remove_from(frame, event);
    unlog(place_in_log(event));
    if (was_on)
        announce(event);
}

bool event_is_on(const struct event_source *source, uintptr_t index, struct text *detail)
{
    const struct handler *handler = in_force_from(vm.frame, (struct event){source, index});
    if (handler && detail)
        *detail = (struct text){(const uint8_t *)handler->detail, handler->detail_length};
    return handler;
}

void event_log(const struct event_source *source, uintptr_t index)
{
    const struct event event = {source, index};
    if (in_force_from(vm.frame, event) && place_in_log(event) == vm.events_logged &&
        vm.events_logged < LOG_SIZE)
        logged[vm.events_logged++] = event;
    events_reconsider();
}

void events_forget_frame(struct frame *frame)
{
    while (frame->handlers) {
        struct handler *handler = frame->handlers;
        const struct event event = handler->event;
        frame->handlers = handler->next;
        heap_free(handler);
        if (!in_force_from(vm.frame, event))
            unlog(place_in_log(event));
        announce(event);
    }
}

void events_reset(void)
{
    vm.events_logged = 0;
    is_disabled = false;
}

void events_set_enabled(bool enabled)
{
    is_disabled = !enabled;
    events_reconsider();
}

bool events_refer_to(const struct name *subprogram)
{
    for (const struct frame *frame = vm.frame; frame; frame = frame->caller) {
        for (const struct handler *handler = frame->handlers; handler; handler = handler->next) {
            if (handler->subprogram == subprogram)
                return true;
        }
    }
    return false;
}

/* GOTO and GOSUB act only in their own context, and nothing reaches past a typed command. */
static bool can_take(const struct handler *handler)
{
    if (handler->branch == BRANCH_GOTO || handler->branch == BRANCH_GOSUB)
        return handler->owner == vm.frame;
    for (const struct frame *frame = vm.frame; frame != handler->owner; frame = frame->caller) {
        if (frame->typed_code)
            return false;
    }
    return true;
}

static void call_handler(const struct handler *handler, const union cell *after_error)
{
    struct context *context = handler->subprogram->subprogram;
    if (!context)
        raise_error(ERR_NO_SUBPROGRAM);
    if (context->required_count)
        raise_error(ERR_ARGUMENT_COUNT);
    frame_push(frame_prepare(context), 0);
    vm.frame->after_error = after_error;
}

/* The top frame's pc is where a GOSUB or CALL comes back to. */
static void take(const struct handler *handler, const union cell *after_error)
{
    switch ((enum branch)handler->branch) {
    case BRANCH_RECOVER:
        while (vm.frame != handler->owner)
            frame_pop();
        frame_abandon_statement();
        /* fall through */
    case BRANCH_GOTO:
        vm.frame->pc = handler->line->code;
        return;
    case BRANCH_GOSUB:
        gosub_push(vm.frame->pc, after_error, vm.now.settings.priority);
        vm.frame->pc = handler->line->code;
        break;
    case BRANCH_CALL:
        call_handler(handler, after_error);
        break;
    }
    vm.now.settings.priority = handler->priority;
}

static bool serve_one(void)
{
    const struct handler *best = NULL;
    unsigned best_place = 0;
    for (unsigned place = 0; place < vm.events_logged; place++) {
        const struct handler *handler = in_force_from(vm.frame, logged[place]);
        if (handler && handler->priority > (best ? best->priority : vm.now.settings.priority) &&
            can_take(handler)) {
            best = handler;
            best_place = place;
        }
    }
    if (!best)
        return false;
    const struct handler handler = *best;
    unlog(best_place);
    take(&handler, vm.frame->pc);
    return true;
}

void events_serve(void)
{
    while (!is_disabled && serve_one()) {
    }
}

void event_divert(const struct event_source *source, uintptr_t index)
{
    const struct handler *handler = in_force_from(vm.frame, (struct event){source, index});
    if (!handler || !can_take(handler))
        return;
    diversion = *handler;
    raise_error(ERR_DIVERTED);
}

void events_take_diversion(void)
{
    vm.frame->pc = after_current_line();
    if (diversion.priority < vm.now.settings.priority)
        diversion.priority = vm.now.settings.priority;
    take(&diversion, vm.frame->pc);
}

bool events_trap_error(void)
{
    const struct handler *handler = in_force_from(vm.frame, (struct event){&error_source, 0});
    if (!handler || vm.now.settings.priority == PRIORITY_ERROR || !can_take(handler))
        return false;
    const struct handler copy = *handler;
    take(&copy, after_current_line());
    return true;
}
