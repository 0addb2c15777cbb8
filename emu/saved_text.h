/* Lines of text as one field of a saved state. */
#pragma once

#include "disks/text/text.h"
#include "peripherals/state.h"

/* Loading adds to `text`, which is therefore empty in a new session. */
void state_text_lines(struct state *state, const char *name, struct text *text);
