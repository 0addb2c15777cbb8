#include "basic/console/keys.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/screen.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/runtime/error.h"

enum {
    QUEUE_SIZE = 1024, /* a power of two */
    RESULT_MAX = 64,
    ANY_CHAR_DIGITS = 3,
    AIDS_IN_A_ROW_MAX = 64, /* ends a typing aid that presses its own key */
};

static const struct key_hooks no_hooks;
static const struct key_hooks *hooks = &no_hooks;

/* Keys that come before those of the keyboard: OUTPUT KBD adds at the back, an aid at the front. */
static uint16_t queue[QUEUE_SIZE];
static unsigned front, queued;
static unsigned aids_in_a_row;
static int prefixes_fed; /* bytes of 255 that have been fed without their key */
static int command = KEY_NONE;

static unsigned any_char_digits_wanted, any_char_code;
static struct keystroke last_turn;
static uint8_t result[RESULT_MAX];
static uint16_t result_length;
static bool is_editing, caps_lock, scrolling_locked, aid_overflowed;

void keys_connect(const struct key_hooks *new_hooks)
{
    hooks = new_hooks;
}

const struct key_hooks *keys_hooks(void)
{
    return hooks;
}

/* Takes the next byte of a key sequence, and returns the key that it completes or KEY_NONE. */
static int decode(int *prefixes, uint8_t byte)
{
    const int before = *prefixes;
    *prefixes = 0;
    if (byte == KEY_PREFIX && before < 2) {
        *prefixes = before + 1;
        return KEY_NONE;
    }
    if (before == 0)
        return byte;
    return byte | KEY_FUNCTION | (before == 2 ? KEY_WITH_CONTROL : 0);
}

static void type_aid(struct text text)
{
    uint16_t keys[SOFTKEY_TEXT_MAX];
    unsigned count = 0;
    int prefixes = 0;
    for (uint16_t i = 0; i < text.length; i++) {
        const int key = decode(&prefixes, text.bytes[i]);
        if (key != KEY_NONE)
            keys[count++] = (uint16_t)key;
    }
    if (count == 0 || count > QUEUE_SIZE - queued || ++aids_in_a_row > AIDS_IN_A_ROW_MAX) {
        aid_overflowed |= count > 0;
        console_beep();
        return;
    }
    for (queued += count; count > 0; queue[front] = keys[--count])
        front = (front - 1) % QUEUE_SIZE;
}

static void press_softkey(unsigned number)
{
    if (hooks->trap_softkey && hooks->trap_softkey(number))
        return;
    if (!text_is(text_trim(input_line_text()), "EDIT")) {
        type_aid(softkey_text(number));
        return;
    }
    uint8_t bytes[16];
    struct builder line = BUILDER(bytes);
    build_string(&line, "EDIT KEY ");
    build_integer(&line, (int32_t)number);
    input_line_set(built_text(&line), line.length);
}

static void announce(const char *text)
{
    message_show(text, strlen(text));
}

static void type_character(uint8_t c)
{
    if (any_char_digits_wanted > 0 && is_digit(c)) {
        any_char_code = any_char_code * 10 + c - '0';
        if (--any_char_digits_wanted > 0)
            return;
        c = (uint8_t)any_char_code;
        message_clear();
    }
    any_char_digits_wanted = 0;
    input_line_type((struct text){&c, 1});
}

/* A first press shows its plane, and a second hides the other. */
static void choose_plane(bool alpha)
{
    if (alpha && display_alpha_visible())
        display_show_graphics(false);
    else if (alpha)
        display_show_alpha(true);
    else if (display_graphics_visible())
        display_show_alpha(false);
    else
        display_show_graphics(true);
}

static bool change_mode(int key)
{
    switch (key) {
    case KEY_CAPS_LOCK:
        caps_lock = !caps_lock;
        announce(caps_lock ? "Caps lock on" : "Caps lock off");
        return true;
    case KEY_DISPLAY_FUNCTIONS:
        screen_set_display_functions(!screen_display_functions());
        announce(screen_display_functions() ? "Display functions on" : "Display functions off");
        return true;
    case KEY_ANY_CHAR:
        any_char_digits_wanted = ANY_CHAR_DIGITS;
        any_char_code = 0;
        announce("Type the character's code, 000 to 255");
        return true;
    case KEY_ALPHA:
    case KEY_GRAPHICS:
        choose_plane(key == KEY_ALPHA);
        return true;
    case KEY_SYSTEM_MENU:
    case KEY_USER_MENU:
        softkeys_set_menu(key == KEY_SYSTEM_MENU ? MENU_SYSTEM : 1);
        return true;
    case KEY_NEXT_MENU:
        softkeys_set_menu(softkeys_menu() < MENU_LAST_USER ? softkeys_menu() + 1 : 1);
        return true;
    case KEY_MENU:
        softkeys_set_label_mode(softkeys_label_mode() == LABELS_OFF ? LABELS_ON : LABELS_OFF);
        return true;
    default:
        return false;
    }
}

