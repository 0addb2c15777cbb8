#include "basic/drivers/frame_buffer.h"

#include "basic/drivers/bit_map.h"
#include "basic/drivers/crt.h"
#include "basic/drivers/display.h"
#include "basic/drivers/handover.h"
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

/* On the narrow buffers the even halves of the words are lost. */
void frame_buffer_clear(uint8_t planes)
{
    const struct frame_buffer *buffer = frame_buffer();
    if (buffer->holds_alpha) {
        bit_map_clear(planes);
        return;
    }
    /* Not a constant, which would become CLR, and that reads first on a 68000. */
    static volatile uint32_t zero;
    const uint32_t dark = zero;
    volatile uint32_t *next = (volatile uint32_t *)(uintptr_t)display_graphics_plane;
    for (int groups = buffer->height * buffer->row_step / 16; groups > 0; groups--) {
        *next++ = dark;
        *next++ = dark;
        *next++ = dark;
        *next++ = dark;
    }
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
