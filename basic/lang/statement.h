/* What the statement being executed may know and keep. */
#pragma once

#include "basic/lang/value.h"

/* Zeroed memory that the steps of one statement share. `cleanup`, if any, is called exactly once:
 * by statement_end, or when an error or a break abandons the statement; an error that it raises in
 * that case is dropped. States nest, so a function called from an item list may have its own. */
void *statement_begin(size_t size, void (*cleanup)(void *state));
void *statement_state(void);
void statement_end(void);
/* For statements that must be quick: memory that is not zeroed, and an end without `cleanup`. */
void *statement_begin_uncleared(size_t size, void (*cleanup)(void *state));
void statement_end_clean(void);

/* Whether the statement was typed, rather than stored in the program. */
bool statement_is_typed(void);

/* The OPTION BASE of the current context. */
int16_t context_option_base(void);

/* The angle mode, which a subprogram inherits and gives back. */
bool angles_in_degrees(void);
void angles_set_degrees(bool degrees);

/* How long the variable at an address lives: 0 in COM, 1 in the main program, and one more for each
 * call. A variable outlives those with a greater depth. */
uint32_t variable_depth(const void *address);
/* The depth of the current context's own variables. */
uint32_t context_depth(void);

/* The number that a %line operand stands for. Error 3 for a missing label. */
uint16_t line_number_of(const struct value *operand);
/* The text of the IMAGE at a %line operand. Error 3 or 34. */
struct text image_at(const struct value *operand);

/* What ERRDS gives: set it just before raising an error that concerns a device. */
void error_note_device(double selector);
