#include "basic/graphics/pen.h"

#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/lang/module.h"
#include "basic/library/angle.h"
#include "basic/pace/pace.h"
#include "basic/runtime/real.h"

enum {
    DEFAULT_CONTROL = 1
};

static struct {
    struct vector position;
    bool is_whole; /* in the clip box, with the next two for the position and the origin */
    int16_t x, y;
    struct vector origin; /* of RPLOT */
    bool is_down;
    bool has_point; /* the position on the device, as it was at a revision of the units */
    struct point point;
    uint32_t revision;
} pen;

static struct {
    bool is_on;
    struct vector turn;
} direction; /* PDIR */

void pen_reset(void)
{
    pen_leave(PLOT_ABSOLUTE, (struct vector){0, 0}, false);
    direction.is_on = false;
}

struct vector pen_position(void)
{
    if (pen.is_whole)
        pen.origin = pen.position =
            (struct vector){real_from_integer(pen.x), real_from_integer(pen.y)};
    pen.is_whole = false;
    return pen.position;
}

static inline void find_point(void)
{
    if (pen.has_point && pen.revision == units.revision)
        return;
    const struct vector position = pen_position();
    pen.point = units_point(&position);
    pen.revision = units.revision;
    pen.has_point = true;
}

struct point pen_point(void)
{
    find_point();
    return pen.point;
}

bool pen_is_down(void)
{
    return pen.is_down;
}

struct vector pen_target(enum plot_mode mode, struct vector last, struct vector coordinates)
{
    if (mode == PLOT_ABSOLUTE)
        return coordinates;
    const struct vector origin = pen.is_whole ? pen_position() : pen.origin;
    const struct vector from = mode == PLOT_RELATIVE ? origin : last;
    const struct vector step =
        direction.is_on ? vector_turned(coordinates, direction.turn) : coordinates;
    return (struct vector){real_add(from.x, step.x), real_add(from.y, step.y)};
}

static inline void set_position(enum plot_mode mode, const struct vector *position, bool is_down)
{
    pen.position = *position;
    pen.is_whole = false;
    if (mode != PLOT_RELATIVE)
        pen.origin = *position;
    pen.is_down = is_down;
    pen.has_point = false;
}

void pen_leave(enum plot_mode mode, struct vector position, bool is_down)
{
    set_position(mode, &position, is_down);
}

void pen_leave_up(struct vector position)
{
    pen_leave(PLOT_ABSOLUTE, position, false);
    stroke_lift();
}

/* HP's BASIC does no arithmetic on a point when the units are pixels. */
static inline void charge_for_scaling(bool is_down)
{
    if (pace_is_on && !units.are_pixels)
        pace_charge(is_down ? COST_SCALED_DRAW : COST_SCALED_MOVE, 1);
}

/* The pen arrives even if the way there is an error, so that it is never stuck far away. */
static void go_to(enum plot_mode mode, const struct vector *target, bool is_down)
{
    charge_for_scaling(is_down);
    const bool needs_start = is_down || plotter_activate()->move;
    if (needs_start && (!pen.has_point || pen.revision != units.revision)) {
        const struct vector start = pen_position();
        set_position(mode, target, is_down);
        pen.point = units_point(&start);
    } else {
        set_position(mode, target, is_down);
    }
    const struct point from = pen.point;
    find_point();
    if (is_down)
        stroke_line(&from, &pen.point);
    else if (needs_start)
        stroke_move(from, pen.point);
}

static __attribute__((noinline)) void go_to_operands(const struct value *operands, bool is_down)
{
    if (operands[0].type == TYPE_INTEGER && operands[1].type == TYPE_INTEGER)
        units_expect_whole_points();
    go_to(PLOT_ABSOLUTE, &(struct vector){value_real(&operands[0]), value_real(&operands[1])},
          is_down);
}

/* INTEGER coordinates seldom need floating point, which is slow on the 68000. */
static inline __attribute__((always_inline)) void move_or_draw(const struct value *operands,
                                                               bool is_down)
{
    struct point to;
    if (operands[0].type != TYPE_INTEGER || operands[1].type != TYPE_INTEGER || !pen.has_point ||
        pen.revision != units.revision ||
        !units_scale_quickly(&units.quick_x, operands[0].integer, &to.x) ||
        !units_scale_quickly(&units.quick_y, operands[1].integer, &to.y)) {
        go_to_operands(operands, is_down);
        return;
    }
    charge_for_scaling(is_down);
    if (is_down)
        (pen.is_whole && stroke_plain_line ? stroke_plain_line : stroke_line)(&pen.point, &to);
    else
        stroke_move(pen.point, to);
    pen.point = to;
    pen.x = operands[0].integer;
    pen.y = operands[1].integer;
    pen.is_whole = true;
    pen.is_down = is_down;
}

static void move(struct value *operands)
{
    move_or_draw(operands, false);
}

static void draw(struct value *operands)
{
    move_or_draw(operands, true);
}

/* IMOVE and IDRAW, which PDIR leaves alone. */
static void step(struct value *operands)
{
    const struct vector from = pen_position();
    const struct vector target = {real_add(from.x, operands[1].real),
                                  real_add(from.y, operands[2].real)};
    go_to(PLOT_INCREMENTAL, &target, operands[0].integer != 0);
}

static void pen_up(struct value *operands)
{
    (void)operands;
    pen.is_down = false;
    stroke_lift();
}

static void plot(struct value *operands)
{
    const enum plot_mode mode = (enum plot_mode)operands[0].integer;
    const struct vector coordinates = {operands[1].real, operands[2].real};
    const int16_t control = integer_or(&operands[3], DEFAULT_CONTROL);
    const struct vector target = pen_target(mode, pen_position(), coordinates);
    go_to(mode, &target, control < 0 ? control_lowers(control) : pen.is_down);
    if (control_lowers(control) && !pen.is_down)
        go_to(mode, &target, true);
    else if (!control_lowers(control) && pen.is_down)
        pen_up(operands);
}

struct vector turn_operand(const struct value *angle)
{
    return (struct vector){angle_cos(angle->real), angle_sin(angle->real)};
}

static void set_pivot(struct value *operands)
{
    units_set_pivot(pen_position(), turn_operand(operands));
}

static void set_direction(struct value *operands)
{
    direction.turn = turn_operand(operands);
    direction.is_on = !real_is_zero(operands[0].real);
}

static void where(struct value *operands)
{
    const struct vector position = pen_position();
    target_assign_real(&operands[0].target, position.x);
    target_assign_real(&operands[1].target, position.y);
    if (!is_given(&operands[2]))
        return;
    _Alignas(2) const uint8_t status[] = {(uint8_t)('0' + pen.is_down), ',',
                                          (uint8_t)('0' + units_region(units_place(position)))};
    target_assign_text(&operands[2].target, (struct text){status, sizeof status});
}

static const struct keyword keywords[] = {
    {"MOVE %number,%number", .action = move},
    {"DRAW %number,%number", .action = draw},
    {"IMOVE ^0%real,%real", .action = step},
    {"IDRAW ^1%real,%real", .action = step},
    {"PLOT ^0%real,%real[,%integer]", .action = plot},
    {"IPLOT ^1%real,%real[,%integer]", .action = plot},
    {"RPLOT ^2%real,%real[,%integer]", .action = plot},
    {"PENUP", .action = pen_up},
    {"PIVOT %real", .action = set_pivot},
    {"PDIR %real", .action = set_direction},
    {"WHERE %numeric_target,%numeric_target[,%string_target]", .action = where},
};

const struct module pen_module = {KEYWORDS(keywords)};
