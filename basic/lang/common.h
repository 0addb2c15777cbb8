/* COM: blocks of variables that outlive contexts, runs and programs.
 *
 * The first context of a prerun that names a block defines it. A block keeps its values if that
 * definition has the same shape as the last one; later contexts must agree with it.
 */
#pragma once

#include "basic/lang/context.h"

void common_init(void);
void common_clear(void);

/* Between these two, blocks may be made, replaced and, at the end, dropped if nobody names them. */
void common_begin_prerun(void);
void common_end_prerun(bool succeeded);

void common_begin_context(void);
/* Adds a variable to the context's view of a block. `block` is null for blank COM. */
void common_declare(const struct name *block, struct variable *variable, uint16_t line_number);
/* Connects the context's COM variables to their blocks. On error 47 it says at which line. */
void common_bind_context(uint16_t *line_number);
