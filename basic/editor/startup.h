/* What happens once, between power-on and the first key. */
#pragma once

/* Greets the user, and loads the host's program or else an AUTOST file. For error_catch. */
void start_up(void *unused);
