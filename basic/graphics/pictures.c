/* The screen's picture as data: GSTORE, GLOAD, DUMP GRAPHICS and GESCAPE. */
#include "basic/console/console.h"
#include "basic/drivers/display.h"
#include "basic/graphics/colour.h"
#include "basic/graphics/crt_plotter.h"
#include "basic/graphics/raster.h"
#include "basic/graphics/units.h"
#include "basic/io/dump_device.h"
#include "basic/io/printer.h"
#include "basic/lang/module.h"

enum {
    LONGEST_DUMP_ROW = 128,
    DUMP_HEADER = 8
};

static int16_t dots_per_row(void)
{
    const struct frame_buffer *buffer = frame_buffer();
    return (int16_t)(buffer->all_planes == 1 ? buffer->width : buffer->width * buffer->byte_step);
}

/* Whether an optional device selector stands for the screen. */
static bool reaches_crt(const struct value *selector)
{
    if (is_given(selector))
        return plotter_role(selector->real) == ROLE_CRT;
    plotter_activate();
    return true;
}

static void require_integers(const struct array *array)
{
    if (array->type != TYPE_INTEGER)
        raise_error(ERR_DATA_TYPE);
}

static void transfer_picture(struct value *operands)
{
    const bool is_loading = operands[0].integer != 0;
    const struct array *array = operands[2].array;
    require_integers(array);
    if (!reaches_crt(&operands[1]))
        return;
    if (is_loading)
        frame_buffer_load((const uint16_t *)array->data, array->count, colour_write_mask());
    else
        frame_buffer_store((uint16_t *)array->data, array->count, colour_write_mask());
}

/* ---- DUMP GRAPHICS ---- */

static bool is_lit(const volatile uint8_t *row, int16_t dot)
{
    const struct frame_buffer *buffer = frame_buffer();
    if (buffer->all_planes == 1)
        return row[(int16_t)(dot >> 3) * buffer->byte_step] << (dot & 7) & 0x80;
    return row[dot] & colour_write_mask();
}

static void send_row(struct path *printer, const uint8_t *bits, uint16_t length)
{
    uint8_t bytes[DUMP_HEADER + LONGEST_DUMP_ROW];
    struct builder row = BUILDER(bytes);
    build_string(&row, "\033*b");
    build_integer(&row, length);
    build_byte(&row, 'W');
    build_text(&row, (struct text){bits, length});
    printer_bytes(printer, row.bytes, row.length);
    console_check_break();
}

static uint8_t eight_pixels(const volatile uint8_t *row, int16_t index)
{
    const struct frame_buffer *buffer = frame_buffer();
    const int16_t step = buffer->byte_step;
    if (buffer->all_planes == 1)
        return row[index * step];
    unsigned bits = 0;
    for (int dot = index * 8 * step; dot < (index + 1) * 8 * step; dot += step)
        bits = bits << 1 | (((row[dot] | row[dot + step - 1]) & colour_write_mask()) != 0);
    return (uint8_t)bits;
}

static void dump_upright(struct path *printer)
{
    const struct frame_buffer *buffer = frame_buffer();
    const int16_t length = buffer->width / 8;
    for (int16_t y = buffer->height; --y >= 0;) {
        uint8_t bits[LONGEST_DUMP_ROW];
        const volatile uint8_t *row = raster_row(y);
        for (int16_t i = 0; i < length; i++)
            bits[i] = eight_pixels(row, i);
        send_row(printer, bits, (uint16_t)length);
    }
}

/* Twice the size, and turned a quarter clockwise. */
static void dump_expanded(struct path *printer)
{
    const struct frame_buffer *buffer = frame_buffer();
    const int copies = 2 * buffer->width / dots_per_row();
    for (int16_t dot = 0; dot < dots_per_row(); dot++) {
        _Alignas(2) uint8_t bits[LONGEST_DUMP_ROW] = {0};
        const volatile uint8_t *row = raster_row(0);
        for (int16_t y = 0; y < buffer->height; y++) {
            if (is_lit(row - y * buffer->row_step, dot))
                bits[y >> 2] |= (uint8_t)(0xC0 >> 2 * (y & 3));
        }
        for (int i = 0; i < copies; i++)
            send_row(printer, bits, (uint16_t)((buffer->height + 3) / 4));
    }
}

static void dump_graphics(struct value *operands)
{
    if (!reaches_crt(&operands[0]))
        return;
    struct path *printer = dump_device(&operands[1]);
    printer_bytes(printer, "\033*rA", 4);
    if (dump_is_expanded() && !is_given(&operands[1]))
        dump_expanded(printer);
    else
        dump_upright(printer);
    printer_bytes(printer, "\033*rB", 4);
}

/* ---- GESCAPE ---- */

