#include "disks/text/text.h"

#include <stdlib.h>
#include <string.h>

#include "disks/text/encoding.h"
#include "disks/text/roman8.h"
#include "disks/typed_file.h"

enum {
    CONTROL_Z = 0x1A,
    LONGEST_RAW_LINE = 4 * (TEXT_LINE_LIMIT + 1),
    LONGEST_FIRST_RECORD = 0x7FF, /* its length begins with a byte that no text begins with */
};

void text_append(struct text *text, const char *line, size_t length, uint32_t number)
{
    /* The array doubles whenever its count reaches a power of two. */
    if ((text->count & (text->count - 1)) == 0) {
        struct text_line *lines = allocate((2 * text->count + 1) * sizeof *lines);

        if (text->count)
            memcpy(lines, text->lines, text->count * sizeof *lines);
        free(text->lines);
        text->lines = lines;
    }

    char *copy = allocate(length + 1);
    if (length)
        memcpy(copy, line, length);
    text->lines[text->count++] = (struct text_line){copy, length, number, NULL};
}

void text_free(struct text *text)
{
    for (size_t i = 0; i < text->count; i++) {
        free(text->lines[i].text);
        free(text->lines[i].original);
    }
    free(text->lines);
    text->lines = NULL;
    text->count = 0;
}

/* Reading a stream */

static bool read_byte(struct text_reader *reader, uint8_t *byte)
{
    if (reader->ahead_count) {
        *byte = reader->ahead[0];
        memmove(reader->ahead, reader->ahead + 1, --reader->ahead_count);
        return true;
    }

    const int c = getc(reader->file);
    *byte = (uint8_t)c;
    return c != EOF;
}

/* Looks ahead only as far as the first line goes, so that a terminal is never kept waiting. */
static void look_at_start(struct text_reader *reader)
{
    size_t mark_length;

    while (reader->ahead_count < sizeof reader->ahead) {
        const int c = getc(reader->file);

        if (c == EOF)
            break;
        reader->ahead[reader->ahead_count++] = (uint8_t)c;
        if ((c == '\n' || c == '\r') && !memchr(reader->ahead, 0, reader->ahead_count))
            break;
    }

    const enum text_encoding marked =
        encoding_from_start(reader->ahead, reader->ahead_count, &mark_length);
    if (marked != TEXT_DETECT)
        reader->encoding = marked;
    for (uint8_t byte; mark_length > 0; mark_length--)
        read_byte(reader, &byte);
}

static bool read_unit(struct text_reader *reader, uint8_t unit[4])
{
    for (size_t i = 0; i < encoding_unit_size(reader->encoding); i++)
        if (!read_byte(reader, &unit[i]))
            return false;
    return true;
}

/* The bytes of a line, without its end or any padding after its text. */
static bool read_raw_line(struct text_reader *reader, struct bytes *raw)
{
    size_t unpadded = 0;
    uint8_t bytes[4];

    while (read_unit(reader, bytes)) {
        const uint32_t unit = encoding_unit(reader->encoding, bytes);
        const bool completes_return = unit == '\n' && reader->after_return;

        reader->after_return = unit == '\r';
        if (completes_return)
            continue;
        if (unit == '\n' || unit == '\r') {
            raw->size = unpadded;
            return true;
        }
        /* CP/M and DOS leave anything at all after this mark. */
        if (unit == CONTROL_Z && unpadded == 0)
            break;
        if (raw->size < LONGEST_RAW_LINE)
            bytes_append(raw, bytes, encoding_unit_size(reader->encoding));
        if (unit != '\0' && unit != CONTROL_Z)
            unpadded = raw->size;
    }
    reader->ended = true;
    raw->size = unpadded;
    return unpadded > 0;
}

static void notice_guess(struct text_reader *reader, enum text_encoding guess)
{
    const enum text_encoding other = guess == TEXT_ROMAN8 ? TEXT_WINDOWS_1252 : TEXT_ROMAN8;

    if (!reader->notice.text[0])
        problem_set(&reader->notice,
                    "%s:%u: not UTF-8, so read as %s; if that is wrong, use --encoding %s",
                    reader->name, reader->number, encoding_name(guess), encoding_name(other));
}

static void notice_loss(struct text_reader *reader, struct lost_character lost)
{
    if (reader->notice.text[0] || !lost.column)
        return;
    if (lost.character == NOT_UTF8)
        problem_set(&reader->notice, "%s:%u:%zu: a byte that is not UTF-8 is read as ?",
                    reader->name, reader->number, lost.column);
    else
        problem_set(&reader->notice,
                    "%s:%u:%zu: HP's character set lacks U+%04X; it and its like are read as ?",
                    reader->name, reader->number, lost.column, lost.character);
}

