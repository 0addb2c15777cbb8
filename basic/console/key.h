/* Keys as BASIC knows them. A key is an int: a character, or one of the function keys.
 *
 * In strings a function key is KEY_PREFIX followed by its low byte.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "basic/drivers/keyboard.h"

enum {
    KEY_NONE = -1,
    KEY_PREFIX = 0xFF,
    KEY_FUNCTION = 0x100,
    KEY_WITH_CONTROL = 0x200, /* added to a function key, which then types its two bytes */
};

enum function_key {
    KEY_STOP = KEY_FUNCTION | '!',
    KEY_CLEAR_LINE = KEY_FUNCTION | '#',
    KEY_ANY_CHAR = KEY_FUNCTION | '$',
    KEY_CLEAR_TO_END = KEY_FUNCTION | '%',
    KEY_SELECT = KEY_FUNCTION | '&',
    KEY_PREVIOUS = KEY_FUNCTION | '\'',
    KEY_BACK_TAB = KEY_FUNCTION | '(',
    KEY_TAB = KEY_FUNCTION | ')',
    KEY_INSERT_LINE = KEY_FUNCTION | '*',
    KEY_INSERT = KEY_FUNCTION | '+',
    KEY_NEXT = KEY_FUNCTION | ',',
    KEY_DELETE = KEY_FUNCTION | '-',
    KEY_IGNORED = KEY_FUNCTION | '.',
    KEY_DELETE_LINE = KEY_FUNCTION | '/',
    KEY_SOFT_0 = KEY_FUNCTION | '0', /* to k9 */
    KEY_LEFT = KEY_FUNCTION | '<',
    KEY_RESULT = KEY_FUNCTION | '=',
    KEY_RIGHT = KEY_FUNCTION | '>',
    KEY_RECALL = KEY_FUNCTION | '?',
    KEY_RECALL_FORWARD = KEY_FUNCTION | '@',
    KEY_PRINT_ALL = KEY_FUNCTION | 'A',
    KEY_BACKSPACE = KEY_FUNCTION | 'B',
    KEY_CONTINUE = KEY_FUNCTION | 'C',
    KEY_EDIT = KEY_FUNCTION | 'D',
    KEY_ENTER = KEY_FUNCTION | 'E',
    KEY_DISPLAY_FUNCTIONS = KEY_FUNCTION | 'F',
    KEY_LINE_END = KEY_FUNCTION | 'G',
    KEY_LINE_START = KEY_FUNCTION | 'H',
    KEY_CLEAR_IO = KEY_FUNCTION | 'I',
    KEY_KATAKANA = KEY_FUNCTION | 'J',
    KEY_CLEAR_SCREEN = KEY_FUNCTION | 'K',
    KEY_GRAPHICS = KEY_FUNCTION | 'L',
    KEY_ALPHA = KEY_FUNCTION | 'M',
    KEY_DUMP_GRAPHICS = KEY_FUNCTION | 'N',
    KEY_DUMP_ALPHA = KEY_FUNCTION | 'O',
    KEY_PAUSE = KEY_FUNCTION | 'P',
    KEY_RUN = KEY_FUNCTION | 'R',
    KEY_STEP = KEY_FUNCTION | 'S',
    KEY_SHIFT_DOWN = KEY_FUNCTION | 'T',
    KEY_CAPS_LOCK = KEY_FUNCTION | 'U',
    KEY_DOWN = KEY_FUNCTION | 'V',
    KEY_SHIFT_UP = KEY_FUNCTION | 'W',
    KEY_EXECUTE = KEY_FUNCTION | 'X',
    KEY_ROMAN = KEY_FUNCTION | 'Y',
    KEY_CLEAR_TAB = KEY_FUNCTION | '[',
    KEY_HOME = KEY_FUNCTION | '\\',
    KEY_SET_TAB = KEY_FUNCTION | ']',
    KEY_UP = KEY_FUNCTION | '^',
    KEY_SHIFT_HOME = KEY_FUNCTION | '_',
    KEY_SOFT_10 = KEY_FUNCTION | 'a', /* to k23 */
    KEY_SYSTEM_MENU = KEY_FUNCTION | '{',
    KEY_MENU = KEY_FUNCTION | '|',
    KEY_USER_MENU = KEY_FUNCTION | '}',
    KEY_NEXT_MENU = KEY_FUNCTION | '~',
};

/* What a keystroke means on the US keyboard; KEY_NONE if nothing. */
int key_of_stroke(const struct keystroke *stroke, bool caps_lock);

/* Whether a byte after KEY_PREFIX names a key. */
bool key_byte_is_valid(uint8_t byte);

int key_of_softkey(unsigned number);
/* A softkey's number, or -1 for any other key. */
int softkey_of_key(int key);
