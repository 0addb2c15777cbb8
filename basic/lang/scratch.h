/* Memory for the strings that an expression makes. It is freed in stack order, all at once. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The bytes in use. */
typedef uint32_t scratch_mark;

extern scratch_mark scratch_used;
extern uint16_t scratch_pool[1024];

void scratch_init(void);
void *scratch_overflow(uint16_t size);

/* Aligned for a struct string. */
static inline void *scratch_allocate(uint16_t size)
{
    const scratch_mark start = scratch_used;
    const scratch_mark end = (start + size + 1) & ~1U;
    if (end > sizeof scratch_pool)
        return scratch_overflow(size);
    scratch_used = end;
    return (uint8_t *)scratch_pool + start;
}
/* Frees all that was allocated since scratch_used had that value. */
void scratch_release(scratch_mark mark);
bool scratch_holds(const void *address);
