#include "basic/io/files/hp_store/coder.h"

#include "basic/runtime/heap.h"
#include "disks/endian.h"

enum {
    HP_NAME_MAX = 15,
    FIRST_LETTER_BEYOND_ASCII = 161,
    KIND_CLASS_MASK = 0x18, /* variable, line, subprogram or block: each has its own names */
};

uint8_t *pile_grow(struct pile *pile, uint32_t size)
{
    const uint32_t needed = pile->size + size;

    if (needed >= pile->capacity) {
        const uint32_t larger = needed + needed / 4 + 256;

        pile->bytes = heap_resize(pile->bytes, larger);
        pile->capacity = larger;
    }
    pile->size = needed;
    return memset(pile->bytes + needed - size, 0, size);
}

void pile_add(struct pile *pile, const uint8_t *bytes, uint32_t size)
{
    if (size)
        memcpy(pile_grow(pile, size), bytes, size);
}

struct place coder_place(const struct coder *coder)
{
    return (struct place){coder->at, coder->length, coder->symbols.size, coder->names.size};
}

bool coder_return_to(struct coder *coder, const struct place *place)
{
    coder->at = place->at;
    coder->length = place->length;
    coder->symbols.size = place->symbols;
    coder->names.size = place->names;
    return false;
}

/* Text */

uint8_t coder_ahead(const struct coder *coder, uint16_t distance)
{
    return coder->at + distance < coder->text.length ? coder->text.bytes[coder->at + distance] : 0;
}

uint8_t coder_peek(struct coder *coder)
{
    while (coder_ahead(coder, 0) == ' ')
        coder->at++;
    return coder_ahead(coder, 0);
}

bool coder_at_end(struct coder *coder)
{
    return coder_peek(coder) == '!' || coder->at == coder->text.length;
}

static bool continues_name(uint8_t c)
{
    return is_lower(c) || is_digit(c) || c == '_' || c >= FIRST_LETTER_BEYOND_ASCII;
}

static bool continues_word(uint8_t c)
{
    return continues_name(c) || is_upper(c) || c == '$';
}

bool coder_take_text(struct coder *coder, struct text words)
{
    const uint16_t start = coder->at;

    for (uint16_t i = 0; i < words.length; i++) {
        const uint8_t letter = words.bytes[i];
        const bool ends_word =
            is_upper(letter) && (i + 1 == words.length || words.bytes[i + 1] == ' ');

        if (i == 0 || letter == ' ')
            coder_peek(coder);
        if (letter == ' ')
            continue;
        if (coder_ahead(coder, 0) != letter ||
            (ends_word && continues_word(coder_ahead(coder, 1)))) {
            coder->at = start;
            return false;
        }
        coder->at++;
    }
    return true;
}

bool coder_take(struct coder *coder, const char *words)
{
    return (*words == ' ' || coder_peek(coder) == (uint8_t)*words) &&
           coder_take_text(coder, text_of(words));
}

struct text coder_take_name(struct coder *coder, const char *prefix)
{
    uint16_t length = 0;

    coder_peek(coder);
    for (; prefix[length]; length++)
        if (coder_ahead(coder, length) != (uint8_t)prefix[length])
            return TEXT("");

    const uint16_t start = length;
    const uint8_t first = coder_ahead(coder, length++);
    while (continues_name(coder_ahead(coder, length)))
        length++;
    if (!(is_upper(first) || first >= FIRST_LETTER_BEYOND_ASCII) ||
        is_upper(coder_ahead(coder, length)) || length - start > HP_NAME_MAX)
        return TEXT("");
    if (coder_ahead(coder, length) == '$')
        length++;

    const struct text name = text_slice(coder->text, coder->at, length);
    coder->at = (uint16_t)(coder->at + length);
    return name;
}

bool coder_take_integer(struct coder *coder, int16_t *value)
{
    const bool is_negative = coder_take(coder, "-");
    int32_t number = 0;

    if (!is_digit(coder_peek(coder)))
        return false;
    for (; is_digit(coder_ahead(coder, 0)) && number <= INT16_MAX; coder->at++)
        number = number * 10 + coder_ahead(coder, 0) - '0';
    *value = (int16_t)(is_negative ? -number : number);
    return number <= INT16_MAX;
}

/* Symbols */

