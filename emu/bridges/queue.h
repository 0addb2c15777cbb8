/* Bytes that wait their turn. */
#pragma once

#include <string.h>

#include "disks/bytes.h"

/* Starts as {0}. */
struct queue {
    struct bytes bytes;
    size_t taken;
};

static inline size_t queue_size(const struct queue *queue)
{
    return queue->bytes.size - queue->taken;
}

/* Only while it is not empty. */
static inline const uint8_t *queue_front(const struct queue *queue)
{
    return queue->bytes.data + queue->taken;
}

static inline void queue_clear(struct queue *queue)
{
    queue->bytes.size = queue->taken = 0;
}

static inline void queue_drop(struct queue *queue, size_t count)
{
    queue->taken += count;
    size_t left = queue_size(queue);
    if (count > 0 && queue->taken >= left) {
        memmove(queue->bytes.data, queue_front(queue), left);
        queue->bytes.size = left;
        queue->taken = 0;
    }
}

static inline uint8_t queue_take(struct queue *queue)
{
    uint8_t byte = *queue_front(queue);
    queue_drop(queue, 1);
    return byte;
}
