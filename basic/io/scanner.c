#include "basic/io/scanner.h"

#include "basic/console/console.h"
#include "basic/io/number_builder.h"
#include "basic/pace/pace.h"
#include "basic/runtime/real.h"

enum {
    TERMINATOR_REACH = 256, /* how far past the last item its terminator may lie */
    RECORD_REACH = 256,     /* how much of an ASCII file's record may hold a number */
};

void scanner_start(struct scanner *scanner, struct path *path)
{
    scanner->path = path;
    scanner->has_image = false;
    scanner->exhausted = scanner->cut_short = scanner->stopped = false;
    scanner->reads_ahead = path->stream->ops->seek && path->attributes.parity == PARITY_OFF &&
                           !path->attributes.conversions[INBOUND].table;
    scanner->eoi = false;
    scanner->last_byte = PATH_EXHAUSTED;
    scanner->next = scanner->limit = scanner->ahead;
    scanner->ending = FIELD_IMAGE_END;
    scanner->field.kind = FIELD_COMPACT;
    scanner->field.radix = '.';
    scanner->field.keeps_line_feeds = false;
}

static inline bool reads_records(const struct scanner *scanner)
{
    return scanner->path->stream->ops->layout == LAYOUT_ITEMS;
}

static inline bool is_unformatted(const struct scanner *scanner)
{
    return !scanner->has_image && (!scanner->path->attributes.formatted || reads_records(scanner));
}

void scanner_put_back(struct scanner *scanner)
{
    struct stream *stream = scanner->path->stream;
    pace_charge(COST_RECEIVED_CHARACTER, (size_t)(scanner->next - scanner->ahead));
    if (scanner->next < scanner->limit)
        stream->ops->seek(stream,
                          stream->ops->tell(stream) - (uint32_t)(scanner->limit - scanner->next));
    scanner->next = scanner->limit = scanner->ahead;
}

static int fetch_byte(struct scanner *scanner)
{
    struct stream *stream = scanner->path->stream;
    int byte = PATH_EXHAUSTED;
    if (scanner->reads_ahead) {
        scanner_put_back(scanner);
        scanner->limit += stream->ops->read(stream, scanner->ahead, sizeof scanner->ahead);
        if (scanner->next < scanner->limit)
            byte = *scanner->next++;
    } else {
        byte = path_read_byte(scanner->path);
        scanner->eoi = stream->ended;
    }
    if (byte == PATH_EXHAUSTED)
        scanner->exhausted = true;
    else
        scanner->last_byte = byte;
    return byte;
}

static inline int next_byte(struct scanner *scanner)
{
    if (scanner->next == scanner->limit)
        return fetch_byte(scanner);
    return scanner->last_byte = *scanner->next++;
}

static bool is_misaligned(struct scanner *scanner)
{
    scanner_put_back(scanner);
    return path_is_misaligned(scanner->path);
}

/* The last byte came with EOI, and the image has not asked to ignore that. */
static inline bool at_eoi(const struct scanner *scanner)
{
    return scanner->eoi && scanner->ending != FIELD_MINUS;
}

static _Noreturn void raise_shortage(const struct scanner *scanner)
{
    raise_error(scanner->exhausted ? scanner->path->stream->shortage : ERR_INSUFFICIENT_DATA);
}

/* The data has ended where an item might have begun. */
static bool forgive_end(struct scanner *scanner)
{
    scanner->stopped |= scanner->ending == FIELD_PERCENT;
    return scanner->stopped;
}

/* A byte of a field of fixed width. Only % lets EOI end such a field. */
static int demand_byte(struct scanner *scanner, bool is_first)
{
    const bool ended = !is_first && scanner->ending == FIELD_PERCENT && at_eoi(scanner);
    const int byte = ended ? PATH_EXHAUSTED : next_byte(scanner);
    if (byte == PATH_EXHAUSTED && !(is_first && forgive_end(scanner)))
        scanner->cut_short = true;
    return byte;
}

/* ---- The image ---- */

static void act_on_constant_field(struct scanner *scanner, const struct field *field)
{
    switch (field->kind) {
    case FIELD_BLANKS:
    case FIELD_LITERAL:
        for (int32_t i = 0; i < field->count && demand_byte(scanner, i == 0) != PATH_EXHAUSTED; i++)
            continue;
        if (scanner->cut_short)
            raise_shortage(scanner);
        break;
    case FIELD_NEW_LINE:
        for (int32_t lines = field->count; lines > 0; lines -= scanner->last_byte == '\n')
            if (next_byte(scanner) == PATH_EXHAUSTED)
                raise_shortage(scanner);
        break;
    case FIELD_POUND:
    case FIELD_PERCENT:
    case FIELD_PLUS:
    case FIELD_MINUS:
        scanner->ending = field->kind;
        break;
    default:
        break;
    }
}

