#include "basic/io/formatter.h"

#include "basic/console/console.h"
#include "basic/io/layout.h"
#include "basic/io/number_field.h"
#include "basic/io/unformatted.h"
#include "basic/pace/pace.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"

void formatter_start(struct formatter *formatter, struct path *path, enum format_style style)
{
    formatter->path = path;
    formatter->style = style;
    formatter->has_image = false;
    formatter->has_items = false;
    formatter->last_separator = SEPARATOR_NONE;
    formatter->ending = FIELD_IMAGE_END;
}

static bool writes_records(const struct formatter *formatter)
{
    return formatter->path->stream->ops->layout == LAYOUT_ITEMS;
}

static bool is_unformatted(const struct formatter *formatter)
{
    return !formatter->has_image &&
           (!formatter->path->attributes.formatted || writes_records(formatter));
}

static void note_item(struct formatter *formatter, enum separator separator)
{
    pace_charge(COST_ITEM, 1);
    formatter->has_items = true;
    formatter->last_separator = separator;
}

/* ---- With an image ---- */

static void write_constant_field(struct formatter *formatter, const struct field *field)
{
    struct path *path = formatter->path;
    switch (field->kind) {
    case FIELD_BLANKS:
        layout_repeated(path, ' ', (size_t)field->count);
        break;
    case FIELD_LITERAL:
        layout_verbatim(path, field->literal, (size_t)field->count);
        break;
    case FIELD_FORM_FEED:
        layout_repeated(path, '\f', (size_t)field->count);
        break;
    case FIELD_NEW_LINE:
        for (int32_t i = 0; i < field->count; i++)
            layout_verbatim(path, "\r\n", 2);
        break;
    case FIELD_EOL:
        for (int32_t i = 0; i < field->count; i++)
            layout_end_line(path);
        break;
    case FIELD_POUND:
    case FIELD_PLUS:
    case FIELD_MINUS:
        formatter->ending = field->kind;
        break;
    default:
        break;
    }
}

/* Acts on the image up to a field that needs an item, or to its end. */
static void advance(struct formatter *formatter)
{
    struct field *field = &formatter->field;
    for (;;) {
        image_next(&formatter->image, field);
        pace_charge(COST_IMAGE_FIELD, 1);
        if (field_takes_item(field) || field->kind == FIELD_IMAGE_END)
            return;
        write_constant_field(formatter, field);
        console_check_break();
    }
}

void formatter_use_image(struct formatter *formatter, const void *text, size_t length)
{
    if (writes_records(formatter))
        raise_error(ERR_IO_NOT_ALLOWED);
    image_start(&formatter->image, text, length);
    formatter->has_image = true;
    pace_charge(COST_IMAGE, 1);
    advance(formatter);
}

static const struct field *field_for_item(struct formatter *formatter)
{
    if (formatter->field.kind == FIELD_IMAGE_END) {
        image_reuse(&formatter->image);
        formatter->ending = FIELD_IMAGE_END;
        advance(formatter);
    }
    return &formatter->field;
}

static void write_compact_number(struct path *path, double value, char radix)
{
    char text[DECIMAL_FORMAT_SIZE];
    const size_t length = decimal_format(text, value);
    for (size_t i = 0; i < length; i++)
        if (text[i] == '.')
            text[i] = radix;
    layout_verbatim(path, text, length);
}

static void write_word(struct path *path, const struct field *field, int32_t value)
{
    struct stream *stream = path->stream;
    const uint8_t bytes[] = {(uint8_t)((uint32_t)value >> 8), (uint8_t)value};
    if (field->kind == FIELD_WORD) {
        if (path_is_misaligned(path))
            path_write(path, stream->ops->class == STREAM_STRING ? " " : "", 1);
        stream->words = true;
    }
    layout_verbatim(path, bytes, sizeof bytes);
    stream->words = path->attributes.words;
}

static void number_by_image(struct formatter *formatter, double value)
{
    struct path *path = formatter->path;
    const struct field *field = field_for_item(formatter);
    switch (field->kind) {
    case FIELD_NUMBER:
        pace_charge(COST_IMAGE_NUMBER, 1);
        number_field_write(path, field, value);
        break;
    case FIELD_COMPACT:
        pace_charge(COST_FORMAT_REAL, 1);
        write_compact_number(path, value, field->radix);
        break;
    case FIELD_BYTE:
        layout_repeated(path, (uint8_t)real_to_clamped(value, INT16_MIN, INT16_MAX), 1);
        break;
    case FIELD_WORD:
    case FIELD_LOOSE_WORD:
        write_word(path, field, real_to_clamped(value, INT16_MIN, INT16_MAX));
        break;
    default:
        raise_error(ERR_IMAGE_WANTS_STRING);
    }
    advance(formatter);
}

