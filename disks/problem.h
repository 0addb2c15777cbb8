/* Why something failed on the host, in words for the user. */
#pragma once

#include <stdbool.h>

struct problem {
    char text[1024]; /* one line, with no newline; empty if there is none */
};

/* Returns false, so that a function can fail in one statement. */
bool problem_set(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Puts "SUBJECT: " before the text, and returns false. */
bool problem_about(struct problem *problem, const char *subject);
/* "SUBJECT: " and the text of errno; returns false. */
bool problem_from_errno(struct problem *problem, const char *subject);
