#include "basic/io/unformatted.h"

#include "basic/runtime/maths.h"

enum {
    INTEGER_SIZE = 2,
    LENGTH_SIZE = 4,
    REAL_SIZE = 8,
};

static void store_long(uint8_t *bytes, uint32_t value)
{
    bytes[0] = (uint8_t)(value >> 24);
    bytes[1] = (uint8_t)(value >> 16);
    bytes[2] = (uint8_t)(value >> 8);
    bytes[3] = (uint8_t)value;
}

static uint32_t load_long(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

void unformatted_write_integer(struct path *path, int16_t value)
{
    const uint8_t bytes[INTEGER_SIZE] = {(uint8_t)((uint16_t)value >> 8), (uint8_t)value};
    path_write(path, bytes, sizeof bytes);
}

void unformatted_write_real(struct path *path, double value)
{
    uint8_t bytes[REAL_SIZE];
    store_long(bytes, double_high(value));
    store_long(bytes + 4, (uint32_t)double_bits(value));
    path_write(path, bytes, sizeof bytes);
}

void unformatted_write_string(struct path *path, const void *bytes, size_t length)
{
    struct stream *stream = path->stream;
    uint8_t header[LENGTH_SIZE];
    switch (stream->ops->layout) {
    case LAYOUT_COUNTED:
        store_long(header, (uint32_t)length);
        path_write(path, header, sizeof header);
        path_write(path, bytes, length);
        path_write(path, " ", length & 1);
        break;
    case LAYOUT_TERMINATED:
        path_write(path, bytes, length);
        path_write(path, "", 1);
        break;
    case LAYOUT_ITEMS:
        stream->ops->write(stream, bytes, length, false);
        break;
    }
}

bool unformatted_takes_arrays(const struct path *path)
{
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && !path->attributes.formatted &&
           path->stream->ops->layout != LAYOUT_ITEMS;
}

int16_t unformatted_read_integer(struct path *path)
{
    uint8_t bytes[INTEGER_SIZE];
    path_read_exactly(path, bytes, sizeof bytes);
    return (int16_t)(bytes[0] << 8 | bytes[1]);
}

double unformatted_read_real(struct path *path)
{
    uint8_t bytes[REAL_SIZE];
    path_read_exactly(path, bytes, sizeof bytes);
    return double_from_bits((uint64_t)load_long(bytes) << 32 | load_long(bytes + 4));
}

static _Noreturn void refuse_string(struct stream *stream, uint32_t start)
{
    if (stream->ops->seek)
        stream->ops->seek(stream, start);
    raise_error(ERR_STRING_OVERFLOW);
}

static void read_string_bytes(struct stream *stream, struct string_sink *sink, size_t length)
{
    sink->touched = true;
    sink->length = stream->ops->read(stream, sink->bytes, length);
    if (sink->length < length)
        raise_error(stream->ended ? ERR_INSUFFICIENT_DATA : stream->shortage);
}

static void read_counted_string(struct path *path, struct string_sink *sink, uint32_t start)
{
    uint8_t header[LENGTH_SIZE];
    path_read_exactly(path, header, sizeof header);
    const uint32_t length = load_long(header);
    if (length > sink->capacity)
        refuse_string(path->stream, start);
    sink->touched = true;
    if (length > 0)
        read_string_bytes(path->stream, sink, length);
    path->odd ^= length & 1;
    path_read_exactly(path, header, length & 1);
}

static void read_terminated_string(struct path *path, struct string_sink *sink, uint32_t start)
{
    for (;;) {
        const int byte = path_read_byte(path);
        if (byte == PATH_EXHAUSTED && !sink->touched)
            raise_error(path->stream->shortage);
        sink->touched = true;
        if (byte == PATH_EXHAUSTED || byte == '\0')
            return;
        if (sink->length == sink->capacity)
            refuse_string(path->stream, start);
        sink->bytes[sink->length++] = (uint8_t)byte;
    }
}

static void read_record(struct stream *stream, struct string_sink *sink)
{
    const size_t length = stream->ops->item_length(stream);
    if (length > sink->capacity)
        raise_error(ERR_STRING_OVERFLOW);
    read_string_bytes(stream, sink, length);
}

void unformatted_read_string(struct path *path, struct string_sink *sink)
{
    struct stream *stream = path->stream;
    const uint32_t start = stream->ops->tell ? stream->ops->tell(stream) : 0;
    switch (stream->ops->layout) {
    case LAYOUT_COUNTED:
        read_counted_string(path, sink, start);
        break;
    case LAYOUT_TERMINATED:
        read_terminated_string(path, sink, start);
        break;
    case LAYOUT_ITEMS:
        read_record(stream, sink);
        break;
    }
}
