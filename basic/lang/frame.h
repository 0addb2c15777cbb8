/* The state of the running program: one frame for each context that has been entered.
 *
 *     | struct frame | operand stack | slots | local strings, arrays and paths |
 *
 * Calls never recurse in C, so endless recursion in BASIC only runs out of heap. A typed command
 * has a frame of its own that borrows the variables of the one below.
 */
#pragma once

#include "basic/lang/context.h"
#include "basic/lang/scratch.h"

/* What a subprogram inherits, and its caller gets back. */
struct settings {
    _Alignas(2) uint8_t priority;
    bool in_degrees;
};

struct frame {
    struct frame *caller;
    struct context *context; /* null for a command typed before any prerun */
    uint8_t *variables;

    /* Where it goes on. While the virtual machine runs, these two are in registers. */
    const union cell *pc;
    struct value *top;

    /* What its caller had, and gets back. */
    const union cell *caller_statement;
    struct settings caller_settings;
    scratch_mark scratch;
    uint32_t gosub_depth;
    struct statement_state *states;
    const union cell *after_error; /* where ERROR SUBEXIT sends the caller, or null */

    struct handler *handlers;
    uint16_t data_line, data_offset;
    uint16_t argument_count;

    union cell *typed_code; /* null unless this is a typed command */
    uint8_t state_before;   /* the enum run_state when the command was typed */

    struct value stack[];
};

struct vm_state {
    struct frame *frame;
    const union cell *statement; /* the OP_LINE or OP_THEN that was passed last, or null */
    struct settings settings;
};

extern struct vm_state vm;

void frames_init(void);

/* A frame with its variables set up and no arguments bound, not yet on the stack. */
struct frame *frame_create(struct context *context);
/* Takes over the code, even on error 2. */
struct frame *frame_create_typed(union cell *code, uint16_t stack_depth);
/* Frees one that was never pushed. */
void frame_destroy(struct frame *frame);

void frame_push(struct frame *frame);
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
void statements_init(void);
struct statement_state *statement_states(void);
void statement_unwind(const struct statement_state *keep);
void events_forget_frame(struct frame *frame);
void events_reconsider(void);
