/* A configuration file: a user's options, one a line and without their dashes.
 *
 *     # my bench
 *     model 9816
 *     gpib 722=tcp:voltmeter.lab:5025
 */
#pragma once

#include "disks/bytes.h"

/* A command's arguments, after those that its configuration file adds. */
struct configured_arguments {
    int count;
    char **words;
    int added;             /* how many of them, at the start, come from the file */
    struct bytes pointers; /* where `words` lies */
};

/* Reads the file that --config names or, if `has_default`, the user's own if there is one. An
 * option on the command line replaces all the file's lines for that option. Call config_free
 * either way. */
bool config_apply(struct configured_arguments *arguments, int argc, char **argv, bool has_default,
                  struct problem *problem);
void config_free(struct configured_arguments *arguments);
