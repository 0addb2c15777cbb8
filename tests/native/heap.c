/* The kernel's heap on malloc, so that ASan sees the ends and the lifetime of every block. */
#include "basic/runtime/heap.h"

#include <stdlib.h>
#include <string.h>

#include "basic/runtime/error.h"

struct block {
    struct block *next, *previous;
    size_t size;
    max_align_t payload[];
};

static struct block live = {&live, &live, 0};
static size_t available;

static struct block *block_of(void *payload)
{
    return (struct block *)((char *)payload - offsetof(struct block, payload));
}

void heap_init(void *start, size_t size)
{
    (void)start;
    while (live.next != &live)
        heap_free(live.next->payload);
    available = size;
}

void *heap_try_allocate(size_t size)
{
    if (size > available || available - size < sizeof(struct block))
        return NULL;
    struct block *block = malloc(sizeof *block + size);
    if (!block)
        abort();
    *block = (struct block){live.next, &live, size};
    live.next = block;
    block->next->previous = block;
    available -= sizeof *block + size;
    return memset(block->payload, 0xa5, size);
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
    const size_t held = block ? block_of(block)->size : 0;
    const size_t before = available;
    /* Shrinking never fails. */
    available += size <= held ? size + sizeof(struct block) : 0;
    void *moved = heap_allocate(size);
    available = before - size - sizeof(struct block);
    if (block)
        memcpy(moved, block, held < size ? held : size);
    heap_free(block);
    return moved;
}

void heap_free(void *block)
{
    if (!block)
        return;
    struct block *header = block_of(block);
    header->previous->next = header->next;
    header->next->previous = header->previous;
    available += sizeof *header + header->size;
    free(header);
}

size_t heap_available(void)
{
    return available;
}
