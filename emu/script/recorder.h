/* Writes what a user does as a script, each line with its cycle. */
#pragma once

#include <stdio.h>

#include "emu/session.h"

/* Starts as {0}, which records nothing. */
struct recorder {
    FILE *file;
    const char *path;
};

/* Begins `options.record` with the settings that a replay needs. */
bool recorder_start(struct recorder *recorder, const struct session *session,
                    struct problem *problem);

/* The line is in the file when this returns, whatever becomes of the process. */
void recorder_add(struct recorder *recorder, const struct session *session, const char *line);

/* False if any of the recording could not be written. */
bool recorder_stop(struct recorder *recorder, const struct session *session,
                   struct problem *problem);
