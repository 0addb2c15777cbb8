#include "basic/io/console_streams.h"

#include "basic/console/console.h"
#include "basic/console/registers.h"
#include "basic/console/screen.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/hostcard.h"
#include "basic/runtime/text.h"

/* A line that is being handed out. What a statement leaves of it is dropped. */
struct pending_line {
    size_t length;
    size_t taken;
    char text[CONSOLE_LINE_MAX + 2];
};

static struct pending_line screen_line, typed_line;
static unsigned screen_line_column; /* where screen_line starts */

static size_t take(struct pending_line *line, uint8_t *into, size_t count)
{
    const size_t left = line->length - line->taken;
    const size_t part = count < left ? count : left;
    memcpy(into, line->text + line->taken, part);
    line->taken += part;
    return part;
}

static void crt_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)stream;
    (void)end;
    screen_write((const char *)bytes, count);
}

static size_t crt_read(struct stream *stream, uint8_t *into, size_t count)
{
    if (screen_line.taken == screen_line.length) {
        screen_line_column = screen_column();
        screen_line.length = screen_read_line(screen_line.text);
        screen_line.text[screen_line.length++] = '\n';
        screen_line.taken = 0;
    }
    const size_t part = take(&screen_line, into, count);
    stream->ended = screen_line.taken == screen_line.length;
    return part;
}

/* The print position goes back to the first character that was not read. */
static void crt_finish(struct stream *stream)
{
    (void)stream;
    if (screen_line.taken == screen_line.length)
        return;
    const unsigned column = screen_line_column + (unsigned)screen_line.taken;
    const int row = screen_row() - 1;
    if (column <= screen_width() && row >= 1) {
        screen_move_to_column(column);
        screen_move_to_row((unsigned)row);
    }
    screen_line.taken = screen_line.length;
}

const struct stream_ops crt_ops = {
    .class = STREAM_DEVICE,
    .finish = crt_finish,
    .write = crt_write,
    .read = crt_read,
};

static void keyboard_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)stream;
    (void)end;
    console_feed_keys((const char *)bytes, count);
}

static void await_typed_line(void)
{
    struct reply reply;
    console_read_reply(&reply);
    memcpy(typed_line.text, reply.text, reply.length);
    typed_line.length = reply.length;
    typed_line.taken = 0;
    if (reply.key != REPLY_CONTINUE) {
        typed_line.text[typed_line.length++] = '\r';
        typed_line.text[typed_line.length++] = '\n';
    }
}

static uint8_t next_typed_byte(void)
{
    while (typed_line.taken == typed_line.length)
        await_typed_line();
    return (uint8_t)typed_line.text[typed_line.taken++];
}

/* If a register allows it, Ctrl-E gives the next character an EOI. */
static size_t keyboard_read(struct stream *stream, uint8_t *into, size_t count)
{
    enum {
        CONTROL_E = 5
    };
    size_t done = 0;
    for (stream->ended = false; done < count && !stream->ended; done++) {
        into[done] = next_typed_byte();
        stream->ended = into[done] == CONTROL_E && kbd_status(KBD_PSEUDO_EOI);
        if (stream->ended)
            into[done] = next_typed_byte();
    }
    return done;
}

static void keyboard_finish(struct stream *stream)
{
    (void)stream;
    typed_line.taken = typed_line.length;
}

const struct stream_ops keyboard_ops = {
    .class = STREAM_DEVICE,
    .finish = keyboard_finish,
    .write = keyboard_write,
    .read = keyboard_read,
};

static void display_line_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)stream;
    (void)end;
    disp_write((const char *)bytes, count);
}

static void display_line_finish(struct stream *stream)
{
    (void)stream;
    disp_end_statement();
}

static const struct stream_ops display_line_ops = {
    .class = STREAM_SINK, .finish = display_line_finish, .write = display_line_write};
struct stream display_line_stream = {.ops = &display_line_ops};

static void printout_write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)stream;
    (void)end;
    hostcard_print((const char *)bytes, count);
}

static const struct stream_ops printout_ops = {.class = STREAM_SINK, .write = printout_write};
struct stream printout_stream = {.ops = &printout_ops};
