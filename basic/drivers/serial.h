/* RS-232 through the 8250: 98626 and 98644 cards, and the port of the 9816.
 *
 * Everything goes through interface.h. Writing waits for DSR and CTS and reading for DSR and
 * carrier, unless register 12 turns those off. A parity, framing or overrun error or a break is
 * reported once, by the next read, as INTERFACE_LINE_ERROR. There is no receive buffer beyond the
 * chip's one character, as with HP's driver: TRANSFER is the way to lose nothing.
 */
#pragma once

#include "basic/drivers/interface.h"

enum serial_register {
    SERIAL_ID = 0,        /* control: reset */
    SERIAL_INTERRUPT = 1, /* control: send a break, which is the BREAK statement */
    SERIAL_ACTIVITY = 2,
    SERIAL_BAUD = 3,
    SERIAL_FORMAT = 4,
    SERIAL_MODEM_CONTROL = 5,
    SERIAL_DATA = 6,
    SERIAL_OPTIONAL_LINES = 7,
    SERIAL_INTERRUPT_MASK = 8,
    SERIAL_INTERRUPT_CAUSE = 9,
    SERIAL_LINE_STATUS = 10,
    SERIAL_MODEM_STATUS = 11,
    SERIAL_HANDSHAKE = 12, /* ignore: bit 7 carrier, 5 DSR, 4 CTS */
    SERIAL_DEFAULT_BAUD = 13,
    SERIAL_DEFAULT_FORMAT = 14,
};

extern const struct interface_driver serial_driver;
