/* The keyboard as a running program can claim it: ON KEY, ON KBD, ON KNOB and SUSPEND INTERACTIVE.
 * None of them holds while the program is paused or waits for a reply. */
#pragma once

#include <stdbool.h>

/* The traps of console/keys.h. */
bool key_events_trap_key(int key);
bool key_events_trap_knob(int turn, bool vertical);
bool key_events_trap_softkey(unsigned number);

/* Call it when the run light has changed. */
void key_events_update(void);
void key_events_resume_interactive(void);
