/* Line ranges as commands take them. A label means the first line in the program that has it. */
#pragma once

#include "basic/lang/value.h"

/* Indexes into the program, from `first` up to but not including `end`. */
struct range {
    size_t first, end;
};

/* What a first line means when no last one follows. */
enum lone_line {
    LONE_TO_END,
    LONE_ALONE
};

/* The number that a %line operand stands for. Error 3 for a missing label. */
uint16_t range_number(const struct value *line);

/* From two optional %line operands; with neither, the whole program. Error 3 or 41. */
struct range range_of(const struct value *lines, enum lone_line lone);
/* Whether the range, which is not empty, holds a SUB or DEF line without all of its context. */
bool range_splits_subprogram(struct range range);
