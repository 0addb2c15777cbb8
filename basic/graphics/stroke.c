#include "basic/graphics/stroke.h"

#include "basic/console/console.h"
#include "basic/graphics/units.h"
#include "basic/lang/module.h"

enum {
    DEFAULT_REPEAT = 5
};

static int16_t pen_number;
static struct line_style style;
line_drawer *stroke_plain_line;

static void apply_style(const struct plotter *plotter)
{
    const bool has_marks = style.type == LINE_END_DOT || style.type >= LINE_SHORT_TICK;
    stroke_plain_line = plotter && !has_marks ? plotter->line : NULL;
    if (plotter)
        plotter->select_style(style);
}

void stroke_reset(void)
{
    pen_number = 1;
    style = (struct line_style){LINE_SOLID, DEFAULT_REPEAT};
}

void stroke_follow_plotter(void)
{
    apply_style(plotter_if_active());
    stroke_select_pen(pen_number);
}

void stroke_select_pen(int16_t pen)
{
    pen_number = pen;
    if (plotter_if_active())
        plotter_if_active()->select_pen(pen);
}

void stroke_select_style(int16_t type, int16_t repeat)
{
    if (type < LINE_SOLID || type > LINE_LONG_TICK)
        raise_error(ERR_BAD_VALUE);
    style = (struct line_style){(enum line_type)type, repeat};
    apply_style(plotter_if_active());
}

static uint32_t distance(int32_t a, int32_t b)
{
    return a > b ? (uint32_t)a - (uint32_t)b : (uint32_t)b - (uint32_t)a;
}

/* Across the line's longer axis, and one or two GDUs to each side. */
static void draw_tick(const struct plotter *plotter, struct point from, struct point end)
{
    const int32_t arm = nearest_unit(style.type == LINE_LONG_TICK ? 2 * units.gdu : units.gdu);
    const struct box *clip = &units.clip;
    const struct box near = {clip->left - arm, clip->right + arm, clip->bottom - arm,
                             clip->top + arm};
    if (!box_holds(&near, &end))
        return;
    const bool is_upright = distance(from.x, end.x) > distance(from.y, end.y);
    const struct point reach = {is_upright ? 0 : arm, is_upright ? arm : 0};
    struct point first = {end.x - reach.x, end.y - reach.y};
    struct point last = {end.x + reach.x, end.y + reach.y};
    if (clip_line(clip, &first, &last))
        plotter->line(&first, &last);
}

static void clip_and_mark(const struct point *start, const struct point *end)
{
    struct point from = *start;
    struct point to = *end;
    const struct plotter *plotter = plotter_activate();
    const bool is_visible = clip_line(&units.clip, &from, &to);
    if (is_visible)
        plotter->line(style.type == LINE_END_DOT ? &to : &from, &to);
    if (style.type >= LINE_SHORT_TICK)
        draw_tick(plotter, is_visible ? from : *start, is_visible ? to : *end);
}

void stroke_line(const struct point *from, const struct point *to)
{
    const bool is_plain =
        stroke_plain_line && box_holds(&units.clip, from) && box_holds(&units.clip, to);
    (is_plain ? stroke_plain_line : clip_and_mark)(from, to);
}

void stroke_move(struct point from, struct point to)
{
    const struct plotter *plotter = plotter_activate();
    if (plotter->move && clip_line(&units.clip, &from, &to))
        plotter->move(&to);
}

void stroke_lift(void)
{
    const struct plotter *plotter = plotter_if_active();
    if (plotter && plotter->lift)
        plotter->lift();
}

bool stroke_polygon(const struct point *points, size_t count, unsigned finish)
{
    const struct plotter *plotter = plotter_activate();
    if ((finish & FINISH_FILL) && plotter->fill) {
        plotter->fill(&units.clip, points, count);
        if (!(finish & FINISH_EDGE))
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        stroke_line(&points[i], &points[i + 1 < count ? i + 1 : 0]);
        console_check_break();
    }
    return true;
}

void stroke_frame(void)
{
    const struct box *box = &units.clip;
    const struct point corners[] = {{box->left, box->bottom},
                                    {box->right, box->bottom},
                                    {box->right, box->top},
                                    {box->left, box->top}};
    stroke_polygon(corners, COUNT_OF(corners), FINISH_EDGE);
}

static void select_pen(struct value *operands)
{
    stroke_select_pen(operands[0].integer);
}

static void select_line_type(struct value *operands)
{
    stroke_select_style(operands[0].integer, integer_or(&operands[1], DEFAULT_REPEAT));
}

static const struct keyword keywords[] = {
    {"PEN %integer", .action = select_pen},
    {"LINE TYPE %integer[,%integer]", .action = select_line_type},
};

const struct module stroke_module = {KEYWORDS(keywords)};
