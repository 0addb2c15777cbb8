#include "basic/lang/statement.h"

#include "basic/lang/frame.h"
#include "basic/runtime/heap.h"

struct statement_state {
    struct statement_state *below;
    void (*cleanup)(void *state);
    double memory[];
};

/* Most statements are small and not nested, and so spare the heap. */
static union {
    struct statement_state state;
    uint8_t room[512];
} spare;
static bool spare_is_taken;

void *statement_begin_uncleared(size_t size, void (*cleanup)(void *state))
{
    struct statement_state *state = &spare.state;
    if (spare_is_taken || size > sizeof spare - sizeof *state)
        state = heap_allocate(sizeof *state + size);
    else
        spare_is_taken = true;
    state->below = vm.now.states;
    state->cleanup = cleanup;
    vm.now.states = state;
    return state->memory;
}

void *statement_begin(size_t size, void (*cleanup)(void *state))
{
    return memset(statement_begin_uncleared(size, cleanup), 0, size);
}

void *statement_state(void)
{
    return vm.now.states->memory;
}

static enum error pop_state(void)
{
    struct statement_state *state = vm.now.states;
    vm.now.states = state->below;
    const enum error error = state->cleanup ? error_catch(state->cleanup, state->memory) : ERR_NONE;
    if (state == &spare.state)
        spare_is_taken = false;
    else
        heap_free(state);
    return error;
}

void statement_end(void)
{
    const enum error error = pop_state();
    if (error != ERR_NONE)
        raise_error(error);
}

void statement_end_clean(void)
{
    vm.now.states->cleanup = NULL;
    (void)pop_state();
}

void statement_unwind(const struct statement_state *keep)
{
    while (vm.now.states != keep)
        pop_state();
}

bool statement_is_typed(void)
{
    return !vm.frame || vm.frame->typed_code;
}

int16_t context_option_base(void)
{
    if (!vm.frame || !vm.frame->context)
        return 0;
    return vm.frame->context->option_base;
}

bool angles_in_degrees(void)
{
    return vm.now.settings.in_degrees;
}

void angles_set_degrees(bool degrees)
{
    vm.now.settings.in_degrees = degrees;
}

uint16_t line_number_of(const struct value *operand)
{
    if (operand->line.number == 0)
        raise_error(ERR_LINE_NOT_FOUND);
    return operand->line.number;
}

struct text image_at(const struct value *operand)
{
    if (!operand->line.line || vm.frame->context->is_stale)
        raise_error(ERR_LINE_NOT_FOUND);
    const struct line *line = operand->line.line->line;
    const struct keyword *keyword = line_keyword(line);
    if (!keyword || !(keyword->flags & IS_IMAGE))
        raise_error(ERR_NOT_AN_IMAGE);
    return line_verbatim(line);
}
