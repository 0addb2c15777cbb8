#include "basic/graphics/locator.h"

#include "basic/console/console.h"
#include "basic/console/keys.h"
#include "basic/drivers/clock.h"
#include "basic/drivers/hostcard.h"
#include "basic/graphics/crt_plotter.h"
#include "basic/graphics/hpgl.h"
#include "basic/graphics/units.h"
#include "basic/io/printer.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/real.h"

enum {
    POLL_TICKS = 2,
    TO_THE_EDGE = INT16_MAX,
    POINT_IS_READY = 0x04 /* in the answer to OS */
};

#define POINTER_RANGE 65535.0

static enum {
    FROM_NOWHERE,
    FROM_KEYBOARD,
    FROM_HPGL
} source;

static double selector;
static struct box tablet; /* its P1 and P2 */
static bool is_tracking;

/* From 0 to 1 across the plotter's hard limits, so that it outlasts a change of plotter. */
static struct vector place;
static uint16_t buttons;
static struct hostcard_pointer pointer; /* as it was last seen */

static struct clock_timer poll_timer;
static const struct key_hooks *usual_hooks;

void locator_reset(void)
{
    source = FROM_NOWHERE;
    is_tracking = false;
    place = (struct vector){0, 0};
    buttons = 0;
}

void locator_stop_tracking(void)
{
    is_tracking = false;
}

static void activate(void)
{
    if (source != FROM_NOWHERE)
        return;
    source = FROM_KEYBOARD;
    pointer = hostcard_pointer();
}

static struct vector plotter_size(void)
{
    const struct box *hard = &units.hard_limits;
    return (struct vector){hard->right - hard->left, hard->top - hard->bottom};
}

static struct vector on_plotter(void)
{
    const struct vector size = plotter_size();
    return (struct vector){units.hard_limits.left + place.x * size.x,
                           units.hard_limits.bottom + place.y * size.y};
}

static double clamped(double fraction)
{
    return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
}

static void put_on_plotter(struct vector device)
{
    const struct vector size = plotter_size();
    place = (struct vector){clamped((device.x - units.hard_limits.left) / size.x),
                            clamped((device.y - units.hard_limits.bottom) / size.y)};
}

static void echo_at(struct vector device)
{
    const struct plotter *plotter = plotter_activate();
    const struct point point = nearest_point(device);
    if (plotter_is_crt())
        crt_show_echo(point);
    else if (box_holds(&units.hard_limits, &point))
        plotter->move(&point);
}

static void track(void)
{
    if (is_tracking)
        echo_at(on_plotter());
}

/* ---- The pointer, the knob and the arrow keys ---- */

/* Returns whether a button has been pressed since the last call. */
static bool follow_pointer(void)
{
    const struct hostcard_pointer now = hostcard_pointer();
    const bool is_clicked = now.clicks != pointer.clicks;
    if (is_clicked || now.x != pointer.x || now.y != pointer.y)
        place = (struct vector){(is_clicked ? now.click_x : now.x) / POINTER_RANGE,
                                1 - (is_clicked ? now.click_y : now.y) / POINTER_RANGE};
    buttons = is_clicked ? now.click_buttons : now.buttons;
    pointer = now;
    return is_clicked;
}

static bool nudge(int across, int up)
{
    const struct box screen = crt_limits();
    place = (struct vector){clamped(place.x + (double)across / screen.right),
                            clamped(place.y + (double)up / screen.top)};
    return true;
}

static bool ends_digitizing(int key)
{
    return key == KEY_ENTER || key == KEY_EXECUTE || key == KEY_PAUSE || key == KEY_STEP ||
           key == KEY_CONTINUE;
}

static bool trap_key(int key)
{
    switch (key) {
    case KEY_LEFT:
        return nudge(-1, 0);
    case KEY_RIGHT:
        return nudge(1, 0);
    case KEY_DOWN:
        return nudge(0, -1);
    case KEY_UP:
        return nudge(0, 1);
    case KEY_LINE_START:
        return nudge(-TO_THE_EDGE, 0);
    case KEY_LINE_END:
        return nudge(TO_THE_EDGE, 0);
    case KEY_SHIFT_DOWN:
        return nudge(0, -TO_THE_EDGE);
    case KEY_SHIFT_UP:
        return nudge(0, TO_THE_EDGE);
    default:
        return !ends_digitizing(key) && usual_hooks->trap_key && usual_hooks->trap_key(key);
    }
}

static bool trap_knob(int turn, bool vertical)
{
    return nudge(vertical ? 0 : turn, vertical ? turn : 0);
}

static void stop_waiting(void *state)
{
    (void)state;
    clock_stop_timer(&poll_timer);
    keys_connect(usual_hooks);
    hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
}

static bool is_point_entered(void)
{
    const int key = keys_take_command();
    if (key != KEY_NONE && !ends_digitizing(key))
        usual_hooks->interrupt_reply(key);
    return follow_pointer() || ends_digitizing(key);
}

static void digitize_by_hand(void)
{
    struct key_hooks *hooks = statement_begin(sizeof *hooks, stop_waiting);
    usual_hooks = keys_hooks();
    *hooks = *usual_hooks;
    hooks->trap_key = trap_key;
    hooks->trap_knob = trap_knob;
    keys_connect(hooks);
    clock_start_timer(&poll_timer, POLL_TICKS, POLL_TICKS);
    hostcard_report_state(HOSTCARD_STATE_INPUT, 0);
    pointer.clicks = hostcard_pointer().clicks;

    struct vector shown = {-1, -1};
    while (!is_point_entered()) {
        if (place.x != shown.x || place.y != shown.y)
            track();
        shown = place;
        console_idle();
        console_check_break();
    }
    statement_end();
}

