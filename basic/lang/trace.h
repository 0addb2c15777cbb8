/* Tells a tracer what a line assigned. It reads the line and the variables afterwards, so that
 * assignments cost nothing while nobody is tracing. */
#pragma once

#include "basic/lang/run.h"

/* For the line that the top frame has just completed. */
void trace_assignments(const struct tracer *tracer);
