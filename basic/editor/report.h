/* Telling the user, and the host, how a line or a run ended. */
#pragma once

#include "basic/runtime/complex.h"
#include "basic/runtime/error.h"
#include "basic/runtime/text.h"

/* Beeps and shows the error on the message line. `line` is 0 if it belongs to none. */
void report_error(enum error error, uint16_t line);
void report_message(struct text text);

/* A key has given the machine work: an earlier error no longer counts. */
void report_busy(void);
/* The machine awaits keys again. The host hears of it once. */
void report_waiting(void);

/* A number in standard form after its minus sign or a blank, as messages show it. */
void build_signed_number(struct builder *out, double number);
/* Two such numbers, as "( 1,-2)". */
void build_complex(struct builder *out, struct complex number);
