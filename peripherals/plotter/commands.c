#include "peripherals/plotter/commands.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PERCENT          100.0
#define UNITS_PER_CM     (10.0 * PAPER_UNITS_PER_MM)
#define DEFAULT_CHORD    5.0 /* degrees */
#define FINEST_CHORD     0.5
#define DEFAULT_PATTERN  4.0 /* percent of the diagonal */
#define DEFAULT_TICK     0.5
#define FILL_SPACING     8.0
#define CHARACTER_PITCH  1.5 /* widths and heights of a capital */
#define LINE_PITCH       2.0
#define END_OF_TEXT      '\003'
#define VERTICAL_TAB     '\013'
#define RADIANS_A_DEGREE (M_PI / 180)

enum status {
    STATUS_PEN_DOWN = 0x01,
    STATUS_NEW_CORNERS = 0x02,
    STATUS_POINT = 0x04,
    STATUS_FRESH = 0x08,
    STATUS_READY = 0x10
};

static const struct spot default_p1 = {603, 521};
static const struct spot default_p2 = {10603, 7721};
static const struct spot default_relative_size = {0.75, 1.5};
static const struct spot default_absolute_size = {0.187, 0.269};

static double parameter(const struct hpgl *plotter, unsigned index, double otherwise)
{
    return index < plotter->count ? plotter->parameters[index] : otherwise;
}

static struct spot pair(const struct hpgl *plotter, unsigned index, struct spot otherwise)
{
    if (index + 1 >= plotter->count)
        return otherwise;
    return (struct spot){plotter->parameters[index], plotter->parameters[index + 1]};
}

static struct spot sum(struct spot a, struct spot b)
{
    return (struct spot){a.x + b.x, a.y + b.y};
}

static struct spot times(struct spot a, double factor)
{
    return (struct spot){a.x * factor, a.y * factor};
}

static struct spot span(const struct hpgl *plotter)
{
    return sum(plotter->p2, times(plotter->p1, -1));
}

/* Set-up ------------------------------------------------------------------------------------- */

static void set_corners(struct hpgl *plotter)
{
    struct spot old_span = span(plotter);
    plotter->p1 = pair(plotter, 0, default_p1);
    plotter->p2 = spot_in_range(
        pair(plotter, 2, plotter->count < 2 ? default_p2 : sum(plotter->p1, old_span)));
    plotter->has_new_corners = true;
}

static void set_scale(struct hpgl *plotter)
{
    const double *limits = plotter->parameters;
    plotter->is_scaled = plotter->count == 4 && limits[0] != limits[1] && limits[2] != limits[3];
    plotter->user_low = (struct spot){limits[0], limits[2]};
    plotter->user_high = (struct spot){limits[1], limits[3]};
}

static void set_window(struct hpgl *plotter)
{
    struct spot a = pair(plotter, 0, (struct spot){0, 0});
    struct spot b = pair(plotter, 2, (struct spot){PAPER_WIDTH, PAPER_HEIGHT});
    plotter->carriage.window_low = (struct spot){fmin(a.x, b.x), fmin(a.y, b.y)};
    plotter->carriage.window_high = (struct spot){fmax(a.x, b.x), fmax(a.y, b.y)};
}

static void select_pen(struct hpgl *plotter)
{
    double pen = parameter(plotter, 0, 0);
    if (pen >= 0)
        plotter->carriage.pen = (uint8_t)(pen < 1 ? 0 : ((unsigned)pen - 1) % PAPER_PENS + 1);
}

static void set_line_type(struct hpgl *plotter)
{
    struct carriage *carriage = &plotter->carriage;
    double pattern = parameter(plotter, 0, DASH_SOLID);
    double diagonal = hypot(span(plotter).x, span(plotter).y);
    carriage->pattern = pattern < 0 || pattern >= DASH_SOLID ? DASH_SOLID : (unsigned)pattern;
    carriage->pattern_length =
        fmin(fabs(parameter(plotter, 1, DEFAULT_PATTERN)) / PERCENT * diagonal, PLOT_RANGE);
    carriage->pattern_phase = 0;
}

static void set_tick_lengths(struct hpgl *plotter)
{
    plotter->ticks = (struct spot){parameter(plotter, 0, DEFAULT_TICK),
                                   parameter(plotter, 1, plotter->count > 0 ? 0 : DEFAULT_TICK)};
}

static void set_size(struct hpgl *plotter)
{
    plotter->size_is_relative = plotter->name[1] != 'I';
    plotter->size =
        pair(plotter, 0, plotter->size_is_relative ? default_relative_size : default_absolute_size);
}

