#include "basic/hp94/keypad.h"

#include "basic/console/keys.h"
#include "basic/console/softkeys.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/hp94/lcd.h"
#include "basic/hp94/wand.h"

enum {
    KEY_POWER_SWITCH = KEY_RUN | KEY_WITH_CONTROL,
    KEY_LOW_BATTERY = KEY_PAUSE | KEY_WITH_CONTROL,
    KEY_SCAN = KEY_CONTINUE | KEY_WITH_CONTROL,
    BUFFER_SIZE = 8,
    FIRST_USER_KEY = 0x80,
    USER_KEYS = 16,
    ANY_CHAR_DIGITS = 3,
    LINE_SIZE = 256
};

static uint8_t buffer[BUFFER_SIZE];
static unsigned buffered;

static uint8_t host_line[LINE_SIZE];
static struct text host_keys;

#define SCAN_PROMPT "Scan: "
static uint8_t scan_bytes[LINE_SIZE];
static struct builder scan; /* the prompt and the code; empty unless a scan is being typed */

static bool switch_is_enabled, switch_was_pressed, battery_ran_low;

void keypad_start(void)
{
    softkeys_set_label_mode(LABELS_OFF);
    softkeys_set_menu(1);
    scan = BUILDER(scan_bytes);
}

/* ANY CHAR and three digits make a character. */
static int compose(int key)
{
    static int digits_left, code;

    if (key == KEY_ANY_CHAR) {
        digits_left = ANY_CHAR_DIGITS;
        code = 0;
        return KEY_NONE;
    }
    if (digits_left == 0 || key < '0' || key > '9') {
        digits_left = 0;
        return key;
    }
    code = code * 10 + key - '0';
    return --digits_left == 0 ? code & UINT8_MAX : KEY_NONE;
}

static int handheld_code(int key)
{
    const int softkey = softkey_of_key(key);

    if (softkey >= 0 && softkey < USER_KEYS)
        return FIRST_USER_KEY + softkey;
    if (key == KEY_ENTER || key == KEY_EXECUTE)
        return KEYPAD_ENTER;
    if (key == KEY_BACKSPACE || key == KEY_LEFT)
        return KEYPAD_DELETE;
    if (key == KEY_CLEAR_LINE)
        return KEYPAD_CLEAR;
    return key > 0 && key <= UINT8_MAX ? key : KEYPAD_NOTHING;
}

static void add_to_scan(int key, int code)
{
    const uint16_t prompt = TEXT(SCAN_PROMPT).length;

    if (key == KEY_ENTER) {
        wand_scan(text_slice(built_text(&scan), prompt, UINT16_MAX));
        scan.length = 0;
    } else if (key == KEY_CLEAR_LINE) {
        scan.length = 0;
    } else if (code == KEYPAD_DELETE) {
        scan.length = scan.length > prompt ? (uint16_t)(scan.length - 1) : prompt;
    } else if (code != KEYPAD_NOTHING) {
        build_byte(&scan, (uint8_t)code);
    }
    lcd_note(built_text(&scan));
}

static void press(int key)
{
    const int code = handheld_code(key);

    if (key == KEY_POWER_SWITCH) {
        switch_was_pressed = switch_was_pressed || switch_is_enabled;
    } else if (key == KEY_LOW_BATTERY) {
        battery_ran_low = true;
    } else if (key == KEY_SCAN) {
        scan.length = 0;
        build_string(&scan, SCAN_PROMPT);
        lcd_note(built_text(&scan));
    } else if (scan.length > 0) {
        add_to_scan(key, code);
    } else if (key == KEY_TAB) {
        lcd_toggle_shift();
    } else if (code != KEYPAD_NOTHING) {
        buffer[buffered++] = (uint8_t)code;
    }
}

static bool is_ours(int key)
{
    return scan.length > 0 || (key > 0 && (key & KEY_WITH_CONTROL));
}

void keypad_serve(void)
{
    /* RESET is the handheld's reset switch. */
    if (keyboard_pending_break() == BREAK_RESET)
        cpu_reboot();
    keyboard_set_break(BREAK_NONE);
    for (struct keystroke stroke; keyboard_take(&stroke);) {
        const int key =
            stroke.code == CODE_KNOB ? KEY_NONE : compose(key_of_stroke(&stroke, keys_caps_lock()));
        if (key != KEY_NONE && (buffered < BUFFER_SIZE || is_ours(key)))
            press(key);
    }
}

int keypad_take(void)
{
    int key = KEYPAD_NOTHING;

    if (buffered > 0) {
        key = buffer[0];
        memmove(buffer, buffer + 1, --buffered);
    } else if (host_keys.length > 0) {
        key = host_keys.bytes[0];
        host_keys = text_slice(host_keys, 1, UINT16_MAX);
    }
    return key;
}

unsigned keypad_count(void)
{
    const unsigned count = buffered + host_keys.length;
    return count < BUFFER_SIZE ? count : BUFFER_SIZE;
}

bool keypad_type_host_line(void)
{
    size_t length = 0;

    if (!hostcard_input_line((char *)host_line, sizeof host_line - 1, &length))
        return false;
    host_line[length] = KEYPAD_ENTER;
    host_keys = (struct text){host_line, (uint16_t)(length + 1)};
    return true;
}

void keypad_drop_host_enter(void)
{
    if (host_keys.length == 1)
        host_keys.length = 0;
}

void keypad_enable_switch(bool enabled)
{
    switch_is_enabled = enabled;
}

enum fault keypad_take_interrupt(void)
{
    if (battery_ran_low) {
        battery_ran_low = false;
        return FAULT_LOW_BATTERY;
    }
    if (switch_was_pressed) {
        switch_was_pressed = false;
        return FAULT_POWER_SWITCH;
    }
    return FAULT_NONE;
}

void keypad_await_power(enum fault outcome)
{
    const bool was_enabled = switch_is_enabled;

    switch_is_enabled = true;
    switch_was_pressed = false;
    hostcard_report_state(HOSTCARD_STATE_IDLE, (int)outcome);
    while (!switch_was_pressed) {
        const uint16_t saved = cpu_mask_interrupts();
        if (!keyboard_has_keys() && keyboard_pending_break() == BREAK_NONE)
            cpu_sleep();
        cpu_restore_interrupts(saved);
        keypad_serve();
        /* Whoever typed that takes BASIC to be busy. */
        hostcard_report_state(HOSTCARD_STATE_IDLE, (int)outcome);
    }
    hostcard_report_state(HOSTCARD_STATE_RUNNING, 0);
    switch_is_enabled = was_enabled;
    switch_was_pressed = battery_ran_low = false;
    buffered = 0;
}
