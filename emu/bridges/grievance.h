/* Says on standard error what is wrong with a bridge, once for as long as it stays wrong. */
#pragma once

#include "disks/problem.h"

struct grievance {
    const char *subject;
    struct problem last;
};

void grievance_raise(struct grievance *grievance, const char *text);

static inline void grievance_settle(struct grievance *grievance)
{
    grievance->last.text[0] = '\0';
}
