#include "basic/editor/editor.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/keys.h"
#include "basic/console/screen.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/editor/edit_mode.h"
#include "basic/editor/entry.h"
#include "basic/editor/key_events.h"
#include "basic/editor/report.h"
#include "basic/editor/search.h"
#include "basic/editor/typing_aids.h"
#include "basic/io/files/load.h"
#include "basic/io/transfer.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"

static bool is_stepping;
static bool reset_is_due; /* RESET was pressed, and the run is being ended first */

static void set_light(enum run_light light)
{
    if (light == run_light())
        return;
    run_light_set(light);
    key_events_update();
}

void editor_resume(void)
{
    edit_mode_leave();
    set_light(LIGHT_RUNNING);
}

static void execute_text(struct text command)
{
    struct syntax_fault fault;
    message_clear();
    report_error(run_command(command, &fault), 0);
}

static void show_next_line(void)
{
    const struct line *line = program_find(run_line_number());
    if (!line)
        return;
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder listing = BUILDER(bytes);
    line_list(line, &listing);
    report_message(built_text(&listing));
}

static void toggle_printall(void)
{
    printall_set(!printall_is_on());
    report_message(printall_is_on() ? TEXT("Printall on") : TEXT("Printall off"));
}

static void press_command_key(int key)
{
    switch (key) {
    case KEY_ENTER:
    case KEY_EXECUTE:
        edit_mode_suggest(entry_submit());
        break;
    case KEY_RUN:
        execute_text(TEXT("RUN"));
        break;
    case KEY_CONTINUE:
        execute_text(TEXT("CONT"));
        break;
    case KEY_STEP:
        editor_resume();
        is_stepping = true;
        run_step();
        break;
    case KEY_PAUSE:
    case KEY_CLEAR_IO:
        if (run_state() == RUN_RUNNING)
            run_pause();
        break;
    case KEY_STOP:
        run_stop();
        break;
    case KEY_PRINT_ALL:
        toggle_printall();
        break;
    case KEY_DUMP_ALPHA:
        execute_text(TEXT("DUMP ALPHA"));
        break;
    case KEY_DUMP_GRAPHICS:
        execute_text(TEXT("DUMP GRAPHICS"));
        break;
    default:
        if (!key_byte_is_valid((uint8_t)key))
            report_error(ERR_BAD_KEY_CODE, 0);
        break;
    }
}

static void accept_break(enum keyboard_break kind)
{
    keyboard_set_break(BREAK_NONE);
    keys_flush();
    if (kind == BREAK_RESET) {
        reset_is_due = true;
        transfers_abort(NULL); /* or closing their paths would wait for them */
        run_stop();
    } else {
        press_command_key(KEY_CLEAR_IO);
    }
}

static void break_into_statement(enum keyboard_break kind)
{
    accept_break(kind);
    run_abandon_statement();
}

static void interrupt_reply(int key)
{
    if (key == KEY_STEP) {
        run_pause();
        return;
    }
    press_command_key(key);
    if (run_is_interrupted())
        run_abandon_statement();
}

/* The live keyboard. Keys behind one that changes the run wait until it has changed. */
static void attend(void)
{
    if (keyboard_pending_break() != BREAK_NONE)
        accept_break(keyboard_pending_break());
    while (!run_is_interrupted() && keys_serve() != KEY_NONE && !is_stepping)
        press_command_key(keys_take_command());
    input_line_draw();
}

static void run_failed(enum error error, uint16_t line)
{
    key_events_resume_interactive();
    edit_mode_suggest(line);
    report_error(error, line);
}

static void run_paused(enum pause_cause cause)
{
    if (cause == PAUSE_REQUESTED || cause == PAUSE_STEPPED)
        show_next_line();
}

static int await_command_key(void)
{
    for (;;) {
        if (keyboard_pending_break() != BREAK_NONE) {
            report_busy();
            accept_break(keyboard_pending_break());
            return KEY_NONE;
        }
        modules_poll();
        edit_mode_refresh();
        const int key = keys_take_command();
        if (key != KEY_NONE)
            return key;
        edit_mode_refresh();
        report_waiting();
        console_idle();
    }
}

static void serve_one_key(void *unused)
{
    (void)unused;
    if (keys_waiting())
        cpu_attention = 1;
    run_execute();
    is_stepping = false;
    if (reset_is_due) {
        reset_is_due = false;
        modules_reset(RESET_KEY);
    }
    if (!search_is_waiting() && !typing_aids_are_edited())
        set_light(run_state() == RUN_PAUSED ? LIGHT_PAUSED : LIGHT_IDLE);

    const int key = await_command_key();
    if (key == KEY_NONE)
        return;
    report_busy();
    set_light(LIGHT_COMMAND);
    if (!typing_aids_take_key(key) && !search_take_key(key) && !edit_mode_take_key(key))
        press_command_key(key);
}

static void start_up(void *unused)
{
    (void)unused;
    report_message(TEXT("hp9k BASIC " HP9K_VERSION " ready"));
    load_first_program();
}

void editor_main(void)
{
    static const struct run_observer observer = {attend, run_failed, run_paused};
    static const struct key_hooks hooks = {key_events_trap_key, key_events_trap_knob,
                                           key_events_trap_softkey, interrupt_reply,
                                           break_into_statement};
    run_observe(&observer);
    keys_connect(&hooks);

    report_busy();
    report_error(error_catch(start_up, NULL), 0);
    for (;;)
        report_error(error_catch(serve_one_key, NULL), 0);
}

static void reset_console(void)
{
    disp_clear();
    input_line_clear();
    printall_set(false);
    display_show_alpha(true);
}

/* The screen's rows of the manual's reset table. */
static void reset(enum reset reason)
{
    switch (reason) {
    case RESET_POWER_ON:
        run_light_set(LIGHT_IDLE);
        /* fall through */
    case RESET_SCRATCH_A:
        reset_console();
        screen_init();
        run_light_show(true);
        message_clear();
        break;
    case RESET_SCRATCH:
    case RESET_SCRATCH_C:
        message_clear();
        break;
    case RESET_KEY:
        reset_console();
        report_message(TEXT("BASIC reset"));
        break;
    case RESET_STOP:
        display_show_alpha(true);
        break;
    case RESET_PRERUN:
        editor_resume();
        message_clear();
        break;
    default:
        break;
    }
}

const struct module editor_module = {.reset = reset};
