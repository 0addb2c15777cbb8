/* What a session has for those who write for the hardware: traces, and a stub for GDB.
 * docs/debugging.md describes them. None of them changes what the machine does, or when.
 */
#pragma once

#include "disks/problem.h"

struct session;
struct debugger;

/* Sets `session->debugger` if the options ask for any of it. The machine has all its cards. */
bool debugger_attach(struct session *session, struct problem *problem);

/* These do nothing with NULL. */

/* Between runs: lets GDB connect, or interrupt the machine. */
void debugger_poll(struct debugger *debugger);

/* Tells GDB the exit status. False if a trace could not be written. */
bool debugger_finish(struct debugger *debugger, int status, struct problem *problem);

/* After the machine has been destroyed. */
void debugger_free(struct debugger *debugger);
