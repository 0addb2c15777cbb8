#include "basic/io/buffer.h"

#include "basic/io/port.h"
#include "basic/runtime/heap.h"
#include "basic/runtime/text.h"

enum buffer_register {
    REGISTER_TYPE = 1,
    REGISTER_SIZE,
    REGISTER_FILL_POINTER,
    REGISTER_HELD,
    REGISTER_EMPTY_POINTER,
    /* These come in pairs, inbound first. */
    REGISTER_SELECT_CODE_IN,
    REGISTER_SELECT_CODE_OUT,
    REGISTER_CONTINUOUS_IN,
    REGISTER_CONTINUOUS_OUT,
    REGISTER_OUTCOME_IN,
    REGISTER_OUTCOME_OUT,
    REGISTER_MOVED_IN,
    REGISTER_MOVED_OUT,
};

enum {
    TYPE_NAMED = 1,
    TYPE_UNNAMED = 2,
};

uint32_t buffer_span(const struct buffer *buffer, const struct buffer_end *end)
{
    const uint32_t held = buffer_held(buffer);
    const uint32_t available = end == &buffer->fill ? buffer->size - held : held;
    const uint32_t before_wrap = buffer->size - end->offset;
    return available < before_wrap ? available : before_wrap;
}

/* The end that the current statement moves. */
static struct buffer_end *statement_end(struct buffer *buffer)
{
    return buffer->direction == OUTBOUND ? &buffer->fill : &buffer->empty;
}

/* A statement and a transfer in the same direction work at opposite ends. */
static struct transfer *awaited_transfer(void *data)
{
    struct buffer *buffer = data;
    struct transfer *transfer = &buffer->transfers[buffer->direction];
    return transfer_is_active(transfer) && buffer_span(buffer, statement_end(buffer)) == 0
               ? transfer
               : NULL;
}

/* How much of `wanted` can pass now, once any transfer at the other end has had its turn. */
static uint32_t await_span(struct buffer *buffer, size_t wanted)
{
    uint32_t span = buffer_span(buffer, statement_end(buffer));
    if (span == 0) {
        port_await(awaited_transfer, buffer);
        span = buffer_span(buffer, statement_end(buffer));
    }
    return wanted < span ? (uint32_t)wanted : span;
}

static void buffer_begin(struct stream *stream, enum direction direction)
{
    struct buffer *buffer = (struct buffer *)stream;
    transfer_await(&buffer->transfers[direction == OUTBOUND ? INBOUND : OUTBOUND]);
    buffer->direction = direction;
}

static void buffer_finish(struct stream *stream)
{
    (void)stream;
    (void)transfers_attend();
}

static void buffer_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    struct buffer *buffer = (struct buffer *)stream;
    while (count > 0) {
        const uint32_t part = await_span(buffer, count);
        if (part == 0)
            raise_error(ERR_END_OF_FILE);
        memcpy(buffer->bytes + buffer->fill.offset, bytes, part);
        buffer_advance(buffer, &buffer->fill, part);
        bytes += part;
        count -= part;
    }
    if (end)
        buffer->transfers[OUTBOUND].continuous = false;
}

static size_t buffer_read(struct stream *stream, uint8_t *into, size_t count)
{
    struct buffer *buffer = (struct buffer *)stream;
    size_t done = 0;
    while (done < count) {
        const uint32_t part = await_span(buffer, count - done);
        if (part == 0)
            break;
        memcpy(into + done, buffer->bytes + buffer->empty.offset, part);
        buffer_advance(buffer, &buffer->empty, part);
        done += part;
    }
    return done;
}

static uint32_t buffer_tell(const struct stream *stream)
{
    const struct buffer *buffer = (const struct buffer *)stream;
    return buffer->direction == OUTBOUND ? buffer->fill.offset : buffer->empty.offset;
}

