/* The keys of HP's keyboards: their codes, their names, and how to type a character. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Those that the host itself presses; key_named knows the rest. */
enum {
    HP_KEY_NONE = 0,
    HP_KEY_STEP = 0x33, /* shifted: ANY CHAR */
    HP_KEY_CLEAR_LINE = 0x34,
    HP_KEY_CLEAR_IO = 0x37, /* shifted: STOP */
    HP_KEY_RUN = 0x2F,
    HP_KEY_PAUSE = 0x38, /* shifted: RESET */
    HP_KEY_ENTER = 0x39,
    HP_KEY_CONTINUE = 0x3A
};

struct key_press {
    uint8_t code;
    bool shift;
    bool control;
};

enum {
    KEYS_PER_CHARACTER = 4
};

/* The presses that type a Roman-8 character while CAPS is on, as it is at power-on. One that has
 * no key takes ANY CHAR and three digits. Returns how many presses there are. */
size_t keys_for_character(uint8_t character, struct key_press presses[KEYS_PER_CHARACTER]);

/* A key by the name on its cap, in any case and with - for a blank: "k3", "clr-i/o". */
bool key_named(const char *name, struct key_press *press);
