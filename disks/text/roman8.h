/* HP Roman-8, the character set of the machine, and its place in Unicode.
 *
 * Every code has a character, so that text survives a round trip: 128-159, the display
 * enhancements, are U+0080-U+009F, and 255, which introduces a key, is U+F8FF in the private area.
 */
#pragma once

#include "disks/bytes.h"

enum {
    ROMAN8_UTF8_MAX = 3,
    NOT_UTF8 = 0x110000
};

uint32_t roman8_to_unicode(uint8_t code);
/* False if Roman-8 has no such character. */
bool roman8_from_unicode(uint32_t character, uint8_t *code);

/* Returns the number of bytes written, with no NUL after them. */
size_t roman8_to_utf8(uint8_t code, char utf8[ROMAN8_UTF8_MAX]);
void roman8_append_utf8(struct bytes *utf8, const char *roman8, size_t length);
/* For a line of a text file: appends an LF, and writes the codes that would end the line or the
 * file as Unicode's control pictures, which disks/text/text.h reads back. */
void roman8_append_line(struct bytes *utf8, const char *roman8, size_t length);
/* Converts a C string; false if it is not UTF-8, does not fit or has a foreign character. */
bool roman8_from_utf8_string(char *roman8, size_t size, const char *utf8);

/* Takes one character from *next, which is before `end`. A stray byte gives NOT_UTF8. */
uint32_t utf8_next(const uint8_t **next, const uint8_t *end);

enum {
    CONTROL_PICTURES = 0x2400
};
