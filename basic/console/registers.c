#include "basic/console/registers.h"

#include "basic/console/input_line.h"
#include "basic/console/keys.h"
#include "basic/console/pens.h"
#include "basic/console/screen.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/console/trap_buffer.h"
#include "basic/drivers/display.h"
#include "basic/drivers/frame_buffer.h"
#include "basic/runtime/error.h"

enum {
    LOWEST_HEIGHT = 9,
    ROWS_BELOW_AREA = DISPLAY_ROWS - SCREEN_ROWS,
    BIT_MAPPED_DRIVER = 0,
    SEPARATE_ALPHA_DRIVER = 1,
    COPY_RULE = 3
};
enum {
    DEFAULT_REPEAT_INTERVAL = 4,
    DEFAULT_REPEAT_DELAY = 30,
    REPEAT_MAX = 256
};
enum {
    USER_MASK_BITS = KEYBOARD_MASK_KEYS | KEYBOARD_MASK_RESET
};

/* The registers that only hold what was written. */
static bool mapping_is_off;
static int16_t kbd_held[KBD_REGISTERS];

static unsigned within(int32_t value, int32_t low, int32_t high)
{
    if (value < low || value > high)
        raise_error(ERR_BAD_VALUE);
    return (unsigned)value;
}

static enum text_pen pen_of(int number)
{
    return number == CRT_ALPHA_PEN ? PEN_ALPHA : (enum text_pen)(number - CRT_PRINT_PEN);
}

int32_t crt_status(int number)
{
    switch (number) {
    case CRT_PRINT_COLUMN:
        return (int32_t)screen_column();
    case CRT_PRINT_ROW:
        return screen_row();
    case CRT_INSERT_MODE:
        return input_line_inserts();
    case CRT_LINES_ABOVE:
        return (int32_t)screen_lines_above();
    case CRT_DISPLAY_FUNCTIONS:
        return screen_display_functions();
    case CRT_ALPHA_ON:
        return display_alpha_visible();
    case CRT_GRAPHICS_ON:
        return display_graphics_visible();
    case CRT_DISP_COLUMN:
        return (int32_t)disp_column();
    case CRT_WIDTH:
        return (int32_t)screen_width();
    case CRT_CURSOR_ON:
        return input_line_cursor_visible();
    case CRT_MAPPING_OFF:
        return mapping_is_off;
    case CRT_ALPHA_PEN:
    case CRT_PRINT_PEN:
    case CRT_LABEL_PEN:
    case CRT_INPUT_PEN:
        return pens_number(pen_of(number));
    case CRT_REPLACEMENT_RULE:
        return COPY_RULE;
    case CRT_WRITE_MASK:
        return display_text_planes();
    case CRT_ALL_PLANES:
        return frame_buffer()->holds_alpha ? frame_buffer()->all_planes : 1;
    case CRT_DISPLAY_MASK:
        return display_shown_planes();
    case CRT_DRIVER:
        return frame_buffer()->holds_alpha ? BIT_MAPPED_DRIVER : SEPARATE_ALPHA_DRIVER;
    case CRT_LABEL_MODE:
        return (int32_t)softkeys_label_mode();
    case CRT_HEIGHT:
        return (int32_t)screen_height() + ROWS_BELOW_AREA;
    default:
        raise_error(ERR_BAD_REGISTER);
    }
}

void crt_control(int number, int32_t value)
{
    switch (number) {
    case CRT_PRINT_COLUMN:
        screen_move_to_column(within(value, 1, INT16_MAX));
        break;
    case CRT_PRINT_ROW:
        screen_move_to_row(within(value, 1, INT16_MAX));
        break;
    case CRT_INSERT_MODE:
        input_line_set_insert(value != 0);
        break;
    case CRT_DISPLAY_FUNCTIONS:
        screen_set_display_functions(value != 0);
        break;
    case CRT_DISP_COLUMN:
        disp_set_column(within(value, 1, INT16_MAX));
        break;
    case CRT_CURSOR_ON:
        input_line_show_cursor(value != 0);
        break;
    case CRT_LABEL_MODE:
        softkeys_set_label_mode((enum label_mode)within(value, LABELS_UNLESS_RUNNING, LABELS_ON));
        break;
    case CRT_HEIGHT:
        screen_set_height(within(value, LOWEST_HEIGHT, DISPLAY_ROWS) - ROWS_BELOW_AREA);
        break;
    case CRT_MAPPING_OFF:
        mapping_is_off = value != 0;
        break;
    case CRT_ALPHA_PEN:
    case CRT_PRINT_PEN:
    case CRT_LABEL_PEN:
    case CRT_INPUT_PEN:
        pens_select(pen_of(number), (uint8_t)within(value, 0, UINT8_MAX));
        break;
    case CRT_WRITE_MASK:
        display_set_text_planes((uint8_t)value);
        break;
    case CRT_DISPLAY_MASK:
        display_show_planes((uint8_t)value);
        break;
    case CRT_REPLACEMENT_RULE:
    case CRT_DRIVER:
        break;
    default:
        raise_error(ERR_BAD_REGISTER);
    }
    input_line_draw();
}

