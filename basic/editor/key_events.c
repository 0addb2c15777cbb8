#include "basic/editor/key_events.h"

#include "basic/console/console.h"
#include "basic/console/keys.h"
#include "basic/console/registers.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/console/trap_buffer.h"
#include "basic/lang/event.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

enum {
    KNOB_PERIOD_MAX = 255,
    HUNDREDTHS = 100
};
enum interaction {
    INTERACTIVE,
    SUSPENDED,
    SUSPENDED_WITH_RESET
};

static enum interaction interaction;
static int16_t knob_counts[2]; /* horizontal, vertical */

static void softkey_changed(uintptr_t index);
static void keyboard_changed(uintptr_t index);
static void knob_changed(uintptr_t index);

/* The details: a softkey's label; one byte if ON KBD has ALL; the knob's period. */
static const struct event_source softkey_events = {softkey_changed};
static const struct event_source keyboard_events = {keyboard_changed};
static const struct event_source knob_events = {knob_changed};

static bool is_running(void)
{
    return run_light() == LIGHT_RUNNING;
}

static bool traps_all_keys(void)
{
    struct text all;
    return event_is_on(&keyboard_events, 0, &all) && all.length > 0;
}

void key_events_update(void)
{
    uint8_t mask = keyboard_mask() & (KEYBOARD_MASK_KEYS | KEYBOARD_MASK_RESET);
    if (is_running() && (interaction != INTERACTIVE || traps_all_keys()))
        mask |= KEYBOARD_QUEUE_CLEAR_IO;
    if (is_running() && interaction == SUSPENDED_WITH_RESET)
        mask |= KEYBOARD_IGNORE_RESET;
    if (mask != keyboard_mask())
        keyboard_set_mask(mask);
}

static bool halts_the_program(int key)
{
    return key == KEY_PAUSE || key == KEY_STOP || key == KEY_CLEAR_IO;
}

static bool is_suspended(int key)
{
    if (interaction == INTERACTIVE || (!is_running() && run_light() != LIGHT_INPUT))
        return false;
    return halts_the_program(key) || key == KEY_STEP || key == KEY_RUN ||
           (is_running() && (key == KEY_ENTER || key == KEY_EXECUTE || key == KEY_CONTINUE));
}

static bool is_trapped(int key)
{
    if (!is_running() || !event_is_on(&keyboard_events, 0, NULL))
        return false;
    const bool picks_menu = key >= KEY_SYSTEM_MENU && key <= KEY_NEXT_MENU;
    return traps_all_keys() || !(halts_the_program(key) || picks_menu || softkey_of_key(key) >= 0);
}

bool key_events_trap_key(int key)
{
    if (is_trapped(key)) {
        trap_buffer_add(key);
        event_log(&keyboard_events, 0);
        return true;
    }
    if (is_suspended(key))
        console_beep();
    return is_suspended(key);
}

bool key_events_trap_knob(int turn, bool vertical)
{
    if (!is_running() || !event_is_on(&knob_events, 0, NULL))
        return false;
    int16_t *count = &knob_counts[vertical && !kbd_status(KBD_KNOB_MODE)];
    if (*count + turn == (int16_t)(*count + turn))
        *count = (int16_t)(*count + turn);
    event_log(&knob_events, 0);
    return true;
}

bool key_events_trap_softkey(unsigned number)
{
    if (!is_running() || !event_is_on(&softkey_events, number, NULL))
        return false;
    event_log(&softkey_events, number);
    return true;
}

static bool program_label(unsigned key, struct text *label)
{
    return event_is_on(&softkey_events, key, label);
}

static void softkey_changed(uintptr_t index)
{
    (void)index;
    softkeys_draw();
}

static uintptr_t softkey_number(const struct value *operand)
{
    if (operand->integer < 0 || operand->integer >= SOFTKEY_COUNT)
        raise_error(ERR_BAD_VALUE);
    return (uintptr_t)operand->integer;
}

