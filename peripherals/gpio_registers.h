/* The registers of the 98622 GPIO card, beside those of peripherals/dio.h.
 * Freestanding: the kernel's driver uses it too.
 */
#pragma once

enum {
    GPIO_CARD_ID = 0x03
};

enum gpio_card_register {
    GPIO_CARD_HANDSHAKE = 0, /* bit 0 ready; any write sets PCTL */
    GPIO_CARD_MASK = 2,
    GPIO_CARD_DATA_HIGH =
        4, /* reading either half turns the I/O line to input, writing to output */
    GPIO_CARD_DATA_LOW = 5,
    GPIO_CARD_LINES = 7 /* written, the CTL lines */
};

enum {
    GPIO_CARD_READY = 0x01,

    /* In the mask. */
    GPIO_CARD_ON_EIR = 0x01,
    GPIO_CARD_ON_READY = 0x02,

    /* In DIO_CONTROL. */
    GPIO_CARD_WORD_DMA = 0x04,
    GPIO_CARD_BURST_DMA = 0x08,

    /* In the lines. */
    GPIO_CARD_STI = 0x03,
    GPIO_CARD_CTL = 0x03,
    GPIO_CARD_EIR = 0x04,
    GPIO_CARD_PSTS = 0x08
};
