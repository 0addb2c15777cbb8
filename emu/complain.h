/* How hp9k tells the user that something is wrong, and how it ends. */
#pragma once

#include <stdbool.h>

enum exit_status {
    EXIT_DONE = 0,
    EXIT_BASIC_ERROR = 1,
    EXIT_BAD_CALL = 2, /* or an unusable file */
    EXIT_LIMIT = 3,    /* or a wait for input that cannot come */
    EXIT_EXPECTATION = 4
};

/* Writes "hp9k: MESSAGE" as a line of standard error. Returns false, for `return complain(...)`. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
