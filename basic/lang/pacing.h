/* The compiler's side of runtime/pace.h. Nothing is emitted while the pace is free. */
#pragma once

#include "basic/lang/tree.h"
#include "basic/runtime/pace.h"

/* Starts a stretch of code that runs as a whole, and is paid for at its start. */
void pacing_open(void);
/* Adds to the price of that stretch. */
void pacing_add(enum cost cost);
void pacing_add_keyword(const struct keyword *keyword);

/* An operator, or a function with variants, that works in the given type. */
void pacing_add_operation(const struct node *node, enum type type);

/* Charges at run time for each character and array element among the operands on the stack. */
void pacing_emit_units(enum cost cost, unsigned operands);
void pacing_emit_keyword_units(const struct keyword *keyword, unsigned operands);
