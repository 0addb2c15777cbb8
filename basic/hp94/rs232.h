/* The handheld's serial port, on the card at select code 9: a buffer of 64 bytes, and XON/XOFF.
 *
 * When the buffer is full the next character stays in the chip, so a peer that waits loses nothing.
 */
#pragma once

#include "basic/runtime/text.h"

enum {
    RS232_SELECT_CODE = 9,
    RS232_SEVEN_BITS = 2, /* in a format */
    RS232_NOTHING = -1
};

struct rs232_settings {
    uint16_t baud;
    uint8_t format; /* the 8250's line control */
    bool uses_xon;
    bool strips_nulls;
};

void rs232_open(struct rs232_settings settings);
void rs232_close(void);
/* Waits until the last character has left. */
void rs232_drain(void);
/* Sends any XOFF or XON that is due. */
void rs232_serve(void);

/* False if it must be tried again. Error 218 without CTS. */
bool rs232_put(uint8_t byte);
/* The next byte, or RS232_NOTHING. Raises errors 201 to 208. */
int rs232_take(void);
unsigned rs232_count(void);
void rs232_discard_input(void);
