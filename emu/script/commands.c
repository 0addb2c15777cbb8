#include "emu/script/commands.h"

#include <math.h>
#include <string.h>

#include "disks/text/roman8.h"
#include "emu/capture.h"
#include "emu/script/compare.h"
#include "emu/script/script.h"
#include "emu/session.h"
#include "emu/start_up.h"

static const struct script_argument *argument(const struct script_call *call, size_t index)
{
    return &call->line->arguments[index];
}

static bool find_file(struct script_call *call, size_t index, char path[PATH_MAX])
{
    const char *name = argument(call, index)->text;
    return snprintf(path, PATH_MAX, "%s%s", name[0] == '/' ? "" : call->folder, name) < PATH_MAX ||
           problem_set(&call->problem, "the file's name is too long");
}

/* Before the machine is built ---------------------------------------------------------------- */

static bool check_version(const struct script_line *line, struct options *options,
                          struct problem *problem)
{
    (void)options;
    return line->arguments[0].number <= SCRIPT_FORMAT_VERSION ||
           problem_set(problem, "is for a newer hp9k: its format is %s, and this one reads %d",
                       line->arguments[0].text, SCRIPT_FORMAT_VERSION);
}

/* A script cannot give options that name files or reach beyond the machine. */
static bool set_option(const struct script_line *line, struct options *options,
                       struct problem *problem)
{
    static const char *const allowed[] = {"model", "display", "ram", "date", "pace", "dialect"};
    const char *name = line->arguments[0].text;
    for (size_t i = 0; i < sizeof allowed / sizeof *allowed; i++)
        if (strcmp(name, allowed[i]) == 0)
            return options_set(options, name, line->arguments[1].text, problem);
    return problem_set(problem, "a script can set model, display, ram, date, pace and dialect");
}

static bool set_watched(const struct script_line *line, struct options *options,
                        struct problem *problem)
{
    (void)line;
    (void)problem;
    options->watched = true;
    return true;
}

/* Input -------------------------------------------------------------------------------------- */

static bool type_text(struct script_call *call)
{
    typist_type(&call->session->attendant->typist, argument(call, 0)->text,
                argument(call, 0)->length);
    return true;
}

static bool enter_line(struct script_call *call)
{
    if (call->line->count > 0)
        (void)type_text(call);
    attendant_press(call->session->attendant, (struct key_press){.code = HP_KEY_ENTER});
    return true;
}

static bool paste_text(struct script_call *call)
{
    attendant_paste(call->session->attendant, argument(call, 0)->text, argument(call, 0)->length);
    return true;
}

static bool paste_is_typed(const struct script_call *call)
{
    return call->line->timed || call->session->attendant->lines.size == 0;
}

static bool press_keys(struct script_call *call)
{
    for (size_t i = 0; i < call->line->count; i++)
        attendant_press(call->session->attendant, argument(call, i)->key);
    return true;
}

static bool hold_key(struct script_call *call)
{
    struct key_press key = call->line->count > 0 ? argument(call, 0)->key : (struct key_press){0};
    keyboard_controller_hold(call->session->machine->keyboard, key);
    if (key.code != HP_KEY_NONE)
        attendant_press(call->session->attendant, key);
    return true;
}

static bool turn_knob(struct script_call *call)
{
    keyboard_controller_turn_knob(call->session->machine->keyboard, (int)argument(call, 0)->number);
    return true;
}

static bool move_pointer(struct script_call *call)
{
    unsigned buttons = call->line->count > 2 ? (unsigned)argument(call, 2)->number : 0;
    hostcard_point(call->session->machine->hostcard, (uint16_t)argument(call, 0)->number,
                   (uint16_t)argument(call, 1)->number, (uint8_t)buttons);
    return true;
}

static bool click_pointer(struct script_call *call)
{
    hostcard_point(call->session->machine->hostcard, (uint16_t)argument(call, 0)->number,
                   (uint16_t)argument(call, 1)->number, 1);
    return move_pointer(call);
}

static bool change_disc(struct script_call *call)
{
    char path[PATH_MAX];
    struct disc_option disc = {(unsigned)argument(call, 0)->number, argument(call, 0)->unit,
                               call->line->count > 1 ? path : NULL};
    return (!disc.path || find_file(call, 1, path)) &&
           discs_change(&call->session->discs, call->session->machine, &disc, &call->problem);
}

static bool load_program(struct script_call *call)
{
    char path[PATH_MAX];
    return find_file(call, 0, path) && start_up_load(call->session, path, &call->problem);
}

/* The HP-94's switch, battery and wand are keys with Ctrl: see basic/hp94/keypad.h. */
static bool signal_handheld(struct script_call *call, uint8_t code)
{
    if (call->session->start_up.dialect != HOSTCARD_DIALECT_HP94)
        return problem_set(&call->problem, "only the HP-94 has this: add --dialect hp94");
    attendant_press(call->session->attendant, (struct key_press){.code = code, .control = true});
    return true;
}

static bool press_power_switch(struct script_call *call)
{
    return signal_handheld(call, HP_KEY_RUN);
}

static bool drain_battery(struct script_call *call)
{
    return signal_handheld(call, HP_KEY_PAUSE);
}

static bool scan_code(struct script_call *call)
{
    return signal_handheld(call, HP_KEY_CONTINUE) && (call->line->count == 0 || enter_line(call));
}

/* Waiting ------------------------------------------------------------------------------------ */

static bool time_has_passed(const struct script_call *call)
{
    const struct machine *machine = call->session->machine;
    return machine_now(machine) - call->began >=
           (uint64_t)llround(argument(call, 0)->number * machine->clock.hz);
}

