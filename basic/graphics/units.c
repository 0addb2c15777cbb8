#include "basic/graphics/units.h"

#include "basic/lang/module.h"
#include "basic/runtime/real.h"

#define GDUS       100.0 /* along the shorter side */
#define EDGE_SLACK 0.25  /* beyond an edge, but surely rounded to it */

enum {
    POINTS_WORTH_PREPARING = 8
};

struct range {
    double low, high;
};

struct area {
    struct range x, y;
};

struct units units;

static struct area window;
static struct area viewport, soft_clip; /* from 0 to 1 */
static bool is_clipping;
static unsigned slow_points; /* whole ones, since the last revision */
static struct {
    bool is_on;
    struct vector centre, turn;
} pivot;

static struct area hard_area(void)
{
    const struct box *hard = &units.hard_limits;
    return (struct area){{hard->left, hard->right}, {hard->bottom, hard->top}};
}

static double extent(struct range range)
{
    return range.high - range.low;
}

static struct range part_of(struct range whole, struct range fractions)
{
    return (struct range){whole.low + fractions.low * extent(whole),
                          whole.low + fractions.high * extent(whole)};
}

static struct area on_device(struct area fractions)
{
    const struct area hard = hard_area();
    return (struct area){part_of(hard.x, fractions.x), part_of(hard.y, fractions.y)};
}

static double ratio(void)
{
    const struct area hard = hard_area();
    return extent(hard.x) / extent(hard.y);
}

static struct vector size_in_gdus(void)
{
    const double shape = ratio();
    return shape >= 1 ? (struct vector){GDUS * shape, GDUS} : (struct vector){GDUS, GDUS / shape};
}

static struct quick_scale quick_scale(double scale, double offset, int32_t low, int32_t high)
{
    if (pivot.is_on || maths_abs(scale) * QUICK_COUNT <= high - low ||
        maths_abs(scale) > QUICK_COUNT)
        return (struct quick_scale){0};
    const double first =
        maths_ceil(((scale > 0 ? low - EDGE_SLACK : high + EDGE_SLACK) - offset) / scale);
    const double last =
        maths_floor(((scale > 0 ? high + EDGE_SLACK : low - EDGE_SLACK) - offset) / scale);
    if (first < INT16_MIN || last > INT16_MAX || last < first || last - first >= QUICK_COUNT)
        return (struct quick_scale){0};
    const uint32_t fixed = (uint32_t)real_to_long(maths_scale(scale, 16));
    const int32_t start =
        real_to_clamped(maths_scale(offset + first * scale + 0.5, 16), -INT32_MAX, INT32_MAX);
    return (struct quick_scale){
        real_to_integer(first), (uint16_t)(real_to_integer(last - first) + 1),
        (uint16_t)(fixed >> 16), (uint16_t)fixed, (uint32_t)start - QUICK_DOUBT / 2};
}

static void revise(void)
{
    units.quick_x.count = units.quick_y.count = 0;
    slow_points = 0;
    units.revision++;
}

void units_expect_whole_points(void)
{
    const struct box *clip = &units.clip;
    if (slow_points > POINTS_WORTH_PREPARING || slow_points++ < POINTS_WORTH_PREPARING)
        return;
    units.quick_x = quick_scale(units.scale.x, units.offset.x, clip->left, clip->right);
    units.quick_y = quick_scale(units.scale.y, units.offset.y, clip->bottom, clip->top);
}

static void apply_clip(void)
{
    const struct area area = on_device(soft_clip);
    units.clip = units.hard_limits;
    if (is_clipping)
        units.clip = (struct box){nearest_unit(area.x.low), nearest_unit(area.x.high),
                                  nearest_unit(area.y.low), nearest_unit(area.y.high)};
    revise();
}

/* Error 31, with nothing changed, if either has no width or no height. */
static void map(struct area new_window, struct area new_viewport)
{
    const struct area target = on_device(new_viewport);
    if (extent(target.x) == 0 || extent(target.y) == 0)
        raise_error(ERR_DIVISION_BY_ZERO);
    const struct vector scale = {real_divide(extent(target.x), extent(new_window.x)),
                                 real_divide(extent(target.y), extent(new_window.y))};
    units.offset = (struct vector){target.x.low - real_multiply(new_window.x.low, scale.x),
                                   target.y.low - real_multiply(new_window.y.low, scale.y)};
    units.scale = scale;
    units.are_pixels = real_equal(scale.x, 1) && real_equal(scale.y, 1) &&
                       real_is_zero(units.offset.x) && real_is_zero(units.offset.y);
    revise();
    window = new_window;
    viewport = new_viewport;
}

void units_set_hard_limits(struct box hard_limits)
{
    units.hard_limits = hard_limits;
    const struct area hard = hard_area();
    units.gdu = extent(ratio() >= 1 ? hard.y : hard.x) / GDUS;
    apply_clip();
    map(window, viewport);
}

void units_reset(struct box hard_limits)
{
    units.hard_limits = hard_limits;
    const struct vector size = size_in_gdus();
    window = (struct area){{0, size.x}, {0, size.y}};
    viewport = soft_clip = (struct area){{0, 1}, {0, 1}};
    is_clipping = pivot.is_on = false;
    units_set_hard_limits(hard_limits);
}

void units_set_pivot(struct vector centre, struct vector turn)
{
    pivot.is_on = turn.x != 1 || turn.y != 0;
    pivot.centre = centre;
    pivot.turn = turn;
    revise();
}

