#include "basic/drivers/bit_map.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "peripherals/display/topcat_registers.h"

enum {
    ALL_PLANES = (1 << TOPCAT_PLANES) - 1,
    PLANES_SHIFT = 8,
    RULE_COPY_INVERTED = 12,
    CHARACTERS = 256,
    DEFAULT_PEN = 4,

    TEXT_TOP = TOPCAT_TEXT_Y + (TOPCAT_TEXT_ROWS - DISPLAY_ROWS) * BIT_MAP_CELL_HEIGHT,
    CURSOR_LINE = BIT_MAP_CELL_HEIGHT - 2,

    /* Below the picture: the font, and then each row's cells at four bits a pixel. */
    FONT_TOP = TOPCAT_HEIGHT,
    FONT_COLUMNS = 64,
    CELLS_TOP = FONT_TOP + CHARACTERS / FONT_COLUMNS * BIT_MAP_CELL_HEIGHT,

    NO_STYLE = 0xFFFF
};

struct block {
    unsigned x, y, width, height;
};

static uint8_t text_planes;
static bool uses_map;
static uint16_t ruled_style; /* the cell bits that the mover's rules are set for */

static void set_register(enum topcat_register reg, unsigned value)
{
    io_write16(TOPCAT_CARD + reg, (uint16_t)value);
}

static void set_planes(enum topcat_register reg, unsigned planes)
{
    set_register(reg, planes << PLANES_SHIFT);
}

static uint32_t pixel_address(unsigned x, unsigned y)
{
    return TOPCAT_BUFFER + y * TOPCAT_WIDTH + x;
}

static unsigned rom_word(unsigned offset)
{
    return (unsigned)io_read8(TOPCAT_CARD + offset) << 8 | io_read8(TOPCAT_CARD + offset + 2);
}

/* ---- The mover ---- */

static void set_rule(unsigned planes, unsigned rule)
{
    set_planes(TOPCAT_WRITE_SELECT, planes);
    set_register(TOPCAT_MOVE_RULE, rule);
    set_planes(TOPCAT_WRITE_SELECT, ALL_PLANES);
    ruled_style = NO_STYLE;
}

static void move(unsigned from_x, unsigned from_y, struct block to, unsigned planes)
{
    set_register(TOPCAT_SOURCE_X, from_x);
    set_register(TOPCAT_SOURCE_Y, from_y);
    set_register(TOPCAT_TARGET_X, to.x);
    set_register(TOPCAT_TARGET_Y, to.y);
    set_register(TOPCAT_MOVE_WIDTH, to.width);
    set_register(TOPCAT_MOVE_HEIGHT, to.height);
    set_planes(TOPCAT_START_MOVE, planes);
    while (io_read16(TOPCAT_CARD + TOPCAT_MOVER_BUSY) >> PLANES_SHIFT & ALL_PLANES) {
    }
}

static void apply(unsigned rule, struct block block, unsigned planes)
{
    set_rule(planes, rule);
    move(block.x, block.y, block, planes);
}

/* ---- Text ---- */

static struct block glyph_of(uint8_t code)
{
    return (struct block){code % FONT_COLUMNS * BIT_MAP_CELL_WIDTH,
                          FONT_TOP + (unsigned)code / FONT_COLUMNS * BIT_MAP_CELL_HEIGHT,
                          BIT_MAP_CELL_WIDTH, BIT_MAP_CELL_HEIGHT};
}

static struct block place_of(unsigned row, unsigned column)
{
    return (struct block){TOPCAT_TEXT_X + column * BIT_MAP_CELL_WIDTH,
                          TEXT_TOP + row * BIT_MAP_CELL_HEIGHT, BIT_MAP_CELL_WIDTH,
                          BIT_MAP_CELL_HEIGHT};
}

uint16_t bit_map_pen_bits(unsigned pen)
{
    return (uint16_t)((pen % TOPCAT_PENS ^ DEFAULT_PEN) << CELL_PEN_SHIFT);
}

static unsigned planes_of(uint16_t cell)
{
    const unsigned pen = (unsigned)cell >> CELL_PEN_SHIFT ^ DEFAULT_PEN;
    return (uses_map || pen >= FIXED_COLOURS ? pen : fixed_colour_planes(pen)) & text_planes;
}

static void draw_cell(unsigned row, unsigned column, uint16_t cell)
{
    const uint16_t style = cell & (CELL_PEN | CELL_INVERSE);
    if (style != ruled_style) {
        set_rule(ALL_PLANES, TOPCAT_RULE_CLEAR);
        set_rule(planes_of(cell), cell & CELL_INVERSE ? RULE_COPY_INVERTED : TOPCAT_RULE_COPY);
        ruled_style = style;
    }
    const struct block glyph = glyph_of((uint8_t)cell);
    struct block place = place_of(row, column);
    move(glyph.x, glyph.y, place, text_planes);
    if (cell & CELL_UNDERLINE) {
        place.y += BIT_MAP_CELL_HEIGHT - 1;
        place.height = 1;
        apply(TOPCAT_RULE_INVERT, place, planes_of(cell));
    }
}

static uint32_t cell_address(unsigned row, unsigned column)
{
    return pixel_address(4 * column, CELLS_TOP + row);
}

