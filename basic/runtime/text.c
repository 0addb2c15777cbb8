#include "basic/runtime/text.h"

struct text text_of(const char *string)
{
    return (struct text){(const uint8_t *)string, (uint16_t)strlen(string)};
}

bool text_equal(struct text left, struct text right)
{
    return left.length == right.length &&
           (left.length == 0 || memcmp(left.bytes, right.bytes, left.length) == 0);
}

bool text_is(struct text text, const char *string)
{
    return text_equal(text, text_of(string));
}

bool text_starts_with(struct text text, const char *prefix)
{
    const struct text wanted = text_of(prefix);
    return text_equal(text_slice(text, 0, wanted.length), wanted);
}

struct text text_slice(struct text text, uint16_t offset, uint16_t length)
{
    if (offset > text.length)
        offset = text.length;
    if (length > text.length - offset)
        length = (uint16_t)(text.length - offset);
    return (struct text){offset ? text.bytes + offset : text.bytes, length};
}

struct text text_trim(struct text text)
{
    while (text.length && text.bytes[0] == ' ') {
        text.bytes++;
        text.length--;
    }
    while (text.length && text.bytes[text.length - 1] == ' ')
        text.length--;
    return text;
}

int32_t text_find(struct text text, struct text pattern)
{
    if (pattern.length == 0 || pattern.length > text.length)
        return -1;
    const uint8_t first = pattern.bytes[0];
    const uint8_t *last = text.bytes + (text.length - pattern.length);
    for (const uint8_t *at = text.bytes; at <= last; at++) {
        if (*at == first && memcmp(at, pattern.bytes, pattern.length) == 0)
            return (int32_t)(at - text.bytes);
    }
    return -1;
}

void build_byte(struct builder *builder, uint8_t byte)
{
    if (builder->length < builder->capacity)
        builder->bytes[builder->length++] = byte;
    else
        builder->overflowed = true;
}

void build_text(struct builder *builder, struct text text)
{
    const uint16_t room = (uint16_t)(builder->capacity - builder->length);
    if (text.length > room) {
        text.length = room;
        builder->overflowed = true;
    }
    if (text.length)
        memmove(builder->bytes + builder->length, text.bytes, text.length);
    builder->length = (uint16_t)(builder->length + text.length);
}

void build_string(struct builder *builder, const char *string)
{
    build_text(builder, text_of(string));
}

void build_integer(struct builder *builder, int32_t number)
{
    build_padded_integer(builder, number, 0, ' ');
}

void build_padded_integer(struct builder *builder, int32_t number, uint16_t width, uint8_t fill)
{
    uint8_t digits[11];
    uint16_t start = sizeof digits;
    uint32_t rest = number < 0 ? 0U - (uint32_t)number : (uint32_t)number;
    do {
        digits[--start] = (uint8_t)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (number < 0)
        digits[--start] = '-';

    const struct text text = {digits + start, (uint16_t)(sizeof digits - start)};
    for (; width > text.length; width--)
        build_byte(builder, fill);
    build_text(builder, text);
}

void build_blanks_to(struct builder *builder, uint16_t length)
{
    while (builder->length < length && !builder->overflowed)
        build_byte(builder, ' ');
}