/* ---- Transformations ---- */

static inline double scaled(double user, double scale, double offset)
{
    const double product = real_multiply(scale, user);
    return real_is_zero(offset) ? product : real_add(product, offset);
}

struct vector units_scale(struct vector user)
{
    return (struct vector){scaled(user.x, units.scale.x, units.offset.x),
                           scaled(user.y, units.scale.y, units.offset.y)};
}

struct vector units_unscale(struct vector device)
{
    return (struct vector){real_divide(device.x - units.offset.x, units.scale.x),
                           real_divide(device.y - units.offset.y, units.scale.y)};
}

static struct vector about_pivot(struct vector user, struct vector turn)
{
    const struct vector arm = {user.x - pivot.centre.x, user.y - pivot.centre.y};
    return vector_sum(pivot.centre, vector_turned(arm, turn));
}

struct vector units_place(struct vector user)
{
    return units_scale(pivot.is_on ? about_pivot(user, pivot.turn) : user);
}

struct vector units_unplace(struct vector device)
{
    const struct vector user = units_unscale(device);
    return pivot.is_on ? about_pivot(user, (struct vector){pivot.turn.x, -pivot.turn.y}) : user;
}

struct point units_point(const struct vector *user)
{
    if (pivot.is_on)
        return nearest_point(units_place(*user));
    return (struct point){nearest_unit(scaled(user->x, units.scale.x, units.offset.x)),
                          nearest_unit(scaled(user->y, units.scale.y, units.offset.y))};
}

static bool area_holds(struct area area, struct vector v)
{
    return v.x >= area.x.low && v.x <= area.x.high && v.y >= area.y.low && v.y <= area.y.high;
}

enum region units_region(struct vector device)
{
    if (area_holds(on_device(viewport), device))
        return WITHIN_VIEWPORT;
    return area_holds(hard_area(), device) ? WITHIN_HARD_LIMITS : BEYOND_HARD_LIMITS;
}

/* ---- Statements ---- */

static struct area area_operands(const struct value *operands)
{
    return (struct area){{operands[0].real, operands[1].real},
                         {operands[2].real, operands[3].real}};
}

static struct range trimmed(struct range range)
{
    return (struct range){range.low < 0 ? 0 : range.low, range.high > 1 ? 1 : range.high};
}

/* The part of an area, in fractions, that is within the hard limits. */
static struct area usable(struct area area)
{
    if (area.x.low >= area.x.high || area.y.low >= area.y.high)
        raise_error(ERR_BAD_LIMITS);
    if (area.x.low > 1 || area.x.high < 0 || area.y.low > 1 || area.y.high < 0)
        raise_error(ERR_OUTSIDE_LIMITS);
    return (struct area){trimmed(area.x), trimmed(area.y)};
}

static void clip_to(struct area area)
{
    soft_clip = area;
    is_clipping = true;
    apply_clip();
}

static void set_viewport(struct value *operands)
{
    const struct area gdus = area_operands(operands);
    const struct vector size = size_in_gdus();
    map(window, usable((struct area){{gdus.x.low / size.x, gdus.x.high / size.x},
                                     {gdus.y.low / size.y, gdus.y.high / size.y}}));
    clip_to(viewport);
}

static struct range as_fractions(struct range user, struct range from, struct range to)
{
    const double scale = extent(to) / extent(from);
    return (struct range){to.low + (user.low - from.low) * scale,
                          to.low + (user.high - from.low) * scale};
}

static void set_clip(struct value *operands)
{
    const struct area user = area_operands(operands);
    clip_to(usable((struct area){as_fractions(user.x, window.x, viewport.x),
                                 as_fractions(user.y, window.y, viewport.y)}));
}

static void switch_clip(struct value *operands)
{
    is_clipping = operands[0].integer != 0;
    apply_clip();
}

static void set_window(struct value *operands)
{
    map(area_operands(operands), viewport);
}

static struct range widened(struct range range, double factor)
{
    const double margin = real_multiply(extent(range), factor - 1) / 2;
    return (struct range){range.low - margin, range.high + margin};
}

static void show(struct value *operands)
{
    struct area wanted = area_operands(operands);
    const struct area target = on_device(viewport);
    const double x_scale = maths_abs(real_divide(extent(target.x), extent(wanted.x)));
    const double y_scale = maths_abs(real_divide(extent(target.y), extent(wanted.y)));
    if (x_scale > y_scale)
        wanted.x = widened(wanted.x, real_divide(x_scale, y_scale));
    else
        wanted.y = widened(wanted.y, real_divide(y_scale, x_scale));
    map(wanted, viewport);
}

static void give_ratio(struct value *operands)
{
    set_real(operands, ratio());
}

#define LIMITS "%real,%real,%real,%real"

static const struct keyword keywords[] = {
    {"VIEWPORT " LIMITS, .action = set_viewport},
    {"LOCATE " LIMITS, .action = set_viewport, .listed_as = "VIEWPORT"},
    {"WINDOW " LIMITS, .action = set_window},
    {"SCALE " LIMITS, .action = set_window, .listed_as = "WINDOW"},
    {"SHOW " LIMITS, .action = show},
    {"CLIP <ON^1|OFF^0>", .action = switch_clip},
    {"CLIP " LIMITS, .action = set_clip},
    {"RATIO", .action = give_ratio, .result = TYPE_REAL},
};

const struct module units_module = {KEYWORDS(keywords)};
