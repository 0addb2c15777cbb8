#include "disks/text/encoding.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "disks/text/roman8.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    ZERO_WIDTH_SPACE = 0x200B,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 0x3FF,
};

bool text_encoding_named(const char *name, enum text_encoding *encoding)
{
    static const struct {
        const char *name;
        enum text_encoding encoding;
    } names[] = {
        {"utf-8", TEXT_UTF8},          {"utf8", TEXT_UTF8},
        {"roman8", TEXT_ROMAN8},       {"roman-8", TEXT_ROMAN8},
        {"cp1252", TEXT_WINDOWS_1252}, {"windows-1252", TEXT_WINDOWS_1252},
        {"latin1", TEXT_WINDOWS_1252},
    };

    for (size_t i = 0; i < COUNT(names); i++) {
        if (strcasecmp(name, names[i].name) == 0) {
            *encoding = names[i].encoding;
            return true;
        }
    }
    return false;
}

const char *encoding_name(enum text_encoding encoding)
{
    return encoding == TEXT_ROMAN8 ? "roman8" : "windows-1252";
}

size_t encoding_unit_size(enum text_encoding encoding)
{
    return encoding >= TEXT_UTF32_LITTLE ? 4 : encoding >= TEXT_UTF16_LITTLE ? 2 : 1;
}

uint32_t encoding_unit(enum text_encoding encoding, const uint8_t *bytes)
{
    const bool little = encoding == TEXT_UTF16_LITTLE || encoding == TEXT_UTF32_LITTLE;
    const size_t size = encoding_unit_size(encoding);
    uint32_t unit = 0;

    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | bytes[little ? size - 1 - i : i];
    return unit;
}

enum text_encoding encoding_from_start(const uint8_t *start, size_t size, size_t *mark_length)
{
    static const enum text_encoding wide[] = {TEXT_UTF32_LITTLE, TEXT_UTF32_BIG, TEXT_UTF16_LITTLE,
                                              TEXT_UTF16_BIG};

    *mark_length = 0;
    if (size >= 3 && memcmp(start, "\xEF\xBB\xBF", 3) == 0) {
        *mark_length = 3;
        return TEXT_UTF8;
    }
    for (size_t i = 0; i < COUNT(wide); i++) {
        const size_t unit = encoding_unit_size(wide[i]);

        if (size >= unit && encoding_unit(wide[i], start) == BYTE_ORDER_MARK) {
            *mark_length = unit;
            return wide[i];
        }
    }
    for (size_t i = 0; i < COUNT(wide) && size >= 4; i++) {
        const uint32_t first = encoding_unit(wide[i], start);
        const uint32_t last = encoding_unit(wide[i], start + 4 - encoding_unit_size(wide[i]));

        if (first > 0 && first <= UINT8_MAX && last > 0 && last <= UINT8_MAX)
            return wide[i];
    }
    return TEXT_DETECT;
}

static uint32_t from_single_byte(enum text_encoding encoding, uint8_t byte)
{
    static const uint16_t windows_extras[] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F"
                                             u"\x90‘’“”•–—˜™š›œ\x9DžŸ";

    if (encoding == TEXT_ROMAN8)
        return roman8_to_unicode(byte);
    return byte >= 0x80 && byte < 0xA0 ? windows_extras[byte - 0x80] : byte;
}

/* The place of a character in a set, or -1. */
static int position_in(const uint16_t *set, uint32_t character)
{
    for (int i = 0; set[i]; i++)
        if (set[i] == character)
            return i;
    return -1;
}

/* How usual the character is in Western technical text, given its neighbours. */
static int likelihood(uint32_t character, uint8_t before, uint8_t after)
{
    if (position_in(u"àáâçèéêíîñóôúûäåæöøüß", character) >= 0)
        return islower(before) || islower(after) ? 3 : 1;
    if (position_in(u"ÀÇÈÉÑÄÅÆÖØÜ", character) >= 0)
        return islower(before) ? 0 : 2;
    if (position_in(u"°µ±£§½¼²©¡¿", character) >= 0)
        return isalpha(before) ? 1 : 3;
    if (position_in(u"‘’“”–€", character) >= 0)
        return 1;
    /* In a program these are display enhancements and key codes. */
    return (character >= 0x80 && character <= 0x8F) || character == 0xF8FF ? 2 : 0;
}

