#include "disks/prog/hp_file.h"

#include "disks/endian.h"
#include "disks/prog/hp_format.h"
#include "disks/prog/hp_line.h"

struct reader {
    prog_sink *sink;
    void *context;
    struct phrases text;
};

static bool find_part(struct hp_span *part, struct hp_span whole, size_t offset, size_t size)
{
    if (offset > whole.size || size > whole.size - offset)
        return false;
    *part = (struct hp_span){whole.bytes + offset, size};
    return true;
}

/* `rest` runs from the context to the end of the file. Its lines may be cut short. */
static bool find_context(struct hp_context *context, struct hp_span rest)
{
    if (!find_part(&context->head, rest, 0, CONTEXT_SYMBOLS))
        return false;

    const uint8_t *head = rest.bytes;
    const size_t symbols = get_be16(head + CONTEXT_SYMBOL_COUNT);
    const size_t parameters =
        get_be16(head + CONTEXT_FLAGS) >> PARAMETER_COUNT_SHIFT & PARAMETER_COUNT_MASK;
    const size_t names = get_be32(head + CONTEXT_NAMES);
    const size_t first_line = get_be32(head + CONTEXT_FIRST_LINE);
    const size_t end = get_be32(head + CONTEXT_END);

    context->kind = head[CONTEXT_KIND];
    context->lines = (struct hp_span){head, 0};
    if (!find_part(&context->symbols, rest, CONTEXT_SYMBOLS, symbols * SYMBOL_BYTES) ||
        !find_part(&context->parameters, rest, get_be32(head + CONTEXT_PARAMETERS),
                   parameters * PARAMETER_BYTES) ||
        !find_part(&context->names, rest, names, get_be16(head + CONTEXT_NAMES_SIZE)))
        return false;
    if (!hp_context_is_basic(context))
        return true;

    const size_t comment = names + context->names.size;
    return first_line >= CONTEXT_SYMBOLS &&
           find_part(&context->comment, rest, comment, first_line - comment) &&
           find_part(&context->lines, rest, first_line,
                     (end < rest.size ? end : rest.size) - first_line);
}

static void give_line(const struct reader *reader, const uint8_t *head)
{
    reader->sink(reader->context, &(struct prog_line){reader->text.text, reader->text.length,
                                                      head[HEAD_FLAGS] & HEAD_IS_SECURE});
}

static bool read_lines(struct reader *reader, const struct hp_context *context)
{
    struct hp_span line;

    for (size_t at = 0; at < context->lines.size; at += line.size) {
        if (!find_part(&line, context->lines, at, HEAD_BYTES) ||
            !find_part(&line, context->lines, at, line.bytes[HEAD_LENGTH]) ||
            line.size <= HEAD_BYTES)
            return false;
        if (reader->sink) {
            hp_list_line(&reader->text, context, line);
            give_line(reader, line.bytes);
        }
    }
    return true;
}

static bool read_context(struct reader *reader, struct hp_span rest, bool is_main)
{
    struct hp_context context;

    if (!find_context(&context, rest))
        return false;
    if (!is_main && reader->sink) {
        hp_list_heading(&reader->text, &context);
        give_line(reader, rest.bytes);
    }
    return read_lines(reader, &context) && get_be32(rest.bytes + CONTEXT_END) <= rest.size;
}

enum prog_status hp_file_read(const uint8_t *data, size_t size, prog_sink *sink, void *context)
{
    struct reader reader = {.sink = sink, .context = context};
    struct hp_span rest;

    if (!find_part(&rest, (struct hp_span){data, size}, PROG_FILE_HEADER_BYTES,
                   size - PROG_FILE_HEADER_BYTES))
        return PROG_DAMAGED;
    for (bool is_main = true; read_context(&reader, rest, is_main); is_main = false) {
        const uint32_t next = get_be32(rest.bytes + CONTEXT_NEXT);
        const size_t end = get_be32(rest.bytes + CONTEXT_END);

        /* The last link points back. */
        if ((int32_t)next < 0)
            return PROG_OK;
        if (next < CONTEXT_SYMBOLS || next < end || !find_part(&rest, rest, next, rest.size - next))
            break;
    }
    return PROG_DAMAGED;
}
