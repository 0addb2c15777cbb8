/* Memory for the strings that an expression makes. It is freed in stack order, all at once. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The bytes in use. */
typedef uint32_t scratch_mark;

extern scratch_mark scratch_used;

void scratch_init(void);
/* Aligned for a struct string. */
void *scratch_allocate(uint16_t size);
/* Frees all that was allocated since scratch_used had that value. */
void scratch_release(scratch_mark mark);
bool scratch_holds(const void *address);
