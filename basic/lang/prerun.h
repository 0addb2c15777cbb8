/* Prerun: compiles each context of the program and lays out COM. */
#pragma once

#include "basic/lang/name.h"

/* Compiles the subprograms that have been appended since the last prerun. One that would make a
 * new COM block during a run is error 145. On an error, those not compiled stay uncallable. */
void prerun_subprograms(void);

/* The rest is for lang/ alone. */

/* Compiles everything anew and returns the main program. */
struct context *prerun_program(void);
/* The line at which the last prerun failed, or 0. */
uint16_t prerun_failed_line(void);
/* Frees what was compiled. `keep`, if not null, stays, with its variables but no lines. */
void prerun_discard(struct context *keep);
void prerun_forget_subprogram(struct name *name);
void prerun_init(void);
