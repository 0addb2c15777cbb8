/* The keyboard, its knob and the beeper, all behind the 8041 or 8042 controller.
 *
 * Keystrokes are queued by the interrupt handler, which then sets cpu_attention. The controller
 * reports presses only.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The controller's code for a key that does not type a character. */
enum key_code {
    CODE_BREAK = 0x05,
    CODE_STOP = 0x06,
    CODE_SELECT = 0x07,
    CODE_HOME = 0x0E,
    CODE_PREV = 0x0F,
    CODE_NEXT = 0x10,
    CODE_MENU = 0x14,
    CODE_SYSTEM = 0x15,
    CODE_CLEAR_LINE = 0x16,
    CODE_CLEAR_DISPLAY = 0x17,
    CODE_CLR_IO = 0x37,
    CODE_KNOB = 0xFF, /* ours: the knob turned */
};

struct keystroke {
    _Alignas(2) uint8_t code;
    bool shift;
    bool control;
    int8_t turn; /* for CODE_KNOB; positive is clockwise */
};

static inline bool keyboard_is_clear_io(const struct keystroke *stroke)
{
    return (stroke->code == CODE_CLR_IO || stroke->code == CODE_BREAK) && !stroke->shift &&
           !stroke->control;
}

void keyboard_init(void);

/* Takes the oldest keystroke; false if there is none. */
bool keyboard_take(struct keystroke *stroke);
bool keyboard_has_keys(void);

/* CLR I/O and RESET bypass the queue. A driver that waits for a device gives up once one of them
 * is pending; its caller then calls console_check_break. */
enum keyboard_break {
    BREAK_NONE,
    BREAK_CLEAR_IO,
    BREAK_RESET
};
enum keyboard_break keyboard_pending_break(void);
void keyboard_set_break(enum keyboard_break kind);

/* In hundredths of a second, up to 256. An interval of 0 turns repetition off. */
void keyboard_set_repeat(unsigned delay, unsigned interval);
void keyboard_set_knob_period(unsigned hundredths);

enum keyboard_mask {
    KEYBOARD_MASK_KEYS = 0x01,
    KEYBOARD_MASK_RESET = 0x02,
    KEYBOARD_MASK_UNUSED = 0x18,    /* always masked: the 10 ms tick and the fast-handshake timer */
    KEYBOARD_IGNORE_RESET = 0x40,   /* the same, for SUSPEND INTERACTIVE to set and clear */
    KEYBOARD_QUEUE_CLEAR_IO = 0x80, /* CLR I/O is a key like any other, and no break */
};
void keyboard_set_mask(uint8_t disabled);
uint8_t keyboard_mask(void);

enum keyboard_configuration {
    KEYBOARD_HIL = 0x20,
    KEYBOARD_ID_PROM = 0x80
};
uint8_t keyboard_configuration(void);
uint8_t keyboard_language(void);

/* Starts a tone of 81.38 Hz times `pitch` (0 to 63) for 1 to 256 hundredths, and returns. */
void keyboard_beep(unsigned pitch, unsigned hundredths);

/* Sends four bytes to the sound generator; false if the machine has none. */
bool keyboard_sound(const uint8_t bytes[4]);

/* Sends one byte to a device on the HP-HIL loop. After a command it waits for the command to come
 * round, and returns the number of bytes that the device sent first; or -1 if it never came. */
enum {
    HIL_REPLY_MAX = 16
};
int keyboard_hil_send(unsigned address, bool is_command, uint8_t byte,
                      uint8_t reply[HIL_REPLY_MAX]);
unsigned keyboard_hil_devices(void);
