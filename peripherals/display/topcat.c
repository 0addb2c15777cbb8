#include "peripherals/display/topcat.h"

#include <string.h>

#include "disks/endian.h"
#include "peripherals/display/font.h"
#include "peripherals/state.h"

enum {
    CARD_OFFSET = TOPCAT_CARD - TOPCAT_BUFFER,
    ALL_PLANES = (1 << TOPCAT_PLANES) - 1,
    MOVER_NS_PER_PIXEL = 50,
    LINES_PER_SECOND = 25500,
    LINES_PER_FRAME = 425,
    BLINK_FRAMES = 16,
    CURSOR_HEIGHT = 2,
    UNDRIVEN_HIGH_BYTE = 0xFF00,

    /* Where our ID ROM keeps what its header points to. */
    ROM_BUFFER_ADDRESS = 0x101,
    ROM_SET_UP = 0x103,
    ROM_COLOUR_SET_UP = 0x181,
    ROM_FONTS = 0x1E1,
    ROM_FONT = 0x1F1,
    FONT_BASELINE = 3
};

static uint16_t *register_of(struct topcat *card, unsigned plane, uint32_t offset)
{
    return &card->registers[plane][offset / 2 % TOPCAT_REGISTER_WORDS];
}

static unsigned value_of(const struct topcat *card, unsigned plane, enum topcat_register reg)
{
    return card->registers[plane][reg / 2 % TOPCAT_REGISTER_WORDS];
}

/* Each controller heeds its own bit of such a register. */
static unsigned planes_in(const struct topcat *card, enum topcat_register reg)
{
    unsigned planes = 0;
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++)
        planes |= value_of(card, plane, reg) >> 8 & 1U << plane;
    return planes;
}

static uint64_t lines_scanned(const struct topcat *card)
{
    return clock_to_ticks(card->clock, card->clock->now, LINES_PER_SECOND);
}

/* Drawing into the buffer -------------------------------------------------------------------- */

static unsigned rule_of(const struct topcat *card, unsigned plane, enum topcat_register reg)
{
    unsigned word = value_of(card, plane, reg);
    return (word | word >> 8) & TOPCAT_RULE_SET;
}

static void combine(uint8_t *pixel, unsigned source, unsigned plane, unsigned rule)
{
    unsigned row = (~source >> plane & 1) * 2 + (~(unsigned)*pixel >> plane & 1);
    *pixel = (uint8_t)((*pixel & ~(1U << plane)) | (rule >> row & 1) << plane);
}

static uint8_t *pixel_at(struct topcat *card, unsigned x, unsigned y)
{
    return &card->pixels[y % TOPCAT_BUFFER_HEIGHT][x % TOPCAT_WIDTH];
}

static void write_pixel(struct topcat *card, uint32_t offset, unsigned value)
{
    unsigned enabled = planes_in(card, TOPCAT_WRITE_ENABLE);
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++)
        if (enabled >> plane & 1)
            combine(pixel_at(card, offset, offset / TOPCAT_WIDTH), value, plane,
                    rule_of(card, plane, TOPCAT_PIXEL_RULE));
}

static unsigned at_most(unsigned value, unsigned limit)
{
    return value < limit ? value : limit;
}

/* Goes in the direction in which an overlap does no harm. Returns the number of pixels. */
static unsigned move_plane(struct topcat *card, unsigned plane)
{
    unsigned from_x = value_of(card, plane, TOPCAT_SOURCE_X);
    unsigned from_y = value_of(card, plane, TOPCAT_SOURCE_Y);
    unsigned to_x = value_of(card, plane, TOPCAT_TARGET_X);
    unsigned to_y = value_of(card, plane, TOPCAT_TARGET_Y);
    unsigned width = at_most(value_of(card, plane, TOPCAT_MOVE_WIDTH), TOPCAT_WIDTH);
    unsigned height = at_most(value_of(card, plane, TOPCAT_MOVE_HEIGHT), TOPCAT_BUFFER_HEIGHT);
    unsigned rule = rule_of(card, plane, TOPCAT_MOVE_RULE);
    for (unsigned row = 0; row < height; row++) {
        unsigned y = to_y > from_y ? height - 1 - row : row;
        for (unsigned column = 0; column < width; column++) {
            unsigned x = to_x > from_x ? width - 1 - column : column;
            combine(pixel_at(card, to_x + x, to_y + y), *pixel_at(card, from_x + x, from_y + y),
                    plane, rule);
        }
    }
    return width * height;
}

