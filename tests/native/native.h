/* The kernel as part of a host program: stand-ins for basic/drivers/, and a way to run it.
 *
 * The machine looks like a 9836 with 4 MB. Time passes only while the kernel sleeps or reads the
 * clock, and when native_tick is called.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* As those of hp9k run. */
enum native_status {
    NATIVE_DONE = 0,
    NATIVE_ERROR = 1,
    NATIVE_BAD_CALL = 2,
    NATIVE_LIMIT = 3
};

/* Files hold UTF-8, and any of them may be null. */
struct native_session {
    FILE *program;
    FILE *keys; /* lines typed in place of RUN; byte 255 starts a function key */
    FILE *input;
    FILE *output;
    FILE *diagnostics;
    uint32_t max_seconds; /* 0 for no limit */
    char **options;       /* null-terminated; see native_option */
};

/* Starts the kernel, and returns when the session is over. */
enum native_status native_run(const struct native_session *wanted);

/* For stand-ins: the argument after an option such as "--disc", or null. */
const char *native_option(const char *name);

/* Lets 10 ms pass, unless interrupts are masked. It may be called from a signal handler. */
void native_tick(void);

/* The sum of all that the kernel has asked hostcard_pad to wait. */
uint64_t native_padded_ticks(void);

/* Queues the keystrokes for a character or a function key; false if no keystroke gives it. */
bool native_press(int key);

/* Between the stand-ins ---------------------------------------------------------------------- */

/* Starts and ends the file service. There is a :HOST only with the option --folder. */
void native_volumes_open(const struct native_session *session);
void native_volumes_close(void);
_Noreturn void native_finish(enum native_status status);
/* The kernel sleeps: types the next key if it is waiting for one, and tells whether it did. */
bool native_serve_idle(void);
/* Jumps to the next timer; false if none is running. */
bool native_skip_to_timer(void);
uint32_t native_ticks(void);
/* The run then ends at the next look at the keyboard; a signal handler could not end it safely. */
bool native_is_out_of_time(void);
bool native_interrupts_masked(void);
void native_mark_stack(void);
