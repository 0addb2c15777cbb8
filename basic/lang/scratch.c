#include "basic/lang/scratch.h"

#include "basic/runtime/heap.h"

/* What does not fit in the pool comes from the heap. */
struct overflow {
    struct overflow *below;
    scratch_mark start;
    uint16_t bytes[];
};

scratch_mark scratch_used;
uint16_t scratch_pool[1024];
static struct overflow *overflows;

void scratch_init(void)
{
    scratch_used = 0;
    overflows = NULL;
}

void *scratch_overflow(uint16_t size)
{
    struct overflow *overflow = heap_allocate(sizeof *overflow + size);
    overflow->below = overflows;
    overflow->start = scratch_used;
    overflows = overflow;
    scratch_used += (size + 2U) & ~1U;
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
    return (uintptr_t)address - (uintptr_t)scratch_pool < sizeof scratch_pool;
}
