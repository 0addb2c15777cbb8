/* STATUS and CONTROL of the CRT (select code 1) and of the keyboard (2).
 *
 * A register that does not exist, or cannot be written, is error 155. docs/editor.md lists the
 * registers.
 */
#pragma once

#include <stdint.h>

enum crt_register_number {
    CRT_PRINT_COLUMN,
    CRT_PRINT_ROW,
    CRT_INSERT_MODE,
    CRT_LINES_ABOVE,
    CRT_DISPLAY_FUNCTIONS,
    CRT_ALPHA_PEN,
    CRT_ALPHA_ON,
    CRT_GRAPHICS_ON,
    CRT_DISP_COLUMN,
    CRT_WIDTH,
    CRT_CURSOR_ON,
    CRT_MAPPING_OFF,
    CRT_LABEL_MODE,
    CRT_HEIGHT,
    CRT_REPLACEMENT_RULE,
    CRT_PRINT_PEN,
    CRT_LABEL_PEN,
    CRT_INPUT_PEN,
    CRT_WRITE_MASK,
    CRT_ALL_PLANES,
    CRT_DISPLAY_MASK,
    CRT_DRIVER
};

enum kbd_register_number {
    KBD_CAPS_LOCK,
    KBD_PRINTALL,
    KBD_MENU,
    KBD_REPEAT_INTERVAL,
    KBD_REPEAT_DELAY,
    KBD_TRAP_OVERFLOW,
    KBD_AID_OVERFLOW,
    KBD_INTERRUPT_MASK,
    KBD_LANGUAGE,
    KBD_TYPE,
    KBD_KNOB_MODIFIERS,
    KBD_KNOB_MODE,
    KBD_PSEUDO_EOI,
    KBD_KATAKANA,
    KBD_SOFTKEY_BASE,
    KBD_COMPATIBLE,
    KBD_SCROLL_LOCK,
    KBD_MENU_SWITCHING,
    KBD_REGISTERS
};

int32_t crt_status(int number);
void crt_control(int number, int32_t value);
int32_t kbd_status(int number);
void kbd_control(int number, int32_t value);

/* Gives every register its power-on value. */
void registers_reset(void);
