/* Event-initiated branches: ON KEY, ON CYCLE, ON END and the rest.
 *
 * An event is a source and an index within it (a key number, a select code, the address of a
 * path). A definition belongs to the context that made it, and hides those of its callers until it
 * exits. Priorities, DISABLE and the reach of each kind of branch are handled here.
 *
 *     {"ON SIGNAL %integer[,%integer]" BRANCH, .action = on_signal, .flags = PROGRAM_ONLY}
 *     event_on(&signals, number, event_priority(&operands[1]), &operands[2], NO_DETAIL);
 */
#pragma once

#include "basic/lang/value.h"

/* Two operands: an enum branch, then a line or a name. */
#define BRANCH " <GOTO ^0%line|GOSUB ^1%line|CALL ^2%subprogram|RECOVER ^3%line>"

enum branch {
    BRANCH_GOTO,
    BRANCH_GOSUB,
    BRANCH_CALL,
    BRANCH_RECOVER
};

enum {
    PRIORITY_HIGHEST = 15,   /* that a program can ask for */
    PRIORITY_IMMEDIATE = 16, /* ON END and ON TIMEOUT */
    PRIORITY_ERROR = 17
};

struct event_source {
    /* The definition in force for an index has changed: by ON or OFF, or because its context exited
     * or the run ended. The place to start and stop timers and to draw labels. May be null. */
    void (*changed)(uintptr_t index);
};

#define NO_DETAIL ((struct text){NULL, 0})

/* An optional %integer operand as a priority: 1 if absent, error 19 outside 1..15. */
uint8_t event_priority(const struct value *operand);

/* `branch` points at the two operands of BRANCH; error 49 if their target does not exist. `detail`
 * is any bytes to keep with the definition, such as a label or a period; they are copied. */
void event_on(const struct event_source *source, uintptr_t index, uint8_t priority,
              const struct value *branch, struct text detail);
/* OFF: hides any definition, and forgets the event if it is logged. */
void event_off(const struct event_source *source, uintptr_t index);
void event_off_all(const struct event_source *source);
/* Removes the definitions of every context, for something that no longer exists. */
void event_remove(const struct event_source *source, uintptr_t index);

/* Whether a definition is in force. If so, and `detail` is not null, that is filled in; the bytes
 * are aligned for any type. */
bool event_is_on(const struct event_source *source, uintptr_t index, struct text *detail);

/* Logs the event, if a definition is in force and it is not logged already. The branch is taken at
 * the end of a line. Not for interrupt handlers: see `poll` in module.h. Raises no error. */
void event_log(const struct event_source *source, uintptr_t index);

/* For ON END and ON TIMEOUT: abandons the statement and takes the branch at once, to come back at
 * the next line. Returns only if there is no branch that can be taken from here. */
void event_divert(const struct event_source *source, uintptr_t index);
