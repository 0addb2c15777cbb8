#include "basic/drivers/frame_buffer.h"

#include <string.h>

#include "disks/endian.h"

enum {
    WIDTH = 512,
    HEIGHT = 390,
    ROW_BYTES = WIDTH / 8
};

static uint8_t plane[HEIGHT * ROW_BYTES];

const struct frame_buffer *frame_buffer(void)
{
    static const struct frame_buffer buffer = {WIDTH, HEIGHT, ROW_BYTES, 1, 1, 0, false};
    return &buffer;
}

volatile uint8_t *frame_buffer_origin(void)
{
    return plane;
}

void frame_buffer_clear(uint8_t planes)
{
    (void)planes;
    memset(plane, 0, sizeof plane);
}

void frame_buffer_set_colour(unsigned value, const struct colour *colour)
{
    (void)value;
    (void)colour;
}

uint16_t frame_buffer_row_words(uint8_t planes)
{
    (void)planes;
    return ROW_BYTES / 2;
}

void frame_buffer_store(uint16_t *words, uint32_t count, uint8_t planes)
{
    (void)planes;
    for (size_t i = 0; i < count && i < sizeof plane / 2; i++)
        words[i] = get_be16(&plane[2 * i]);
}

void frame_buffer_load(const uint16_t *words, uint32_t count, uint8_t planes)
{
    (void)planes;
    for (size_t i = 0; i < count && i < sizeof plane / 2; i++)
        put_be16(&plane[2 * i], words[i]);
}
