#include "basic/console/console.h"

#include "basic/console/input_line.h"
#include "basic/console/keys.h"
#include "basic/console/screen.h"
#include "basic/console/status_lines.h"
#include "basic/console/trap_buffer.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/drivers/hostcard.h"

enum {
    BEEP_PITCH = 15,
    BEEP_HUNDREDTHS = 20
};

void console_init(void)
{
    display_init();
    keyboard_init();
    screen_init();
    input_line_clear();
    input_line_draw();
}

void console_beep(void)
{
    keyboard_beep(BEEP_PITCH, BEEP_HUNDREDTHS);
}

void console_clear_screen(void)
{
    screen_clear();
    disp_clear();
    message_clear();
    input_line_clear();
    input_line_draw();
    display_wipe();
}

void console_check_break(void)
{
    const enum keyboard_break kind = keyboard_pending_break();
    if (kind != BREAK_NONE && keys_hooks()->take_break)
        keys_hooks()->take_break(kind);
}

void console_check_reset(void)
{
    if (keyboard_pending_break() == BREAK_RESET)
        console_check_break();
}

static bool (*before_sleep)(void);

void console_before_sleep(bool (*work)(void))
{
    before_sleep = work;
}

static void doze(void)
{
    if (!before_sleep || !before_sleep())
        cpu_sleep();
}

void console_idle(void)
{
    const uint16_t saved = cpu_mask_interrupts();
    if (!keys_waiting() && keyboard_pending_break() == BREAK_NONE)
        doze();
    cpu_restore_interrupts(saved);
}

void console_wait_until(const volatile bool *done)
{
    while (!*done) {
        console_check_break();
        const bool is_blocked = keys_serve() != KEY_NONE;
        const uint16_t saved = cpu_mask_interrupts();
        if (!*done && (is_blocked || !keys_waiting()) && keyboard_pending_break() == BREAK_NONE)
            doze();
        cpu_restore_interrupts(saved);
    }
}

/* A line of the host's standard input is typed as a user would type it. */
static bool type_host_line(void)
{
    uint8_t line[CONSOLE_LINE_MAX];
    size_t length = 0;
    if (!hostcard_input_line((char *)line, sizeof line, &length))
        return false;
    input_line_type((struct text){line, (uint16_t)length});
    return true;
}

static int await_reply_key(void)
{
    if (keys_serve() == KEY_NONE && type_host_line())
        return KEY_ENTER;
    bool is_reported = false;
    for (;;) {
        console_check_break();
        const int key = keys_take_command();
        if (key == KEY_NONE) {
            if (!is_reported)
                hostcard_report_state(HOSTCARD_STATE_INPUT, 0);
            is_reported = true;
            console_idle();
            continue;
        }
        hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
        is_reported = false;
        if (key == KEY_ENTER || key == KEY_EXECUTE || key == KEY_CONTINUE || key == KEY_STEP)
            return key;
        keys_hooks()->interrupt_reply(key);
    }
}

void console_read_reply(struct reply *reply)
{
    const enum run_light light = run_light();
    disp_end_statement();
    run_light_set(LIGHT_INPUT);
    trap_buffer_take();
    const int key = await_reply_key();
    const struct text text = input_line_text();
    memcpy(reply->text, text.bytes, text.length);
    reply->length = text.length;
    reply->key = key == KEY_CONTINUE ? REPLY_CONTINUE : key == KEY_STEP ? REPLY_STEP : REPLY_ENTER;

    input_line_remember(text);
    input_line_clear();
    input_line_draw();
    message_clear();
    run_light_set(light);
    printall_copy(reply->text, reply->length);
    if (key == KEY_STEP)
        keys_hooks()->interrupt_reply(key);
}