/* `guess` is what the whole file looks like, or TEXT_DETECT to judge this line alone. */
static bool read_line(struct text_reader *reader, enum text_encoding guess, struct bytes *line)
{
    struct bytes raw = {0};

    if (reader->number == 0 && !reader->ended)
        look_at_start(reader);

    const bool found = !reader->ended && read_raw_line(reader, &raw);
    if (found) {
        enum text_encoding encoding = reader->encoding;

        reader->number++;
        bytes_extend(&raw, 0);
        if (encoding == TEXT_DETECT)
            encoding = encoding_from_bytes(raw.data, raw.size);
        if (reader->encoding == TEXT_DETECT && encoding != TEXT_UTF8) {
            encoding = guess == TEXT_DETECT ? encoding : guess;
            notice_guess(reader, encoding);
        }
        notice_loss(reader, encoding_to_roman8(encoding, raw.data, raw.size, line));
    }
    bytes_free(&raw);
    return found;
}

bool text_read_line(struct text_reader *reader, struct bytes *line)
{
    return read_line(reader, TEXT_DETECT, line);
}

/* Reading a whole file */

bool text_from_records(struct text *text, const char *name, const uint8_t *data, size_t size,
                       struct problem *problem)
{
    struct lif_records records = {data, size, false};
    const uint8_t *line;
    size_t length;

    while (lif_next_record(&records, &line, &length))
        text_append(text, (const char *)line, length, (uint32_t)text->count + 1);
    if (records.broken)
        return problem_set(problem, "%s: a truncated LIF ASCII file: it ends inside record %zu",
                           name, text->count + 1);
    return true;
}

/* Bare records begin with a small length, and then with text. */
static bool looks_like_records(const uint8_t *data, size_t size)
{
    struct lif_records records = {data, size, false};
    const uint8_t *line = NULL;
    size_t length = 0;

    while (length == 0)
        if (!lif_next_record(&records, &line, &length))
            return false;
    return length <= LONGEST_FIRST_RECORD && !memchr(line, 0, length);
}

static bool decode_lines(struct text *text, struct text_reader *reader, enum text_encoding guess,
                         struct problem *problem)
{
    struct bytes line = {0};
    bool sound = true;

    while (sound && read_line(reader, guess, &line)) {
        if (line.size > TEXT_LINE_LIMIT)
            sound =
                problem_set(problem, "%s:%u: the line is longer than the limit of %d characters",
                            reader->name, reader->number, TEXT_LINE_LIMIT);
        text_append(text, (const char *)line.data, line.size, reader->number);
    }
    text->notice = reader->notice;
    bytes_free(&line);
    return sound;
}

/* Text has no NUL before its padding, which a Ctrl-Z may also begin. */
static bool is_binary(const uint8_t *data, size_t size)
{
    const uint8_t *nul = memchr(data, 0, size);

    if (!nul || memmem(data, (size_t)(nul - data), "\n\x1A", 2))
        return false;
    for (; nul < data + size; nul++)
        if (*nul != 0 && *nul != CONTROL_Z && *nul != '\n' && *nul != '\r')
            return true;
    return false;
}

static bool decode_plain(struct text *text, const char *name, const uint8_t *data, size_t size,
                         enum text_encoding encoding, struct problem *problem)
{
    size_t mark_length;
    const bool wide = encoding_unit_size(encoding_from_start(data, size, &mark_length)) > 1;

    if (!wide && is_binary(data, size))
        return problem_set(problem, "%s: not text: it holds binary data", name);

    struct text_reader reader = {fmemopen((void *)data, size, "r"), name, .encoding = encoding};
    if (!reader.file)
        return problem_from_errno(problem, name);

    const bool decoded = decode_lines(text, &reader, encoding_from_bytes(data, size), problem);
    fclose(reader.file);
    return decoded;
}

static bool decode(struct text *text, const char *name, const uint8_t *data, size_t size,
                   enum text_encoding encoding, struct problem *problem)
{
    struct typed_header header;

    typed_header_decode(&header, data, size);
    if (header.origin == TYPED_NOT && !looks_like_records(data, size))
        return decode_plain(text, name, data, size, encoding, problem);
    if (header.origin != TYPED_NOT && header.entry.type != LIF_ASCII) {
        const char *type = lif_type_name(header.entry.type);

        return problem_set(problem, "%s: not text, but a file of type %s", name,
                           type ? type : "unknown to BASIC");
    }
    return text_from_records(text, name, data + header.offset, size - header.offset, problem);
}

bool text_decode(struct text *text, const char *name, const uint8_t *data, size_t size,
                 enum text_encoding encoding, struct problem *problem)
{
    *text = (struct text){0};
    if (size == 0 || decode(text, name, data, size, encoding, problem))
        return true;
    text_free(text);
    return false;
}

bool text_load(struct text *text, const char *path, enum text_encoding encoding,
               struct problem *problem)
{
    struct bytes file = {0};
    const bool loaded = bytes_load(&file, path, TEXT_LIMIT, problem) &&
                        text_decode(text, path, file.data, file.size, encoding, problem);

    bytes_free(&file);
    return loaded;
}
