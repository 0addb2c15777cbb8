/* How each built-in part is wired into a machine; machine/interfaces.h has the interface cards. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "machine/machine.h"

/* Addresses that are acknowledged though nothing is there; `variant` is how many. */
bool build_empty_space(struct machine *machine, const struct part *part);

/* A second address for the part of the same name; `variant` is the size. */
bool build_mirror(struct machine *machine, const struct part *part);

bool build_keyboard(struct machine *machine, const struct part *part); /* enum keyboard_chip */
bool build_crt(struct machine *machine, const struct part *part);      /* enum crt_kind */
bool build_98543(struct machine *machine, const struct part *part);
bool build_mmu(struct machine *machine, const struct part *part);
bool build_68881(struct machine *machine, const struct part *part);
bool build_6840(struct machine *machine, const struct part *part);
bool build_hostcard(struct machine *machine, const struct part *part);

/* A cpu_state_visitor whose context is a struct state. */
void visit_processor_field(void *context, const char *name, void *values, size_t width,
                           size_t count);
