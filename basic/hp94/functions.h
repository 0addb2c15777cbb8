/* What the numeric functions share with operators and statements. */
#pragma once

#include "basic/hp94/bcd.h"

struct bcd bcd_power(struct bcd base, struct bcd exponent);

static inline struct bcd truth_value(bool is_true)
{
    return bcd_from_long(is_true ? -1 : 0);
}
