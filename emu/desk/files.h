/* What the user does with files at the desk. Each reports its outcome as the desk's message.
 *
 * New files are numbered, and never replace one that is there.
 */
#pragma once

#include "emu/desk/desk.h"

/* In a recording, the picture goes beside the script, which then compares the screen with it. */
void desk_save_screenshot(struct desk *desk);
void desk_save_state(struct desk *desk);

/* Both replace the session, keep the discs that are in its drives, and end any recording. */
void desk_restore_state(struct desk *desk);
void desk_cycle_power(struct desk *desk);

/* Restores a saved state, mounts a disc, or loads a program. */
void desk_open_file(struct desk *desk, const char *path);
