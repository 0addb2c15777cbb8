/* RECTANGLE, POLYGON and POLYLINE. Each leaves the pen lifted where it began. */
#include "basic/console/console.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/library/angle.h"
#include "basic/pace/pace.h"

/* A turn to 11 digits, and so a little too much, as in HP's BASIC. It decides which way a vertex
 * goes that lies between two pixels. */
#define FULL_RADIANS 6.2831853072
#define FULL_DEGREES 360.0

enum {
    DEFAULT_SIDES = 60,
    FEWEST_SIDES = 3
};

/* The vertices of a regular polygon about the pen, anticlockwise. */
struct vertices {
    struct vector arm, turn;
    int16_t sides, drawn;
};

static unsigned finish_operands(const struct value *operands)
{
    const unsigned finish = (unsigned)(integer_or(&operands[0], 0) | integer_or(&operands[1], 0));
    return finish == FINISH_NONE ? FINISH_EDGE : finish;
}

static struct point beside_pen(struct vector offset)
{
    const struct vector position = pen_target(PLOT_INCREMENTAL, pen_position(), offset);
    return units_point(&position);
}

static void rectangle(struct value *operands)
{
    const double width = operands[0].real;
    const double height = operands[1].real;
    const struct point corners[] = {pen_point(), beside_pen((struct vector){width, 0}),
                                    beside_pen((struct vector){width, height}),
                                    beside_pen((struct vector){0, height})};
    stroke_polygon(corners, COUNT_OF(corners), finish_operands(&operands[2]));
    pen_leave_up(pen_position());
}

static struct vertices first_vertex(const struct value *operands)
{
    const int16_t sides = integer_or(&operands[1], DEFAULT_SIDES);
    const int16_t drawn = integer_or(&operands[2], sides);
    if (sides < FEWEST_SIDES || drawn < 1)
        raise_error(ERR_BAD_VALUE);
    const double angle = (angles_in_degrees() ? FULL_DEGREES : FULL_RADIANS) / sides;
    return (struct vertices){.arm = {operands[0].real, 0},
                             .turn = {angle_cos(angle), angle_sin(angle)},
                             .sides = sides,
                             .drawn = (int16_t)(drawn < sides ? drawn : sides)};
}

static struct point next_vertex(struct vertices *vertices)
{
    pace_charge(COST_POLYGON_SIDE, 1);
    const struct point point = beside_pen(vertices->arm);
    vertices->arm = vector_turned(vertices->arm, vertices->turn);
    console_check_break();
    return point;
}

/* A pen that is down makes a sector of it. */
static void polygon(struct value *operands)
{
    struct vertices vertices = first_vertex(operands);
    const bool is_whole = vertices.drawn == vertices.sides;
    struct point *points = statement_begin(((size_t)vertices.drawn + 2) * sizeof *points, NULL);
    size_t count = 0;
    if (pen_is_down())
        points[count++] = pen_point();
    for (int16_t side = 0; side < vertices.drawn; side++)
        points[count++] = next_vertex(&vertices);
    if (pen_is_down() || !is_whole)
        points[count++] = next_vertex(&vertices);
    stroke_polygon(points, count, finish_operands(&operands[3]));
    statement_end();
    pen_leave_up(pen_position());
}

static void polyline(struct value *operands)
{
    struct vertices vertices = first_vertex(operands);
    const struct point centre = pen_point();
    struct point from = next_vertex(&vertices);
    if (pen_is_down())
        stroke_line(&centre, &from);
    else
        stroke_move(centre, from);
    for (int16_t side = 0; side < vertices.drawn; side++) {
        const struct point to = next_vertex(&vertices);
        stroke_line(&from, &to);
        from = to;
    }
    pen_leave_up(pen_position());
}

#define REGULAR "%real[,%integer[,%integer]]"

static const struct keyword keywords[] = {
    {"RECTANGLE %real,%real" FINISH_OPTIONS, .action = rectangle},
    {"POLYGON " REGULAR FINISH_OPTIONS, .action = polygon},
    {"POLYLINE " REGULAR, .action = polyline},
};

const struct module shapes_module = {KEYWORDS(keywords)};