static void start_move(struct topcat *card, unsigned planes)
{
    planes &= planes_in(card, TOPCAT_WRITE_ENABLE);
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++)
        if (planes >> plane & 1)
            card->mover_done =
                card->clock->now +
                clock_from_ns(card->clock, (uint64_t)move_plane(card, plane) * MOVER_NS_PER_PIXEL);
}

/* Registers ---------------------------------------------------------------------------------- */

static uint16_t read_controllers(struct topcat *card, uint32_t reg)
{
    const uint16_t all = ALL_PLANES << 8;
    switch (reg) {
    case TOPCAT_VERTICAL_BLANK:
        return lines_scanned(card) % LINES_PER_FRAME >= TOPCAT_HEIGHT ? all : 0;
    case TOPCAT_MOVER_BUSY:
        return card->clock->now < card->mover_done ? all : 0;
    case TOPCAT_WRITE_SELECT:
        return (uint16_t)(card->write_select << 8);
    case TOPCAT_READ_SELECT:
        return (uint16_t)(card->read_select << 8);
    default:
        break;
    }
    uint16_t word = 0;
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++)
        if (card->read_select >> plane & 1)
            word |= *register_of(card, plane, reg);
    return word;
}

/* The half of a register that a byte write misses is cleared. */
static void write_controllers(struct topcat *card, uint32_t reg, uint16_t word)
{
    uint8_t planes = word >> 8 & ALL_PLANES;
    if (reg == TOPCAT_WRITE_SELECT) {
        card->write_select = planes;
    } else if (reg == TOPCAT_READ_SELECT) {
        card->read_select = planes;
    } else if (reg == TOPCAT_START_MOVE) {
        start_move(card, planes & card->write_select);
    } else {
        for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++)
            if (card->write_select >> plane & 1)
                *register_of(card, plane, reg) = word;
    }
}

/* NULL for the strobes, and for the busy flag, which is never set. */
static uint8_t *colour_register(struct topcat *card, uint32_t reg)
{
    if (reg >= TOPCAT_RED && reg <= TOPCAT_BLUE)
        return &card->colour[(reg - TOPCAT_RED) / 2];
    if (reg == TOPCAT_COLOUR_INDEX)
        return &card->colour_index;
    return reg == TOPCAT_COLOUR_PLANES ? &card->colour_planes : NULL;
}

static void write_colour_map(struct topcat *card, uint32_t reg, uint8_t value)
{
    uint8_t *entry = card->colour_map[(uint8_t)~card->colour_index % TOPCAT_PENS];
    uint8_t *byte = colour_register(card, reg);
    if (byte)
        *byte = value;
    else if (reg == TOPCAT_COLOUR_WRITE)
        memcpy(entry, card->colour, sizeof card->colour);
    else if (reg == TOPCAT_COLOUR_READ)
        memcpy(card->colour, entry, sizeof card->colour);
}

static uint16_t read_word(struct topcat *card, uint32_t offset)
{
    if (offset < CARD_OFFSET) {
        const uint8_t *pixels = pixel_at(card, offset, offset / TOPCAT_WIDTH);
        return (uint16_t)(pixels[0] << 8 | pixels[1]);
    }
    uint32_t reg = offset - CARD_OFFSET;
    if (reg < TOPCAT_REGISTERS)
        return UNDRIVEN_HIGH_BYTE | card->rom[reg / 2];
    if (reg < TOPCAT_COLOUR_MAP)
        return read_controllers(card, reg);
    const uint8_t *byte = colour_register(card, reg);
    return byte ? *byte : 0;
}

static bool topcat_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    *value = bus_extract(read_word(device, offset & ~1U), offset, width);
    return true;
}

