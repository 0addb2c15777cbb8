/* The registers of the 8250 and of the serial cards built around it.
 * Freestanding: the kernel's drivers use it too.
 */
#pragma once

enum {
    INS8250_HZ = 2457600,
    INS8250_TOP_BAUD = INS8250_HZ / 16 /* with a divisor of 1 */
};

enum ins8250_register {
    INS8250_DATA = 0, /* with INS8250_DIVISOR_ACCESS, these two are the divisor, low byte first */
    INS8250_INTERRUPT_ENABLE = 1,
    INS8250_INTERRUPT_ID = 2,
    INS8250_LINE_CONTROL = 3,
    INS8250_MODEM_CONTROL = 4,
    INS8250_LINE_STATUS = 5,
    INS8250_MODEM_STATUS = 6
};

enum ins8250_interrupt_enable {
    INS8250_ON_RECEIVED = 0x01,
    INS8250_ON_EMPTY = 0x02,
    INS8250_ON_LINE_ERROR = 0x04,
    INS8250_ON_MODEM = 0x08,
    INS8250_ON_ANY = 0x0F
};

enum ins8250_interrupt_id {
    INS8250_ID_MODEM = 0,
    INS8250_ID_NONE = 1,
    INS8250_ID_EMPTY = 2,
    INS8250_ID_RECEIVED = 4,
    INS8250_ID_LINE_ERROR = 6
};

enum ins8250_line_control {
    INS8250_LENGTH_MASK = 0x03, /* data bits less 5 */
    INS8250_LONG_STOP = 0x04,   /* 2 stop bits, or 1.5 after 5 data bits */
    INS8250_PARITY = 0x08,
    INS8250_EVEN_PARITY = 0x10,
    INS8250_FIXED_PARITY = 0x20,
    INS8250_FORMAT_MASK = 0x3F,
    INS8250_SEND_BREAK = 0x40,
    INS8250_DIVISOR_ACCESS = 0x80
};

enum ins8250_modem_control {
    INS8250_DTR = 0x01,
    INS8250_RTS = 0x02,
    INS8250_OUT1 = 0x04, /* data rate select */
    INS8250_OUT2 = 0x08, /* secondary RTS */
    INS8250_LOOPBACK = 0x10,
    INS8250_MODEM_CONTROL_MASK = 0x1F
};

enum ins8250_line_status {
    INS8250_RECEIVED = 0x01,
    INS8250_OVERRUN = 0x02,
    INS8250_PARITY_ERROR = 0x04,
    INS8250_FRAMING_ERROR = 0x08,
    INS8250_BREAK = 0x10,
    INS8250_LINE_ERRORS = 0x1E,
    INS8250_HOLDING_EMPTY = 0x20,
    INS8250_SHIFTER_EMPTY = 0x40
};

enum ins8250_modem_status {
    INS8250_MODEM_CHANGES = 0x0F, /* each four bits below its line */
    INS8250_CTS = 0x10,
    INS8250_DSR = 0x20,
    INS8250_RING = 0x40,
    INS8250_CARRIER = 0x80
};

enum {
    SERIAL_98626_ID = 0x02,
    SERIAL_98644_ID = 0x42
};

/* Offsets in a card, beside those of peripherals/dio.h. The 98644 has no switches. */
enum serial_card_register {
    SERIAL_CARD_SPEED = 0x05,  /* bits 7-6 two more output lines, 3-0 the speed switches */
    SERIAL_CARD_FORMAT = 0x07, /* the switches for INS8250_FORMAT_MASK */
    SERIAL_CARD_CHIP = 0x11    /* the chip's registers, on odd bytes */
};

enum {
    SERIAL_CARD_DRIVERS = 0xC0,
    SERIAL_CARD_SPEED_MASK = 0x0F
};
