#include "basic/drivers/keyboard.h"

#include "basic/console/keys.h"
#include "basic/drivers/cpu.h"
#include "tests/native/native.h"

enum {
    KEY_CODES = 0x80,
    MODIFIER_SETS = 4
};

static struct keystroke strokes[4];
static unsigned first, count;
static enum keyboard_break pending_break;
static uint8_t mask;

bool native_press(int key)
{
    for (unsigned i = 0; i < KEY_CODES * MODIFIER_SETS; i++) {
        const unsigned modifiers = i / KEY_CODES;
        const struct keystroke stroke = {(uint8_t)(i % KEY_CODES), modifiers & 1, modifiers & 2, 0};
        if (key_of_stroke(&stroke, keys_caps_lock()) == key && count < COUNT_OF(strokes)) {
            strokes[(first + count++) % COUNT_OF(strokes)] = stroke;
            cpu_attention = 1;
            return true;
        }
    }
    return false;
}

void keyboard_init(void)
{
    count = 0;
    pending_break = BREAK_NONE;
}

bool keyboard_take(struct keystroke *stroke)
{
    if (count == 0)
        return false;
    *stroke = strokes[first++ % COUNT_OF(strokes)];
    count--;
    return true;
}

bool keyboard_has_keys(void)
{
    return count > 0;
}

enum keyboard_break keyboard_pending_break(void)
{
    if (native_is_out_of_time())
        native_finish(NATIVE_LIMIT);
    return pending_break;
}

void keyboard_set_break(enum keyboard_break kind)
{
    pending_break = kind;
}

void keyboard_set_repeat(unsigned delay, unsigned interval)
{
    (void)delay;
    (void)interval;
}

void keyboard_set_knob_period(unsigned hundredths)
{
    (void)hundredths;
}

void keyboard_set_mask(uint8_t disabled)
{
    mask = disabled;
}

uint8_t keyboard_mask(void)
{
    return mask;
}

uint8_t keyboard_configuration(void)
{
    return 0;
}

uint8_t keyboard_language(void)
{
    return 0;
}

void keyboard_beep(unsigned pitch, unsigned hundredths)
{
    (void)pitch;
    (void)hundredths;
}

bool keyboard_sound(const uint8_t bytes[4])
{
    (void)bytes;
    return false;
}

int keyboard_hil_send(unsigned address, bool is_command, uint8_t byte, uint8_t reply[HIL_REPLY_MAX])
{
    (void)address;
    (void)is_command;
    reply[0] = byte;
    return -1;
}

unsigned keyboard_hil_devices(void)
{
    return 0;
}
