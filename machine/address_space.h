/* What answers at each address: the wiring between the processor and everything else.
 *
 * RAM and ROM are pages that the processor reaches by itself. Every other cycle is decoded here,
 * after the clock has been brought up to that cycle.
 */
#pragma once

#include <stdbool.h>

#include "cpu68k/bus.h"
#include "machine/machine.h"

/* The processor's callbacks, with the machine as their context. */
struct cpu_board address_space_board(struct machine *machine);

/* Gives the processor its memory and its wait states, and sets up `machine->dma`. */
void address_space_map(struct machine *machine);
