/* The statements that only a bit-mapped display has a use for: sharing its planes between text and
 * graphics, and defining characters. */
#include "basic/console/console.h"
#include "basic/console/pens.h"
#include "basic/drivers/display.h"
#include "basic/graphics/colour.h"
#include "basic/graphics/plotter.h"
#include "basic/lang/module.h"

enum {
    TOP_PLANE = 8,
    CELL_DOTS = BIT_MAP_CELL_WIDTH * BIT_MAP_CELL_HEIGHT,
    FIRST_DOT = 0x8000
};

static void share_planes(uint8_t text, uint8_t graphics)
{
    console_clear_screen();
    display_set_text_planes(text);
    colour_set_write_mask(graphics);
    pens_reset();
    if (text == TOP_PLANE)
        pens_select(PEN_ALPHA, TOP_PLANE);
    frame_buffer_clear(UINT8_MAX);
    display_show_alpha(true);
    display_show_graphics(true);
    plotter_select_crt();
}

static void merge(struct value *operands)
{
    (void)operands;
    if (!frame_buffer()->holds_alpha)
        raise_error(ERR_GRAPHICS_UNSUPPORTED);
    share_planes(UINT8_MAX, UINT8_MAX);
}

/* The other displays are built that way. */
static void separate(struct value *operands)
{
    (void)operands;
    if (frame_buffer()->holds_alpha)
        share_planes(TOP_PLANE, TOP_PLANE - 1);
}

static void cell_width(struct value *operands)
{
    set_integer(operands, frame_buffer()->holds_alpha ? BIT_MAP_CELL_WIDTH : 0);
}

static void cell_height(struct value *operands)
{
    set_integer(operands, frame_buffer()->holds_alpha ? BIT_MAP_CELL_HEIGHT : 0);
}

/* An array of one cell, or of several for successive codes. Any dot that is not 0 is lit. */
static void define_characters(struct value *operands)
{
    const int16_t first = operands[0].integer;
    const struct array *array = operands[1].array;
    if (!frame_buffer()->holds_alpha)
        raise_error(ERR_BIT_MAPPED_NEEDED);
    if (array->type != TYPE_INTEGER)
        raise_error(ERR_DATA_TYPE);
    if (array->rank < 2 || array->rank > 3 ||
        array->dimensions[array->rank - 2].size != BIT_MAP_CELL_HEIGHT ||
        array->dimensions[array->rank - 1].size != BIT_MAP_CELL_WIDTH)
        raise_error(ERR_DIMENSIONS);
    const int32_t count = (int32_t)array->count / CELL_DOTS;
    if (first < 0 || first + count - 1 > UINT8_MAX)
        raise_error(ERR_BAD_VALUE);

    const int16_t *dot = (const int16_t *)array->data;
    for (int32_t code = first; code < first + count; code++) {
        uint16_t rows[BIT_MAP_CELL_HEIGHT] = {0};
        for (unsigned i = 0; i < CELL_DOTS; i++, dot++)
            rows[i / BIT_MAP_CELL_WIDTH] |= *dot ? FIRST_DOT >> i % BIT_MAP_CELL_WIDTH : 0;
        display_define_character((uint8_t)code, rows);
    }
}

#define MERGE    "MERGE ALPHA WITH GRAPHICS"
#define SEPARATE "SEPARATE ALPHA FROM GRAPHICS"

static const struct keyword keywords[] = {
    {MERGE, .action = merge},
    {"MERGE ALPHA", .action = merge, .listed_as = MERGE},
    {SEPARATE, .action = separate},
    {"SEPARATE ALPHA", .action = separate, .listed_as = SEPARATE},
    {"CHRX", .action = cell_width, .result = TYPE_INTEGER},
    {"CHRY", .action = cell_height, .result = TYPE_INTEGER},
    {"SET CHR %integer,%numeric_array", .action = define_characters},
};

const struct module planes_module = {KEYWORDS(keywords)};
