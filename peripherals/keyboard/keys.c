#include "peripherals/keyboard/keys.h"

#include <string.h>
#include <strings.h>

/* The typewriter keys have consecutive codes. */
enum {
    FIRST_TYPEWRITER_KEY = 0x50
};
static const char plain[] = "1234567890-=[];',./ OPKLQWERTYUIASDFGHJMZXCVBN";
static const char shifted[] = "!@#$%^&*()_+{}:\"<>? opklqwertyuiasdfghjmzxcvbn";

static const struct {
    const char *name;
    uint8_t code;
    bool shift;
} named_keys[] = {
    {"break", 0x05, false},     {"stop", 0x37, true},          {"select", 0x07, false},
    {"home", 0x0E, false},      {"prev", 0x0F, false},         {"next", 0x10, false},
    {"menu", 0x14, false},      {"system", 0x15, false},       {"user", 0x15, true},
    {"caps", 0x18, false},      {"tab", 0x19, false},          {"k0", 0x1A, false},
    {"k1", 0x1B, false},        {"k2", 0x1C, false},           {"k3", 0x20, false},
    {"k4", 0x21, false},        {"k5", 0x1D, false},           {"k6", 0x1E, false},
    {"k7", 0x1F, false},        {"k8", 0x24, false},           {"k9", 0x25, false},
    {"down", 0x22, false},      {"up", 0x23, false},           {"left", 0x26, false},
    {"right", 0x27, false},     {"ins-ln", 0x28, false},       {"del-ln", 0x29, false},
    {"recall", 0x2A, false},    {"ins-chr", 0x2B, false},      {"del-chr", 0x2C, false},
    {"clr-end", 0x2D, false},   {"backspace", 0x2E, false},    {"run", HP_KEY_RUN, false},
    {"edit", 0x30, false},      {"display-fctns", 0x30, true}, {"alpha", 0x31, false},
    {"dump-alpha", 0x31, true}, {"graphics", 0x32, false},     {"dump-graphics", 0x32, true},
    {"step", 0x33, false},      {"any-char", 0x33, true},      {"clr-ln", 0x34, false},
    {"clr-scr", 0x34, true},    {"result", 0x35, false},       {"set-tab", 0x35, true},
    {"prt-all", 0x36, false},   {"clr-tab", 0x36, true},       {"clr-i/o", 0x37, false},
    {"pause", 0x38, false},     {"reset", 0x38, true},         {"enter", 0x39, false},
    {"continue", 0x3A, false},  {"execute", 0x3B, false},
};

static bool find_typewriter_key(uint8_t character, struct key_press *press)
{
    const char *in_plain = memchr(plain, character, sizeof plain - 1);
    const char *in_shifted = memchr(shifted, character, sizeof shifted - 1);
    if (!in_plain && !in_shifted)
        return false;
    ptrdiff_t index = in_plain ? in_plain - plain : in_shifted - shifted;
    *press = (struct key_press){.code = (uint8_t)(FIRST_TYPEWRITER_KEY + index),
                                .shift = in_plain == NULL};
    return true;
}

size_t keys_for_character(uint8_t character, struct key_press presses[KEYS_PER_CHARACTER])
{
    if (find_typewriter_key(character, &presses[0]))
        return 1;
    presses[0] = (struct key_press){.code = HP_KEY_STEP, .shift = true};
    for (unsigned i = KEYS_PER_CHARACTER - 1, rest = character; i > 0; i--, rest /= 10)
        (void)find_typewriter_key((uint8_t)('0' + rest % 10), &presses[i]);
    return KEYS_PER_CHARACTER;
}

bool key_named(const char *name, struct key_press *press)
{
    for (size_t i = 0; i < sizeof named_keys / sizeof *named_keys; i++) {
        if (strcasecmp(name, named_keys[i].name) == 0) {
            *press = (struct key_press){.code = named_keys[i].code, .shift = named_keys[i].shift};
            return true;
        }
    }
    return false;
}
