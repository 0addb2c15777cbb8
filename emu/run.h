/* hp9k run: a session with nobody watching. */
#pragma once

#include "emu/options.h"

/* Both return the exit status. */
int run_batch(const struct options *options);
int run_command(int argc, char **argv);