static uint16_t add_symbol(struct coder *coder, uint16_t index, uint8_t kind, uint16_t name)
{
    uint8_t *symbol = pile_grow(&coder->symbols, SYMBOL_BYTES);

    symbol[SYMBOL_FLAGS] = kind == KIND_LABEL ? SYMBOL_LABEL_FLAG : 0;
    symbol[SYMBOL_KIND] = kind;
    put_be16(symbol + SYMBOL_NAME, name);
    return index;
}

uint16_t coder_symbol(struct coder *coder, struct text name, uint8_t kind)
{
    uint16_t index = 0;

    for (uint32_t at = 0; at < coder->symbols.size; at += SYMBOL_BYTES, index++) {
        const uint8_t *symbol = coder->symbols.bytes + at;

        if ((symbol[SYMBOL_KIND] ^ kind) & KIND_CLASS_MASK ||
            symbol[SYMBOL_KIND] == KIND_LINE_NUMBER)
            continue;

        const uint8_t *other = coder->names.bytes + get_be16(symbol + SYMBOL_NAME);
        if (other[0] == name.length && memcmp(other + 1, name.bytes, name.length) == 0)
            return index;
    }

    const uint16_t offset = (uint16_t)coder->names.size;
    uint8_t *entry = pile_grow(&coder->names, (name.length + 2U) & ~1U);
    entry[0] = (uint8_t)name.length;
    memcpy(entry + 1, name.bytes, name.length);
    return add_symbol(coder, index, kind, offset);
}

uint16_t coder_variable(struct coder *coder, struct text name)
{
    if (name.bytes[0] == '@')
        return coder_symbol(coder, name, KIND_PATH);
    return coder_symbol(coder, name, is_string_name(name) ? KIND_STRING : KIND_REAL);
}

uint16_t coder_subprogram(struct coder *coder, struct text name)
{
    return coder_symbol(coder, name, KIND_SUBPROGRAM | (is_string_name(name) ? KIND_STRING : 0));
}

static uint16_t line_number_symbol(struct coder *coder, uint16_t number)
{
    uint16_t index = 0;

    for (uint32_t at = 0; at < coder->symbols.size; at += SYMBOL_BYTES, index++) {
        const uint8_t *symbol = coder->symbols.bytes + at;

        if (symbol[SYMBOL_KIND] == KIND_LINE_NUMBER && get_be16(symbol + SYMBOL_NAME) == number)
            return index;
    }
    return add_symbol(coder, index, KIND_LINE_NUMBER, number);
}

bool coder_take_line(struct coder *coder, uint16_t *symbol)
{
    const struct text label = coder_take_name(coder, "");
    int16_t number;

    if (label.length) {
        *symbol = coder_symbol(coder, label, KIND_LABEL);
        return !is_string_name(label);
    }
    if (!coder_take_integer(coder, &number))
        return false;
    *symbol = line_number_symbol(coder, (uint16_t)number);
    return true;
}

/* Tokens */

void coder_put_byte(struct coder *coder, unsigned byte)
{
    if (coder->length < CODED_LINE_MAX)
        coder->tokens[coder->length] = (uint8_t)byte;
    coder->length++;
}

void coder_put_code(struct coder *coder, uint32_t code)
{
    if (code > UINT8_MAX)
        coder_put_code(coder, code >> 8);
    coder_put_byte(coder, code);
}

void coder_put_symbol(struct coder *coder, uint16_t symbol)
{
    if (symbol >= FIRST_LONG_SYMBOL)
        coder_put_byte(coder, FIRST_LONG_SYMBOL + (symbol >> 8U));
    coder_put_byte(coder, symbol);
}

void coder_align(struct coder *coder)
{
    if (coder->length & 1)
        coder_put_byte(coder, TOKEN_PADDING);
}

void coder_put_word(struct coder *coder, uint16_t word)
{
    coder_align(coder);
    coder_put_byte(coder, word >> 8U);
    coder_put_byte(coder, word);
}

void coder_put_text(struct coder *coder, uint16_t column, uint16_t end)
{
    coder_align(coder);
    coder_put_byte(coder, column);
    coder_put_byte(coder, (unsigned)(end - coder->at));
    while (coder->at < end)
        coder_put_byte(coder, coder->text.bytes[coder->at++]);
}
