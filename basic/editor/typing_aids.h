/* The statements and commands for typing-aid softkeys. */
#pragma once

#include <stdbool.h>

/* Acts on a command key during EDIT KEY; false at any other time, and for keys that it leaves. */
bool typing_aids_take_key(int key);
bool typing_aids_are_edited(void);
