#include "basic/graphics/colour.h"

#include "basic/drivers/display.h"
#include "basic/graphics/plotter.h"
#include "basic/graphics/raster.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"
#include "basic/runtime/words.h"

enum {
    GUNS = 3,
    FULL = 255,
    GREEN = 2,
    WHITE = 7,
    CELL_PIXELS = DITHER_SIZE * DITHER_SIZE,
    FIFTEENTH = FULL / 15
};

/* In fifteenths: red, green and blue as three hexadecimal digits. */
static const uint16_t default_map[FRAME_BUFFER_COLOURS] = {
    0x000, 0xFFF, 0xF00, 0xFF0, 0x0F0, 0x0FF, 0x00F, 0xF0F,
    0x000, 0xCB3, 0x3A7, 0x86A, 0xC46, 0xF63, 0xF70, 0xD84,
};

/* The order in which a cell's pixels light up, with its bottom row first. The bit-mapped display
 * has it upside down. */
static const uint8_t dither_order[DITHER_SIZE][DITHER_SIZE] = {
    {0, 12, 3, 15}, {8, 4, 11, 7}, {2, 14, 1, 13}, {10, 6, 9, 5}};

static struct colour map[FRAME_BUFFER_COLOURS];
static bool uses_map;
static bool is_alternate;
static uint8_t write_mask;
static int16_t line_pen;
static struct {
    bool is_dithered;
    int16_t pen;
    _Alignas(2) uint8_t values[CELL_PIXELS]; /* brightest first */
} area;

static bool is_monochrome(void)
{
    return frame_buffer()->all_planes == 1;
}

/* ---- Pens ---- */

/* Pens beyond the last start again at 1. The sign is not heeded. */
static uint8_t planes_of(int16_t pen)
{
    const unsigned index = (unsigned)(pen < 0 ? -pen : pen) - 1;
    if (pen == 0 || is_monochrome())
        return pen != 0;
    if (uses_map)
        return (uint8_t)(index % (FRAME_BUFFER_COLOURS - 1) + 1);
    return fixed_colour_planes(index % (FIXED_COLOURS - 1) + 1);
}

static struct ink masked(unsigned clear, unsigned flip)
{
    return (struct ink){(uint8_t)(clear & write_mask), (uint8_t)(flip & write_mask)};
}

static struct ink laying(uint8_t planes)
{
    return masked(is_alternate ? planes : UINT8_MAX, planes);
}

static struct ink area_ink(int16_t pen)
{
    if (pen > 0)
        return laying(planes_of(pen));
    return masked(pen == 0 ? UINT8_MAX : planes_of(pen), 0);
}

static struct ink line_ink(int16_t pen)
{
    if (pen < 0 && is_alternate)
        return masked(0, planes_of(pen));
    if (pen == 0 && !is_alternate && !uses_map)
        return masked(0, WHITE);
    return area_ink(pen);
}

static void mix_paint(void)
{
    struct paint paint;
    const struct ink solid = area_ink(area.pen);
    for (unsigned y = 0; y < DITHER_SIZE; y++) {
        const uint8_t *order = dither_order[frame_buffer()->holds_alpha ? DITHER_SIZE - 1 - y : y];
        for (unsigned x = 0; x < DITHER_SIZE; x++)
            paint.cell[y][x] = area.is_dithered ? laying(area.values[order[x]]) : solid;
    }
    raster_set_paint(&paint);
}

void colour_select_pen(int16_t pen)
{
    line_pen = pen;
    raster_set_ink(line_ink(pen));
}

void colour_select_area_pen(int16_t pen)
{
    area.is_dithered = false;
    area.pen = pen;
    mix_paint();
}

static void renew_inks(void)
{
    colour_select_pen(line_pen);
    mix_paint();
}

void colour_set_alternate_mode(bool is_wanted)
{
    is_alternate = is_wanted;
    renew_inks();
}

void colour_set_write_mask(uint8_t planes)
{
    write_mask = planes & frame_buffer()->all_planes;
    display_set_graphics_planes(write_mask);
    renew_inks();
}