/* ---- An HP-GL device ---- */

/* The largest part of the device that has the plotter's shape stands for the plotter. */
static struct vector tablet_size(void)
{
    const struct vector size = plotter_size();
    const double across = (tablet.right - tablet.left) / size.x;
    const double up = (tablet.top - tablet.bottom) / size.y;
    const double scale = across < up ? across : up;
    return (struct vector){scale * size.x, scale * size.y};
}

/* Returns whether its pen is down. */
static bool read_tablet(const char *command)
{
    int32_t answer[3];
    hpgl_ask(printer_at(selector), command, answer, COUNT_OF(answer));
    const struct vector size = tablet_size();
    place =
        (struct vector){(answer[0] - tablet.left) / size.x, (answer[1] - tablet.bottom) / size.y};
    buttons = 0;
    return answer[2] != 0;
}

static void move_on_tablet(void)
{
    const struct vector size = tablet_size();
    uint8_t bytes[24];
    struct builder command = BUILDER(bytes);
    build_string(&command, "PU;PA");
    build_integer(&command, nearest_unit(tablet.left + place.x * size.x));
    build_byte(&command, ',');
    build_integer(&command, nearest_unit(tablet.bottom + place.y * size.y));
    printer_line(printer_at(selector), command.bytes, command.length);
}

static bool digitize_on_tablet(void)
{
    printer_line(printer_at(selector), "DP", 2);
    for (int32_t status = 0; !(status & POINT_IS_READY);) {
        if (is_tracking) {
            read_tablet("OC");
            track();
        }
        hpgl_ask(printer_at(selector), "OS", &status, 1);
        console_check_break();
    }
    return read_tablet("OD");
}

/* ---- Statements ---- */

static void report(const struct value *operands, bool is_down)
{
    const struct vector device = on_plotter();
    const struct vector user = units_unscale(device);
    target_assign_real(&operands[0].target, user.x);
    target_assign_real(&operands[1].target, user.y);
    if (!is_given(&operands[2]))
        return;
    uint8_t bytes[8];
    struct builder status = BUILDER(bytes);
    const int32_t fields[] = {is_down, (int32_t)units_region(device), is_tracking};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        build_integer(&status, fields[i]);
        build_byte(&status, ',');
    }
    build_padded_integer(&status, buttons, 2, '0');
    target_assign_text(&operands[2].target, built_text(&status));
}

static void digitize(struct value *operands)
{
    activate();
    bool is_down = true;
    if (source == FROM_HPGL)
        is_down = digitize_on_tablet();
    else
        digitize_by_hand();
    track();
    report(operands, is_down);
}

static void read_locator(struct value *operands)
{
    activate();
    bool is_down = false;
    if (source == FROM_HPGL)
        is_down = read_tablet("OC");
    else
        follow_pointer();
    report(operands, is_down);
}

static struct vector position_operands(const struct value *operands)
{
    return units_scale((struct vector){operands[0].real, operands[1].real});
}

static void set_locator(struct value *operands)
{
    activate();
    pointer = hostcard_pointer();
    put_on_plotter(position_operands(operands));
    if (source == FROM_HPGL)
        move_on_tablet();
}

static void set_echo(struct value *operands)
{
    echo_at(position_operands(operands));
}

static void set_tracking(struct value *operands)
{
    plotter_role(operands[0].real);
    is_tracking = operands[1].integer != 0;
}

static void graphics_input_is(struct value *operands)
{
    const struct text kind = text_trim(operands[1].string);
    if (text_is(kind, "HPGL")) {
        tablet = hpgl_ask_limits(printer_at(operands[0].real), "DF;IM36;OP");
        selector = maths_round(operands[0].real);
        source = FROM_HPGL;
        return;
    }
    if (!text_is(kind, "KBD") && !text_is(kind, "ARROW KEYS") && !text_is(kind, "TABLET"))
        raise_error(ERR_PLOTTER_SPECIFIER);
    if (maths_round(operands[0].real) != SELECT_CODE_KEYBOARD)
        raise_error(ERR_BAD_SELECTOR);
    if (text_is(kind, "TABLET"))
        raise_error(ERR_NO_INTERFACE);
    source = FROM_NOWHERE;
    activate();
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "GRAPHICS INPUT IS"))
        return false;
    if (source == FROM_HPGL)
        build_integer(answer, real_to_long(selector));
    else
        build_integer(answer, source == FROM_KEYBOARD ? SELECT_CODE_KEYBOARD : 0);
    return true;
}

#define POSITION "%numeric_target,%numeric_target[,%string_target]"

static const struct keyword keywords[] = {
    {"DIGITIZE " POSITION, .action = digitize},
    {"READ LOCATOR " POSITION, .action = read_locator},
    {"SET LOCATOR %real,%real", .action = set_locator},
    {"SET ECHO %real,%real", .action = set_echo},
    {"TRACK %real IS <ON^1|OFF^0>", .action = set_tracking},
    {"GRAPHICS INPUT IS %real,%string", .action = graphics_input_is},
};

const struct module locator_module = {KEYWORDS(keywords), .describe = describe};
