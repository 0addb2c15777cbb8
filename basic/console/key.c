#include "basic/console/key.h"

#include "basic/console/softkeys.h"

enum {
    FIRST_FUNCTION_CODE = 0x18,
    FIRST_TYPING_CODE = 0x3C,
    CONTROL_BITS = 0x1F,
    ESCAPE = 0x1B
};
enum {
    CODE_BACKQUOTE = 0x01,
    CODE_BACKSLASH = 0x02,
    CODE_ESCAPE = 0x03,
    DELETE = 0x7F
};
enum {
    UNSHIFTED_SOFTKEYS = 10
};

/* From FIRST_FUNCTION_CODE on, eight codes to a group: the second bytes of the function keys. */
static const char functions[2][FIRST_TYPING_CODE - FIRST_FUNCTION_CODE + 1] = {
    "U)012567"
    "34V^89<>"
    "*/?+-%BR"
    "DMLS#=AI"
    "PECX",
    "U(abcfgh"
    "deTWijHG"
    "*/@+-%BR"
    "FON$K][!"
    "PECX",
};

/* From FIRST_TYPING_CODE on: the numeric pad, then the typewriter keys. */
static const char characters[2][67] = {
    "0.,+123-456*789/E()^"
    "1234567890-=[];',./ "
    "opklqwertyuiasdfghjmzxcvbn",
    "0.,+123-456*789/`|\\~"
    "!@#$%^&*()_+{}:\"<>? "
    "OPKLQWERTYUIASDFGHJMZXCVBN",
};

/* The keys that only an HP-HIL keyboard has, unshifted and shifted. */
static const int16_t hil_keys[FIRST_FUNCTION_CODE][2] = {
    [CODE_BACKQUOTE] = {'`', '~'},
    [CODE_BACKSLASH] = {'\\', '|'},
    [CODE_ESCAPE] = {ESCAPE, DELETE},
    [CODE_BREAK] = {KEY_CLEAR_IO, 0},
    [CODE_STOP] = {KEY_PAUSE, KEY_STOP},
    [CODE_SELECT] = {KEY_SELECT, KEY_SELECT},
    [CODE_HOME] = {KEY_HOME, KEY_SHIFT_HOME},
    [CODE_PREV] = {KEY_PREVIOUS, KEY_PREVIOUS},
    [CODE_NEXT] = {KEY_NEXT, KEY_NEXT},
    [CODE_MENU] = {KEY_MENU, KEY_NEXT_MENU},
    [CODE_SYSTEM] = {KEY_SYSTEM_MENU, KEY_USER_MENU},
    [CODE_CLEAR_LINE] = {KEY_CLEAR_TO_END, KEY_CLEAR_LINE},
    [CODE_CLEAR_DISPLAY] = {KEY_CLEAR_SCREEN, KEY_CLEAR_SCREEN},
};

int key_of_softkey(unsigned number)
{
    if (number < UNSHIFTED_SOFTKEYS)
        return KEY_SOFT_0 + (int)number;
    return KEY_SOFT_10 + (int)number - UNSHIFTED_SOFTKEYS;
}

int softkey_of_key(int key)
{
    if (key >= KEY_SOFT_0 && key < KEY_SOFT_0 + UNSHIFTED_SOFTKEYS)
        return key - KEY_SOFT_0;
    if (key >= KEY_SOFT_10 && key < KEY_SOFT_10 + SOFTKEY_COUNT - UNSHIFTED_SOFTKEYS)
        return key - KEY_SOFT_10 + UNSHIFTED_SOFTKEYS;
    return -1;
}

bool key_byte_is_valid(uint8_t byte)
{
    return byte > ' ' && byte < DELETE && byte != '"' && byte != 'Q' && byte != 'Z' && byte != '`';
}

/* In compatibility mode the row f1 to f4, Menu, System, f5 to f8 stands for k0 to k9. */
static int compatible_softkey(uint8_t code, int number)
{
    enum {
        LAST_ON_LEFT = 4
    };
    if (code == CODE_MENU || code == CODE_SYSTEM)
        return code == CODE_MENU ? LAST_ON_LEFT : LAST_ON_LEFT + 1;
    if (number < 1 || number > MENU_KEYS)
        return number;
    return number <= LAST_ON_LEFT ? number - 1 : number + 1;
}

static int special_key(const struct keystroke *stroke)
{
    const bool is_hil_key = stroke->code < FIRST_FUNCTION_CODE;
    const unsigned index = stroke->code - (unsigned)FIRST_FUNCTION_CODE;
    int number = is_hil_key ? -1 : softkey_of_key(KEY_FUNCTION | functions[0][index]);
    if (softkeys_have_menus() && number >= 1 && number <= MENU_KEYS)
        return softkeys_menu_key((unsigned)number - 1, stroke->shift);
    if (softkeys_compatible())
        number = compatible_softkey(stroke->code, number);
    if (number >= 0)
        return key_of_softkey((unsigned)number + (stroke->shift ? UNSHIFTED_SOFTKEYS : 0));
    if (!is_hil_key)
        return KEY_FUNCTION | functions[stroke->shift][index];
    const int key = hil_keys[stroke->code][stroke->shift];
    return key != 0 ? key : KEY_NONE;
}

static int typing_key(const struct keystroke *stroke, bool caps_lock)
{
    const unsigned index = stroke->code - (unsigned)FIRST_TYPING_CODE;
    if (index >= sizeof characters[0] - 1)
        return KEY_NONE;
    const bool inverts = caps_lock && is_lower((uint8_t)characters[0][index]);
    return characters[stroke->shift != inverts][index];
}

int key_of_stroke(const struct keystroke *stroke, bool caps_lock)
{
    const int key =
        stroke->code < FIRST_TYPING_CODE ? special_key(stroke) : typing_key(stroke, caps_lock);
    if (key == KEY_NONE || !stroke->control)
        return key;
    if (key & KEY_FUNCTION)
        return key | KEY_WITH_CONTROL;
    return key >= '@' ? key & CONTROL_BITS : key;
}