/* Each pixel keeps the low half of its byte. */
static void keep_cell(unsigned row, unsigned column, uint16_t cell)
{
    io_write32(cell_address(row, column), (uint32_t)(cell >> 4) << 16 | cell);
}

uint16_t bit_map_get(unsigned row, unsigned column)
{
    const uint32_t halves = io_read32(cell_address(row, column)) & 0x0F0F0F0F;
    return (uint16_t)(halves >> 12 | halves);
}

void bit_map_put(unsigned row, unsigned column, uint16_t cell)
{
    keep_cell(row, column, cell);
    draw_cell(row, column, cell);
}

static void redraw_text(void)
{
    for (unsigned row = 0; row < DISPLAY_ROWS; row++) {
        for (unsigned column = 0; column < DISPLAY_MAX_COLUMNS; column++) {
            const uint16_t cell = bit_map_get(row, column);
            if (cell_shows(cell))
                draw_cell(row, column, cell);
        }
    }
}

void bit_map_place_cursor(unsigned row, unsigned column)
{
    const struct block place = place_of(row, column);
    const unsigned planes = planes_of(0);
    set_register(TOPCAT_CURSOR_X, place.x);
    set_register(TOPCAT_CURSOR_Y, place.y + CURSOR_LINE);
    set_register(TOPCAT_CURSOR_WIDTH, place.width);
    set_planes(TOPCAT_CURSOR_ON, planes ? planes : text_planes);
}

void bit_map_hide_cursor(void)
{
    set_planes(TOPCAT_CURSOR_ON, 0);
}

void bit_map_define_row(uint8_t code, unsigned y, uint16_t dots)
{
    static const uint16_t pairs[] = {0, ALL_PLANES, ALL_PLANES << 8, ALL_PLANES << 8 | ALL_PLANES};
    const struct block glyph = glyph_of(code);
    const uint32_t row = pixel_address(glyph.x, glyph.y + y);
    for (unsigned x = 0; x < glyph.width; x += 2, dots = (uint16_t)(dots << 2))
        io_write16(row + x, pairs[dots >> 14]);
}

static void load_font(void)
{
    const unsigned font = rom_word(rom_word(TOPCAT_ROM_FONTS) + TOPCAT_FONTS_FIRST);
    unsigned dots = font + TOPCAT_FONT_DOTS;
    for (unsigned code = 0; code < CHARACTERS; code++) {
        for (unsigned y = 0; y < BIT_MAP_CELL_HEIGHT; y++, dots += 4) {
            const unsigned row = rom_word(dots);
            if (row != 0)
                bit_map_define_row((uint8_t)code, y, (uint16_t)row);
        }
    }
}

/* ---- Planes and colours ---- */

void bit_map_set_text_planes(uint8_t planes)
{
    text_planes = planes & ALL_PLANES;
    ruled_style = NO_STYLE;
}

uint8_t bit_map_text_planes(void)
{
    return text_planes;
}

void bit_map_show_planes(uint8_t planes)
{
    set_planes(TOPCAT_SHOWN, planes);
}

void bit_map_clear(uint8_t planes)
{
    apply(TOPCAT_RULE_CLEAR, (struct block){0, 0, TOPCAT_WIDTH, TOPCAT_HEIGHT},
          planes & ALL_PLANES);
    if (planes & text_planes)
        redraw_text();
}

void bit_map_set_colour(unsigned value, const struct colour *colour)
{
    set_register(TOPCAT_RED, colour->guns[0]);
    set_register(TOPCAT_GREEN, colour->guns[1]);
    set_register(TOPCAT_BLUE, colour->guns[2]);
    set_register(TOPCAT_COLOUR_INDEX, (uint8_t)~value);
    set_register(TOPCAT_COLOUR_WRITE, 0);
}

void bit_map_use_map(bool is_wanted)
{
    if (is_wanted == uses_map)
        return;
    uses_map = is_wanted;
    ruled_style = NO_STYLE;
    redraw_text();
}

bool bit_map_is_fitted(void)
{
    uint8_t id = 0;
    return cpu_peek8(TOPCAT_CARD + TOPCAT_ROM_ID, &id) && id == TOPCAT_ID;
}

void bit_map_init(void)
{
    set_planes(TOPCAT_WRITE_SELECT, ALL_PLANES);
    set_planes(TOPCAT_WRITE_ENABLE, ALL_PLANES);
    set_register(TOPCAT_PIXEL_RULE, TOPCAT_RULE_COPY);
    set_register(TOPCAT_COLOUR_PLANES, ALL_PLANES);
    bit_map_show_planes(ALL_PLANES);
    bit_map_set_text_planes(ALL_PLANES);
    apply(TOPCAT_RULE_CLEAR, (struct block){0, 0, TOPCAT_WIDTH, TOPCAT_BUFFER_HEIGHT}, ALL_PLANES);
    bit_map_set_colour(planes_of(0), &(struct colour){{0, UINT8_MAX, 0}});
    load_font();
    for (unsigned row = 0; row < DISPLAY_ROWS; row++) {
        for (unsigned column = 0; column < DISPLAY_MAX_COLUMNS; column++)
            keep_cell(row, column, ' ');
    }
}