enum text_encoding encoding_from_bytes(const uint8_t *data, size_t size)
{
    const uint8_t *next = data;
    bool is_utf8 = true;
    int64_t lead_of_windows = 0;

    while (is_utf8 && next < data + size)
        is_utf8 = utf8_next(&next, data + size) != NOT_UTF8;
    if (is_utf8)
        return TEXT_UTF8;

    for (size_t i = 0; i < size; i++) {
        const uint8_t before = i > 0 ? data[i - 1] : ' ';
        const uint8_t after = i + 1 < size ? data[i + 1] : ' ';

        if (data[i] >= 0x80)
            lead_of_windows +=
                likelihood(from_single_byte(TEXT_WINDOWS_1252, data[i]), before, after) -
                likelihood(from_single_byte(TEXT_ROMAN8, data[i]), before, after);
    }
    return lead_of_windows > 0 ? TEXT_WINDOWS_1252 : TEXT_ROMAN8;
}

static uint32_t next_character(enum text_encoding encoding, const uint8_t **next,
                               const uint8_t *end)
{
    if (encoding == TEXT_UTF8)
        return utf8_next(next, end);

    const size_t size = encoding_unit_size(encoding);
    const uint32_t unit = encoding_unit(encoding, *next);
    *next += size;
    if (size == 1)
        return from_single_byte(encoding, (uint8_t)unit);
    if (size == 4 || (unit & ~(uint32_t)SURROGATE_BITS) != HIGH_SURROGATES || *next == end)
        return unit;

    const uint32_t low = encoding_unit(encoding, *next);
    if ((low & ~(uint32_t)SURROGATE_BITS) != LOW_SURROGATES)
        return unit;
    *next += size;
    return 0x10000 + ((unit & SURROGATE_BITS) << 10 | (low & SURROGATE_BITS));
}

/* Joins a combining accent to the letter before it. */
static bool compose(uint32_t accent, uint8_t *letter)
{
    static const struct {
        uint16_t accent;
        const uint16_t *plain, *accented;
    } accents[] = {
        {0x300, u"AEIOUaeiou", u"ÀÈÌÒÙàèìòù"},
        {0x301, u"AEIOUYaeiouy", u"ÁÉÍÓÚÝáéíóúý"},
        {0x302, u"AEIOUaeiou", u"ÂÊÎÔÛâêîôû"},
        {0x308, u"AEIOUYaeiouy", u"ÄËÏÖÜŸäëïöüÿ"},
        {0x303, u"ANOano", u"ÃÑÕãñõ"},
        {0x30A, u"Aa", u"Åå"},
        {0x30C, u"Ss", u"Šš"},
        {0x327, u"Cc", u"Çç"},
    };

    for (size_t i = 0; i < COUNT(accents); i++) {
        const int position = position_in(accents[i].plain, *letter);

        if (accents[i].accent == accent && position >= 0)
            return roman8_from_unicode(accents[i].accented[position], letter);
    }
    return false;
}

/* What word processors put in place of what was typed. */
static uint32_t plain_form(uint32_t character, bool in_string)
{
    static const uint16_t typographic[] = u"‘’‚–−‑\u03BC\u2009\u202F";
    static const uint16_t plain[] = u"'''---µ  ";
    const int position = position_in(typographic, character);

    if (position >= 0)
        return plain[position];
    if (position_in(u"“”„", character) >= 0)
        return in_string ? '\'' : '"';
    if (character >= CONTROL_PICTURES && character < CONTROL_PICTURES + ' ')
        return character - CONTROL_PICTURES;
    return character;
}

struct lost_character encoding_to_roman8(enum text_encoding encoding, const uint8_t *data,
                                         size_t size, struct bytes *line)
{
    struct lost_character lost = {0};
    bool in_string = false;

    line->size = 0;
    for (const uint8_t *next = data; size && next < data + size;) {
        const uint32_t character = next_character(encoding, &next, data + size);
        uint8_t code;

        if (character == BYTE_ORDER_MARK || character == ZERO_WIDTH_SPACE)
            continue;
        in_string ^= character == '"';
        if (!roman8_from_unicode(plain_form(character, in_string), &code)) {
            if (line->size && compose(character, &line->data[line->size - 1]))
                continue;
            if (!lost.column)
                lost = (struct lost_character){character, line->size + 1};
            code = '?';
        }
        bytes_append_byte(line, code);
    }
    return lost;
}
