#include "basic/drivers/frame_buffer.h"

#include "basic/drivers/bit_map.h"
#include "basic/drivers/crt.h"
#include "basic/drivers/display.h"
#include "basic/drivers/handover.h"
#include "basic/runtime/text.h"
#include "peripherals/display/topcat_registers.h"

/* The 9816 and 9826 have only the odd bytes. */
static const struct frame_buffer narrow = {400, 300, 100, 2, 1, 0, false};
static const struct frame_buffer wide = {512, 390, 64, 1, 1, 0, false};
static const struct frame_buffer coloured = {512, 390, 512, 1, 15, 15, false};
static const struct frame_buffer bit_mapped = {
    TOPCAT_WIDTH / 2, TOPCAT_HEIGHT, TOPCAT_WIDTH, 2, 15, 255, true};

static const struct frame_buffer *fitted;

static const struct frame_buffer *identify(void)
{
    if (display_kind() == DISPLAY_BIT_MAPPED)
        return &bit_mapped;
    if (display_kind() == DISPLAY_COLOUR)
        return &coloured;
    return io_read8(HANDOVER_SYSTEM_FLAGS) & SYSTEM_FLAG_512_GRAPHICS ? &wide : &narrow;
}

const struct frame_buffer *frame_buffer(void)
{
    if (!fitted)
        fitted = identify();
    return fitted;
}

volatile uint8_t *frame_buffer_origin(void)
{
    return (volatile uint8_t *)(uintptr_t)(display_graphics_plane + (fitted == &narrow));
}

static uint32_t size_in_bytes(void)
{
    return (uint32_t)(frame_buffer()->height * fitted->row_step);
}

/* On the narrow buffers memset's words lose their even halves, and it writes no single bytes. */
void frame_buffer_clear(uint8_t planes)
{
    if (frame_buffer()->holds_alpha)
        bit_map_clear(planes);
    else
        memset((void *)(uintptr_t)display_graphics_plane, 0, size_in_bytes());
}

void frame_buffer_set_colour(unsigned value, const struct colour *colour)
{
    const uint8_t *guns = colour->guns;
    if (frame_buffer()->holds_alpha)
        bit_map_set_colour(value, colour);
    else
        io_write16(CRT_COLOUR_MAP + 2 * value,
                   (uint16_t) ~((guns[0] >> 4) << 8 | (guns[1] >> 4) << 4 | guns[2] >> 4));
}

/* ---- The picture as words ---- */

#define EVERY_BYTE 0x01010101U

typedef uint32_t word_pair __attribute__((may_alias, aligned(2)));

enum {
    WORD_BITS = 16
};

/* Of the buffer. */
static uint32_t bytes_per_word(uint8_t planes)
{
    if (frame_buffer()->all_planes == 1)
        return 2U * (uint32_t)fitted->byte_step;
    return planes <= 1 ? WORD_BITS : 4;
}

uint16_t frame_buffer_row_words(uint8_t planes)
{
    return (uint16_t)((uint32_t)frame_buffer()->row_step / bytes_per_word(planes));
}

static uint32_t words_to_move(uint32_t count, uint8_t planes)
{
    const uint32_t whole = size_in_bytes() / bytes_per_word(planes);
    return count < whole ? count : whole;
}

/* MOVEP moves a word to or from every other byte. */
static inline uint16_t read_odd_bytes(const volatile uint8_t *first)
{
    uint16_t word = 0;
#ifdef __m68k__
    __asm__ volatile("movep.w 0(%1),%0" : "=d"(word) : "a"(first) : "memory");
#else
    word = (uint16_t)(first[0] << 8 | first[2]);
#endif
    return word;
}

static inline void write_odd_bytes(volatile uint8_t *first, uint16_t word)
{
#ifdef __m68k__
    __asm__ volatile("movep.w %0,0(%1)" : : "d"(word), "a"(first) : "memory");
#else
    first[0] = (uint8_t)(word >> 8);
    first[2] = (uint8_t)word;
#endif
}

static void store_nibbles(uint16_t *words, uint32_t count, uint32_t mask)
{
    const volatile uint32_t *dots = (const volatile uint32_t *)frame_buffer_origin();
    for (; count >= 2; count -= 2, dots += 2, words += 2) {
        *(word_pair *)words = (dots[0] & mask) | (dots[1] & mask) << 4;
    }
    if (count > 0)
        *words = (uint16_t)(((dots[0] & mask) | (dots[1] & mask) << 4) >> WORD_BITS);
}

void frame_buffer_store(uint16_t *words, uint32_t count, uint8_t planes)
{
    count = words_to_move(count, planes);
    const uint16_t *end = words + count;
    const volatile uint8_t *next = frame_buffer_origin();
    if (fitted == &wide) {
        memcpy(words, (const void *)(uintptr_t)next, 2 * count);
    } else if (fitted == &narrow) {
        for (; words != end; next += 4)
            *words++ = read_odd_bytes(next);
    } else if (planes > 1) {
        store_nibbles(words, count, planes * EVERY_BYTE);
    } else {
        for (; words != end; words++) {
            for (unsigned bit = 0; bit < WORD_BITS; bit++)
                *words = (uint16_t)(*words << 1 | (*next++ & planes));
        }
    }
}

static inline void merge_pair(volatile uint32_t *dots, uint32_t pair, uint32_t mask)
{
    dots[0] = (dots[0] & ~mask) | (pair & mask);
    dots[1] = (dots[1] & ~mask) | (pair >> 4 & mask);
}

/* A dot keeps only its low four bits, so with every plane enabled nothing needs masking. */
static void load_nibbles(const uint16_t *words, uint32_t count, uint8_t planes)
{
    const uint32_t mask = planes * EVERY_BYTE;
    const bool is_unmasked = planes == fitted->all_planes;
    volatile uint32_t *dots = (volatile uint32_t *)frame_buffer_origin();
    for (; count >= 2; count -= 2, dots += 2, words += 2) {
        const uint32_t pair = *(const word_pair *)words;
        if (is_unmasked) {
            dots[0] = pair;
            dots[1] = pair >> 4;
        } else {
            merge_pair(dots, pair, mask);
        }
    }
    if (count > 0)
        merge_pair(dots, (uint32_t)*words << WORD_BITS, mask << WORD_BITS);
}

void frame_buffer_load(const uint16_t *words, uint32_t count, uint8_t planes)
{
    count = words_to_move(count, planes);
    const uint16_t *end = words + count;
    volatile uint8_t *next = frame_buffer_origin();
    if (fitted == &wide) {
        memcpy((void *)(uintptr_t)next, words, 2 * count);
    } else if (fitted == &narrow) {
        for (; words != end; next += 4)
            write_odd_bytes(next, *words++);
    } else if (planes > 1) {
        load_nibbles(words, count, planes);
    } else {
        for (; words != end; words++) {
            for (unsigned bit = WORD_BITS; bit-- > 0; next++)
                *next = (uint8_t)((*next & ~planes) | (*words >> bit & planes));
        }
    }
}
