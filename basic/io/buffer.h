/* Buffers: circular stores that OUTPUT and inbound transfers fill, and ENTER and outbound transfers
 * empty.
 *
 * One side may be an interrupt handler. Each side changes only its own end, so no lock is needed.
 */
#pragma once

#include "basic/io/transfer.h"

struct buffer_end {
    uint32_t offset;
    volatile uint32_t total; /* bytes that have passed, modulo 2^32 */
};

struct buffer {
    struct stream stream;
    uint8_t *bytes;
    uint32_t size;
    bool named;
    enum direction direction; /* of the statement: OUTBOUND fills */
    struct buffer_end fill, empty;
    struct transfer transfers[2]; /* by direction: INBOUND fills */
};

/* With `bytes` NULL the buffer gets storage of its own. */
struct stream *buffer_open(void *bytes, uint32_t size);

/* CONTROL. The pointers depend on each other, so a statement's values come together. */
enum {
    BUFFER_MAX_CONTROL_VALUES = 3
};
void buffer_control(struct buffer *buffer, int first, const int32_t *values, int count);

static inline uint32_t buffer_held(const struct buffer *buffer)
{
    return buffer->fill.total - buffer->empty.total;
}

/* How many bytes can pass that end in one piece, at `bytes + end->offset`. */
uint32_t buffer_span(const struct buffer *buffer, const struct buffer_end *end);

static inline void buffer_advance(const struct buffer *buffer, struct buffer_end *end,
                                  uint32_t count)
{
    end->offset += count;
    if (end->offset == buffer->size)
        end->offset = 0;
    end->total += count;
}