static int32_t buffer_status(struct stream *stream, int number)
{
    const struct buffer *buffer = (struct buffer *)stream;
    const struct transfer *transfer = &buffer->transfers[number & 1 ? OUTBOUND : INBOUND];
    (void)transfers_attend();
    switch (number) {
    case REGISTER_TYPE:
        return buffer->named ? TYPE_NAMED : TYPE_UNNAMED;
    case REGISTER_SIZE:
        return (int32_t)buffer->size;
    case REGISTER_FILL_POINTER:
        return (int32_t)buffer->fill.offset + 1;
    case REGISTER_HELD:
        return (int32_t)buffer_held(buffer);
    case REGISTER_EMPTY_POINTER:
        return (int32_t)buffer->empty.offset + 1;
    case REGISTER_SELECT_CODE_IN:
    case REGISTER_SELECT_CODE_OUT:
        return transfer_is_active(transfer) ? transfer->select_code : 0;
    case REGISTER_CONTINUOUS_IN:
    case REGISTER_CONTINUOUS_OUT:
        return transfer->continuous;
    case REGISTER_OUTCOME_IN:
    case REGISTER_OUTCOME_OUT:
        return transfer_is_active(transfer) ? OUTCOME_ACTIVE : transfer->outcome;
    case REGISTER_MOVED_IN:
    case REGISTER_MOVED_OUT:
        return (int32_t)transfer->moved;
    default:
        raise_error(ERR_BAD_REGISTER);
    }
}

static void require_no_transfer(const struct buffer *buffer)
{
    (void)transfers_attend();
    if (transfer_is_active(&buffer->transfers[INBOUND]) ||
        transfer_is_active(&buffer->transfers[OUTBOUND]))
        raise_error(ERR_BUFFER_BUSY);
}

static uint32_t checked_offset(const struct buffer *buffer, int32_t pointer)
{
    if (pointer < 1 || (uint32_t)pointer > buffer->size)
        raise_error(ERR_BAD_VALUE);
    return (uint32_t)pointer - 1;
}

/* Any two of the three settle the third. The count alone starts the data at the first byte. */
static void set_pointers(struct buffer *buffer, const int32_t *fill_pointer, const int32_t *count,
                         const int32_t *empty_pointer)
{
    require_no_transfer(buffer);
    const uint32_t size = buffer->size;
    uint32_t fill = fill_pointer ? checked_offset(buffer, *fill_pointer) : buffer->fill.offset;
    uint32_t empty = empty_pointer ? checked_offset(buffer, *empty_pointer)
                     : count       ? 0
                                   : buffer->empty.offset;
    const uint32_t held = count ? (uint32_t)*count : (fill + size - empty) % size;
    if (held > size)
        raise_error(ERR_BAD_VALUE);
    if (count && !fill_pointer)
        fill = (empty + held) % size;
    else if (count && !empty_pointer)
        empty = (fill + size - held) % size;
    if (fill != (empty + held) % size)
        raise_error(ERR_BAD_VALUE);
    buffer->fill = (struct buffer_end){fill, held};
    buffer->empty = (struct buffer_end){empty, 0};
}

void buffer_control(struct buffer *buffer, int first, const int32_t *values, int count)
{
    const int last = first + count - 1;
    if (first >= REGISTER_FILL_POINTER && last <= REGISTER_EMPTY_POINTER) {
        const int32_t *given[REGISTER_EMPTY_POINTER + 1] = {NULL};
        for (int i = 0; i < count; i++)
            given[first + i] = &values[i];
        set_pointers(buffer, given[REGISTER_FILL_POINTER], given[REGISTER_HELD],
                     given[REGISTER_EMPTY_POINTER]);
    } else if (first >= REGISTER_CONTINUOUS_IN && last <= REGISTER_CONTINUOUS_OUT) {
        for (int i = 0; i < count; i++)
            if (values[i] == 0)
                buffer->transfers[(first + i) & 1 ? OUTBOUND : INBOUND].continuous = false;
        (void)transfers_attend();
    } else {
        raise_error(ERR_BAD_REGISTER);
    }
}

static void buffer_reset(struct stream *stream)
{
    struct buffer *buffer = (struct buffer *)stream;
    require_no_transfer(buffer);
    buffer->fill = buffer->empty = (struct buffer_end){0};
    memset(buffer->transfers, 0, sizeof buffer->transfers);
}

static void buffer_close(struct stream *stream)
{
    heap_free(stream);
}

static const struct stream_ops buffer_ops = {
    .class = STREAM_BUFFER,
    .begin = buffer_begin,
    .finish = buffer_finish,
    .write = buffer_write,
    .read = buffer_read,
    .tell = buffer_tell,
    .status = buffer_status,
    .reset = buffer_reset,
    .close = buffer_close,
};

struct stream *buffer_open(void *bytes, uint32_t size)
{
    struct buffer *buffer = heap_allocate_zeroed(sizeof *buffer + (bytes ? 0 : size));
    buffer->stream = (struct stream){.ops = &buffer_ops, .shortage = ERR_END_OF_FILE};
    buffer->bytes = bytes ? bytes : (uint8_t *)(buffer + 1);
    buffer->size = size;
    buffer->named = bytes != NULL;
    return &buffer->stream;
}