uint8_t colour_write_mask(void)
{
    return write_mask;
}

/* ---- Dithering ---- */

static void check_range(const double values[GUNS])
{
    for (unsigned i = 0; i < GUNS; i++) {
        if (values[i] < 0 || values[i] > 1)
            raise_error(ERR_BAD_VALUE);
    }
}

static void dither_grey(struct intensity intensity)
{
    double brightest = 0;
    for (unsigned gun = 0; gun < GUNS; gun++)
        brightest = intensity.guns[gun] > brightest ? intensity.guns[gun] : brightest;
    const int16_t lit = real_to_integer(brightest * CELL_PIXELS);
    for (int i = 0; i < CELL_PIXELS; i++)
        area.values[i] = i < lit;
}

/* A bit for each entry of which a single pixel would not make the whole cell too bright. */
static unsigned usable_entries(const int16_t target[GUNS])
{
    unsigned usable = 0;
    for (unsigned entry = 0; entry < (uses_map ? FRAME_BUFFER_COLOURS : FIXED_COLOURS); entry++) {
        bool fits = !(entry & ~(unsigned)write_mask);
        for (unsigned gun = 0; gun < GUNS; gun++)
            fits = fits && map[entry].guns[gun] <= CELL_PIXELS * target[gun];
        usable |= (unsigned)fits << entry;
    }
    return usable;
}

static uint8_t nearest_entry(const int16_t wanted[GUNS], unsigned usable)
{
    unsigned best = 0;
    int32_t least = INT32_MAX;
    for (unsigned entry = 0; usable != 0; entry++, usable >>= 1) {
        int32_t distance = usable & 1 ? 0 : least;
        for (unsigned gun = 0; gun < GUNS && distance < least; gun++) {
            const int16_t gap = (int16_t)(wanted[gun] - map[entry].guns[gun]);
            distance += multiply_signed_words(gap, gap);
        }
        if (distance < least) {
            least = distance;
            best = entry;
        }
    }
    return (uint8_t)best;
}

static unsigned luminance(uint8_t entry)
{
    const uint8_t *guns = map[entry].guns;
    return 2U * guns[0] + 5U * guns[1] + guns[2];
}

/* Each pixel takes the colour that best makes up for the error of those before it. */
static void dither_colour(struct intensity intensity)
{
    int16_t target[GUNS];
    int16_t owed[GUNS] = {0};
    for (unsigned gun = 0; gun < GUNS; gun++)
        target[gun] = real_to_integer(intensity.guns[gun] * FULL);
    const unsigned usable = usable_entries(target);
    for (unsigned count = 0; count < CELL_PIXELS; count++) {
        for (unsigned gun = 0; gun < GUNS; gun++)
            owed[gun] = (int16_t)(owed[gun] + target[gun]);
        const uint8_t entry = nearest_entry(owed, usable);
        for (unsigned gun = 0; gun < GUNS; gun++)
            owed[gun] = (int16_t)(owed[gun] - map[entry].guns[gun]);
        unsigned place = count;
        for (; place > 0 && luminance(area.values[place - 1]) < luminance(entry); place--)
            area.values[place] = area.values[place - 1];
        area.values[place] = entry;
    }
}

void colour_select_area_intensity(struct intensity intensity)
{
    check_range(intensity.guns);
    if (is_monochrome())
        dither_grey(intensity);
    else
        dither_colour(intensity);
    area.is_dithered = true;
    mix_paint();
}

/* ---- The map ---- */

static void set_entry(unsigned index, struct colour colour)
{
    map[index] = colour;
    frame_buffer_set_colour(index, &colour);
}

/* Text in planes of its own is green, whatever lies under it. */
static struct colour default_entry(unsigned index)
{
    const bool is_text = frame_buffer()->holds_alpha && display_text_planes() != 0 &&
                         !(display_text_planes() & write_mask) && (index & display_text_planes());
    const unsigned planes = is_text ? GREEN : index < FIXED_COLOURS ? index : WHITE;
    struct colour colour;
    for (unsigned gun = 0; gun < GUNS; gun++) {
        const unsigned mapped = default_map[index] >> 4 * (GUNS - 1 - gun) & 0xF;
        colour.guns[gun] =
            (uint8_t)(uses_map && !is_text ? mapped * FIFTEENTH : (planes >> gun & 1) * FULL);
    }
    return colour;
}

