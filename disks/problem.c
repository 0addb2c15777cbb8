#include "disks/problem.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool problem_set(struct problem *problem, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_about(struct problem *problem, const char *subject)
{
    const struct problem cause = *problem;

    return problem_set(problem, "%s: %s", subject, cause.text);
}

bool problem_from_errno(struct problem *problem, const char *subject)
{
    return problem_set(problem, "%s: %s", subject, strerror(errno));
}