static void string_by_image(struct formatter *formatter, const void *bytes, size_t length)
{
    const struct field *field = field_for_item(formatter);
    if (field->kind != FIELD_STRING && field->kind != FIELD_COMPACT)
        raise_error(ERR_IMAGE_WANTS_NUMBER);
    const size_t width = field->kind == FIELD_STRING ? (size_t)field->count : length;
    layout_verbatim(formatter->path, bytes, length < width ? length : width);
    if (length < width)
        layout_repeated(formatter->path, ' ', width - length);
    advance(formatter);
}

static void finish_image(struct formatter *formatter, bool end)
{
    if (end && !formatter->has_items)
        return;
    if (formatter->ending == FIELD_PLUS)
        layout_verbatim(formatter->path, "\r", 1);
    else if (formatter->ending == FIELD_MINUS)
        layout_verbatim(formatter->path, "\n", 1);
    else if (formatter->ending != FIELD_POUND)
        layout_end_line(formatter->path);
}

/* ---- Free field ---- */

/* The standard form, with room before it for the blank that stands for a plus sign. */
struct number_text {
    char characters[1 + DECIMAL_FORMAT_SIZE];
    size_t length;
};

static void write_free_number(struct formatter *formatter, struct number_text *number,
                              enum separator separator)
{
    struct path *path = formatter->path;
    const bool negative = number->characters[1] == '-';
    const char *text = number->characters + (negative ? 1 : 0);
    const size_t length = number->length + (negative ? 0 : 1);
    number->characters[0] = ' ';

    if (writes_records(formatter)) {
        unformatted_write_string(path, text, length);
    } else if (formatter->style == STYLE_PRINT) {
        layout_number(path, text, length);
        if (separator == SEPARATOR_COMMA)
            layout_next_field(path, false);
    } else {
        path_write(path, text, length);
        if (separator == SEPARATOR_COMMA)
            path_write(path, ",", 1);
    }
}

/* ---- Items ---- */

void formatter_integer(struct formatter *formatter, int16_t value, enum separator separator)
{
    note_item(formatter, separator);
    if (formatter->has_image) {
        number_by_image(formatter, real_from_integer(value));
    } else if (is_unformatted(formatter) && !writes_records(formatter)) {
        unformatted_write_integer(formatter->path, value);
    } else {
        struct number_text number;
        pace_charge(COST_FORMAT_INTEGER, 1);
        number.length = decimal_format_integer(number.characters + 1, value);
        write_free_number(formatter, &number, separator);
    }
}

void formatter_real(struct formatter *formatter, double value, enum separator separator)
{
    note_item(formatter, separator);
    if (formatter->has_image) {
        number_by_image(formatter, value);
    } else if (is_unformatted(formatter) && !writes_records(formatter)) {
        unformatted_write_real(formatter->path, value);
    } else {
        struct number_text number;
        pace_charge(COST_FORMAT_REAL, 1);
        number.length = decimal_format(number.characters + 1, value);
        write_free_number(formatter, &number, separator);
    }
}

void formatter_complex(struct formatter *formatter, double real, double imaginary,
                       enum separator separator)
{
    const bool joined = formatter->style == STYLE_PRINT || separator == SEPARATOR_SEMICOLON;
    formatter_real(formatter, real, joined ? SEPARATOR_SEMICOLON : SEPARATOR_COMMA);
    formatter_real(formatter, imaginary, separator);
}

void formatter_string(struct formatter *formatter, const void *bytes, size_t length,
                      enum separator separator)
{
    struct path *path = formatter->path;
    note_item(formatter, separator);
    if (formatter->has_image) {
        string_by_image(formatter, bytes, length);
    } else if (is_unformatted(formatter)) {
        unformatted_write_string(path, bytes, length);
    } else if (formatter->style == STYLE_PRINT) {
        layout_text(path, bytes, length);
        if (separator == SEPARATOR_COMMA)
            layout_next_field(path, length == 0);
    } else {
        path_write(path, bytes, length);
        if (separator == SEPARATOR_COMMA)
            path_write(path, "\r\n", 2);
    }
}

void formatter_note_position(struct formatter *formatter, enum separator separator)
{
    if (formatter->has_image || formatter->style != STYLE_PRINT)
        raise_error(ERR_TAB_MISPLACED);
    note_item(formatter, separator);
}

void formatter_tab(struct formatter *formatter, int32_t column, enum separator separator)
{
    formatter_note_position(formatter, separator);
    layout_tab(formatter->path, column);
}

void formatter_finish(struct formatter *formatter, bool end)
{
    struct path *path = formatter->path;
    if (formatter->has_image)
        finish_image(formatter, end);
    else if (!is_unformatted(formatter) && formatter->last_separator == SEPARATOR_NONE && !end)
        layout_end_line(path);
    path_complete_word(path);
    if (end)
        path_send_end(path);
}
