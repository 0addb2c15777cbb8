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
    struct statement_state *states; /* of the statements under way, innermost first */
    unsigned events_logged;
};

extern struct vm_state vm;

void frames_init(void);

/* A frame with its variables set up and no arguments bound. It stays among its context's spares
 * until frame_push, which must come before the next one is prepared. */
struct frame *frame_prepare(struct context *context);
void frames_free_spares(struct context *context);
/* Takes over the code, even on error 2. */
struct frame *frame_create_typed(union cell *code, uint16_t stack_depth);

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

void statement_unwind(const struct statement_state *keep);
void events_forget_frame(struct frame *frame);
/* Something has changed that may let a logged event be served. */
static inline void events_reconsider(void)
{
    if (vm.events_logged)
        cpu_attention = 1;
}
