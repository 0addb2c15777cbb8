/* The keystrokes that ON KBD has trapped, until KBD$ reads them. */
#pragma once

#include "basic/runtime/text.h"

/* Adds a key of key.h. If it does not fit it is lost, with a beep. */
void trap_buffer_add(int key);

/* Empties the buffer. The text is good until the next key is added. */
struct text trap_buffer_take(void);

/* Whether a key has been lost since the last call. */
bool trap_buffer_take_overflow(void);
