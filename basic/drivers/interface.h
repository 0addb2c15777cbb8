/* Interface cards: what HP-IB, serial and GPIO have in common.
 *
 * A card is named by its select code. No call waits for a device longer than about a millisecond:
 * a transfer returns how much it moved, and the caller asks again until it is done, its timeout
 * has run out or the user has pressed CLR I/O. Nothing here raises an error or allocates.
 *
 * A statement goes: (HP-IB: address the devices,) begin, write or read, drained, finish.
 * Not used: DMA. Overlapped transfers run on interrupts.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SELECT_CODE_COUNT 32
#define NO_DELIMITER      (-1)

/* The values are the cards' ID registers. */
enum interface_kind {
    INTERFACE_HPIB = 1,
    INTERFACE_SERIAL = 2,
    INTERFACE_GPIO = 3,
};

enum interface_direction {
    INTERFACE_IN,
    INTERFACE_OUT,
};

enum interface_result {
    INTERFACE_OK,
    INTERFACE_NO_REGISTER,     /* error 155 */
    INTERFACE_BAD_VALUE,       /* error 19 */
    INTERFACE_LINE_ERROR,      /* serial parity, framing, overrun or break: error 167 */
    INTERFACE_PERIPHERAL_DOWN, /* GPIO PSTS false, if the program asked to be told: error 172 */
};

/* What a read or a write did. */
struct interface_moved {
    size_t count;
    bool end; /* reading: the last byte came with EOI (GPIO: with EIR) */
    enum interface_result result;
};

/* Events are bits, so that several can be watched at once. */
enum interface_event {
    INTERFACE_READABLE = 1,  /* read would move a byte */
    INTERFACE_WRITABLE = 2,  /* write would move a byte, or drained has become true */
    INTERFACE_INTERRUPT = 4, /* a cause named to enable_interrupt; it is now disabled */
};

/* Runs at interrupt level. It may call read, write, drained and watch on that card. */
typedef void interface_handler(int select_code, enum interface_event event);

struct interface_driver {
    enum interface_kind kind;

    /* RESET and CONTROL register 0. The card keeps its bus address or its character format. */
    void (*reset)(int select_code);

    /* Open and close a statement or a TRANSFER. Serial raises and drops DTR and RTS here. words
     * is for GPIO: each handshake then carries two bytes. finish also gives up a byte that the
     * device has not taken, so it is the way out after a timeout or CLR I/O. */
    void (*begin)(int select_code, enum interface_direction direction, bool words);
    void (*finish)(int select_code);

    /* With end, EOI goes with the last of the count bytes. */
    struct interface_moved (*write)(int select_code, const uint8_t *bytes, size_t count, bool end);
    /* True once the device has taken the last byte written. */
    bool (*drained)(int select_code);
    /* Stops after EOI or the delimiter (0-255 or NO_DELIMITER). Never reads ahead. */
    struct interface_moved (*read)(int select_code, uint8_t *bytes, size_t count, int delimiter);

    /* The STATUS and CONTROL registers of the manual. Status values are signed 16-bit, except
     * the baud rate. */
    enum interface_result (*status)(int select_code, int number, int32_t *value);
    enum interface_result (*control)(int select_code, int number, int32_t value);

    /* ENABLE INTR and DISABLE INTR. The mask is kept, so ENABLE INTR alone skips the first. */
    void (*set_interrupt_mask)(int select_code, uint16_t mask);
    void (*enable_interrupt)(int select_code, bool enabled);

    /* Asks for READABLE and WRITABLE events, or with 0 for neither. An event repeats for as long
     * as it is true, so the handler must move bytes or stop watching. */
    void (*watch)(int select_code, unsigned events);

    /* For interface.c: power-on settings, and what to do when the card interrupts. */
    void (*start)(int select_code);
    void (*serve)(int select_code);
};

/* Finds every card, gives it its power-on settings and takes over its interrupt level. */
void interfaces_start(void);

/* One handler serves all cards. */
void interfaces_set_handler(interface_handler *handler);

/* NULL if the select code is out of range, empty or holds a card that has no driver. */
const struct interface_driver *interface_at(int select_code);

/* READIO and WRITEIO: a byte register of any card. False if nothing answers there. */
bool interface_peek(int select_code, uint16_t offset, uint8_t *value);
bool interface_poke(int select_code, uint16_t offset, uint8_t value);
