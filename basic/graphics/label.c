#include "basic/graphics/label.h"

#include "basic/console/console.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/io/print_list.h"
#include "basic/lang/module.h"
#include "basic/pace/pace.h"
#include "basic/runtime/real.h"
#include "basic/runtime/words.h"
#include "peripherals/plotter/stroke_font.h"

#define DEFAULT_HEIGHT 5.0
#define DEFAULT_ASPECT 0.6

enum {
    LINE_CAPACITY = 256,
    ORIGINS = 9,
    FIXED_BITS = 8,
    SMALL_STEP_EXPONENT = 6,
    SMALL_CORNER_EXPONENT = 20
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

/* A cell in 1/256 of a device unit, which spares the 68000 floating point for every stroke. */
struct small_cell {
    struct point corner;
    int16_t across_x, across_y, up_x, up_y;
};

static bool is_small(struct vector v, int exponent_limit)
{
    return double_exponent(v.x) < exponent_limit && double_exponent(v.y) < exponent_limit;
}

static int32_t fixed(double position)
{
    return nearest_unit(maths_scale(position, FIXED_BITS));
}

static bool shrink(const struct cell *cell, struct small_cell *small)
{
    if (!is_small(cell->across, SMALL_STEP_EXPONENT) || !is_small(cell->up, SMALL_STEP_EXPONENT))
        return false;
    small->across_x = (int16_t)fixed(cell->across.x);
    small->across_y = (int16_t)fixed(cell->across.y);
    small->up_x = (int16_t)fixed(cell->up.x);
    small->up_y = (int16_t)fixed(cell->up.y);
    return true;
}

static int32_t small_position(int32_t corner, int16_t across, int16_t up, struct font_point point)
{
    return (corner + multiply_signed_words(across, point.x) + multiply_signed_words(up, point.y) +
            (1 << (FIXED_BITS - 1))) >>
           FIXED_BITS;
}

/* `small` is NULL for a cell that is too large for it. */
static void draw_character(const struct cell *cell, struct small_cell *small, uint8_t code,
                           struct point *pen)
{
    struct glyph glyph = font_glyph(code);
    const bool is_quick = small && is_small(cell->corner, SMALL_CORNER_EXPONENT);
    const bool shows_moves = plotter_activate()->move != NULL;
    pace_charge(COST_LABEL_CHARACTER, 1);
    if (is_quick)
        small->corner = (struct point){fixed(cell->corner.x), fixed(cell->corner.y)};
    for (struct font_point next; font_next_point(&glyph, &next);) {
        const struct point point =
            is_quick ? (struct point){small_position(small->corner.x, small->across_x, small->up_x,
                                                     next),
                                      small_position(small->corner.y, small->across_y, small->up_y,
                                                     next)}
                     : cell_point(cell, (struct vector){next.x, next.y});
        if (next.is_drawn)
            stroke_line(pen, &point);
        else if (shows_moves)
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
    struct small_cell small;
    const bool fits = length > 0 && shrink(&cell, &small);
    struct point pen = nearest_point(cell.corner);
    shift_by_halves(&cell, -origin.across * length, -shift_up);
    line.travelled -= origin.across * length;
    for (uint16_t i = 0; i < length; i++) {
        const bool is_back = line.text[i] == '\b';
        const double width = is_back ? -FONT_CELL_WIDTH : FONT_CELL_WIDTH;
        draw_character(&cell, fits ? &small : NULL, line.text[i], &pen);
        cell.corner.x = along(cell.corner.x, cell.across.x, width);
        cell.corner.y = along(cell.corner.y, cell.across.y, width);
        line.travelled += is_back ? -2 : 2;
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