static void on_key(struct value *operands)
{
    const struct text label = is_given(&operands[1]) ? operands[1].string : NO_DETAIL;
    event_on(&softkey_events, softkey_number(&operands[0]), event_priority(&operands[2]),
             &operands[3], text_slice(label, 0, SOFTKEY_LABEL_MAX));
    if (softkeys_menu() == MENU_SYSTEM && kbd_status(KBD_MENU_SWITCHING))
        softkeys_set_menu(1);
}

static void off_key(struct value *operands)
{
    if (is_given(&operands[0]))
        event_off(&softkey_events, softkey_number(&operands[0]));
    else
        event_off_all(&softkey_events);
}

static void keyboard_changed(uintptr_t index)
{
    if (!event_is_on(&keyboard_events, index, NULL))
        trap_buffer_take();
    key_events_update();
}

static void on_kbd(struct value *operands)
{
    event_on(&keyboard_events, 0, event_priority(&operands[1]), &operands[2],
             is_given(&operands[0]) ? TEXT("A") : NO_DETAIL);
}

static void off_kbd(struct value *operands)
{
    (void)operands;
    event_off(&keyboard_events, 0);
}

static void trapped_keys(struct value *operands)
{
    set_copied_string(&operands[0], trap_buffer_take());
}

static void knob_changed(uintptr_t index)
{
    struct text period;
    const bool is_on = event_is_on(&knob_events, index, &period);
    keyboard_set_knob_period(is_on ? period.bytes[0] : 1);
    if (!is_on)
        knob_counts[0] = knob_counts[1] = 0;
}

static void on_knob(struct value *operands)
{
    const int32_t hundredths =
        real_to_clamped(real_multiply(operands[0].real, HUNDREDTHS), 0, INT16_MAX);
    if (hundredths < 1 || hundredths > KNOB_PERIOD_MAX)
        raise_error(ERR_BAD_VALUE);
    const uint8_t period = (uint8_t)hundredths;
    event_on(&knob_events, 0, event_priority(&operands[1]), &operands[2],
             (struct text){&period, 1});
}

static void off_knob(struct value *operands)
{
    (void)operands;
    event_off(&knob_events, 0);
}

static void knob_count(struct value *operands)
{
    int16_t *count = &knob_counts[operands[0].integer];
    set_integer(&operands[0], *count);
    *count = 0;
}

static void set_interaction(struct value *operands)
{
    interaction = (enum interaction)operands[0].integer;
    key_events_update();
}

void key_events_resume_interactive(void)
{
    interaction = INTERACTIVE;
    key_events_update();
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON)
        softkeys_connect(program_label);
    key_events_resume_interactive();
}

static const struct keyword keywords[] = {
    {"ON KEY %integer[ LABEL %string][,%integer]" BRANCH, .action = on_key, .flags = PROGRAM_ONLY},
    {"OFF KEY [%integer]", .action = off_key, .flags = PROGRAM_ONLY},
    {"ON KBD[ ALL^1][,%integer]" BRANCH, .action = on_kbd, .flags = PROGRAM_ONLY},
    {"OFF KBD", .action = off_kbd, .flags = PROGRAM_ONLY},
    {"KBD$", .action = trapped_keys, .result = TYPE_STRING},
    {"ON KNOB %real[,%integer]" BRANCH, .action = on_knob, .flags = PROGRAM_ONLY},
    {"OFF KNOB", .action = off_knob, .flags = PROGRAM_ONLY},
    {"KNOBX^0", .action = knob_count, .result = TYPE_INTEGER},
    {"KNOBY^1", .action = knob_count, .result = TYPE_INTEGER},
    {"RESUME INTERACTIVE^0", .action = set_interaction},
    {"SUSPEND INTERACTIVE<, RESET^2|^1>", .action = set_interaction},
};

const struct module key_events_module = {KEYWORDS(keywords), .reset = reset};
