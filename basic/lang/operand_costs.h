/* What HP's floating point in software takes beyond an operator's fixed cost: it has short cuts for
 * zero, and for numbers whose mantissa fits in a word. These actions leave their operands alone. */
#pragma once

#include "basic/lang/value.h"

void charge_for_terms(struct value *operands);
void charge_for_factors(struct value *operands);
void charge_for_quotient(struct value *operands);
void charge_for_complex_terms(struct value *operands);
void charge_for_complex_factors(struct value *operands);
/* An INTEGER is made a REAL before it is tested, which is quick only for 0. */
void charge_for_truths(struct value *operands);