/* Acts on the image up to a field that needs an item, or to its end. */
static void advance(struct scanner *scanner)
{
    struct field *field = &scanner->field;
    /* With %, EOI ends the statement at once: nothing more is skipped. */
    while (!scanner->stopped && !(at_eoi(scanner) && forgive_end(scanner))) {
        image_next(&scanner->image, field);
        if (field_takes_item(field) || field->kind == FIELD_IMAGE_END)
            return;
        act_on_constant_field(scanner, field);
        console_check_break();
    }
}

void scanner_use_image(struct scanner *scanner, const void *text, size_t length)
{
    if (reads_records(scanner))
        raise_error(ERR_IO_NOT_ALLOWED);
    image_start(&scanner->image, text, length);
    scanner->has_image = true;
    advance(scanner);
}

/* Finds the item's field. Without an image EOI ends the statement; with one, only the item. */
static bool begin_item(struct scanner *scanner)
{
    if (scanner->field.kind == FIELD_IMAGE_END && !scanner->stopped) {
        image_reuse(&scanner->image);
        scanner->ending = FIELD_IMAGE_END;
        advance(scanner);
    }
    if (scanner->stopped)
        return false;
    if (!scanner->exhausted && !at_eoi(scanner))
        return true;
    if (forgive_end(scanner))
        return false;
    if (scanner->exhausted || !scanner->has_image)
        raise_shortage(scanner);
    return true;
}

void scanner_item_done(struct scanner *scanner)
{
    if (scanner->cut_short)
        raise_shortage(scanner);
    if (scanner->has_image)
        advance(scanner);
}

/* ---- Numbers ---- */

static bool finish_number(struct scanner *scanner, struct number_builder *builder, double *value)
{
    if (!number_builder_has_digits(builder)) {
        if (scanner->stopped)
            return false;
        if (scanner->exhausted && scanner->path->stream->ops->class != STREAM_STRING)
            raise_shortage(scanner);
    }
    pace_charge(COST_SCAN_NUMBER, 1);
    *value = number_builder_value(builder);
    return true;
}

static bool read_free_number(struct scanner *scanner, double *value)
{
    struct number_builder builder;
    number_builder_start(&builder, scanner->field.radix);
    int byte = next_byte(scanner);
    if (byte == PATH_EXHAUSTED)
        forgive_end(scanner);
    while (byte != PATH_EXHAUSTED && number_builder_add(&builder, (uint8_t)byte) &&
           !at_eoi(scanner))
        byte = next_byte(scanner);
    if (!number_builder_has_digits(&builder) && at_eoi(scanner))
        forgive_end(scanner);
    return finish_number(scanner, &builder, value);
}

static bool read_number_field(struct scanner *scanner, double *value)
{
    struct number_builder builder;
    number_builder_start(&builder, scanner->field.radix == ',' ? ',' : '.');
    const int32_t width = number_field_width(&scanner->field);
    for (int32_t i = 0; i < width; i++) {
        const int byte = demand_byte(scanner, i == 0);
        if (byte == PATH_EXHAUSTED)
            break;
        number_builder_add(&builder, (uint8_t)byte);
    }
    return finish_number(scanner, &builder, value);
}

static bool read_binary_field(struct scanner *scanner, double *value)
{
    struct path *path = scanner->path;
    const enum field_kind kind = scanner->field.kind;
    const int last_character = scanner->last_byte;
    if (kind == FIELD_WORD && is_misaligned(scanner))
        (void)demand_byte(scanner, true);
    path->stream->words |= kind == FIELD_WORD;
    int number = demand_byte(scanner, true);
    if (kind != FIELD_BYTE && number != PATH_EXHAUSTED)
        number = (int16_t)(number * 256 + demand_byte(scanner, false));
    scanner->last_byte = last_character; /* a binary 10 is no line feed */
    path->stream->words = path->attributes.words;

    if (scanner->cut_short)
        raise_shortage(scanner);
    if (scanner->stopped)
        return false;
    *value = number;
    return true;
}

/* A record that holds no number is left to be read again. */
static double read_number_record(struct stream *stream)
{
    uint8_t record[RECORD_REACH];
    const uint32_t start = stream->ops->tell(stream);
    const size_t whole = stream->ops->item_length(stream);
    const size_t length = whole < sizeof record ? whole : sizeof record;
    if (stream->ops->read(stream, record, length) < length)
        raise_error(stream->shortage);

    struct number_builder builder;
    number_builder_start(&builder, '.');
    for (size_t i = 0; i < length; i++)
        number_builder_add(&builder, record[i]);
    if (!number_builder_has_digits(&builder))
        stream->ops->seek(stream, start);
    return number_builder_value(&builder);
}

