/* Graphics input: the knob, the arrow keys and the host's pointer, or an HP-GL device. */
#pragma once

/* As after GINIT. */
void locator_reset(void);
/* The plotter that TRACK named is no longer the plotter. */
void locator_stop_tracking(void);
