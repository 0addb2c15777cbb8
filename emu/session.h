/* One use of one machine: built from the options, connected to the host, run, and captured.
 *
 * Every front end drives a session in the same way:
 *
 *     struct session *session = session_open(&options, &problem);
 *     while (session_run(session, cycles))
 *         ... draw, sleep, typist_press(&session->attendant->typist, key) ...
 *     return session_close(session);
 *
 * A batch session is over once BASIC has nothing left to do. An interactive one goes on until
 * BASIC quits, the processor halts, the time limit passes or the front end ends it.
 */
#pragma once

#include <limits.h>

#include "disks/problem.h"
#include "emu/attendant.h"
#include "emu/discs.h"
#include "emu/options.h"
#include "emu/paper/raster.h"
#include "emu/volumes/volumes.h"

/* What BASIC is told as it starts. */
struct start_up {
    uint32_t flags; /* enum hostcard_flag */
    uint32_t dialect;
    struct start_date date;
    struct text program;
};

struct session {
    struct options options;
    char program_image[PATH_MAX]; /* of a program named as IMAGE:NAME */
    struct machine *machine;
    struct attendant *attendant;
    struct discs discs;
    struct volumes *volumes;
    struct script *script;     /* or NULL */
    struct debugger *debugger; /* or NULL */
    struct bridges *bridges;   /* or NULL */
    struct start_up start_up;
    struct printout printout;
    struct raster raster;
    struct text_reader input;

    uint64_t first_cycle; /* not 0 after a restore */
    uint64_t last_cycle;  /* the time limit, or CLOCK_NEVER */
    double host_start;
    bool over;
    int status;
};

/* NULL if anything that the options name is unusable; then nothing has been changed. */
struct session *session_open(const struct options *options, struct problem *problem);

/* Fails if the file cannot be made, or is one that the run reads. NULL is fine. */
bool session_check_output(const struct options *options, const char *path, struct problem *problem);

/* Runs for about so many cycles, or less if the session ends. Returns false once it is over. */
bool session_run(struct session *session, uint64_t cycles);

/* Also from a device's callback. The first status given stands. */
void session_end(struct session *session, int status);

/* Makes the captures that the options ask for, frees the session and returns its exit status. */
int session_close(struct session *session);

/* Frees it without a trace. */
void session_discard(struct session *session);

/* Emulated, since power-on. */
double session_seconds(const struct session *session);
