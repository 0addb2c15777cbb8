/* The characters of a line: words, symbols, labels and literals. */
#include "basic/hp94/parse.h"
#include "basic/runtime/heap.h"

struct cursor hp94_cursor;

static uint8_t ahead(uint16_t offset)
{
    return offset < hp94_cursor.rest.length ? hp94_cursor.rest.bytes[offset] : 0;
}

static struct text take(uint16_t length)
{
    const struct text taken = text_slice(hp94_cursor.rest, 0, length);
    hp94_cursor.rest.bytes += taken.length;
    hp94_cursor.rest.length -= taken.length;
    return taken;
}

uint8_t scan_peek(void)
{
    while (ahead(0) == ' ' || ahead(0) == '\t')
        take(1);
    return ahead(0);
}

bool scan_symbol(const char *symbol)
{
    if (scan_peek() != (uint8_t)symbol[0] || !text_starts_with(hp94_cursor.rest, symbol))
        return false;
    take((uint16_t)strlen(symbol));
    return true;
}

void scan_expect(const char *symbol)
{
    fault_unless(scan_symbol(symbol), FAULT_SYNTAX);
}

static bool continues_word(uint8_t c)
{
    return is_upper(ascii_upper(c)) || is_digit(c) || c == '_';
}

struct text scan_word(void)
{
    uint16_t length = scan_peek() == '%';
    if (!is_upper(ascii_upper(ahead(length))))
        return take(0);
    while (continues_word(ahead(length)))
        length++;
    return take((uint16_t)(length + (ahead(length) == '$')));
}

bool scan_keyword(struct text keyword)
{
    scan_peek();
    for (uint16_t i = 0; i < keyword.length; i++)
        if (ascii_upper(ahead(i)) != keyword.bytes[i])
            return false;
    if (continues_word(ahead(keyword.length)) || ahead(keyword.length) == '$')
        return false;
    take(keyword.length);
    return true;
}

struct text scan_rest(void)
{
    scan_peek();
    return take(UINT16_MAX);
}

bool scan_count(uint16_t *count)
{
    int32_t value = 0;
    if (!is_digit(scan_peek()))
        return false;
    while (is_digit(ahead(0))) {
        value = value * 10 + *take(1).bytes - '0';
        fault_unless(value <= INT16_MAX, FAULT_SYNTAX);
    }
    *count = (uint16_t)value;
    return true;
}

bool scan_label(struct text *label)
{
    uint16_t length = 0;
    if (!scan_symbol("["))
        return false;
    while (continues_word(ahead(length)) || ahead(length) == ' ')
        length++;
    *label = text_trim(take(length));
    fault_unless(label->length > 0, FAULT_SYNTAX);
    scan_expect("]");
    return true;
}

static uint8_t take_hex_digit(void)
{
    const uint8_t c = ascii_upper(ahead(0));
    fault_unless(is_digit(c) || (c >= 'A' && c <= 'F'), FAULT_SYNTAX);
    take(1);
    return (uint8_t)(is_digit(c) ? c - '0' : c - 'A' + 10);
}

bool scan_quoted(struct text *string)
{
    struct string decoded = {0};
    if (!scan_symbol("\""))
        return false;
    for (;;) {
        uint8_t c = ahead(0);
        take(1);
        if ((c == '"' || c == '&') && ahead(0) == c) {
            take(1);
        } else if (c == '"') {
            break;
        } else if (c == '&') {
            c = (uint8_t)(take_hex_digit() << 4);
            c |= take_hex_digit();
        }
        fault_unless(c != 0, FAULT_SYNTAX);
        decoded.bytes[decoded.length++] = c;
    }

    uint8_t *kept = heap_allocate(decoded.length + 1U);
    copy_bytes(kept, string_text(&decoded));
    *string = (struct text){kept, decoded.length};
    return true;
}
