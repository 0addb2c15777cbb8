#include "basic/io/image.h"

#include "basic/runtime/error.h"
#include "basic/runtime/text.h"

enum {
    NO_CHARACTER = -1,
    NO_COUNT = 0,
    MAX_COUNT = 32767,
};

static _Noreturn void malformed(void)
{
    raise_error(ERR_BAD_IMAGE_FIELD);
}

/* Blanks mean nothing, except that they end a run of one letter. */
static inline int peek(struct image *image)
{
    while (image->next < image->limit && *image->next == ' ')
        image->next++;
    return image->next < image->limit ? *image->next : NO_CHARACTER;
}

static inline bool accept(struct image *image, int character)
{
    if (peek(image) != character)
        return false;
    image->next++;
    return true;
}

static inline bool at_digit(struct image *image)
{
    return is_digit((uint8_t)peek(image));
}

static int32_t read_count(struct image *image)
{
    if (!at_digit(image))
        return NO_COUNT;
    int32_t count = 0;
    do {
        count = count * 10 + (*image->next++ - '0');
        if (count > MAX_COUNT)
            malformed();
    } while (at_digit(image));
    if (count == 0)
        malformed();
    return count;
}

/* The length of a run such as DDD or 3DD, whose count has been read. 0 if there is none. */
static int32_t read_run(struct image *image, int32_t count, int character)
{
    if (!accept(image, character)) {
        if (count != NO_COUNT)
            malformed();
        return 0;
    }
    int32_t length = count == NO_COUNT ? 1 : count;
    for (; image->next < image->limit && *image->next == character; image->next++)
        length++;
    return length;
}

static void read_exponent(struct image *image, struct field *field)
{
    if (!accept(image, 'E'))
        return;
    field->exponent_digits = 2;
    if (!accept(image, 'S'))
        return;
    const int32_t digits = read_run(image, NO_COUNT, 'Z');
    if (digits < 1 || digits > 3)
        malformed();
    field->exponent_digits = (uint8_t)digits;
}

static void read_number_field(struct image *image, int32_t count, struct field *field)
{
    field->kind = FIELD_NUMBER;
    if (count == NO_COUNT && (peek(image) == 'S' || peek(image) == 'M')) {
        field->sign = (char)*image->next++;
        count = read_count(image);
    }

    const int digit = peek(image) == 'Z' || peek(image) == '*' ? peek(image) : 'D';
    field->fill = (char)(digit == 'D' ? ' ' : digit == 'Z' ? '0' : '*');
    field->count = read_run(image, count, digit);

    if (accept(image, '.'))
        field->radix = '.';
    else if (accept(image, 'R'))
        field->radix = ',';
    if (field->radix)
        field->decimals = read_run(image, read_count(image), 'D');

    if (field->count + field->decimals == 0)
        malformed();
    read_exponent(image, field);
}

static void read_literal(struct image *image, struct field *field)
{
    field->kind = FIELD_LITERAL;
    field->literal = image->next;
    while (image->next < image->limit && *image->next != '"')
        image->next++;
    if (image->next == image->limit)
        malformed();
    field->count = (int32_t)(image->next++ - field->literal);
}

static bool read_compact_field(struct image *image, struct field *field)
{
    if (accept(image, 'K'))
        field->radix = '.';
    else if (accept(image, 'H'))
        field->radix = ',';
    else
        return false;
    field->kind = FIELD_COMPACT;
    return true;
}

/* The fields that take no count. */
static bool read_single_field(struct image *image, struct field *field)
{
    switch (peek(image)) {
    case 'B':
        field->kind = FIELD_BYTE;
        break;
    case 'W':
        field->kind = FIELD_WORD;
        break;
    case 'Y':
        field->kind = FIELD_LOOSE_WORD;
        break;
    case '#':
        field->kind = FIELD_POUND;
        break;
    case '%':
        field->kind = FIELD_PERCENT;
        break;
    case '+':
        field->kind = FIELD_PLUS;
        break;
    case '-':
        image->next++;
        field->kind = FIELD_MINUS;
        field->keeps_line_feeds = read_compact_field(image, field);
        return true;
    case '"':
        image->next++;
        read_literal(image, field);
        return true;
    default:
        return read_compact_field(image, field);
    }
    image->next++;
    return true;
}

static void read_field(struct image *image, int32_t count, struct field *field)
{
    const int first = peek(image);
    switch (first) {
    case 'A':
        field->kind = FIELD_STRING;
        break;
    case 'X':
        field->kind = FIELD_BLANKS;
        break;
    case '/':
        field->kind = FIELD_NEW_LINE;
        break;
    case 'L':
        field->kind = FIELD_EOL;
        break;
    case '@':
        field->kind = FIELD_FORM_FEED;
        break;
    default:
        if (count != NO_COUNT || !read_single_field(image, field))
            read_number_field(image, count, field);
        return;
    }
    field->count = read_run(image, count, first);
}

static void open_group(struct image *image, int32_t count)
{
    if (image->depth == IMAGE_MAX_NESTING)
        malformed();
    image->groups[image->depth++] = (struct image_group){
        .start = image->next,
        .repeats_left = count == NO_COUNT ? 0 : count - 1,
    };
}

/* Passes commas, of which there may be any number, and parentheses. Returns the field's count. */
static int32_t find_field(struct image *image)
{
    int empty_from = IMAGE_MAX_NESTING; /* groups from this one on have shown no field this time */
    for (;;) {
        if (accept(image, ','))
            continue;
        if (image->next<image->limit && * image->next> '9') /* the usual case: a letter */
            return NO_COUNT;
        if (image->depth > 0 && accept(image, ')')) {
            struct image_group *group = &image->groups[image->depth - 1];
            if (group->repeats_left-- > 0 && image->depth - 1 < empty_from) {
                image->next = group->start;
                empty_from = image->depth - 1;
            } else {
                image->depth--;
            }
            continue;
        }
        const int32_t count = read_count(image);
        if (!accept(image, '('))
            return count;
        if (image->depth < empty_from)
            empty_from = image->depth;
        open_group(image, count);
    }
}

/* This is part of reading a field, so that one with no proper end has no effect. */
static void check_field_end(struct image *image)
{
    const int next = peek(image);
    if (next != ',' && next != (image->depth > 0 ? ')' : NO_CHARACTER))
        malformed();
}

void image_start(struct image *image, const void *text, size_t length)
{
    if (length == 0)
        raise_error(ERR_BAD_IMAGE);
    image->text = image->next = text;
    image->limit = image->text + length;
    image->has_item_field = false;
    image->depth = 0;
}

void image_next(struct image *image, struct field *field)
{
    field->kind = FIELD_IMAGE_END;
    field->decimals = 0;
    field->exponent_digits = 0;
    field->sign = field->radix = 0;
    field->keeps_line_feeds = false;
    const int32_t count = find_field(image);
    if (count == NO_COUNT && peek(image) == NO_CHARACTER && image->depth == 0)
        return;
    read_field(image, count, field);
    check_field_end(image);
    image->has_item_field |= field_takes_item(field);
}

void image_reuse(struct image *image)
{
    if (!image->has_item_field)
        raise_error(ERR_NO_IMAGE_FIELD);
    image->next = image->text;
}
