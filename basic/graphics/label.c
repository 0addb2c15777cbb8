#include "basic/graphics/label.h"

#include "basic/console/console.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/io/print_list.h"
#include "basic/lang/module.h"
#include "basic/runtime/pace.h"
#include "basic/runtime/real.h"
#include "peripherals/plotter/stroke_font.h"

#define DEFAULT_HEIGHT 5.0
#define DEFAULT_ASPECT 0.6

enum {
    LINE_CAPACITY = 256,
    ORIGINS = 9
};

static double height, aspect;
static struct vector direction;
static struct {
    int across, up; /* halves of the label that lie left of the pen, and below it */
} origin;

/* A line is gathered before it is drawn, because LORG needs its length. */
static struct {
    uint8_t text[LINE_CAPACITY];
    uint16_t length;
    int32_t travelled; /* half cells since the statement began, or since its last CR */
} line;

static struct path path;

void label_reset(void)
{
    height = DEFAULT_HEIGHT;
    aspect = DEFAULT_ASPECT;
    direction = (struct vector){1, 0};
    origin.across = origin.up = 0;
}

static struct cell cell_at_pen(void)
{
    const double up = real_multiply(height, units.gdu / FONT_CELL_HEIGHT);
    const double across = real_multiply(real_multiply(height, aspect), units.gdu / FONT_CELL_WIDTH);
    return (struct cell){units_place(pen_position()),
                         {across * direction.x, across * direction.y},
                         {-up * direction.y, up * direction.x}};
}

static double along(double start, double step, double count)
{
    return real_is_zero(step) ? start : real_add(start, real_multiply(step, count));
}

static struct vector cell_position(const struct cell *cell, struct vector on_grid)
{
    return (struct vector){
        along(along(cell->corner.x, cell->across.x, on_grid.x), cell->up.x, on_grid.y),
        along(along(cell->corner.y, cell->across.y, on_grid.x), cell->up.y, on_grid.y)};
}

struct point cell_point(const struct cell *cell, struct vector on_grid)
{
    return nearest_point(cell_position(cell, on_grid));
}

static void shift_by_halves(struct cell *cell, int32_t across, int32_t up)
{
    cell->corner = cell_position(
        cell, (struct vector){across * (FONT_CELL_WIDTH / 2.0), up * (FONT_CELL_HEIGHT / 2.0)});
}

struct cell symbol_cell(void)
{
    struct cell cell = cell_at_pen();
    shift_by_halves(&cell, -origin.across, -origin.up);
    return cell;
}

/* ---- Drawing ---- */

static void draw_character(const struct cell *cell, uint8_t code, struct point *pen)
{
    struct glyph glyph = font_glyph(code);
    pace_charge(COST_LABEL_CHARACTER, 1);
    for (struct font_point next; font_next_point(&glyph, &next);) {
        const struct point point =
            cell_point(cell, (struct vector){real_from_integer(next.x), real_from_integer(next.y)});
        if (next.is_drawn)
            stroke_line(pen, &point);
        else
            stroke_move(*pen, point);
        *pen = point;
    }
}

/* Draws what has been gathered, and acts on the CR or LF that ended it, if any. Only they undo the
 * shift that LORG makes. */
static void draw_line(uint8_t ending)
{
    const uint16_t length = line.length;
    const int shift_up = length > 0 ? origin.up : 0;
    line.length = 0;
    struct cell cell = cell_at_pen();
    struct point pen = nearest_point(cell.corner);
    shift_by_halves(&cell, -origin.across * length, -shift_up);
    line.travelled -= origin.across * length;
    for (uint16_t i = 0; i < length; i++) {
        const int advance = line.text[i] == '\b' ? -2 : 2;
        draw_character(&cell, line.text[i], &pen);
        shift_by_halves(&cell, advance, 0);
        line.travelled += advance;
        console_check_break();
    }
    if (ending == '\r') {
        shift_by_halves(&cell, -line.travelled, shift_up);
        line.travelled = 0;
    } else if (ending == '\n') {
        shift_by_halves(&cell, 0, shift_up - 2);
    }
    pen_leave(PLOT_ABSOLUTE, units_unplace(cell.corner), false);
}

/* ---- LABEL as a stream ---- */

static void begin(struct stream *stream, enum direction way)
{
    (void)stream;
    (void)way;
    line.length = 0;
    line.travelled = 0;
    plotter_activate();
    pen_leave_up(pen_position());
}

static void write(struct stream *stream, const uint8_t *bytes, size_t count, bool end)
{
    (void)stream;
    (void)end;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == '\r' || bytes[i] == '\n')
            draw_line(bytes[i]);
        else if (line.length < LINE_CAPACITY)
            line.text[line.length++] = bytes[i];
    }
}

static void finish(struct stream *stream)
{
    (void)stream;
    if (line.length > 0)
        draw_line(0);
    stroke_lift();
}

static void begin_label(struct value *operands)
{
    static const struct stream_ops ops = {
        .class = STREAM_SINK, .begin = begin, .write = write, .finish = finish};
    static struct stream stream = {.ops = &ops};
    (void)operands;
    if (!path.stream) {
        path_init(&path, &stream);
        path.attributes.width = LINE_CAPACITY;
    }
    print_list_begin(&path);
}

static void label_item(struct value *operands)
{
    if (operands[2].integer != ITEM_VALUE)
        raise_error(ERR_TAB_MISPLACED);
    print_list_item(operands);
}

static void set_size(struct value *operands)
{
    height = operands[0].real;
    aspect = real_or(&operands[1], DEFAULT_ASPECT);
}

static void set_direction(struct value *operands)
{
    direction = turn_operand(operands);
}

static void set_origin(struct value *operands)
{
    const int index = operands[0].integer - 1;
    if (index < 0 || index >= ORIGINS)
        raise_error(ERR_BAD_VALUE);
    origin.across = index / 3;
    origin.up = index % 3;
}

static const struct keyword keywords[] = {
    {"LABEL " PRINT_LIST, .action = print_list_end,
     STEPS(begin_label, print_list_use_image, label_item)},
    {"CSIZE %real[,%real]", .action = set_size},
    {"LDIR %real", .action = set_direction},
    {"LORG %integer", .action = set_origin},
};

const struct module label_module = {KEYWORDS(keywords)};
