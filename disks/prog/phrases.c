#include "disks/prog/phrases.h"

void phrases_clear(struct phrases *phrases)
{
    phrases->length = 0;
    phrases->count = 0;
    phrases->is_broken = false;
}

void phrases_push(struct phrases *phrases)
{
    if (phrases->count == PHRASES_MAX)
        phrases->is_broken = true;
    else
        phrases->starts[phrases->count++] = phrases->length;
}

void phrases_add_byte(struct phrases *phrases, uint8_t byte)
{
    if (phrases->length == PHRASES_TEXT_MAX)
        phrases->is_broken = true;
    else
        phrases->text[phrases->length++] = byte;
}

void phrases_add_bytes(struct phrases *phrases, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        phrases_add_byte(phrases, bytes[i]);
}

void phrases_add_string(struct phrases *phrases, const char *string)
{
    while (*string)
        phrases_add_byte(phrases, (uint8_t)*string++);
}

void phrases_add_integer(struct phrases *phrases, int32_t value)
{
    uint8_t digits[sizeof "4294967295"];
    size_t count = 0;
    uint32_t rest = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;

    if (value < 0)
        phrases_add_byte(phrases, '-');
    do {
        digits[count++] = (uint8_t)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    while (count)
        phrases_add_byte(phrases, digits[--count]);
}

/* Forms */

bool phrases_form_has_count(const char *form)
{
    for (; *form; form++)
        if (*form == '?' || *form == '~' || *form == '{' || *form == '|')
            return true;
    return false;
}

static bool ends_form(char letter)
{
    return letter == '\0' || letter == '|';
}

/* Null if the form has alternatives, but none for this count. */
static const char *choose_alternative(const char *form, uint8_t count)
{
    const char *chosen = count == 0 ? form : NULL;
    unsigned bars = 0;

    for (const char *at = form; *at; at++)
        if (*at == '|' && ++bars == count)
            chosen = at + 1;
    if (bars == 0)
        return form;
    return chosen && !ends_form(*chosen) ? chosen : NULL;
}

static size_t count_operands(const char *form, uint8_t count)
{
    size_t operands = 0;

    for (; !ends_form(*form); form++) {
        if (*form == '%' || *form == '`')
            operands++;
        else if (*form == '?' || *form == '~')
            operands += count;
    }
    return operands;
}

/* The operands, once they are off the stack. Their entries in `starts` are still good. */
struct operands {
    uint8_t text[PHRASES_TEXT_MAX];
    uint16_t end;
    size_t next, last;
};

static void add_operand(struct phrases *phrases, const struct operands *operands, size_t index)
{
    const uint16_t start = phrases->starts[index];
    const uint16_t end = index == operands->last ? operands->end : phrases->starts[index + 1];

    phrases_add_bytes(phrases, operands->text + start, (size_t)(end - start));
}

static void add_list(struct phrases *phrases, struct operands *operands, uint8_t count,
                     bool starts_with_comma)
{
    for (unsigned i = 0; i < count; i++) {
        if (i > 0 || starts_with_comma)
            phrases_add_byte(phrases, ',');
        add_operand(phrases, operands, operands->next++);
    }
}

static void add_separating_blank(struct phrases *phrases)
{
    const uint8_t last = phrases->length ? phrases->text[phrases->length - 1] : ' ';

    if (last != ' ' && last != ';')
        phrases_add_byte(phrases, ' ');
}

static void fill_form(struct phrases *phrases, struct operands *operands, const char *form,
                      uint8_t count)
{
    for (; !ends_form(*form); form++) {
        switch (*form) {
        case '%':
            add_operand(phrases, operands, operands->next++);
            break;
        case '`':
            add_operand(phrases, operands, operands->last);
            break;
        case '?':
        case '~':
            add_list(phrases, operands, count, *form == '~');
            break;
        case '_':
            add_separating_blank(phrases);
            break;
        case '{':
            while (count == 0 && form[1] != '}')
                form++;
            break;
        case '}':
            break;
        default:
            phrases_add_byte(phrases, (uint8_t)*form);
        }
    }
}

void phrases_join(struct phrases *phrases, const char *form, uint8_t count)
{
    struct operands operands;

    if (!*form)
        return;
    form = choose_alternative(form, count);

    const size_t needed = form ? count_operands(form, count) : 0;
    if (!form || needed > phrases->count) {
        phrases->is_broken = true;
        return;
    }
    operands.next = phrases->count - needed;
    operands.last = (size_t)phrases->count - 1;
    operands.end = phrases->length;
    if (needed) {
        phrases->count = (uint16_t)operands.next;
        phrases->length = phrases->starts[operands.next];
    }
    for (size_t i = phrases->length; i < operands.end; i++)
        operands.text[i] = phrases->text[i];
    phrases_push(phrases);
    fill_form(phrases, &operands, form, count);
}
