/* Talking to the 8041 or 8042 keyboard controller, which the keyboard and clock drivers share.
 *
 * Commands and their bytes must not be interleaved, so they go between controller_begin and
 * controller_end, which hold off level 1 and may nest.
 */
#pragma once

#include <stdint.h>

enum controller_command {
    COMMAND_READ_CONFIGURATION = 0x11,
    COMMAND_READ_LANGUAGE = 0x12,
    COMMAND_READ_LATCH = 0x13, /* five bytes, a command for each */
    COMMAND_LATCH_TIME = 0x31,
    COMMAND_SET_MASK = 0x40, /* plus the mask */
    COMMAND_REPEAT_DELAY = 0xA0,
    COMMAND_REPEAT_RATE = 0xA2,
    COMMAND_BEEP = 0xA3,
    COMMAND_KNOB_PERIOD = 0xA6,
    COMMAND_SET_TIME = 0xAD,
    COMMAND_SET_DAY = 0xAF,
    COMMAND_FAST_HANDSHAKE = 0xB2,
    COMMAND_DELAY = 0xB7,
    COMMAND_SOUND = 0xC4,
    COMMAND_HIL_SEND = 0xC5,
    COMMAND_WRITE_BUFFER = 0xE0, /* plus the index */
    COMMAND_READ_LOOP_STATUS = 0xFA,
    COMMAND_READ_EXTRAS = 0xFE,
};

/* Comes before interrupts are enabled, since the report of the self-test may be waiting. */
void controller_start(void);

/* Both are called with level 1 masked. `kind` is the top half of the status byte. */
void controller_on_key(void (*handler)(uint8_t kind, uint8_t data));
void controller_on_timer(void (*handler)(void));

uint16_t controller_begin(void);
void controller_end(uint16_t saved);

/* Sends a command and the low `count` bytes of `data`, lowest first. */
void controller_send(unsigned command, uint32_t data, unsigned count);
uint8_t controller_read(unsigned command);

/* Waits some milliseconds for a frame from the HP-HIL loop. Returns its status byte above its data
 * byte, or -1. The command that asks for it must be in the same exchange. */
int controller_read_hil(void);

/* Acknowledges the non-maskable interrupt. */
void controller_clear_nmi(void);
