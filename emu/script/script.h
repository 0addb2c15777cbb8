/* A script, read whole before the machine is built and then played between its runs.
 *
 * It acts only at cycles that follow from emulated time, so how a front end cuts up the running
 * changes nothing. It is not part of a saved state.
 */
#pragma once

#include <limits.h>

#include "disks/text/text.h"
#include "emu/script/commands.h"

enum script_phase {
    SCRIPT_BOOTING, /* until BASIC has its program, or a timed line comes */
    SCRIPT_READY,
    SCRIPT_WAITING,  /* for the command's own condition */
    SCRIPT_TYPING,   /* for its keys to be read */
    SCRIPT_REACTING, /* for the machine to take its input in */
    SCRIPT_ENDED
};

struct script {
    const char *name;
    char folder[PATH_MAX];
    struct script_line *lines;
    size_t count;

    size_t next;
    enum script_phase phase;
    uint64_t began; /* the cycle at which the phase did */
    uint64_t due;   /* and that of the next look */
    double timeout;
    bool mismatched;
};

/* Both apply the script's settings to `options`, which must not outlive it. NULL on failure. */
struct script *script_load(const char *path, struct options *options, struct problem *problem);
struct script *script_from_text(const struct text *text, const char *name, struct options *options,
                                struct problem *problem);
void script_free(struct script *script);

/* The exit status of a session that has ended with `status`. A script that was cut short has
 * failed, since it has not seen all that it expected. */
int script_verdict(const struct script *script, int status);

/* Does all that is due. Returns the cycle at which there is more to do, or CLOCK_NEVER. */
uint64_t script_play(struct script *script, struct session *session);
