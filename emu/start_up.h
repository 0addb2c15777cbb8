/* Getting the user's program and keys into BASIC.
 *
 * Our BASIC asks the host card for the program as it starts. HP's cannot, and nor can one that was
 * restored, so for them it arrives on a disc and the attendant types GET.
 */
#pragma once

#include "emu/session.h"

/* Reads the program and the keys that the options name, and arranges for them. The machine is
 * switched on or restored, and has not run. */
bool start_up_begin(struct session *session, struct problem *problem);

/* Stops whatever runs, and loads another program without running it. */
bool start_up_load(struct session *session, const char *path, struct problem *problem);

/* The attendant's hooks, with the session as their context. */
void start_up_on_ready(void *context);
void start_up_on_loaded(void *context);

void start_up_visit(struct start_up *start_up, struct state *state);
