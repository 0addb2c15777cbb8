/* PLOT, IPLOT, RPLOT and SYMBOL of an array: rows of x, y and an operation selector. */
#include "basic/console/console.h"
#include "basic/graphics/colour.h"
#include "basic/graphics/label.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

/* Those below the first are pen controls, and those after the last are ignored. */
enum operation {
    SELECT_PEN = 3,
    SELECT_LINE_TYPE = 4,
    SELECT_PACKED_COLOUR = 5,
    START_FILL = 6,
    END_POLYGONS = 7,
    END_OF_DATA = 8,
    START_EDGE = 10,
    START_FILL_AND_EDGE = 11,
    DRAW_FRAME = 12,
    SELECT_AREA_PEN = 13,
    SET_RED_AND_GREEN = 14,
    SET_BLUE = 15,

    NO_OPERATION = 9,
    LOWER_AFTER_MOVE = 1
};

#define FULL_INTENSITY 32767.0

struct place {
    struct vector user; /* not kept up by SYMBOL */
    struct point point;
};

struct tracer {
    enum plot_mode mode;
    bool is_symbol;
    struct cell cell; /* of the symbol */

    struct place pen;
    struct place last; /* where the last row led: a polygon that closes takes only the pen back */
    bool is_down;      /* as the rows have said */
    bool is_inked;     /* the pen has really been down, as it is not for a fill */
    bool needs_lift;
    bool has_moved;

    bool has_red_and_green;
    struct intensity intensity;

    unsigned finish;
    struct place first; /* of the polygon that is being gathered */
    size_t count;
    struct point outline[];
};

static double number_at(const struct array *array, uint32_t index)
{
    if (array->type == TYPE_INTEGER)
        return real_from_integer(((const int16_t *)array->data)[index]);
    return ((const double *)array->data)[index];
}

static void close_polygon(struct tracer *tracer)
{
    if (tracer->count == 0)
        return;
    if (stroke_polygon(tracer->outline, tracer->count, tracer->finish))
        tracer->is_inked = true;
    tracer->count = 0;
    tracer->pen = tracer->first;
}

static struct place place_of(const struct tracer *tracer, struct vector coordinates)
{
    if (tracer->is_symbol)
        return (struct place){.point = cell_point(&tracer->cell, coordinates)};
    const struct vector user = pen_target(tracer->mode, tracer->last.user, coordinates);
    return (struct place){user, units_point(&user)};
}

static void draw_to(struct tracer *tracer, struct point point)
{
    tracer->needs_lift = true;
    if (tracer->finish == FINISH_NONE) {
        stroke_line(&tracer->last.point, &point);
        tracer->is_inked = true;
        return;
    }
    if (tracer->count == 0) {
        tracer->first = tracer->last;
        tracer->outline[tracer->count++] = tracer->last.point;
    }
    tracer->outline[tracer->count++] = point;
}

static void trace_point(struct tracer *tracer, struct vector coordinates, int16_t control)
{
    const bool starts_symbol = tracer->is_symbol && !tracer->has_moved;
    const bool draws = !starts_symbol && (control < 0 ? control_lowers(control) : tracer->is_down);
    if (!draws && tracer->count == 0)
        tracer->last = tracer->pen;
    const struct place target = place_of(tracer, coordinates);
    if (draws)
        draw_to(tracer, target.point);
    else
        close_polygon(tracer);
    tracer->pen = tracer->last = target;
    tracer->has_moved = true;
    tracer->is_down = control_lowers(control);
    if (tracer->is_down && !draws && !starts_symbol && tracer->finish == FINISH_NONE)
        draw_to(tracer, target.point);
}

static void draw_frame(struct tracer *tracer)
{
    const struct point corner = {units.clip.left, units.clip.bottom};
    stroke_frame();
    tracer->pen = (struct place){units_unscale((struct vector){corner.x, corner.y}), corner};
    tracer->is_inked = tracer->needs_lift = true;
}

/* Five bits for each gun, red lowest, that count down from 16. */
static void select_packed_colour(int16_t packed)
{
    struct intensity intensity;
    for (unsigned gun = 0; gun < COUNT_OF(intensity.guns); gun++) {
        const int darkness = (uint16_t)packed >> 5 * gun & 0x1F;
        intensity.guns[gun] = darkness < 16 ? (16 - darkness) / 16.0 : 0;
    }
    colour_select_area_intensity(intensity);
}

