/* Telling how text is encoded, and converting its characters. For disks/text/ alone. */
#pragma once

#include "disks/text/text.h"

/* From a byte-order mark, whose length is stored, or from where the NULs fall; else TEXT_DETECT. */
enum text_encoding encoding_from_start(const uint8_t *start, size_t size, size_t *mark_length);
/* UTF-8 if the bytes are that, else the likelier of Roman-8 and Windows-1252. */
enum text_encoding encoding_from_bytes(const uint8_t *data, size_t size);
const char *encoding_name(enum text_encoding encoding);

/* Bytes in a code unit, and the value of one. */
size_t encoding_unit_size(enum text_encoding encoding);
uint32_t encoding_unit(enum text_encoding encoding, const uint8_t *bytes);

struct lost_character {
    uint32_t character; /* NOT_UTF8 for a stray byte */
    size_t column;      /* 0 if none was lost */
};

/* Converts one line, with a question mark for each character that Roman-8 has nothing like, and
 * returns the first of those. */
struct lost_character encoding_to_roman8(enum text_encoding encoding, const uint8_t *data,
                                         size_t size, struct bytes *line);
