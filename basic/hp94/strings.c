/* The functions of strings, and assignment to a part of one. */
#include "basic/hp94/activation.h"

static void character(const struct term *call, struct builder *out)
{
    build_byte(out, (uint8_t)integer_of(call->operands[0]));
}

static void numeral(const struct term *call, struct builder *out)
{
    bcd_format(out, number_of(call->operands[0]));
}

static void hexadecimal(const struct term *call, struct builder *out)
{
    static const char digits[] = "0123456789ABCDEF";
    const uint8_t byte = (uint8_t)integer_of(call->operands[0]);
    build_byte(out, (uint8_t)digits[byte >> 4]);
    build_byte(out, (uint8_t)digits[byte & 0xF]);
}

static struct bcd code(const struct term *call)
{
    struct string string;
    string_of(call->operands[0], &string);
    return bcd_from_long(string.length > 0 ? string.bytes[0] : 0);
}

static struct bcd length(const struct term *call)
{
    struct string string;
    string_of(call->operands[0], &string);
    return bcd_from_long(string.length);
}

static struct bcd numeric_value(const struct term *call)
{
    struct string string;
    struct bcd number;
    string_of(call->operands[0], &string);
    fault_unless(bcd_scan(string_text(&string), &number) > 0, FAULT_CONVERSION);
    return number;
}

static struct bcd position(const struct term *call)
{
    struct string string, wanted;
    uint16_t found = 0;

    string_of(call->operands[0], &string);
    string_of(call->operands[1], &wanted);
    for (int left = call->operands[2] ? integer_of(call->operands[2]) : 1; left > 0; left--) {
        const int32_t offset =
            text_find(text_slice(string_text(&string), found, UINT16_MAX), string_text(&wanted));
        if (offset < 0)
            return bcd_from_long(0);
        found = (uint16_t)(found + offset + 1);
    }
    return bcd_from_long(found);
}

static struct bcd verify(const struct term *call)
{
    struct string string, allowed;

    string_of(call->operands[0], &string);
    string_of(call->operands[1], &allowed);
    for (uint16_t i = 0; i < string.length; i++)
        if (text_find(string_text(&allowed), (struct text){string.bytes + i, 1}) < 0)
            return bcd_from_long(i + 1);
    return bcd_from_long(0);
}

struct span {
    uint16_t offset, length;
};

static struct span span_of(const struct term *call)
{
    const int first = integer_of(call->operands[1]);
    const int count = call->operands[2] ? integer_of(call->operands[2]) : STRING_CAPACITY;
    return (struct span){(uint16_t)(first > 1 ? first - 1 : 0), (uint16_t)(count > 0 ? count : 0)};
}

static void substring(const struct term *call, struct builder *out)
{
    struct string string;
    string_of(call->operands[0], &string);

    const struct span span = span_of(call);
    build_text(out, text_slice(string_text(&string), span.offset, span.length));
}

static void assign_substring(const struct term *statement)
{
    const struct place place = place_of(statement->operands[0]);
    const struct span span = span_of(statement);
    uint8_t bytes[STRING_CAPACITY];
    struct builder value = BUILDER(bytes);

    string_append(statement->operands[3], &value);
    if (span.offset >= place.shape.size || span.length == 0)
        return;

    const uint16_t room = (uint16_t)(place.shape.size - span.offset);
    place_set_text(place, place_text(place));
    for (uint16_t i = place_text(place).length; i < span.offset; i++)
        place.bytes[i] = ' ';
    copy_bytes(place.bytes + span.offset,
               text_slice(built_text(&value), 0, span.length < room ? span.length : room));
}

const struct word hp94_string_words[] = {
    {"ASC$", "(n)", .string = character},
    {"CHR$", "(n)", .string = numeral},
    {"HEX$", "(n)", .string = hexadecimal},
    {"COD", "(s)", .number = code},
    {"LEN", "(s)", .number = length},
    {"NUM", "(s)", .number = numeric_value},
    {"IDX", "(s,s[,n])", .number = position},
    {"VER", "(s,s)", .number = verify},
    {"STR$", "(s,n[,n])", .string = substring},
    {"STR$", "(t,n[,n])=s", .run = assign_substring},
    {0},
};
