/* Prerun: compiles each context of the program and lays out COM. */
#pragma once

#include "basic/lang/line.h"

/* Compiles the subprograms that have been appended since the last prerun. One that would make a
 * new COM block during a run is error 145. On an error, those not compiled stay uncallable. */
void prerun_subprograms(void);

/* The rest is for lang/ alone. */

void prerun_init(void);
/* Compiles everything anew and returns the main program. Nothing compiled before may be in use. */
struct context *prerun_program(void);
/* The line at which the last prerun failed, or 0. */
uint16_t prerun_failed_line(void);

/* The lines are about to change, so what was compiled from them may no longer look at them. */
void prerun_invalidate(void);
/* Frees the subprograms of lines that have changed. */
void prerun_collect(void);
/* Frees all that was compiled. */
void prerun_discard(void);
void prerun_forget_subprogram(const struct line *header);
/* Null if it has not been compiled. */
struct context *prerun_context_of(const struct line *header);
