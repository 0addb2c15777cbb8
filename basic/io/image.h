/* Images: the format specifiers of USING, read a field at a time.
 *
 * An image is checked only as far as it is read, as in HP's BASIC, so a fault beyond the last field
 * that a statement reaches goes unnoticed. Repeated groups are unrolled. A malformed field is error
 * 158.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum field_kind {
    /* These take an item. */
    FIELD_NUMBER,     /* S M D Z * . R E */
    FIELD_STRING,     /* A */
    FIELD_COMPACT,    /* K H -K -H */
    FIELD_BYTE,       /* B */
    FIELD_WORD,       /* W */
    FIELD_LOOSE_WORD, /* Y: never padded */
    /* These do not. */
    FIELD_BLANKS,    /* X */
    FIELD_LITERAL,   /* "text" */
    FIELD_NEW_LINE,  /* / */
    FIELD_EOL,       /* L */
    FIELD_FORM_FEED, /* @ */
    FIELD_POUND,     /* # */
    FIELD_PERCENT,   /* % */
    FIELD_PLUS,      /* + */
    FIELD_MINUS,     /* - */
    FIELD_IMAGE_END,
};

struct field {
    enum field_kind kind;
    int32_t count;          /* characters or repeats; of a number, the digits before the radix */
    const uint8_t *literal; /* FIELD_LITERAL */
    int32_t decimals;
    uint8_t exponent_digits; /* 0 for a fixed-point field */
    char sign;               /* 'S', 'M' or 0 */
    char fill;               /* what leading zeros become: ' ', '0' or '*' */
    char radix;              /* '.', ',' or 0 */
    bool keeps_line_feeds;   /* -K and -H */
};

enum {
    IMAGE_MAX_NESTING = 8
};

struct image {
    const uint8_t *text;
    const uint8_t *next;
    const uint8_t *limit;
    bool has_item_field;
    int depth;
    struct image_group {
        const uint8_t *start;
        int32_t repeats_left;
    } groups[IMAGE_MAX_NESTING];
};

/* Error 35 if the text is empty. */
void image_start(struct image *image, const void *text, size_t length);
void image_next(struct image *image, struct field *field);
/* Starts again for further items; error 103 if no field takes one. */
void image_reuse(struct image *image);

/* The characters that a FIELD_NUMBER covers. */
static inline int32_t number_field_width(const struct field *field)
{
    return (field->sign ? 1 : 0) + field->count + (field->radix ? 1 : 0) + field->decimals +
           (field->exponent_digits > 0 ? 2 + field->exponent_digits : 0);
}

static inline bool field_takes_item(const struct field *field)
{
    return field->kind <= FIELD_LOOSE_WORD;
}