static void set_direction(struct hpgl *plotter)
{
    plotter->direction_is_relative = plotter->name[1] == 'R';
    plotter->direction = pair(plotter, 0, (struct spot){1, 0});
    plotter->line_start = plotter->carriage.at;
}

static void set_slant(struct hpgl *plotter)
{
    plotter->slant = parameter(plotter, 0, 0);
}

static void set_defaults(struct hpgl *plotter)
{
    plotter->count = 0;
    set_scale(plotter);
    set_window(plotter);
    set_line_type(plotter);
    set_tick_lengths(plotter);
    set_size(plotter);
    set_direction(plotter);
    set_slant(plotter);
    plotter->is_relative = false;
    plotter->has_point = false;
    plotter->terminator = END_OF_TEXT;
}

static void initialise(struct hpgl *plotter)
{
    set_defaults(plotter);
    set_corners(plotter);
    plotter->carriage.is_down = false;
    plotter->is_fresh = true;
}

static void advance(struct hpgl *plotter)
{
    plotter->carriage.is_down = false;
    paper_advance(&plotter->carriage.paper);
}

/* Vectors and figures ------------------------------------------------------------------------ */

/* Plotter units to a user unit. */
static struct spot scale(const struct hpgl *plotter)
{
    if (!plotter->is_scaled)
        return (struct spot){1, 1};
    return (struct spot){span(plotter).x / (plotter->user_high.x - plotter->user_low.x),
                         span(plotter).y / (plotter->user_high.y - plotter->user_low.y)};
}

static struct spot scaled(const struct hpgl *plotter, struct spot user)
{
    return (struct spot){user.x * scale(plotter).x, user.y * scale(plotter).y};
}

/* The point that the first two parameters name. */
static struct spot target(const struct hpgl *plotter, bool is_relative)
{
    struct spot given = {plotter->parameters[0], plotter->parameters[1]};
    if (is_relative)
        return sum(plotter->carriage.at, scaled(plotter, given));
    if (!plotter->is_scaled)
        return given;
    return sum(plotter->p1, scaled(plotter, sum(given, times(plotter->user_low, -1))));
}

static void lift_or_lower(struct hpgl *plotter)
{
    struct carriage *carriage = &plotter->carriage;
    bool lowers = plotter->name[1] == 'D';
    if (lowers && !carriage->is_down)
        carriage_solid_line(carriage, carriage->at, carriage->at);
    carriage->is_down = lowers;
}

static void choose_coordinates(struct hpgl *plotter)
{
    plotter->is_relative = plotter->name[1] == 'R';
}

static void plot_point(struct hpgl *plotter)
{
    carriage_move(&plotter->carriage, target(plotter, plotter->is_relative));
    plotter->line_start = plotter->carriage.at;
}

/* Chords about a centre from where the pen is, turning in user units. */
static void sweep(struct hpgl *plotter, struct spot centre, double degrees, double chord)
{
    struct carriage *carriage = &plotter->carriage;
    struct spot arm = {(carriage->at.x - centre.x) / scale(plotter).x,
                       (carriage->at.y - centre.y) / scale(plotter).y};
    degrees = fmin(fmax(degrees, -360), 360);
    unsigned chords = (unsigned)ceil(fabs(degrees) / fmax(fabs(chord), FINEST_CHORD));
    for (unsigned i = 1; i <= chords; i++) {
        double angle = degrees * i / chords * RADIANS_A_DEGREE;
        struct spot turned = {arm.x * cos(angle) - arm.y * sin(angle),
                              arm.x * sin(angle) + arm.y * cos(angle)};
        carriage_move(carriage, sum(centre, scaled(plotter, turned)));
    }
}

static void arc(struct hpgl *plotter)
{
    if (plotter->count >= 3)
        sweep(plotter, target(plotter, plotter->name[1] == 'R'), plotter->parameters[2],
              parameter(plotter, 3, DEFAULT_CHORD));
}

static void circle(struct hpgl *plotter)
{
    struct carriage *carriage = &plotter->carriage;
    struct spot centre = carriage->at;
    bool was_down = carriage->is_down;
    carriage->at =
        spot_in_range(sum(centre, scaled(plotter, (struct spot){parameter(plotter, 0, 0), 0})));
    carriage->is_down = plotter->count > 0;
    sweep(plotter, centre, 360, parameter(plotter, 1, DEFAULT_CHORD));
    carriage->at = centre;
    carriage->is_down = was_down;
}