static bool topcat_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    uint32_t reg = (offset & ~1U) - CARD_OFFSET;
    if (offset < CARD_OFFSET) {
        if (width == BUS_WORD)
            write_pixel(device, offset++, value >> 8);
        write_pixel(device, offset, value);
    } else if (reg >= TOPCAT_COLOUR_MAP) {
        write_colour_map(device, reg, (uint8_t)value);
    } else if (reg >= TOPCAT_REGISTERS) {
        write_controllers(device, reg, bus_merge(0, offset, width, value));
    }
    return true;
}

/* As the boot ROM's set-up would leave it: every plane on, and white on black. */
static void topcat_reset(void *device)
{
    struct topcat *card = device;
    memset(card->registers, 0, sizeof card->registers);
    card->write_select = card->read_select = card->colour_planes = ALL_PLANES;
    write_controllers(card, TOPCAT_SHOWN, ALL_PLANES << 8);
    write_controllers(card, TOPCAT_WRITE_ENABLE, ALL_PLANES << 8);
    write_controllers(card, TOPCAT_PIXEL_RULE, TOPCAT_RULE_COPY);
    write_controllers(card, TOPCAT_MOVE_RULE, TOPCAT_RULE_COPY);
    memset(card->colour_map, UINT8_MAX, sizeof card->colour_map);
    memset(card->colour_map[0], 0, sizeof card->colour_map[0]);
}

static void topcat_visit(void *device, struct state *state)
{
    struct topcat *card = device;
    state_u64(state, "mover_done", &card->mover_done);
    state_u8(state, "write_select", &card->write_select);
    state_u8(state, "read_select", &card->read_select);
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++) {
        state_enter_item(state, "plane", plane);
        state_u16s(state, "registers", card->registers[plane], TOPCAT_REGISTER_WORDS);
        state_leave(state);
    }
    state_bytes(state, "colour", card->colour, sizeof card->colour);
    state_u8(state, "colour_index", &card->colour_index);
    state_u8(state, "colour_planes", &card->colour_planes);
    state_bytes(state, "colour_map", (uint8_t *)card->colour_map, sizeof card->colour_map);
    state_bytes(state, "rom", card->rom, sizeof card->rom);
    state_bytes(state, "pixels", (uint8_t *)card->pixels, sizeof card->pixels);
}

const struct device_ops topcat_ops = {
    .read = topcat_read,
    .write = topcat_write,
    .reset = topcat_reset,
    .visit = topcat_visit,
};

/* The picture -------------------------------------------------------------------------------- */

static const struct topcat *card_of(const struct display *display)
{
    return (const struct topcat *)display;
}

static void set_palette(const struct topcat *card, struct picture *picture)
{
    memset(picture->palette, 0, sizeof picture->palette);
    for (unsigned pen = 0; pen < TOPCAT_PENS; pen++) {
        const uint8_t *rgb = card->colour_map[pen & card->colour_planes];
        picture->palette[pen] = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    }
}

static void draw_cursor(const struct topcat *card, unsigned plane, uint8_t *pens)
{
    unsigned left = value_of(card, plane, TOPCAT_CURSOR_X);
    unsigned right = at_most(left + value_of(card, plane, TOPCAT_CURSOR_WIDTH), TOPCAT_WIDTH);
    unsigned top = value_of(card, plane, TOPCAT_CURSOR_Y);
    for (unsigned y = top; y < at_most(top + CURSOR_HEIGHT, TOPCAT_HEIGHT); y++)
        for (unsigned x = left; x < right; x++)
            pens[y * TOPCAT_WIDTH + x] ^= (uint8_t)(1U << plane);
}

static void draw_screen(const struct display *display, enum display_blink blink,
                        struct picture *picture)
{
    const struct topcat *card = card_of(display);
    bool dark = blink == BLINK_LIVE && (lines_scanned(card) / LINES_PER_FRAME & BLINK_FRAMES);
    unsigned shown = planes_in(card, TOPCAT_SHOWN) & ~(dark ? planes_in(card, TOPCAT_BLINKING) : 0);
    set_palette(card, picture);
    for (unsigned y = 0; y < TOPCAT_HEIGHT; y++)
        for (unsigned x = 0; x < TOPCAT_WIDTH; x++)
            picture->pens[y * TOPCAT_WIDTH + x] = (uint8_t)(card->pixels[y][x] & shown);
    for (unsigned plane = 0; plane < TOPCAT_PLANES && !dark; plane++)
        if (planes_in(card, TOPCAT_CURSOR_ON) >> plane & 1)
            draw_cursor(card, plane, picture->pens);
}