/* How far a key moves the text of the output area up; 0 for a key that does not. */
static int scroll_of(int key)
{
    const int page = (int)screen_height();
    switch (key) {
    case KEY_UP:
        return 1;
    case KEY_DOWN:
        return -1;
    case KEY_NEXT:
        return page;
    case KEY_PREVIOUS:
        return -page;
    case KEY_SHIFT_UP:
    case KEY_SHIFT_HOME:
        return screen_row() - page;
    case KEY_SHIFT_DOWN:
    case KEY_HOME:
        return -(int)screen_lines_above();
    default:
        return 0;
    }
}

static bool is_command_key(int key)
{
    static const char always[] = "EXCSRP!IANO";
    static const char in_editor[] = "^VWT,'\\_*/K";
    const uint8_t byte = (uint8_t)key;
    const struct text wanted = {&byte, 1};
    return !key_byte_is_valid(byte) || text_find(TEXT(always), wanted) >= 0 ||
           (is_editing && text_find(TEXT(in_editor), wanted) >= 0);
}

static void press_function_key(int key)
{
    if (is_command_key(key)) {
        command = key;
    } else if (softkey_of_key(key) >= 0) {
        press_softkey((unsigned)softkey_of_key(key));
    } else if (key == KEY_CLEAR_SCREEN) {
        console_clear_screen();
    } else if (key == KEY_EDIT) {
        input_line_set(TEXT("EDIT "), TEXT("EDIT ").length);
    } else if (key == KEY_RESULT) {
        input_line_type((struct text){result, result_length});
    } else if (!input_line_edit(key) && !change_mode(key) && !scrolling_locked) {
        screen_scroll(scroll_of(key));
    }
}

static void press(int key)
{
    if (key & KEY_WITH_CONTROL) {
        const uint8_t bytes[] = {KEY_PREFIX, (uint8_t)key};
        input_line_type((struct text){bytes, sizeof bytes});
    } else if (key & KEY_FUNCTION) {
        any_char_digits_wanted = 0;
        press_function_key(key);
    } else {
        type_character((uint8_t)key);
    }
}

static void queue_key(int key)
{
    queue[(front + queued++) % QUEUE_SIZE] = (uint16_t)key;
}

static bool is_trapped(int key)
{
    return hooks->trap_key && hooks->trap_key(key);
}

/* The knob is the arrow keys: sideways, or with Shift up and down. The editor has it the other way
 * round. */
static void turn_knob(const struct keystroke *stroke)
{
    last_turn = *stroke;
    if (hooks->trap_knob && hooks->trap_knob(stroke->turn, stroke->shift))
        return;
    const bool forward = stroke->turn > 0;
    const int sideways = forward ? KEY_RIGHT : KEY_LEFT;
    const int vertical = forward ? KEY_UP : KEY_DOWN;
    const int key = stroke->shift != is_editing ? vertical : sideways;
    for (int count = forward ? stroke->turn : -stroke->turn; count > 0; count--) {
        if (!is_trapped(key))
            queue_key(key);
    }
}

static void strike(const struct keystroke *stroke)
{
    if (stroke->code == CODE_KNOB) {
        turn_knob(stroke);
        return;
    }
    const int key = key_of_stroke(stroke, caps_lock);
    if (key != KEY_NONE && !is_trapped(key))
        press(key);
}

static void press_queued_keys(void)
{
    while (command == KEY_NONE && queued > 0) {
        const int key = queue[front];
        front = (front + 1) % QUEUE_SIZE;
        queued--;
        press(key);
    }
    if (queued == 0)
        aids_in_a_row = 0;
}

int keys_serve(void)
{
    struct keystroke stroke;
    press_queued_keys();
    while (command == KEY_NONE && keyboard_take(&stroke)) {
        strike(&stroke);
        press_queued_keys();
    }
    input_line_draw();
    if (command != KEY_NONE)
        cpu_attention = 1;
    return command;
}

int keys_take_command(void)
{
    const int key = keys_serve();
    command = KEY_NONE;
    return key;
}

bool keys_waiting(void)
{
    return command != KEY_NONE || queued > 0 || keyboard_has_keys();
}

void keys_flush(void)
{
    struct keystroke stroke;
    while (keyboard_take(&stroke)) {
    }
    command = KEY_NONE;
    queued = any_char_digits_wanted = 0;
    prefixes_fed = 0;
}

void console_feed_keys(const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const int key = decode(&prefixes_fed, (uint8_t)bytes[i]);
        if (key == KEY_NONE)
            continue;
        if (queued == QUEUE_SIZE)
            raise_error(ERR_KEY_BUFFER_FULL);
        queue_key(key);
        press_queued_keys();
        cpu_attention = 1;
    }
    input_line_draw();
}

void keys_set_editing(bool on)
{
    is_editing = on;
}

void keys_set_result(struct text text)
{
    result_length = text.length < RESULT_MAX ? text.length : RESULT_MAX;
    memcpy(result, text.bytes, result_length);
}

bool keys_take_aid_overflow(void)
{
    const bool happened = aid_overflowed;
    aid_overflowed = false;
    return happened;
}

unsigned keys_knob_modifiers(void)
{
    return last_turn.shift + 2U * last_turn.control;
}

void keys_set_caps_lock(bool on)
{
    caps_lock = on;
    message_draw();
}

bool keys_caps_lock(void)
{
    return caps_lock;
}

void keys_lock_scrolling(bool on)
{
    scrolling_locked = on;
}

bool keys_scrolling_locked(void)
{
    return scrolling_locked;
}
