/* The compiler's side of pace/pace.h. Nothing is emitted while the pace is free. */
#pragma once

#include "basic/lang/tree.h"
#include "basic/pace/pace.h"

/* Starts a stretch of code that runs as a whole, and is paid for at its start. */
void pacing_open(void);
/* Adds to the price of that stretch. */
void pacing_add(enum cost cost);
void pacing_add_keyword(const struct keyword *keyword);

/* An operator, or a function with variants, that works in the given type. */
void pacing_add_operation(const struct node *node, enum type type);

/* Without a 68881, the time of HP's arithmetic depends on its operands. */
bool pacing_weighs_operands(void);
/* Charges at run time by the operands of an operator, which are on the stack. */
void pacing_emit_weighing(const struct node *node, enum type type);
/* The same for an INTEGER that is tested as a condition. */
void pacing_emit_truth(void);

/* Charges at run time for each character of the string on top of the stack. */
void pacing_emit_length(enum cost cost);
/* The same for each character, element and number among a keyword's operands. */
void pacing_emit_keyword_units(const struct keyword *keyword, unsigned operands);
