/* Channels: 0 is the keys and the display, 1 the serial port, 2 the wand, and 5 to 15 data files.
 *
 * A wait for a device ends with error 118, 119 or 200 at a timeout, the power switch or a low
 * battery, and with FAULT_ABORTED if a key cancels a scan.
 */
#pragma once

#include "basic/hp94/rs232.h"
#include "basic/hp94/tree.h"

enum {
    CHANNEL_CONSOLE,
    CHANNEL_SERIAL,
    CHANNEL_WAND,
    CHANNEL_FIRST_FILE = 5,
    CHANNEL_COUNT = 16
};

/* What channel_read gives in place of a byte. */
enum channel_mark {
    MARK_END_OF_DATA = -1,
    MARK_END_OF_SCAN = -2,
    MARK_TERMINATOR = -3
};

/* What SYRS, SYSP and SYBC set for their handlers. OPEN # takes a copy. */
struct port_settings {
    struct rs232_settings line;
    uint8_t terminator; /* 0 for none */
    bool keys_abort;
    bool beeps;
};

enum handler {
    HANDLER_BUILT_IN,
    HANDLER_HNSP,
    HANDLER_HNBC,
    HANDLERS
};

struct channel {
    uint16_t number;
    bool is_open;

    struct data_file *file;
    uint32_t position;
    bool has_read_past_end;

    enum handler handler;
    struct port_settings settings;
    bool is_smart;    /* through HNWN */
    bool is_mid_scan; /* a wand on the serial line has sent something since its last pause */
    uint8_t escape_length, escape_value; /* of a port configuration sequence being written */
};

/* For SYIN: what the current statement has done with a device. */
struct transfer_note {
    uint16_t channel;
    uint16_t length;
};

extern struct transfer_note hp94_transfer;
extern struct port_settings hp94_port_settings[HANDLERS];
extern bool hp94_wand_escapes[CHANNEL_WAND + 1];

/* Closes them all, and restores every setting. */
void channels_reset(void);
/* Does what interrupts have left to be done. */
void channels_serve(void);

/* The channel that the term gives, or with null the console. The second needs it to be open. */
struct channel *channel_named(const struct term *number);
struct channel *channel_in_use(const struct term *number);
/* The same, for one that must have a data file. */
struct channel *channel_of_file(const struct term *number);

void channel_open(struct channel *channel, struct text name);
void channel_close(struct channel *channel);

/* A byte, or an enum channel_mark. */
int channel_read(struct channel *channel);
/* Ends a read that had its count of characters. */
void channel_end_read(struct channel *channel);
void channel_write(struct channel *channel, struct text bytes);
/* Ends a statement that wrote. */
void channel_flush(struct channel *channel);
/* Goes to a record of GET # or PUT #: operand 1, of the size of the operands after it. */
void channel_seek_record(struct channel *channel, const struct term *statement);

/* The line settings of a wand's handler. Parity is 0 or 1 for that bit, 2 even and 3 odd. */
struct rs232_settings wand_line_settings(uint16_t baud, unsigned parity);
