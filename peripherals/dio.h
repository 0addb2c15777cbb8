/* What DIO interface cards have in common. Freestanding: the kernel's drivers use it too.
 *
 * A card has 64 KB at an address set by its select code, and two standard byte registers.
 */
#pragma once

enum {
    DIO_BASE = 0x600000,
    DIO_CARD_SIZE = 0x10000,
    DIO_SELECT_CODES = 32
};

#define DIO_ADDRESS(select_code) (DIO_BASE + (select_code)*DIO_CARD_SIZE)

enum dio_register {
    DIO_ID = 1, /* a write resets the card */
    DIO_CONTROL = 3
};

enum {
    DIO_ID_REMOTE = 0x80
};

enum dio_control {
    DIO_INTERRUPT_ENABLE = 0x80,
    DIO_INTERRUPT_REQUEST = 0x40,
    DIO_LEVEL_MASK = 0x30,
    DIO_DMA_1 = 0x02,
    DIO_DMA_0 = 0x01
};

/* Levels 3 to 6, as DIO_CONTROL shows them. */
#define DIO_LEVEL_BITS(level) (((level)-3) << 4)
#define DIO_LEVEL_OF(control) ((((control)&DIO_LEVEL_MASK) >> 4) + 3)
