#include "basic/hp94/format.h"

#include "basic/runtime/heap.h"

enum {
    EXPONENT_WIDTH = 4
};

static uint8_t at(struct text text, uint16_t index)
{
    return index < text.length ? text.bytes[index] : 0;
}

static bool is_fill(uint8_t c)
{
    return c == '#' || c == '0' || c == '*' || c == '$';
}

static bool is_sign(uint8_t c)
{
    return c == '+' || c == '-';
}

static bool is_separator(uint8_t c)
{
    return c == ',' || c == '\'';
}

static bool starts_field(struct text text, uint16_t index)
{
    const uint8_t c = at(text, index);
    return is_fill(c) || is_sign(c) || (c == '.' && at(text, index + 1U) == '#');
}

/* Signs, then one kind of digit position. After a separator, # goes on with any kind. */
static uint16_t scan_whole_part(struct field *field, struct text text)
{
    uint8_t run = at(text, 0);
    uint16_t end = 0;

    for (;; end++) {
        const uint8_t c = at(text, end);
        const uint8_t following = at(text, end + 1U);

        if (is_separator(c) && (following == run || following == '#')) {
            run = following;
        } else if (is_sign(c) && c == run) {
            field->sign = c;
        } else if (is_fill(c) && (c == run || is_sign(run))) {
            field->fill = field->fill ? field->fill : c;
            run = c;
        } else {
            return end;
        }
    }
}

static void scan_field(struct field *field, struct text text)
{
    uint16_t end = field->whole_width = scan_whole_part(field, text);

    field->has_point = at(text, end) == '.';
    if (field->has_point) {
        const uint8_t digit = at(text, ++end);
        while (digit != 0 && at(text, end) == digit &&
               (digit == '#' || digit == field->fill || digit == field->sign)) {
            field->places++;
            end++;
        }
    }
    field->has_exponent = at(text, end) == '^';
    if (field->has_exponent) {
        fault_unless(text_is(text_slice(text, end, EXPONENT_WIDTH), "^^^^"), FAULT_SYNTAX);
        end += EXPONENT_WIDTH;
    }
    field->sign_trails = !field->sign && is_sign(at(text, end)) && !starts_field(text, end + 1U);
    if (field->sign_trails)
        field->sign = at(text, end++);
    field->picture = text_slice(text, 0, end);
}

const struct field *fields_compile(struct text format)
{
    struct field *first = NULL;

    for (struct field **link = &first;; link = &(*link)->next) {
        struct field *field = *link = heap_allocate_zeroed(sizeof *field);
        uint16_t start = 0;

        while (start < format.length && !starts_field(format, start))
            start++;
        field->literal = text_slice(format, 0, start);
        if (start == format.length)
            return first;
        scan_field(field, text_slice(format, start, UINT16_MAX));
        format = text_slice(format, (uint16_t)(start + field->picture.length), UINT16_MAX);
    }
}

static int digit_positions(const struct field *field)
{
    int count = 0;
    for (uint16_t i = 0; i < field->whole_width; i++)
        count += !is_separator(field->picture.bytes[i]);
    return count;
}

/* Fills `cells` from the right with the digits from power `units` to `top`, and what leads them. */
static bool lay_out_whole_part(uint8_t *cells, const struct field *field, const struct bcd *number,
                               int units, uint8_t sign)
{
    const int top = number->exponent > units ? number->exponent : units;
    const int zeros_end = field->fill == '0' ? sign != 0 : field->whole_width;
    int power = units;
    int free = field->whole_width;

    for (; free > 0 && (power <= top || free > zeros_end); free--) {
        const uint8_t c = field->picture.bytes[free - 1];
        if (is_separator(c))
            cells[free - 1] = power <= top || free - 1 > zeros_end ? c : '0';
        else
            cells[free - 1] = (uint8_t)('0' + bcd_digit(number, power++));
    }
    if (power <= top || (sign && free == 0))
        return false;
    if (field->fill == '$' && free > (sign != 0))
        cells[--free] = '$';
    if (sign)
        cells[--free] = sign;
    memset(cells, field->fill == '*' ? '*' : ' ', (size_t)free);
    return true;
}

void field_put_number(struct builder *out, const struct field *field, struct bcd number)
{
    const int positions = digit_positions(field);
    const int scale = field->has_exponent && !bcd_is_zero(number)
                          ? number.exponent - (positions > 2 ? positions - 2 : 0)
                          : 0;
    const uint8_t sign = number.negative ? '-' : field->sign == '+' ? '+' : 0;
    uint8_t cells[STRING_CAPACITY];

    if (!lay_out_whole_part(cells, field, &number, scale, field->sign_trails ? 0 : sign)) {
        build_text(out, field->picture);
        return;
    }
    build_text(out, (struct text){cells, field->whole_width});
    if (field->has_point)
        build_byte(out, field->places > 0 ? '.' : ' ');
    for (int place = 1; place <= field->places; place++)
        build_byte(out, (uint8_t)('0' + bcd_digit(&number, scale - place)));
    if (field->has_exponent)
        bcd_format_exponent(out, scale);
    if (field->sign_trails)
        build_byte(out, sign ? sign : ' ');
}

void field_put_string(struct builder *out, const struct field *field, struct text string)
{
    const uint16_t end = (uint16_t)(out->length + field->picture.length);

    fault_unless(field->fill == '#', FAULT_TYPE);
    build_text(out, text_slice(string, 0, field->picture.length));
    build_blanks_to(out, end);
}
