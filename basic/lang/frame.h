/* The state of the running program: one frame for each context that has been entered.
 *
 *     | struct frame | operand stack | slots | local strings, arrays and paths |
 *
 * Calls never recurse in C, so endless recursion in BASIC only runs out of heap. A typed command
 * has a frame of its own that borrows the variables of the one below.
 */
#pragma once

#include "basic/drivers/cpu.h"
#include "basic/lang/context.h"
#include "basic/lang/scratch.h"

/* What a subprogram inherits. */
struct settings {
    _Alignas(2) uint8_t priority;
    bool in_degrees;
};

/* What a context gets back when a call returns. */
struct progress {
    const union cell *statement;    /* the OP_LINE or OP_THEN that was passed last, or null */
    struct statement_state *states; /* of the statements under way, innermost first */
    uint32_t gosub_bytes;           /* of the GOSUB stack */
    struct settings settings;
};

struct frame {
    struct frame *caller;
    struct context *context; /* null for a command typed before any prerun */
    uint8_t *variables;

    /* Where it goes on. While the virtual machine runs, these two are in registers. */
    const union cell *pc;
    struct value *top;

    struct progress of_caller;
    scratch_mark scratch;
    const union cell *after_error; /* where ERROR SUBEXIT sends the caller, or null */

    struct handler *handlers;
    struct data_place {
        uint16_t line, offset;
    } data;
    uint16_t argument_count;

    union cell *typed_code; /* null unless this is a typed command */
    uint8_t state_before;   /* the enum run_state when the command was typed */

    struct value stack[];
};

struct vm_state {
    struct frame *frame;
    struct progress now;
    unsigned events_logged;
};

extern struct vm_state vm;

void frames_init(void);

void frame_add_spare(struct context *context);
void frame_set_up_variables(const struct frame *frame);
void frames_free_spares(struct context *context);

static inline void frame_link(struct frame *frame)
{
    frame->caller = vm.frame;
    frame->top = frame->stack;
    frame->of_caller = vm.now;
    frame->scratch = scratch_used;
    vm.frame = frame;
    vm.now.statement = NULL;
}

/* A frame whose variables are set up, but for the slots of required parameters, which come first.
 * It stays among its context's spares until frame_push, so an error in between loses nothing. */
static inline struct frame *frame_prepare(struct context *context)
{
    if (!context->spare_frames)
        frame_add_spare(context);
    struct frame *frame = context->spare_frames;
    frame->pc = context->code;
    frame->data = (struct data_place){context->lines[0].next_data, 0};
    if (context->variable_bytes != context->required_bytes)
        frame_set_up_variables(frame);
    return frame;
}

static inline void frame_push(struct frame *frame, uint16_t argument_count)
{
    frame->context->spare_frames = frame->caller;
    frame->context->spare_room++;
    frame->argument_count = argument_count;
    frame_link(frame);
}

/* Takes over the code, even on error 2. */
void frame_push_typed(union cell *code, uint16_t stack_depth);
/* Closes the top frame's own paths, and raises the first error that this gives. */
void frame_close_paths(void);
/* Leaves the top frame. The strings that it made stay until its caller's next statement. */
void frame_pop(void);
/* Abandons the top frame's statement, with its operands, strings and states. */
void frame_abandon_statement(void);
/* Ends the run in the top frame, but keeps its variables. */
void frame_end_run(void);

/* The top frame that is not a typed command, or null. */
struct frame *program_frame(void);

static inline void **frame_pointer(const struct frame *frame, uint32_t slot)
{
    return (void **)(frame->variables + slot);
}

/* The line being executed in the top frame. */
const struct code_line *current_line(void);
/* Where ERROR RETURN and ON END go on after that line. */
const union cell *after_current_line(void);

enum {
    KEEP_PRIORITY = -1
};

/* `after_error` is where ERROR RETURN goes, and `priority` what either kind of RETURN restores. */
void gosub_push(const union cell *resume, const union cell *after_error, int priority);
/* Error 4 if the frame has no GOSUB pending. */
const union cell *gosub_pop(bool skips_error);

/* Implemented by statement.c and event.c. */

void statement_unwind(const struct statement_state *keep);
void events_forget_frame(struct frame *frame);
/* Something has changed that may let a logged event be served. */
static inline void events_reconsider(void)
{
    if (vm.events_logged)
        cpu_attention = 1;
}