enum escape {
    ESCAPE_MAP_SIZE = 1,
    ESCAPE_READ_MAP = 2,
    ESCAPE_HARD_LIMITS = 3,
    ESCAPE_NORMAL_MODE = 4,
    ESCAPE_ALTERNATE_MODE = 5,
    ESCAPE_READ_MASKS = 6,
    ESCAPE_SET_MASKS = 7,
    ESCAPE_SET_TABLET_LIMITS = 20,
    ESCAPE_TABLET_LIMITS = 21,
    ESCAPE_LIST_TABLETS = 22
};

static const struct array *array_operand(const struct value *operand)
{
    if (!is_given(operand))
        raise_error(ERR_ARGUMENT_COUNT);
    return operand->array;
}

static const struct array *list_operand(const struct value *operand, uint32_t least)
{
    const struct array *list = array_operand(operand);
    require_integers(list);
    if (list->rank != 1 || list->count < least)
        raise_error(ERR_DIMENSIONS);
    return list;
}

/* As many as the array has room for. */
static void give(const struct array *list, const int32_t *numbers, size_t count)
{
    for (size_t i = 0; i < count && i < list->count; i++)
        ((int16_t *)list->data)[i] = (int16_t)numbers[i];
}

static void give_limits(const struct value *result, enum plotter_role role)
{
    const struct box box = role == ROLE_CRT ? crt_limits() : units.hard_limits;
    const int32_t numbers[] = {box.left,
                               box.bottom,
                               box.right,
                               box.top,
                               frame_buffer_row_words(colour_write_mask()),
                               frame_buffer()->height};
    give(list_operand(result, 4), numbers, COUNT_OF(numbers));
}

static void give_map_size(const struct array *list)
{
    if (list->rank != 1)
        raise_error(ERR_DIMENSIONS);
    const struct target first = array_element(list, 0);
    target_assign_real(&first, FRAME_BUFFER_COLOURS);
}

static void give_map(const struct array *table)
{
    require_colour_table(table);
    for (unsigned row = 0; row < table->dimensions[0].size && row < FRAME_BUFFER_COLOURS; row++)
        ((struct intensity *)table->data)[row] = colour_map_entry(row);
}

/* Only planes that graphics share with text can be masked. */
static void set_masks(const struct array *list)
{
    const int16_t *masks = (const int16_t *)list->data;
    if (!frame_buffer()->holds_alpha)
        return;
    colour_set_write_mask((uint8_t)masks[0]);
    if (list->count > 1)
        display_show_planes((uint8_t)masks[1]);
}

static void escape_to_crt(int16_t operation, const struct value *parameters,
                          const struct value *result)
{
    const uint8_t all_planes = frame_buffer()->all_planes;
    const int32_t masks[] = {colour_write_mask(), display_shown_planes()};
    if (operation == ESCAPE_MAP_SIZE && all_planes > 1)
        give_map_size(array_operand(result));
    else if (operation == ESCAPE_READ_MAP && all_planes > 1)
        give_map(array_operand(result));
    else if (operation == ESCAPE_NORMAL_MODE || operation == ESCAPE_ALTERNATE_MODE)
        colour_set_alternate_mode(operation == ESCAPE_ALTERNATE_MODE);
    else if (operation == ESCAPE_READ_MASKS)
        give(list_operand(result, 1), masks, COUNT_OF(masks));
    else if (operation == ESCAPE_SET_MASKS)
        set_masks(list_operand(parameters, 1));
    else
        raise_error(ERR_BAD_GESCAPE);
}

/* No HP-HIL tablet is ever fitted. */
static void gescape(struct value *operands)
{
    const int16_t operation = operands[1].integer;
    if (operation == ESCAPE_SET_TABLET_LIMITS || operation == ESCAPE_TABLET_LIMITS)
        raise_error(ERR_NO_INTERFACE);
    if (operation == ESCAPE_LIST_TABLETS) {
        give(list_operand(&operands[3], 1), &(const int32_t){-1}, 1);
        return;
    }
    const enum plotter_role role =
        plotter_names_crt(operands[0].real) ? ROLE_CRT : plotter_role(operands[0].real);
    if (operation == ESCAPE_HARD_LIMITS)
        give_limits(&operands[3], role);
    else if (role == ROLE_CRT)
        escape_to_crt(operation, &operands[2], &operands[3]);
    else
        raise_error(ERR_BAD_GESCAPE);
}

#define PICTURE "<^_%numeric_array|%real,%numeric_array>"

static const struct keyword keywords[] = {
    {"GSTORE ^0" PICTURE, .action = transfer_picture},
    {"GLOAD ^1" PICTURE, .action = transfer_picture},
    {"DUMP GRAPHICS[ <#^_%real|%real[ TO #%real]>]", .action = dump_graphics},
    {"GESCAPE %real,%integer[,%numeric_array][;%numeric_array]", .action = gescape},
};

const struct module pictures_module = {KEYWORDS(keywords)};