static void draw_graphics(const struct display *display, struct picture *picture)
{
    const struct topcat *card = card_of(display);
    set_palette(card, picture);
    for (unsigned y = 0; y < TOPCAT_HEIGHT; y++)
        for (unsigned x = 0; x < TOPCAT_WIDTH; x++)
            picture->pens[y * TOPCAT_WIDTH + x] = card->pixels[y][x] & ALL_PLANES;
}

/* Reads the text back from the pixels: a cell that is no character of the font is a blank. */
static uint16_t cell_at(const struct display *display, unsigned row, unsigned column)
{
    const struct font *font = &font_98543;
    const uint32_t whole = (1U << font->width) - 1;
    uint32_t dots[FONT_MAX_HEIGHT] = {0};
    for (unsigned y = 0; y < font->height; y++) {
        const uint8_t *line = card_of(display)->pixels[TOPCAT_TEXT_Y + row * font->height + y];
        for (unsigned x = 0; x < font->width; x++)
            dots[y] = dots[y] << 1 | (line[TOPCAT_TEXT_X + column * font->width + x] != 0);
    }
    /* No character has a dot in its top right corner, or fills its bottom row. */
    unsigned attributes = (dots[0] & 1) ? ATTRIBUTE_INVERSE : 0;
    for (unsigned y = 0; y < font->height && attributes; y++)
        dots[y] ^= whole;
    if (dots[font->height - 1] & 1)
        attributes |= ATTRIBUTE_UNDERLINE;
    size_t compared = (font->height - (attributes & ATTRIBUTE_UNDERLINE ? 1 : 0)) * sizeof *dots;
    for (unsigned i = 0; i < FONT_CHARACTERS; i++) {
        unsigned code = (i + ' ') % FONT_CHARACTERS;
        if (memcmp(dots, font->rows[code], compared) == 0)
            return (uint16_t)(code | attributes);
    }
    return ' ';
}

static bool find_cursor(const struct display *display, unsigned *row, unsigned *column)
{
    const struct topcat *card = card_of(display);
    for (unsigned plane = 0; plane < TOPCAT_PLANES; plane++) {
        if (planes_in(card, TOPCAT_CURSOR_ON) >> plane & 1) {
            *row = (value_of(card, plane, TOPCAT_CURSOR_Y) - TOPCAT_TEXT_Y) / font_98543.height;
            *column = (value_of(card, plane, TOPCAT_CURSOR_X) - TOPCAT_TEXT_X) / font_98543.width;
            return *row < display->rows && *column < display->columns;
        }
    }
    return false;
}

/* The ID ROM --------------------------------------------------------------------------------- */

static void put_byte(struct topcat *card, unsigned offset, unsigned value)
{
    card->rom[offset / 2] = (uint8_t)value;
}

static void put_word(struct topcat *card, unsigned offset, unsigned value)
{
    put_byte(card, offset, value >> 8);
    put_byte(card, offset + 2, value);
}

static void put_font(struct topcat *card, const struct font *font)
{
    put_word(card, TOPCAT_ROM_FONTS, ROM_FONTS);
    put_byte(card, ROM_FONTS + TOPCAT_FONTS_COUNT, 1);
    put_byte(card, ROM_FONTS + TOPCAT_FONTS_FIRST_ID, 1);
    put_word(card, ROM_FONTS + TOPCAT_FONTS_FIRST, ROM_FONT);
    put_byte(card, ROM_FONT + TOPCAT_FONT_HEIGHT, font->height);
    put_byte(card, ROM_FONT + TOPCAT_FONT_WIDTH, font->width);
    put_byte(card, ROM_FONT + TOPCAT_FONT_BASELINE, FONT_BASELINE);
    put_byte(card, ROM_FONT + TOPCAT_FONT_FIRST_CODE, 0);
    put_byte(card, ROM_FONT + TOPCAT_FONT_LAST_CODE, FONT_CHARACTERS - 1);
    unsigned offset = ROM_FONT + TOPCAT_FONT_DOTS;
    for (unsigned code = 0; code < FONT_CHARACTERS; code++)
        for (unsigned y = 0; y < font->height; y++, offset += 4)
            put_word(card, offset, font->rows[code][y] << (16 - font->width));
}