int32_t kbd_status(int number)
{
    switch (number) {
    case KBD_CAPS_LOCK:
        return keys_caps_lock();
    case KBD_PRINTALL:
        return printall_is_on();
    case KBD_MENU:
        return (int32_t)softkeys_menu();
    case KBD_TRAP_OVERFLOW:
        return trap_buffer_take_overflow();
    case KBD_AID_OVERFLOW:
        return keys_take_aid_overflow();
    case KBD_INTERRUPT_MASK:
        return (keyboard_mask() & USER_MASK_BITS) | KEYBOARD_MASK_UNUSED;
    case KBD_LANGUAGE:
        return keyboard_configuration() & KEYBOARD_HIL ? 0 : keyboard_language();
    case KBD_TYPE:
        return keyboard_configuration() & ~KEYBOARD_ID_PROM;
    case KBD_KNOB_MODIFIERS:
        return (int32_t)keys_knob_modifiers();
    case KBD_SOFTKEY_BASE:
        return softkeys_base() == 0;
    case KBD_COMPATIBLE:
        return softkeys_compatible();
    case KBD_SCROLL_LOCK:
        return keys_scrolling_locked();
    case KBD_KNOB_MODE:
    case KBD_PSEUDO_EOI:
    case KBD_KATAKANA:
    case KBD_MENU_SWITCHING:
        return kbd_held[number];
    default:
        raise_error(ERR_BAD_REGISTER);
    }
}

static void apply_repeat(void)
{
    keyboard_set_repeat((unsigned)kbd_held[KBD_REPEAT_DELAY],
                        (unsigned)kbd_held[KBD_REPEAT_INTERVAL] % REPEAT_MAX);
}

void kbd_control(int number, int32_t value)
{
    switch (number) {
    case KBD_CAPS_LOCK:
        keys_set_caps_lock(value != 0);
        break;
    case KBD_PRINTALL:
        printall_set(value != 0);
        break;
    case KBD_MENU:
        softkeys_set_menu(within(value, MENU_SYSTEM, MENU_LAST_USER));
        break;
    case KBD_REPEAT_INTERVAL:
    case KBD_REPEAT_DELAY:
        kbd_held[number] = (int16_t)within(value, 1, REPEAT_MAX);
        apply_repeat();
        break;
    case KBD_INTERRUPT_MASK:
        keyboard_set_mask(
            (uint8_t)((keyboard_mask() & ~USER_MASK_BITS) | (value & USER_MASK_BITS)));
        break;
    case KBD_SOFTKEY_BASE:
        softkeys_set_base(value == 0);
        break;
    case KBD_COMPATIBLE:
        softkeys_set_compatible(value != 0);
        break;
    case KBD_SCROLL_LOCK:
        keys_lock_scrolling(value != 0);
        break;
    case KBD_KNOB_MODE:
    case KBD_PSEUDO_EOI:
    case KBD_KATAKANA:
    case KBD_MENU_SWITCHING:
        kbd_held[number] = value != 0;
        break;
    default:
        raise_error(ERR_BAD_REGISTER);
    }
}

void registers_reset(void)
{
    mapping_is_off = false;
    memset(kbd_held, 0, sizeof kbd_held);
    kbd_held[KBD_REPEAT_INTERVAL] = DEFAULT_REPEAT_INTERVAL;
    kbd_held[KBD_REPEAT_DELAY] = DEFAULT_REPEAT_DELAY;
    kbd_held[KBD_MENU_SWITCHING] = 1;
    apply_repeat();
    keyboard_set_mask(0);
    pens_reset();
    display_show_planes(UINT8_MAX);
    keys_set_caps_lock(true);
    keys_lock_scrolling(false);
    input_line_show_cursor(true);
    input_line_clear_tabs();
    softkeys_reset();
}