void colour_use_map(bool is_wanted)
{
    uses_map = is_wanted;
    display_use_map(is_wanted);
    for (unsigned index = 0; index < FRAME_BUFFER_COLOURS && !is_monochrome(); index++)
        set_entry(index, default_entry(index));
    renew_inks();
}

struct intensity colour_map_entry(unsigned index)
{
    struct intensity intensity;
    for (unsigned gun = 0; gun < GUNS; gun++)
        intensity.guns[gun] = (double)map[index].guns[gun] / FULL;
    return intensity;
}

void colour_reset(void)
{
    is_alternate = false;
    line_pen = 1;
    area.is_dithered = false;
    area.pen = 1;
    renew_inks();
}

/* ---- AREA and SET PEN ---- */

enum colour_model {
    MODEL_INTENSITY,
    MODEL_HUE
};

/* The hue goes round from red through yellow, green, cyan, blue and magenta. */
static struct intensity from_hue(double hue, double saturation, double luminosity)
{
    struct intensity intensity;
    for (unsigned gun = 0; gun < GUNS; gun++) {
        double away = maths_abs(6 * hue - 2 * gun);
        away = away > 3 ? 6 - away : away;
        const double lack = away < 1 ? 0 : away > 2 ? 1 : away - 1;
        intensity.guns[gun] = luminosity * (1 - saturation * lack);
    }
    return intensity;
}

static struct intensity in_model(int16_t model, const double values[GUNS])
{
    check_range(values);
    if (model == MODEL_HUE)
        return from_hue(values[0], values[1], values[2]);
    return (struct intensity){{values[0], values[1], values[2]}};
}

static struct intensity intensity_operands(const struct value *operands)
{
    const double values[GUNS] = {operands[1].real, operands[2].real, operands[3].real};
    return in_model(operands[0].integer, values);
}

static void area_colour(struct value *operands)
{
    colour_select_area_intensity(intensity_operands(operands));
}

static void area_pen(struct value *operands)
{
    colour_select_area_pen(operands[0].integer);
}

static void define_pen(int32_t pen, struct intensity intensity)
{
    if (pen < 0)
        raise_error(ERR_BAD_VALUE);
    const uint8_t top = frame_buffer()->map_top;
    struct colour colour;
    for (unsigned gun = 0; gun < GUNS; gun++)
        colour.guns[gun] = (uint8_t)(real_to_integer(intensity.guns[gun] * top) * (FULL / top));
    if (pen < FRAME_BUFFER_COLOURS)
        set_entry((unsigned)pen, colour);
}

void require_colour_table(const struct array *array)
{
    if (array->type != TYPE_REAL)
        raise_error(ERR_DATA_TYPE);
    if (array->rank != 2 || array->dimensions[1].size != GUNS)
        raise_error(ERR_DIMENSIONS);
}

static void set_pen(struct value *operands)
{
    const int16_t first = operands[0].integer;
    plotter_activate();
    if (!uses_map || !plotter_is_crt())
        return;
    if (operands[2].type != TYPE_ARRAY) {
        define_pen(first, intensity_operands(&operands[1]));
        return;
    }
    const struct array *table = operands[2].array;
    require_colour_table(table);
    const double *row = (const double *)table->data;
    for (int32_t i = 0; i < table->dimensions[0].size; i++, row += GUNS)
        define_pen(first + i, in_model(operands[1].integer, row));
}

#define MODEL "<INTENSITY ^0|COLOR ^1>"

static const struct keyword keywords[] = {
    {"AREA " MODEL "%real,%real,%real", .action = area_colour},
    {"AREA PEN %integer", .action = area_pen},
    {"SET PEN %integer " MODEL "<%numeric_array|%real,%real,%real>", .action = set_pen},
};

const struct module colour_module = {KEYWORDS(keywords)};