/* EA and ER edge it; RA and RR fill it too. */
static void rectangle(struct hpgl *plotter)
{
    struct carriage *carriage = &plotter->carriage;
    if (plotter->count < 2)
        return;
    struct spot a = carriage->at;
    struct spot b = spot_in_range(target(plotter, plotter->name[1] == 'R'));
    const struct spot corners[] = {a, {b.x, a.y}, b, {a.x, b.y}, a};
    for (unsigned i = 0; i < 4; i++)
        carriage_line(carriage, corners[i], corners[i + 1]);
    unsigned strokes = plotter->name[0] == 'R' ? (unsigned)(fabs(b.y - a.y) / FILL_SPACING) : 0;
    for (unsigned i = 1; i <= strokes; i++) {
        double y = fmin(a.y, b.y) + i * FILL_SPACING;
        carriage_solid_line(carriage, (struct spot){a.x, y}, (struct spot){b.x, y});
    }
}

static void tick(struct hpgl *plotter)
{
    struct spot whole = plotter->name[0] == 'X' ? (struct spot){0, span(plotter).y}
                                                : (struct spot){span(plotter).x, 0};
    struct spot at = plotter->carriage.at;
    carriage_solid_line(&plotter->carriage, sum(at, times(whole, plotter->ticks.x / PERCENT)),
                        sum(at, times(whole, -plotter->ticks.y / PERCENT)));
}

/* Labels ------------------------------------------------------------------------------------- */

struct lettering {
    struct spot across, up; /* the sides of a capital, without slant */
};

static struct lettering lettering(const struct hpgl *plotter)
{
    struct spot whole = span(plotter);
    struct spot size = times(plotter->size, UNITS_PER_CM);
    struct spot way = plotter->direction;
    if (plotter->size_is_relative)
        size =
            (struct spot){plotter->size.x * whole.x / PERCENT, plotter->size.y * whole.y / PERCENT};
    if (plotter->direction_is_relative)
        way = (struct spot){way.x * whole.x, way.y * whole.y};
    double length = hypot(way.x, way.y);
    way = length > 0 ? times(way, 1 / length) : (struct spot){1, 0};
    return (struct lettering){times(way, size.x), times((struct spot){-way.y, way.x}, size.y)};
}

static void step_cells(struct hpgl *plotter, double spaces, double lines)
{
    struct lettering letter = lettering(plotter);
    struct spot rise = times(letter.up, lines * LINE_PITCH);
    struct spot run = times(letter.across, spaces * CHARACTER_PITCH);
    plotter->carriage.at = spot_in_range(sum(plotter->carriage.at, sum(run, rise)));
    plotter->line_start = spot_in_range(sum(plotter->line_start, rise));
}

void hpgl_label_character(struct hpgl *plotter, uint8_t code)
{
    struct carriage *carriage = &plotter->carriage;
    struct lettering letter = lettering(plotter);
    if (code == '\r') {
        carriage->at = plotter->line_start;
    } else if (code == '\n' || code == VERTICAL_TAB) {
        step_cells(plotter, 0, code == '\n' ? -1 : 1);
    } else if (code == '\b') {
        step_cells(plotter, -1, 0);
    } else if (code >= ' ') {
        struct spot lean = times((struct spot){letter.up.y, -letter.up.x}, plotter->slant);
        carriage_character(carriage, code, carriage->at, letter.across, sum(letter.up, lean));
        step_cells(plotter, 1, 0);
    }
}

static void move_by_cells(struct hpgl *plotter)
{
    if (plotter->count < 2)
        plotter->carriage.at = plotter->line_start;
    struct spot cells = pair(plotter, 0, (struct spot){0, -1});
    step_cells(plotter, cells.x, cells.y);
}

static void begin_label(struct hpgl *plotter)
{
    plotter->phase = HPGL_LABEL;
}

static void begin_terminator(struct hpgl *plotter)
{
    plotter->phase = HPGL_TERMINATOR;
}

static void skip_character(struct hpgl *plotter)
{
    plotter->phase = HPGL_SKIP_CHARACTER;
}

/* Output ------------------------------------------------------------------------------------- */

uint8_t hpgl_status(const struct hpgl *plotter)
{
    return (uint8_t)((plotter->carriage.is_down ? STATUS_PEN_DOWN : 0) |
                     (plotter->has_new_corners ? STATUS_NEW_CORNERS : 0) |
                     (plotter->has_point ? STATUS_POINT : 0) |
                     (plotter->is_fresh ? STATUS_FRESH : 0) | STATUS_READY);
}

