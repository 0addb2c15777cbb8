/* What ERRN, ERRL and their kin remember. */
#pragma once

#include "basic/runtime/error.h"

#include <stdint.h>

/* Returns the error as the program sees it. */
enum error errors_record(enum error error, uint16_t line);
