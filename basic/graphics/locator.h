/* Graphics input: the knob, the arrow keys and the host's pointer, or an HP-GL device. */
#pragma once

/* As after GINIT. */
void locator_reset(void);
