/* What ENTER does with the input line: store it, execute it or calculate it. */
#pragma once

#include "basic/lang/line.h"

/* Takes the text off the input line. A fault in it is reported and leaves it there, with the cursor
 * at the fault. Returns the number of the line that was stored, or 0. */
uint16_t entry_submit(void);

/* Stores a numbered line in the program and returns its number; or returns 0 and says why not. */
uint16_t entry_store(struct text source, struct syntax_fault *fault);

/* Error 120 while a program is running. */
void require_no_run(void);