/* A list of register writes for software to carry out, each a block of one word. */
static void put_set_up(struct topcat *card, enum topcat_rom pointer, unsigned block,
                       const uint16_t writes[][2], unsigned count)
{
    put_word(card, pointer, block);
    for (unsigned i = 0; i < count; i++, block += TOPCAT_BLOCK_DATA + 4) {
        put_byte(card, block + TOPCAT_BLOCK_FLAGS, i == count - 1 ? TOPCAT_BLOCK_IS_LAST : 0);
        put_word(card, block + TOPCAT_BLOCK_REGISTER, writes[i][0]);
        put_word(card, block + TOPCAT_BLOCK_DATA, writes[i][1]);
    }
}

/* They leave the buffer alone: HP's BASIC sets the card up again with its font already there. */
static void put_set_ups(struct topcat *card)
{
    static const uint16_t planes[][2] = {
        {TOPCAT_WRITE_SELECT, ALL_PLANES << 8},
        {TOPCAT_WRITE_ENABLE, ALL_PLANES << 8},
        {TOPCAT_PIXEL_RULE, TOPCAT_RULE_COPY},
        {TOPCAT_SHOWN, ALL_PLANES << 8},
    };
    static const uint16_t colours[][2] = {{TOPCAT_COLOUR_PLANES, ALL_PLANES}};
    put_set_up(card, TOPCAT_ROM_SET_UP, ROM_SET_UP, planes, sizeof planes / sizeof *planes);
    put_set_up(card, TOPCAT_ROM_COLOUR_SET_UP, ROM_COLOUR_SET_UP, colours, 1);
    put_word(card, TOPCAT_ROM_COLOUR_MAP, TOPCAT_COLOUR_MAP + 1);
}

/* The ROM's words sum, with end-around carry, to all ones. */
static void put_checksum(struct topcat *card)
{
    uint32_t sum = 0;
    for (unsigned i = 0; i < TOPCAT_ROM_SIZE; i += 2)
        sum += get_be16(&card->rom[i]);
    put_be16(&card->rom[TOPCAT_ROM_SIZE - 2], (uint16_t)(UINT16_MAX - sum % UINT16_MAX));
}

static void fill_rom(struct topcat *card)
{
    put_byte(card, TOPCAT_ROM_ID, TOPCAT_ID);
    put_word(card, TOPCAT_ROM_BUFFER_WIDTH, TOPCAT_WIDTH);
    put_word(card, TOPCAT_ROM_BUFFER_HEIGHT, TOPCAT_BUFFER_HEIGHT);
    put_word(card, TOPCAT_ROM_WIDTH, TOPCAT_WIDTH);
    put_word(card, TOPCAT_ROM_HEIGHT, TOPCAT_HEIGHT);
    put_byte(card, TOPCAT_ROM_SECONDARY_ID, TOPCAT_SECONDARY_ID);
    put_byte(card, TOPCAT_ROM_PIXEL_PAIRS, 1);
    put_byte(card, TOPCAT_ROM_PLANES, TOPCAT_PLANES);
    put_word(card, TOPCAT_ROM_BUFFER_POINTER, ROM_BUFFER_ADDRESS);
    put_byte(card, ROM_BUFFER_ADDRESS, TOPCAT_BUFFER >> 16);
    put_set_ups(card);
    put_font(card, &font_98543);
    put_checksum(card);
}

void topcat_init(struct topcat *card, const struct clock *clock)
{
    static const struct display_ops ops = {draw_screen, draw_graphics, cell_at, find_cursor};
    const struct picture_size size = {TOPCAT_WIDTH, TOPCAT_HEIGHT, 1, 2};
    card->display = (struct display){
        .ops = &ops,
        .screen = size,
        .graphics = size,
        .text = {TOPCAT_TEXT_X, TOPCAT_TEXT_Y, font_98543.width, font_98543.height},
        .rows = TOPCAT_TEXT_ROWS,
        .columns = TOPCAT_TEXT_COLUMNS,
        .colour = true,
    };
    card->clock = clock;
    fill_rom(card);
}