static void answer(struct hpgl *plotter, const char *text)
{
    (void)snprintf(plotter->answer, sizeof plotter->answer, "%s\r\n", text);
}

static void answer_box(struct hpgl *plotter, struct spot low, struct spot high)
{
    (void)snprintf(plotter->answer, sizeof plotter->answer, "%ld,%ld,%ld,%ld\r\n", lround(low.x),
                   lround(low.y), lround(high.x), lround(high.y));
}

static void answer_position(struct hpgl *plotter, struct spot spot)
{
    spot = spot_in_range(spot);
    (void)snprintf(plotter->answer, sizeof plotter->answer, "%ld,%ld,%d\r\n", lround(spot.x),
                   lround(spot.y), plotter->carriage.is_down);
}

static struct spot in_user_units(const struct hpgl *plotter, struct spot spot)
{
    if (!plotter->is_scaled)
        return spot;
    return sum(plotter->user_low, (struct spot){(spot.x - plotter->p1.x) / scale(plotter).x,
                                                (spot.y - plotter->p1.y) / scale(plotter).y});
}

static void output(struct hpgl *plotter)
{
    const struct carriage *carriage = &plotter->carriage;
    switch (plotter->name[1]) {
    case 'D':
        plotter->has_point = false;
        answer_position(plotter, carriage->at);
        break;
    case 'A':
        answer_position(plotter, carriage->at);
        break;
    case 'C':
        answer_position(plotter, in_user_units(plotter, carriage->at));
        break;
    case 'F':
        answer(plotter, "40,40");
        break;
    case 'H':
        answer_box(plotter, (struct spot){0, 0}, (struct spot){PAPER_WIDTH, PAPER_HEIGHT});
        break;
    case 'I':
        answer(plotter, "7475A");
        break;
    case 'O':
        answer(plotter, "0,1,0,0,1,0,0,0"); /* pen selection and arcs */
        break;
    case 'P':
        plotter->has_new_corners = false;
        answer_box(plotter, plotter->p1, plotter->p2);
        break;
    case 'S':
        (void)snprintf(plotter->answer, sizeof plotter->answer, "%u\r\n", hpgl_status(plotter));
        plotter->is_fresh = false;
        break;
    case 'W':
        answer_box(plotter, carriage->window_low, carriage->window_high);
        break;
    default:
        answer(plotter, "0"); /* OE: errors are not recorded */
    }
}

static void digitize(struct hpgl *plotter)
{
    plotter->has_point = plotter->name[1] == 'P';
}

// clang-format off
static const struct hpgl_command commands[] = {
    {"PA", choose_coordinates, plot_point, NULL}, {"PR", choose_coordinates, plot_point, NULL},
    {"PD", lift_or_lower, plot_point, NULL},      {"PU", lift_or_lower, plot_point, NULL},
    {"AA", .finish = arc},              {"AR", .finish = arc},
    {"CI", .finish = circle},
    {"EA", .finish = rectangle},        {"ER", .finish = rectangle},
    {"RA", .finish = rectangle},        {"RR", .finish = rectangle},
    {"XT", .finish = tick},             {"YT", .finish = tick},
    {"TL", .finish = set_tick_lengths},

    {"IN", .finish = initialise},       {"DF", .finish = set_defaults},
    {"IP", .finish = set_corners},      {"SC", .finish = set_scale},
    {"IW", .finish = set_window},       {"SP", .finish = select_pen},
    {"LT", .finish = set_line_type},
    {"AF", .finish = advance},          {"AH", .finish = advance},
    {"PG", .finish = advance},

    {"LB", .begin = begin_label},       {"DT", .begin = begin_terminator},
    {"SI", .finish = set_size},         {"SR", .finish = set_size},
    {"DI", .finish = set_direction},    {"DR", .finish = set_direction},
    {"SL", .finish = set_slant},        {"CP", .finish = move_by_cells},
    {"SM", .begin = skip_character},

    {"DP", .begin = digitize},          {"DC", .begin = digitize},
    {"OA", .begin = output}, {"OC", .begin = output}, {"OD", .begin = output},
    {"OE", .begin = output}, {"OF", .begin = output}, {"OH", .begin = output},
    {"OI", .begin = output}, {"OO", .begin = output}, {"OP", .begin = output},
    {"OS", .begin = output}, {"OW", .begin = output},
    {.name = ""},
};
// clang-format on

const struct hpgl_command *hpgl_command_named(const char *name)
{
    const struct hpgl_command *command = commands;
    while (command->name[0] && strcmp(command->name, name) != 0)
        command++;
    return command;
}
