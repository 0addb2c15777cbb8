/* From options to a machine: the model, its memory, its display and its firmware. */
#pragma once

#include "disks/problem.h"
#include "emu/options.h"

/* Our BASIC is left out if `disc_has_system`, so that the disc is booted; but not when our boot ROM
 * has a program to start. The machine is not yet switched on. */
struct machine *assemble_machine(const struct options *options, bool disc_has_system,
                                 struct problem *problem);

/* Fails unless the model can have that display and memory. NULL and 0 give its usual ones. */
bool assemble_config(struct machine_config *config, const struct model *model, const char *display,
                     uint32_t ram_size, struct problem *problem);
