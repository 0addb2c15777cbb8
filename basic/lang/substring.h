/* Actions for A$[first], A$[first,last] and A$[first;length]. Each takes the string, then one or
 * two INTEGER operands, and raises error 18 for a part that the variable could not have. A part
 * may start just past the text, and end past it as far as the variable has room. */
#pragma once

#include "basic/lang/value.h"

/* From the value of a whole variable or element to that of the part. */
void substring_tail(struct value *operands);
void substring_span(struct value *operands);
void substring_length(struct value *operands);

/* From its target to that of the part. */
void substring_target_tail(struct value *operands);
void substring_target_span(struct value *operands);
void substring_target_length(struct value *operands);
