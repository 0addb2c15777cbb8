#include "peripherals/plotter/hpgl.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "peripherals/plotter/commands.h"
#include "peripherals/state.h"

void hpgl_init(struct hpgl *plotter)
{
    hpgl_command_named("IN")->finish(plotter);
}

void hpgl_clear(struct hpgl *plotter)
{
    plotter->phase = HPGL_BETWEEN_COMMANDS;
    plotter->answer[0] = '\0';
}

/* By hand, since strtod heeds the locale. */
static double value_of(const char *text)
{
    double value = 0;
    double divisor = 1;
    bool is_fraction = false;
    for (const char *next = text; *next; next++) {
        is_fraction = is_fraction || *next == '.';
        if (isdigit((unsigned char)*next)) {
            value = 10 * value + (*next - '0');
            divisor *= is_fraction ? 10 : 1;
        }
    }
    return fmin(value / divisor, PLOT_RANGE) * (text[0] == '-' ? -1 : 1);
}

static void end_number(struct hpgl *plotter)
{
    const struct hpgl_command *command = hpgl_command_named(plotter->name);
    if (strpbrk(plotter->number, "0123456789") && plotter->count < HPGL_MAX_PARAMETERS)
        plotter->parameters[plotter->count++] = value_of(plotter->number);
    plotter->number[0] = '\0';
    if (command->point && plotter->count == 2) {
        command->point(plotter);
        plotter->count = 0;
    }
}

static void begin_command(struct hpgl *plotter)
{
    const struct hpgl_command *command = hpgl_command_named(plotter->name);
    plotter->phase = HPGL_PARAMETERS;
    plotter->count = 0;
    plotter->number[0] = '\0';
    if (command->begin)
        command->begin(plotter);
}

static void start_name(struct hpgl *plotter, uint8_t byte)
{
    plotter->name[0] = (char)toupper(byte);
    plotter->phase = isalpha(byte) ? HPGL_SECOND_LETTER : HPGL_BETWEEN_COMMANDS;
}

/* A semicolon, a line feed or the next command's name ends the parameters. */
static void take_parameter(struct hpgl *plotter, uint8_t byte)
{
    bool is_sign = byte == '-' || byte == '+';
    bool continues = isdigit(byte) || byte == '.';
    if (!continues)
        end_number(plotter);
    size_t length = strlen(plotter->number);
    if ((continues || is_sign) && length + 1 < sizeof plotter->number) {
        plotter->number[length] = (char)byte;
        plotter->number[length + 1] = '\0';
    } else if (isalpha(byte) || byte == ';' || byte == '\n') {
        const struct hpgl_command *command = hpgl_command_named(plotter->name);
        if (command->finish)
            command->finish(plotter);
        start_name(plotter, byte);
    }
}

void hpgl_take(struct hpgl *plotter, uint8_t byte)
{
    switch (plotter->phase) {
    case HPGL_SECOND_LETTER:
        plotter->name[1] = (char)toupper(byte);
        if (isalpha(byte))
            begin_command(plotter);
        else if (byte != ' ')
            plotter->phase = HPGL_BETWEEN_COMMANDS;
        break;
    case HPGL_PARAMETERS:
        take_parameter(plotter, byte);
        break;
    case HPGL_LABEL:
        hpgl_label_character(plotter, byte);
        if (byte == plotter->terminator)
            plotter->phase = HPGL_BETWEEN_COMMANDS;
        break;
    case HPGL_TERMINATOR:
        plotter->terminator = byte;
        plotter->phase = HPGL_BETWEEN_COMMANDS;
        break;
    case HPGL_SKIP_CHARACTER:
        plotter->phase = HPGL_BETWEEN_COMMANDS;
        break;
    default:
        start_name(plotter, byte);
    }
}

/* Saved state -------------------------------------------------------------------------------- */

/* As the bits of an IEEE double. */
static void visit_number(struct state *state, const char *name, double *number)
{
    uint64_t bits = 0;
    memcpy(&bits, number, sizeof bits);
    state_u64(state, name, &bits);
    memcpy(number, &bits, sizeof bits);
    (void)state_require(state, name, fabs(*number) <= PLOT_RANGE);
}

static void visit_spot(struct state *state, const char *name, struct spot *spot)
{
    state_enter(state, name);
    visit_number(state, "x", &spot->x);
    visit_number(state, "y", &spot->y);
    state_leave(state);
}

static void visit_carriage(struct carriage *carriage, struct state *state)
{
    paper_visit(&carriage->paper, state);
    visit_spot(state, "at", &carriage->at);
    state_bool(state, "is_down", &carriage->is_down);
    state_u8(state, "pen", &carriage->pen);
    visit_spot(state, "window_low", &carriage->window_low);
    visit_spot(state, "window_high", &carriage->window_high);
    STATE_BELOW(state, "pattern", carriage->pattern, DASH_SOLID + 1);
    visit_number(state, "pattern_length", &carriage->pattern_length);
    visit_number(state, "pattern_phase", &carriage->pattern_phase);
}

static void visit_parser(struct hpgl *plotter, struct state *state)
{
    STATE_BELOW(state, "phase", plotter->phase, HPGL_PHASES);
    state_bytes(state, "name", (uint8_t *)plotter->name, 2);
    state_text(state, "number", plotter->number, sizeof plotter->number);
    STATE_BELOW(state, "count", plotter->count, HPGL_MAX_PARAMETERS + 1);
    for (unsigned i = 0; i < HPGL_MAX_PARAMETERS; i++) {
        state_enter_item(state, "parameter", i);
        visit_number(state, "value", &plotter->parameters[i]);
        state_leave(state);
    }
    state_text(state, "answer", plotter->answer, sizeof plotter->answer);
}

void hpgl_visit(struct hpgl *plotter, struct state *state)
{
    visit_carriage(&plotter->carriage, state);
    visit_parser(plotter, state);
    visit_spot(state, "p1", &plotter->p1);
    visit_spot(state, "p2", &plotter->p2);
    state_bool(state, "is_scaled", &plotter->is_scaled);
    visit_spot(state, "user_low", &plotter->user_low);
    visit_spot(state, "user_high", &plotter->user_high);
    state_bool(state, "is_relative", &plotter->is_relative);
    visit_spot(state, "ticks", &plotter->ticks);
    state_u8(state, "terminator", &plotter->terminator);
    visit_spot(state, "size", &plotter->size);
    state_bool(state, "size_is_relative", &plotter->size_is_relative);
    visit_spot(state, "direction", &plotter->direction);
    state_bool(state, "direction_is_relative", &plotter->direction_is_relative);
    visit_number(state, "slant", &plotter->slant);
    visit_spot(state, "line_start", &plotter->line_start);
    state_bool(state, "is_fresh", &plotter->is_fresh);
    state_bool(state, "has_new_corners", &plotter->has_new_corners);
    state_bool(state, "has_point", &plotter->has_point);
}
