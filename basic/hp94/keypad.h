/* The handheld's keys, its power switch, its battery and its wand, all from the keyboard.
 *
 *     Ctrl-RUN        the power switch
 *     Ctrl-PAUSE      the battery runs low
 *     Ctrl-CONTINUE   what is typed up to ENTER is a bar code, as with a keyboard-wedge scanner
 *
 * Lines of the host's standard input stand in for keys and scans when a program waits for them.
 */
#pragma once

#include "basic/hp94/fault.h"

enum {
    KEYPAD_ENTER = '\r',
    KEYPAD_CLEAR = 0x18,
    KEYPAD_DELETE = 0x7F,
    KEYPAD_NOTHING = -1
};

void keypad_start(void);
/* Takes in the keystrokes that have come. */
void keypad_serve(void);

/* The next key, or KEYPAD_NOTHING. */
int keypad_take(void);
unsigned keypad_count(void);
/* Has the next line of standard input typed, with ENTER; false if there is none. */
bool keypad_type_host_line(void);
/* Drops that ENTER if it is all that is left, for a read that counts characters. */
void keypad_drop_host_enter(void);

void keypad_enable_switch(bool enabled);
/* The low battery or the power switch, once each time; or FAULT_NONE. */
enum fault keypad_take_interrupt(void);
/* Tells the host how the program ended, and sleeps until the power switch is pressed. */
void keypad_await_power(enum fault outcome);