static void operate(struct tracer *tracer, int16_t operation, struct vector row)
{
    const bool was_gathering = tracer->count > 0;
    if (operation == SELECT_PEN)
        stroke_select_pen(real_to_integer(row.x));
    else if (operation == SELECT_LINE_TYPE)
        stroke_select_style(real_to_integer(row.x), real_to_integer(row.y));
    else if (operation != NO_OPERATION && operation <= SET_BLUE)
        close_polygon(tracer);

    switch (operation) {
    case SELECT_PACKED_COLOUR:
        select_packed_colour(real_to_integer(row.x));
        break;
    case START_FILL:
        tracer->finish = FINISH_FILL;
        break;
    case START_EDGE:
        tracer->finish = FINISH_EDGE;
        break;
    case START_FILL_AND_EDGE:
        tracer->finish = FINISH_FILL | FINISH_EDGE;
        break;
    case END_POLYGONS:
        tracer->finish = FINISH_NONE;
        break;
    case DRAW_FRAME:
        draw_frame(tracer);
        break;
    case SELECT_AREA_PEN:
        colour_select_area_pen(real_to_integer(row.x));
        break;
    case SET_RED_AND_GREEN:
        tracer->intensity = (struct intensity){{row.x / FULL_INTENSITY, row.y / FULL_INTENSITY}};
        tracer->has_red_and_green = true;
        break;
    case SET_BLUE:
        tracer->intensity.guns[2] = row.x / FULL_INTENSITY;
        if (tracer->has_red_and_green)
            colour_select_area_intensity(tracer->intensity);
        break;
    default:
        break;
    }
    if (tracer->finish == FINISH_NONE || (operation == DRAW_FRAME && !was_gathering))
        tracer->last = tracer->pen;
}

static void trace_rows(struct tracer *tracer, const struct array *array)
{
    const uint16_t columns = array->dimensions[1].size;
    for (uint32_t index = 0; index < array->count; index += columns) {
        const struct vector row = {number_at(array, index), number_at(array, index + 1)};
        int16_t operation = LOWER_AFTER_MOVE;
        if (columns > 2)
            operation = real_to_integer(number_at(array, index + 2));
        if (operation == END_OF_DATA)
            break;
        if (operation < SELECT_PEN)
            trace_point(tracer, row, operation);
        else
            operate(tracer, operation, row);
        console_check_break();
    }
    close_polygon(tracer);
}

static void trace(const struct value *operands, enum plot_mode mode, bool is_symbol)
{
    const struct array *array = operands[0].array;
    if (array->type == TYPE_COMPLEX)
        raise_error(ERR_DATA_TYPE);
    if (array->rank != 2 || array->dimensions[1].size < 2 || array->dimensions[1].size > 3)
        raise_error(ERR_DIMENSIONS);
    plotter_activate();

    const size_t vertices = (size_t)array->dimensions[0].size + 1;
    struct tracer *tracer = statement_begin(sizeof *tracer + vertices * sizeof(struct point), NULL);
    tracer->mode = mode;
    tracer->is_symbol = is_symbol;
    if (is_symbol)
        tracer->cell = symbol_cell();
    tracer->pen = tracer->last = (struct place){pen_position(), pen_point()};
    tracer->is_down = tracer->is_inked = tracer->needs_lift = pen_is_down();
    tracer->finish = (unsigned)(integer_or(&operands[1], 0) | integer_or(&operands[2], 0));
    trace_rows(tracer, array);

    const struct place end = tracer->pen;
    const bool is_down = tracer->is_down && tracer->is_inked;
    const bool needs_lift = tracer->needs_lift && !is_down;
    statement_end();
    pen_leave(mode, is_symbol ? units_unscale((struct vector){end.point.x, end.point.y}) : end.user,
              is_down);
    if (needs_lift)
        stroke_lift();
}

static void plot_array(struct value *operands)
{
    trace(&operands[1], (enum plot_mode)operands[0].integer, false);
}

static void symbol(struct value *operands)
{
    trace(operands, PLOT_ABSOLUTE, true);
}

static const struct keyword keywords[] = {
    {"PLOT ^0%numeric_array" FINISH_OPTIONS, .action = plot_array},
    {"IPLOT ^1%numeric_array" FINISH_OPTIONS, .action = plot_array},
    {"RPLOT ^2%numeric_array" FINISH_OPTIONS, .action = plot_array},
    {"SYMBOL %numeric_array" FINISH_OPTIONS, .action = symbol},
};

const struct module plot_array_module = {KEYWORDS(keywords)};
