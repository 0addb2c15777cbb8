/* Borrowed runs of Roman-8 bytes, a bounded builder for them, and the C library's few basics. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *left, const void *right, size_t size);
size_t strlen(const char *string);
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct text {
    const uint8_t *bytes;
    uint16_t length;
};

#define TEXT(literal) ((struct text){(const uint8_t *)(literal), sizeof(literal) - 1})

struct text text_of(const char *string);
bool text_equal(struct text left, struct text right);
bool text_is(struct text text, const char *string);
bool text_starts_with(struct text text, const char *prefix);
/* The part from an offset on, of at most the given length. Both are clamped. */
struct text text_slice(struct text text, uint16_t offset, uint16_t length);
/* Without blanks at either end. */
struct text text_trim(struct text text);
/* The offset of the first occurrence, or -1. An empty pattern is never found. */
int32_t text_find(struct text text, struct text pattern);

/* Like memmove. Most strings are so short that the call would cost more than the copying. */
static inline void copy_bytes(uint8_t *to, struct text from)
{
    if (from.length > 4 || (uintptr_t)to - (uintptr_t)from.bytes < 4) {
        if (from.length)
            memmove(to, from.bytes, from.length);
        return;
    }
    for (const uint8_t *end = to + from.length; to != end;)
        *to++ = *from.bytes++;
}

static inline bool is_digit(uint8_t c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_upper(uint8_t c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(uint8_t c)
{
    return c >= 'a' && c <= 'z';
}

static inline uint8_t ascii_upper(uint8_t c)
{
    return is_lower(c) ? (uint8_t)(c - 'a' + 'A') : c;
}

static inline uint8_t ascii_lower(uint8_t c)
{
    return is_upper(c) ? (uint8_t)(c - 'A' + 'a') : c;
}

/* Appends to a fixed array. What does not fit is dropped, and `overflowed` says so. */
struct builder {
    uint8_t *bytes;
    uint16_t capacity;
    uint16_t length;
    bool overflowed;
};

#define BUILDER(array) ((struct builder){.bytes = (array), .capacity = sizeof(array)})

void build_byte(struct builder *builder, uint8_t byte);
void build_text(struct builder *builder, struct text text);
void build_string(struct builder *builder, const char *string);
void build_integer(struct builder *builder, int32_t number);
/* Right-aligned in a field of the given width. */
void build_padded_integer(struct builder *builder, int32_t number, uint16_t width, uint8_t fill);
/* Adds blanks until the length is reached. */
void build_blanks_to(struct builder *builder, uint16_t length);

static inline struct text built_text(const struct builder *builder)
{
    return (struct text){builder->bytes, builder->length};
}
