/* Boundary tags, and a free list for each power of two.
 *
 *     in use:  | size+flags | payload ...                      |
 *     free:    | size+flags | next | previous | ...     | size |
 *
 * No two free blocks are neighbours. A header marked in use ends the heap.
 */
#include "basic/runtime/heap.h"

#include "basic/runtime/error.h"
#include "basic/runtime/text.h"

struct block {
    size_t tag;
    struct block *next, *previous;
};

enum {
    IN_USE = 1,
    BEFORE_IS_FREE = 2,
    FLAGS = IN_USE | BEFORE_IS_FREE,
    WORD = sizeof(size_t),
    SMALLEST = sizeof(struct block) + WORD,
    /* The last list takes every size from 32 KB up, so that it is seldom far away. */
    LIST_COUNT = 12
};

static struct block *lists[LIST_COUNT];
static size_t available;

static size_t size_of(const struct block *block)
{
    return block->tag & ~(size_t)FLAGS;
}

static struct block *block_at(void *base, size_t offset)
{
    return (struct block *)((uint8_t *)base + offset);
}

static struct block *block_of(void *payload)
{
    return (struct block *)((uint8_t *)payload - WORD);
}

static struct block **list_for(size_t size)
{
    if (size >= (size_t)16 << (LIST_COUNT - 1))
        return &lists[LIST_COUNT - 1];
    struct block **list = lists;
    for (uint16_t rest = (uint16_t)size >> 5; rest; rest >>= 1)
        list++;
    return list;
}

static void take_off_list(struct block *block)
{
    if (block->previous)
        block->previous->next = block->next;
    else
        *list_for(size_of(block)) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    available -= size_of(block);
}

/* Frees a stretch that has no free neighbour before it. */
static void release(struct block *block, size_t size)
{
    struct block *after = block_at(block, size);
    if (!(after->tag & IN_USE)) {
        take_off_list(after);
        size += size_of(after);
        after = block_at(block, size);
    }
    after->tag |= BEFORE_IS_FREE;
    ((size_t *)after)[-1] = size;

    struct block **list = list_for(size);
    *block = (struct block){.tag = size, .next = *list};
    if (*list)
        (*list)->previous = block;
    *list = block;
    available += size;
}

/* Marks a block of `size` bytes as in use, and frees what it has beyond `wanted`. */
static void *claim(struct block *block, size_t size, size_t wanted)
{
    const size_t flags = (block->tag & BEFORE_IS_FREE) | IN_USE;
    if (size - wanted >= SMALLEST) {
        block->tag = wanted | flags;
        release(block_at(block, wanted), size - wanted);
    } else {
        block->tag = size | flags;
        block_at(block, size)->tag &= ~(size_t)BEFORE_IS_FREE;
    }
    return block_at(block, WORD);
}

static size_t block_size_for(size_t payload)
{
    if (payload > SIZE_MAX / 2)
        return SIZE_MAX / 2;
    const size_t size = (payload + 2 * WORD - 1) & ~(size_t)(WORD - 1);
    return size < SMALLEST ? SMALLEST : size;
}

void heap_init(void *start, size_t size)
{
    memset(lists, 0, sizeof lists);
    available = 0;
    size = (size & ~(size_t)(WORD - 1)) - WORD;
    block_at(start, size)->tag = IN_USE;
    release(start, size);
}

void *heap_try_allocate(size_t size)
{
    const size_t wanted = block_size_for(size);
    for (struct block **list = list_for(wanted); list < lists + LIST_COUNT; list++) {
        for (struct block *block = *list; block; block = block->next) {
            if (size_of(block) >= wanted) {
                take_off_list(block);
                return claim(block, size_of(block), wanted);
            }
        }
    }
    return NULL;
}

void *heap_allocate(size_t size)
{
    void *payload = heap_try_allocate(size);
    if (!payload)
        raise_error(ERR_MEMORY);
    return payload;
}

void *heap_allocate_zeroed(size_t size)
{
    return memset(heap_allocate(size), 0, size);
}

void *heap_resize(void *block, size_t size)
{
    if (!block)
        return heap_allocate(size);
    struct block *header = block_of(block);
    const size_t held = size_of(header);
    const size_t wanted = block_size_for(size);
    if (wanted <= held)
        return claim(header, held, wanted);

    struct block *after = block_at(header, held);
    if (!(after->tag & IN_USE) && held + size_of(after) >= wanted) {
        take_off_list(after);
        return claim(header, held + size_of(after), wanted);
    }
    void *moved = memcpy(heap_allocate(size), block, held - WORD);
    heap_free(block);
    return moved;
}

void heap_free(void *block)
{
    if (!block)
        return;
    struct block *header = block_of(block);
    size_t size = size_of(header);
    if (header->tag & BEFORE_IS_FREE) {
        const size_t before = ((size_t *)header)[-1];
        header = (struct block *)((uint8_t *)header - before);
        take_off_list(header);
        size += before;
    }
    release(header, size);
}

size_t heap_available(void)
{
    return available;
}
