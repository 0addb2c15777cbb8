#include "basic/io/path.h"

#include "basic/io/io_events.h"
#include "basic/io/port.h"
#include "basic/lang/value.h"
#include "basic/pace/pace.h"
#include "basic/runtime/text.h"

enum {
    PARITY_BIT = 0x80,
    CHUNK = 64,
};

void path_restore_attributes(struct path *path)
{
    struct attributes *attributes = &path->attributes;
    attributes->formatted = path->stream->ops->class != STREAM_FILE;
    attributes->parity = PARITY_OFF;
    attributes->conversions[INBOUND].table = attributes->conversions[OUTBOUND].table = NULL;
    attributes->eol = LINE_END_DEFAULT;
    attributes->width = WIDTH_UNLIMITED;
}

void path_init(struct path *path, struct stream *stream)
{
    path->stream = stream;
    path->attributes.words = false;
    path_restore_attributes(path);
    path->echo = NULL;
    path->column = path->records_ended = 0;
    path->deferred_error = ERR_NONE;
    path->busy = path->odd = path->holds_back = path->has_held = false;
}

void path_begin(struct path *path, enum direction direction)
{
    struct stream *stream = path->stream;
    if (path->busy)
        raise_error(ERR_NESTED_IO);
    path->odd = path->holds_back = path->has_held = false;
    stream->words = path->attributes.words;
    stream->ended = false;
    if (stream->ops->begin)
        stream->ops->begin(stream, direction);
    path->busy = true;
}

void path_finish(struct path *path)
{
    if (path->busy && path->stream->ops->finish)
        path->stream->ops->finish(path->stream);
    path->busy = false;
}

static void finish_after_error(void *data)
{
    struct path *path = data;
    path->stream->words = path->attributes.words;
    path_finish(path);
}

void path_abandon(struct path *path)
{
    if (!path->busy)
        return;
    /* A device that stalls on its last byte gives it up when asked a second time. */
    if (error_catch(finish_after_error, path) != ERR_NONE)
        (void)error_catch(finish_after_error, path);
    path->busy = false;
}

static inline uint8_t convert(const struct conversion *conversion, uint8_t byte)
{
    const struct string *table = conversion->table;
    if (!table)
        return byte;
    if (!conversion->by_pairs) {
        const uint8_t index = (uint8_t)(byte - 1); /* a null takes the 256th character */
        return index < table->length ? table->bytes[index] : byte;
    }
    for (int i = 0; i + 1 < table->length; i += 2)
        if (table->bytes[i] == byte)
            return table->bytes[i + 1];
    return byte;
}

static uint8_t with_parity(enum parity parity, uint8_t byte)
{
    if (parity == PARITY_OFF)
        return byte;
    const uint8_t data = byte & (PARITY_BIT - 1);
    bool set = parity == PARITY_ODD || parity == PARITY_ONE;
    if (parity == PARITY_EVEN || parity == PARITY_ODD)
        for (uint8_t rest = data; rest != 0; rest &= (uint8_t)(rest - 1))
            set = !set;
    return set ? data | PARITY_BIT : data;
}

static inline void send(struct path *path, const uint8_t *bytes, size_t count)
{
    struct stream *stream = path->stream;
    if (path->holds_back) {
        if (path->has_held)
            stream->ops->write(stream, &path->held, 1, false);
        path->held = bytes[--count];
        path->has_held = true;
    }
    stream->ops->write(stream, bytes, count, false);
}

static void send_translated(struct path *path, const uint8_t *bytes, size_t count)
{
    const struct attributes *attributes = &path->attributes;
    uint8_t chunk[CHUNK];
    while (count > 0) {
        size_t length = 0;
        for (; length < CHUNK && length < count; length++)
            chunk[length] = with_parity(attributes->parity,
                                        convert(&attributes->conversions[OUTBOUND], *bytes++));
        send(path, chunk, length);
        count -= length;
    }
}

void path_write(struct path *path, const void *bytes, size_t count)
{
    if (count == 0)
        return;
    path->column += (uint32_t)count;
    path->odd ^= count & 1;
    pace_charge(COST_SENT_CHARACTER, count);
    if (path->attributes.parity != PARITY_OFF || path->attributes.conversions[OUTBOUND].table)
        send_translated(path, bytes, count);
    else
        send(path, bytes, count);
}

void path_write_repeated(struct path *path, uint8_t byte, size_t count)
{
    uint8_t chunk[CHUNK];
    memset(chunk, byte, count < CHUNK ? count : CHUNK);
    for (; count > CHUNK; count -= CHUNK)
        path_write(path, chunk, CHUNK);
    path_write(path, chunk, count);
}

void path_hold_back(struct path *path)
{
    path->holds_back = path->stream->ops->class == STREAM_DEVICE;
}

void path_send_end(struct path *path)
{
    const size_t count = path->has_held ? 1 : 0;
    path->has_held = false;
    path->stream->ops->write(path->stream, &path->held, count, true);
}

bool path_is_misaligned(const struct path *path)
{
    const struct stream *stream = path->stream;
    if (stream->ops->tell)
        return (stream->ops->tell(stream) & 1) != 0;
    return path->attributes.words && path->odd;
}

void path_complete_word(struct path *path)
{
    if (path->attributes.words && path->stream->ops->layout != LAYOUT_ITEMS &&
        path_is_misaligned(path))
        path_write(path, "", 1);
}

void path_end_line(struct path *path)
{
    const struct line_end *eol = &path->attributes.eol;
    const bool is_device = path->stream->ops->class == STREAM_DEVICE;
    const bool held_back = path->holds_back;
    const bool with_end = eol->with_end && is_device && eol->length > 0;

    path->holds_back |= with_end;
    path_write(path, eol->bytes, eol->length);
    path_complete_word(path);
    if (with_end)
        path_send_end(path);
    path->holds_back = held_back;
    path->column = 0;
    if (eol->delay_ms > 0 && is_device)
        port_pause(eol->delay_ms);
}

int path_read_byte(struct path *path)
{
    uint8_t byte;
    if (path->stream->ops->read(path->stream, &byte, 1) == 0)
        return PATH_EXHAUSTED;
    path->odd = !path->odd;
    pace_charge(COST_RECEIVED_CHARACTER, 1);

    const struct attributes *attributes = &path->attributes;
    if (attributes->parity != PARITY_OFF) {
        if (with_parity(attributes->parity, byte) != byte)
            raise_error(ERR_PARITY);
        byte &= PARITY_BIT - 1;
    }
    return convert(&attributes->conversions[INBOUND], byte);
}

void path_read_exactly(struct path *path, void *into, size_t count)
{
    struct stream *stream = path->stream;
    if (count == 0)
        return;
    if (stream->ended)
        raise_error(ERR_INSUFFICIENT_DATA);
    if (stream->ops->read(stream, into, count) < count)
        raise_error(stream->ended ? ERR_INSUFFICIENT_DATA : stream->shortage);
    path->odd ^= count & 1;
}

void path_report_deferred_error(struct path *path)
{
    const enum error error = path->deferred_error;
    path->deferred_error = ERR_NONE;
    if (error != ERR_NONE)
        io_event_raise(path, error);
}
