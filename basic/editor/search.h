/* FIND and CHANGE, which walk through the listed text in EDIT mode. */
#pragma once

#include <stdbool.h>

/* Acts on a command key while a search waits at a match. Any key that it leaves ends the search. */
bool search_take_key(int key);
bool search_is_waiting(void);
