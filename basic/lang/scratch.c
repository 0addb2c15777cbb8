#include "basic/lang/scratch.h"

#include "basic/runtime/heap.h"

/* What does not fit in the pool comes from the heap. */
struct overflow {
    struct overflow *below;
    scratch_mark start;
    uint16_t bytes[];
};

scratch_mark scratch_used;
static uint16_t pool[1024];
static struct overflow *overflows;

void scratch_init(void)
{
    scratch_used = 0;
    overflows = NULL;
}

void *scratch_allocate(uint16_t size)
{
    const scratch_mark start = scratch_used;
    const scratch_mark end = (start + size + 1) & ~1U;
    if (end <= sizeof pool || size == 0) {
        scratch_used = end;
        return size ? (uint8_t *)pool + start : (uint8_t *)pool;
    }
    struct overflow *overflow = heap_allocate(sizeof *overflow + size);
    overflow->below = overflows;
    overflow->start = start;
    overflows = overflow;
    scratch_used = end;
    return overflow->bytes;
}

void scratch_release(scratch_mark mark)
{
    while (overflows && overflows->start >= mark) {
        struct overflow *overflow = overflows;
        overflows = overflow->below;
        heap_free(overflow);
    }
    scratch_used = mark;
}

bool scratch_holds(const void *address)
{
    for (const struct overflow *overflow = overflows; overflow; overflow = overflow->below) {
        if (address == overflow->bytes)
            return true;
    }
    return (uintptr_t)address - (uintptr_t)pool < sizeof pool;
}
