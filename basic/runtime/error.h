/* The one way to fail: raise_error() jumps to the innermost error_catch().
 *
 * Nothing is freed on the way. Code that holds something while it may fail either catches the
 * error itself or keeps the thing in a statement's state (lang/statement.h).
 */
#pragma once

enum error {
    /* Not BASIC errors, and never trapped: they abandon the current statement. */
    ERR_DIVERTED = -2,  /* for an event's branch; see lang/event.h */
    ERR_ABANDONED = -1, /* the state of the run has been changed already; see lang/run.h */
    ERR_NONE = 0,
#define ERROR(name, number, text) ERR_##name = (number),
#include "basic/runtime/errors.def"
#undef ERROR
};

_Noreturn void raise_error(enum error error);

/* Calls body(data), and returns the error that it raised or ERR_NONE. */
enum error error_catch(void (*body)(void *data), void *data);

/* Our words for an error number; never null. */
const char *error_text(enum error error);
