#include "basic/drivers/frame_buffer.h"

#include <string.h>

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
