#include "peripherals/display/crt.h"

#include "peripherals/display/crt_picture.h"
#include "peripherals/state.h"

enum address_bits {
    SELECT_CELLS = 0x2000,
    SELECT_6845_DATA = 0x0002,
    SELECT_HIDDEN = 0x8000,
    MONOCHROME_PLANE_MASK = 0x7FFF
};

enum colour_register {
    COLOUR_MAP = 0xF800,
    COLOUR_CONTROL_AREA = 0xFC00, /* decoded by bit 1 alone */
    COLOUR_SELECT_ID = 0x0002,
    COLOUR_ID = 0x0A30,
    COLOUR_MAP_UNUSED_BITS = 0xF000
};

enum {
    CELL_BIT_15 = 0x8000 /* second font on the 9816; elsewhere it reads the 50 Hz switch */
};

/* The graphics of the 9816 and 9826, and the text of the 9826, are one byte wide. */
static bool has_narrow_graphics(const struct crt *crt)
{
    return crt->kind == CRT_9816 || crt->kind == CRT_9826;
}

static bool is_colour_register(const struct crt *crt, uint32_t offset)
{
    return crt->kind == CRT_9836C && offset >= COLOUR_MAP;
}

static uint16_t read_colour_register(const struct crt *crt, uint32_t offset)
{
    if (offset < COLOUR_CONTROL_AREA)
        return (uint16_t)(~crt->colour_map[offset / 2 % CRT_PENS] | COLOUR_MAP_UNUSED_BITS);
    return (offset & COLOUR_SELECT_ID) ? COLOUR_ID : crt_in_vertical_blank(crt);
}

static void write_colour_register(struct crt *crt, uint32_t offset, enum bus_width width,
                                  uint16_t value)
{
    uint16_t *entry = &crt->colour_map[offset / 2 % CRT_PENS];
    if (offset < COLOUR_CONTROL_AREA)
        *entry = bus_merge(*entry, offset, width, value);
    else if (!(offset & COLOUR_SELECT_ID) && bus_reaches_odd_byte(offset, width))
        crt->graphics_on = (value & 1) != 0;
}

static bool read_alpha(const struct crt *crt, uint32_t offset, enum bus_width width,
                       uint16_t *value)
{
    uint16_t word = 0;
    if (is_colour_register(crt, offset))
        word = read_colour_register(crt, offset);
    else if (offset & SELECT_CELLS)
        word = crt->cells[offset / 2 % CRT_CELLS];
    else if (offset & SELECT_6845_DATA)
        word = mc6845_read(&crt->controller);
    *value = bus_extract(word, offset, width);
    return crt->kind != CRT_9826 || !(offset & SELECT_CELLS) || bus_reaches_odd_byte(offset, width);
}

static bool write_cell(struct crt *crt, uint32_t offset, enum bus_width width, uint16_t value)
{
    uint16_t *cell = &crt->cells[offset / 2 % CRT_CELLS];
    crt->alpha_on = !(offset & SELECT_HIDDEN);
    *cell = bus_merge(*cell, offset, width, value);
    if (crt->kind != CRT_9816)
        *cell &= crt->kind == CRT_9826 ? 0xFF : (uint16_t)~CELL_BIT_15;
    return crt->kind != CRT_9826 || bus_reaches_odd_byte(offset, width);
}

static bool write_alpha(struct crt *crt, uint32_t offset, enum bus_width width, uint16_t value)
{
    if (is_colour_register(crt, offset))
        write_colour_register(crt, offset, width, value);
    else if (offset & SELECT_CELLS)
        return write_cell(crt, offset, width, value);
    else if (bus_reaches_odd_byte(offset, width) && (offset & SELECT_6845_DATA))
        mc6845_write(&crt->controller, (uint8_t)value);
    else if (bus_reaches_odd_byte(offset, width))
        mc6845_select(&crt->controller, (uint8_t)value);
    return true;
}

/* The first byte that an access reaches, with the access's side effect; NULL for a bus error.
 * `width` becomes the number of bytes there. */
static uint8_t *reach_graphics(struct crt *crt, uint32_t offset, enum bus_width *width)
{
    if (crt->kind == CRT_9836C)
        return &crt->graphics[(offset - CRT_COLOUR_OFFSET) % CRT_COLOUR_SIZE];
    crt->graphics_on = !(offset & SELECT_HIDDEN);
    offset &= MONOCHROME_PLANE_MASK;
    if (!has_narrow_graphics(crt))
        return &crt->graphics[offset];
    if (!bus_reaches_odd_byte(offset, *width))
        return NULL;
    *width = BUS_BYTE;
    return &crt->graphics[offset / 2];
}

static bool crt_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    if (offset < CRT_ALPHA_SIZE)
        return read_alpha(device, offset, width, value);
    const uint8_t *bytes = reach_graphics(device, offset, &width);
    if (bytes)
        *value = width == BUS_WORD ? (uint16_t)(bytes[0] << 8 | bytes[1]) : bytes[0];
    return bytes != NULL;
}

static bool crt_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct crt *crt = device;
    if (offset < CRT_ALPHA_SIZE)
        return write_alpha(crt, offset, width, value);
    uint8_t *bytes = reach_graphics(crt, offset, &width);
    if (!bytes)
        return false;
    if (crt->kind == CRT_9836C)
        value &= 0x0F0F;
    if (width == BUS_WORD)
        *bytes++ = (uint8_t)(value >> 8);
    *bytes = (uint8_t)value;
    return true;
}

static void crt_reset(void *device)
{
    struct crt *crt = device;
    crt->alpha_on = crt->graphics_on = false;
}

static void crt_visit(void *device, struct state *state)
{
    struct crt *crt = device;
    mc6845_visit(&crt->controller, state);
    state_bool(state, "alpha_on", &crt->alpha_on);
    state_bool(state, "graphics_on", &crt->graphics_on);
    state_u16s(state, "cells", crt->cells, CRT_CELLS);
    state_u16s(state, "colour_map", crt->colour_map, CRT_PENS);
    state_bytes(state, "graphics", crt->graphics,
                crt->kind == CRT_9836C ? CRT_COLOUR_SIZE : MONOCHROME_PLANE_MASK + 1);
}

const struct device_ops crt_ops = {
    .read = crt_read,
    .write = crt_write,
    .reset = crt_reset,
    .visit = crt_visit,
};

void crt_init(struct crt *crt, enum crt_kind kind, const struct clock *clock)
{
    crt->kind = kind;
    crt->clock = clock;
    crt_describe_picture(crt);
}
