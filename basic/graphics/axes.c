/* AXES, GRID and FRAME. They are laid out on the device, so PIVOT does not turn them. */
#include "basic/console/console.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

#define DEFAULT_TICK 2.0

enum {
    MOST_MARKS = 32768
};

/* The marks along one axis. */
struct scale {
    bool is_vertical;
    int32_t low, high; /* the clip box along it */
    double origin;
    double spacing;
    int16_t major_count;

    double first; /* where the first mark is */
    int32_t count;
    int16_t first_phase; /* marks since the last major one */
    int32_t at_origin;   /* the index of the mark that the other axis covers, or -1 */
};

struct mark {
    int32_t index;
    int16_t phase;
    double place;
    int32_t unit; /* the place, rounded */
    bool is_major;
};

/* The ends of a line across a scale. */
struct reach {
    int32_t from, to;
};

struct axes {
    struct scale x, y;
    struct vector crossing; /* in user units */
    double major_arm, minor_arm;
};

/* From the mark nearest to one edge of the clip box to that nearest the other, though they may lie
 * outside it. */
static void find_marks(struct scale *scale, double origin)
{
    scale->origin = origin;
    if (scale->spacing == 0)
        return;
    const double first = maths_round(real_divide(scale->low - origin, scale->spacing));
    const double last = maths_round(real_divide(scale->high - origin, scale->spacing));
    if (last - first >= MOST_MARKS)
        raise_error(ERR_INTEGER_OVERFLOW);
    scale->first = origin + first * scale->spacing;
    scale->count = real_to_long(last - first) + 1;
    scale->first_phase = real_to_integer(real_modulo(first, scale->major_count));
    scale->at_origin = real_to_clamped(-first, -1, MOST_MARKS);
}

static struct scale scale_along(bool is_vertical, const struct value *operands, double origin)
{
    struct scale scale = {
        .is_vertical = is_vertical,
        .low = is_vertical ? units.clip.bottom : units.clip.left,
        .high = is_vertical ? units.clip.top : units.clip.right,
        .spacing = maths_abs(
            real_multiply(real_or(&operands[0], 0), is_vertical ? units.scale.y : units.scale.x)),
        .major_count = integer_or(&operands[4], 1),
    };
    if (scale.major_count < 1)
        raise_error(ERR_BAD_VALUE);
    find_marks(&scale, origin);
    return scale;
}

static struct axes axes_operands(const struct value *operands)
{
    const struct vector crossing = {real_or(&operands[2], 0), real_or(&operands[3], 0)};
    const struct vector origin = units_scale(crossing);
    const double tick = real_or(&operands[6], DEFAULT_TICK) * units.gdu;
    return (struct axes){.x = scale_along(false, &operands[0], origin.x),
                         .y = scale_along(true, &operands[1], origin.y),
                         .crossing = crossing,
                         .major_arm = tick / 2,
                         .minor_arm = tick / 4};
}

/* Start with an index of -1. The mark at the origin is passed over. */
static bool next_mark(const struct scale *scale, struct mark *mark)
{
    do {
        const bool is_first = ++mark->index == 0;
        mark->place = is_first ? scale->first : real_add(mark->place, scale->spacing);
        mark->phase = (int16_t)(is_first ? scale->first_phase : mark->phase + 1);
        if (mark->phase == scale->major_count)
            mark->phase = 0;
    } while (mark->index == scale->at_origin);
    if (mark->index >= scale->count)
        return false;
    mark->unit = nearest_unit(mark->place);
    mark->is_major = mark->phase == 0;
    console_check_break();
    return true;
}

static void draw_across(const struct scale *scale, int32_t place, struct reach reach)
{
    if (scale->is_vertical)
        stroke_line(&(struct point){reach.from, place}, &(struct point){reach.to, place});
    else
        stroke_line(&(struct point){place, reach.from}, &(struct point){place, reach.to});
}

static struct reach tick_about(double centre, double arm)
{
    return (struct reach){nearest_unit(centre + arm), nearest_unit(centre - arm)};
}

static void draw_ticks(const struct scale *scale, struct reach major, struct reach minor)
{
    for (struct mark mark = {.index = -1}; next_mark(scale, &mark);)
        draw_across(scale, mark.unit, mark.is_major ? major : minor);
}

static void draw_marks(const struct axes *axes, const struct scale *scale, bool is_grid)
{
    const struct scale *other = scale->is_vertical ? &axes->x : &axes->y;
    draw_ticks(scale,
               is_grid ? (struct reach){other->high, other->low}
                       : tick_about(other->origin, axes->major_arm),
               tick_about(other->origin, axes->minor_arm));
}

/* The minor ticks of a scale, again at each mark of the other. In place of a major one HP's BASIC
 * makes a dot, at 0 on the device. */
static void draw_crosses(const struct axes *axes, const struct scale *scale)
{
    const struct scale *other = scale->is_vertical ? &axes->x : &axes->y;
    for (struct mark centre = {.index = -1}; scale->major_count > 1 && next_mark(other, &centre);)
        draw_ticks(scale, (struct reach){0, 0}, tick_about(centre.place, axes->minor_arm));
}

static void draw_axes(struct value *operands)
{
    const bool is_grid = operands[0].integer != 0;
    const struct axes axes = axes_operands(&operands[1]);
    draw_across(&axes.y, nearest_unit(axes.y.origin), (struct reach){axes.x.low, axes.x.high});
    draw_across(&axes.x, nearest_unit(axes.x.origin), (struct reach){axes.y.low, axes.y.high});
    draw_marks(&axes, &axes.x, is_grid);
    draw_marks(&axes, &axes.y, is_grid);
    if (is_grid) {
        draw_crosses(&axes, &axes.y);
        draw_crosses(&axes, &axes.x);
    }
    pen_leave_up(axes.crossing);
}

static void draw_frame(struct value *operands)
{
    (void)operands;
    stroke_frame();
    pen_leave_up(units_unscale((struct vector){units.clip.left, units.clip.bottom}));
}

#define TICKS "[%real[,%real[,%real[,%real[,%integer[,%integer[,%real]]]]]]]"

static const struct keyword keywords[] = {
    {"AXES ^0" TICKS, .action = draw_axes},
    {"GRID ^1" TICKS, .action = draw_axes},
    {"FRAME", .action = draw_frame},
};

const struct module axes_module = {KEYWORDS(keywords)};
