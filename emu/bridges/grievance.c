#include "emu/bridges/grievance.h"

#include <string.h>

#include "emu/complain.h"

void grievance_raise(struct grievance *grievance, const char *text)
{
    if (strcmp(grievance->last.text, text) == 0)
        return;
    (void)problem_set(&grievance->last, "%s", text);
    (void)complain("%s: %s", grievance->subject, text);
}
