#include "basic/io/string_stream.h"

static void string_begin(struct stream *stream, enum direction direction)
{
    struct string_stream *text = (struct string_stream *)stream;
    if (direction == OUTBOUND)
        text->string->length = 0;
    text->position = 0;
    text->limit = direction == OUTBOUND ? text->string->capacity : text->string->length;
}

static uint16_t part_of(const struct string_stream *text, size_t count)
{
    const uint16_t left = (uint16_t)(text->limit - text->position);
    return count < left ? (uint16_t)count : left;
}

static void string_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)end;
    struct string_stream *text = (struct string_stream *)stream;
    const uint16_t part = part_of(text, count);
    memmove(text->string->bytes + text->position, bytes, part);
    text->position = (uint16_t)(text->position + part);
    text->string->length = text->position;
    if (part < count)
        raise_error(ERR_STRING_OVERFLOW);
}

static size_t string_read(struct stream *stream, uint8_t *into, size_t count)
{
    struct string_stream *text = (struct string_stream *)stream;
    const uint16_t part = part_of(text, count);
    memcpy(into, text->string->bytes + text->position, part);
    text->position = (uint16_t)(text->position + part);
    return part;
}

static void string_seek(struct stream *stream, uint32_t offset)
{
    ((struct string_stream *)stream)->position = (uint16_t)offset;
}

static uint32_t string_tell(const struct stream *stream)
{
    return ((const struct string_stream *)stream)->position;
}

static const struct stream_ops string_ops = {
    .class = STREAM_STRING,
    .begin = string_begin,
    .write = string_write,
    .read = string_read,
    .tell = string_tell,
    .seek = string_seek,
};

void string_stream_init(struct string_stream *stream, struct string *string)
{
    stream->stream = (struct stream){.ops = &string_ops, .shortage = ERR_INSUFFICIENT_DATA};
    stream->string = string;
}
