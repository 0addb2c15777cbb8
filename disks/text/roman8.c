#include "disks/text/roman8.h"

#include <string.h>

enum {
    FIRST_GRAPHIC = 0xA0,
    CONTROL_Z = 0x1A
};

static const uint16_t upper_half[] = u"\u00A0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤"
                                     u"¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢"
                                     u"âêôûáéóúàèòùäëöü"
                                     u"ÅîØÆåíøæÄìÖÜÉïßÔ"
                                     u"ÁÃãÐðÍÌÓÒÕõŠšÚŸÿ"
                                     u"Þþ·µ¶¾—¼½ªº«■»±\uF8FF";

uint32_t roman8_to_unicode(uint8_t code)
{
    return code < FIRST_GRAPHIC ? code : upper_half[code - FIRST_GRAPHIC];
}

bool roman8_from_unicode(uint32_t character, uint8_t *code)
{
    if (character < FIRST_GRAPHIC) {
        *code = (uint8_t)character;
        return true;
    }
    for (unsigned candidate = FIRST_GRAPHIC; candidate <= UINT8_MAX; candidate++) {
        if (upper_half[candidate - FIRST_GRAPHIC] == character) {
            *code = (uint8_t)candidate;
            return true;
        }
    }
    return false;
}

static size_t encode(uint32_t character, char utf8[ROMAN8_UTF8_MAX])
{
    if (character < 0x80) {
        utf8[0] = (char)character;
        return 1;
    }

    const size_t length = character < 0x800 ? 2 : 3;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        utf8[i] = (char)(0x80 | (character & 0x3F));
    utf8[0] = (char)((length == 2 ? 0xC0 : 0xE0) | character);
    return length;
}

size_t roman8_to_utf8(uint8_t code, char utf8[ROMAN8_UTF8_MAX])
{
    return encode(roman8_to_unicode(code), utf8);
}

static void append_character(struct bytes *utf8, uint32_t character)
{
    char encoded[ROMAN8_UTF8_MAX];

    bytes_append(utf8, encoded, encode(character, encoded));
}

void roman8_append_utf8(struct bytes *utf8, const char *roman8, size_t length)
{
    for (size_t i = 0; i < length; i++)
        append_character(utf8, roman8_to_unicode((uint8_t)roman8[i]));
}

void roman8_append_line(struct bytes *utf8, const char *roman8, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const uint8_t code = (uint8_t)roman8[i];
        const bool ends = code == '\0' || code == '\n' || code == '\r' || code == CONTROL_Z;

        append_character(utf8, ends ? (uint32_t)CONTROL_PICTURES + code : roman8_to_unicode(code));
    }
    bytes_append_byte(utf8, '\n');
}

bool roman8_from_utf8_string(char *roman8, size_t size, const char *utf8)
{
    const uint8_t *next = (const uint8_t *)utf8;
    const uint8_t *end = next + strlen(utf8);
    size_t length = 0;

    while (next < end) {
        uint8_t code;

        if (length + 1 >= size || !roman8_from_unicode(utf8_next(&next, end), &code))
            return false;
        roman8[length++] = (char)code;
    }
    roman8[length] = '\0';
    return true;
}

uint32_t utf8_next(const uint8_t **next, const uint8_t *end)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t lead = *(*next)++;

    if (lead < 0x80)
        return lead;

    const size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead >= 0xF8 || more > (size_t)(end - *next))
        return NOT_UTF8;

    uint32_t character = lead & (0x3Fu >> more);
    for (size_t i = 0; i < more; i++) {
        if (((*next)[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | ((*next)[i] & 0x3Fu);
    }
    if (character < smallest[more] || character >= NOT_UTF8)
        return NOT_UTF8;
    *next += more;
    return character;
}