static bool read_real(struct scanner *scanner, double *value)
{
    if (is_unformatted(scanner)) {
        *value = reads_records(scanner) ? read_number_record(scanner->path->stream)
                                        : unformatted_read_real(scanner->path);
        return true;
    }
    if (!begin_item(scanner))
        return false;
    switch (scanner->field.kind) {
    case FIELD_COMPACT:
        return read_free_number(scanner, value);
    case FIELD_NUMBER:
        return read_number_field(scanner, value);
    case FIELD_STRING:
        raise_error(ERR_IMAGE_WANTS_STRING);
    default:
        return read_binary_field(scanner, value);
    }
}

void scanner_real(struct scanner *scanner, double *value)
{
    (void)read_real(scanner, value);
}

void scanner_integer(struct scanner *scanner, int16_t *value)
{
    double real;
    if (is_unformatted(scanner) && !reads_records(scanner))
        *value = unformatted_read_integer(scanner->path);
    else if (read_real(scanner, &real))
        *value = real_to_integer(real);
}

/* ---- Strings ---- */

/* What has been read ahead, short of a line feed and of the sink's last place. */
static void take_plain_text(struct scanner *scanner, struct string_sink *sink)
{
    const uint8_t *next = scanner->next;
    uint8_t *to = sink->bytes + sink->length;
    const size_t room = sink->capacity - sink->length - 1;
    const uint8_t *limit = (size_t)(scanner->limit - next) > room ? next + room : scanner->limit;
    while (next < limit && *next != '\n')
        *to++ = *next++;
    if (next > scanner->next)
        scanner->last_byte = next[-1];
    scanner->next = next;
    sink->length = (size_t)(to - sink->bytes);
}

static void read_free_string(struct scanner *scanner, struct string_sink *sink)
{
    const bool line_feed_ends = !scanner->field.keeps_line_feeds;
    while (sink->length < sink->capacity) {
        take_plain_text(scanner, sink);
        const int byte = next_byte(scanner);
        if (byte == PATH_EXHAUSTED) {
            if (sink->length == 0 && !forgive_end(scanner))
                scanner->cut_short = scanner->path->stream->ops->class != STREAM_STRING;
            return;
        }
        if (byte == '\n' && line_feed_ends) {
            if (sink->length > 0 && sink->bytes[sink->length - 1] == '\r')
                sink->length--;
            return;
        }
        sink->bytes[sink->length++] = (uint8_t)byte;
        if (at_eoi(scanner))
            return;
    }
}

static void read_string_field(struct scanner *scanner, struct string_sink *sink)
{
    for (int32_t i = 0; i < scanner->field.count; i++) {
        const int byte = demand_byte(scanner, i == 0);
        if (byte == PATH_EXHAUSTED)
            return;
        if (sink->length < sink->capacity)
            sink->bytes[sink->length++] = (uint8_t)byte;
    }
}

void scanner_string(struct scanner *scanner, struct string_sink *sink)
{
    if (is_unformatted(scanner)) {
        unformatted_read_string(scanner->path, sink);
        return;
    }
    if (!begin_item(scanner))
        return;
    const struct field *field = &scanner->field;
    if (field->kind != FIELD_STRING && field->kind != FIELD_COMPACT)
        raise_error(ERR_IMAGE_WANTS_NUMBER);
    if (field->kind == FIELD_STRING && (size_t)field->count > sink->capacity + sink->surplus)
        raise_error(ERR_FIELD_LONGER_THAN_STRING);

    sink->touched = true;
    if (field->kind == FIELD_STRING)
        read_string_field(scanner, sink);
    else
        read_free_string(scanner, sink);
    sink->touched = !scanner->stopped;
}

/* ---- The end of the statement ---- */

static bool at_terminator(const struct scanner *scanner)
{
    if (scanner->exhausted && scanner->ending == FIELD_MINUS)
        raise_shortage(scanner);
    if (scanner->last_byte == '\n' && scanner->ending != FIELD_PLUS)
        return true;
    return scanner->exhausted || at_eoi(scanner);
}

void scanner_finish(struct scanner *scanner)
{
    if (!is_unformatted(scanner) && scanner->ending != FIELD_POUND &&
        scanner->ending != FIELD_PERCENT) {
        for (int skipped = 0; !at_terminator(scanner); skipped++) {
            if (skipped == TERMINATOR_REACH)
                raise_error(ERR_NO_TERMINATOR);
            next_byte(scanner);
        }
    }
    if (scanner->path->attributes.words && !reads_records(scanner) && is_misaligned(scanner))
        next_byte(scanner);
    scanner_put_back(scanner);
}
