/* The machine's text screen and keyboard in an ANSI terminal, for a host with no display.
 *
 * Not shown: graphics and colours.
 */
#pragma once

#include "emu/desk/desk.h"

/* Until the desk's session is over. Standard input and output must be the terminal. */
bool terminal_run(struct desk *desk, struct problem *problem);