static bool basic_is_idle(const struct script_call *call)
{
    const struct attendant *attendant = call->session->attendant;
    return attendant_sees_waiting(attendant) && !typist_is_busy(&attendant->typist) &&
           (attendant->lines.size == 0 || attendant->state == HOSTCARD_STATE_INPUT);
}

static bool text_is_shown(const struct script_call *call)
{
    const struct display *display = call->session->machine->display;
    for (unsigned row = 0; row < display->rows; row++) {
        char text[ROW_TEXT_SIZE];
        size_t length = capture_row(display, row, text);
        memset(text + length, ' ', display->columns - length);
        if (memmem(text, display->columns, argument(call, 0)->text, argument(call, 0)->length))
            return true;
    }
    return false;
}

static bool set_timeout(struct script_call *call)
{
    call->session->script->timeout = argument(call, 0)->number;
    return true;
}

static bool quit(struct script_call *call)
{
    call->session->script->next = call->session->script->count;
    session_end(call->session, EXIT_DONE);
    return true;
}

/* Looking ------------------------------------------------------------------------------------ */

static bool expect(struct script_call *call, bool wanted)
{
    if (text_is_shown(call) == wanted)
        return true;
    struct bytes text = {0};
    roman8_append_utf8(&text, argument(call, 0)->text, argument(call, 0)->length);
    bytes_append_byte(&text, '\0');
    call->mismatch = true;
    (void)problem_set(&call->problem, "the screen %s \"%s\"", wanted ? "does not show" : "shows",
                      (const char *)text.data);
    bytes_free(&text);
    return false;
}

static bool expect_text(struct script_call *call)
{
    return expect(call, true);
}

static bool reject_text(struct script_call *call)
{
    return expect(call, false);
}

static bool check_plane(const struct script_line *line, struct options *options,
                        struct problem *problem)
{
    (void)options;
    return plane_named(line->arguments[0].text) ||
           problem_set(problem, "expected screen, alpha or graphics, not %s",
                       line->arguments[0].text);
}

static bool capture_plane(struct script_call *call)
{
    char path[PATH_MAX];
    return find_file(call, 1, path) &&
           session_check_output(&call->session->options, path, &call->problem) &&
           plane_named(argument(call, 0)->text)
               ->save(call->session->machine->display, path, &call->problem);
}

static bool compare_plane(struct script_call *call)
{
    char path[PATH_MAX];
    if (!find_file(call, 1, path))
        return false;
    const struct plane *plane = plane_named(argument(call, 0)->text);
    const struct display *display = call->session->machine->display;
    if (plane->matches(display, path, &call->problem))
        return true;
    if (call->session->options.accept)
        return capture_plane(call) && !complain("%s: accepted as the new reference", path);
    call->mismatch = true;
    plane_save_evidence(plane, display, path, &call->problem);
    return false;
}

#define PLANE_AND_FILE "screen|alpha|graphics FILE"

/* clang-format off */
const struct script_command script_commands[] = {
    {SCRIPT_FORMAT_NAME, "u", "VERSION", .prepare = check_version},
    {"option", "ww", "NAME VALUE", .prepare = set_option},
    {"watched", "", "", .prepare = set_watched},

    {"type", "t", "TEXT", COMMAND_IS_INPUT, .act = type_text},
    {"enter", "?t", "[TEXT]", COMMAND_IS_INPUT, .act = enter_line},
    {"paste", "t", "TEXT", COMMAND_IS_INPUT, .act = paste_text, .is_done = paste_is_typed},
    {"press", "k+", "KEY...", COMMAND_IS_INPUT, .act = press_keys},
    {"hold", "k", "KEY", COMMAND_IS_INPUT, .act = hold_key},
    {"release", "", "", COMMAND_IS_INPUT, .act = hold_key},
    {"knob", "i", "STEPS", COMMAND_IS_INPUT, .act = turn_knob},
    {"point", "uu?u", "X Y [BUTTONS]", COMMAND_IS_INPUT, .act = move_pointer},
    {"click", "uu", "X Y", COMMAND_IS_INPUT, .act = click_pointer},
    {"disc", "dw", "DRIVE IMAGE", COMMAND_IS_INPUT, .act = change_disc},
    {"eject", "d", "DRIVE", COMMAND_IS_INPUT, .act = change_disc},
    {"load", "w", "PROGRAM", COMMAND_IS_INPUT, .act = load_program},
    {"scan", "?t", "[CODE]", COMMAND_IS_INPUT, .act = scan_code},
    {"power", "", "", COMMAND_IS_INPUT, .act = press_power_switch},
    {"battery", "", "", COMMAND_IS_INPUT, .act = drain_battery},

    {"wait idle", "", "", .is_done = basic_is_idle},
    {"wait text", "t", "TEXT", COMMAND_CHECKS, .is_done = text_is_shown},
    {"wait", "s", "SECONDS | idle | text TEXT", COMMAND_IS_UNLIMITED, .is_done = time_has_passed},
    {"timeout", "s", "SECONDS", .act = set_timeout},
    {"quit", "", "", .act = quit},

    {"expect", "t", "TEXT", COMMAND_CHECKS, .act = expect_text},
    {"reject", "t", "TEXT", COMMAND_CHECKS, .act = reject_text},
    {"capture", "ww", PLANE_AND_FILE, COMMAND_CHECKS, .act = capture_plane,
     .prepare = check_plane},
    {"compare", "ww", PLANE_AND_FILE, COMMAND_CHECKS | COMMAND_GOES_ON, .act = compare_plane,
     .prepare = check_plane},
    {0},
};
/* clang-format on */
