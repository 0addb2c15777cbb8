/* What HP's disc drives on HP-IB share, whatever their protocol.
 *
 * A drive identifies itself to a secondary that follows UNT. All else travels in messages, each
 * named by a secondary and ended by EOI. A drive that is ready for the next message answers a
 * parallel poll on the line for its address, which is therefore 0 to 7. While it is busy it takes
 * commands but neither takes nor gives data. Drives have their own power, so RESET passes them by.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/drives/unit.h"
#include "peripherals/hpib/device.h"

enum {
    HPIB_DRIVE_ADDRESSES = 8,
    HPIB_DRIVE_NO_MESSAGE = 0xFF,
    HPIB_DRIVE_DUMMY = 1 /* sent with EOI by a drive that has nothing to say */
};

struct hpib_drive;

struct hpib_drive_protocol {
    /* `secondary` names the message. The drive is no longer ready. */
    void (*begin_listening)(struct hpib_drive *drive);
    void (*begin_talking)(struct hpib_drive *drive);
    /* The buffer holds `length` bytes, or EOI or UNL came first: `position` has the count. */
    void (*received)(struct hpib_drive *drive, bool end);
    /* All `length` bytes have gone. */
    void (*sent)(struct hpib_drive *drive);
    void (*untalked)(struct hpib_drive *drive);
    void (*clear)(struct hpib_drive *drive);
};

/* The first member of a protocol's own struct. */
struct hpib_drive {
    struct hpib_device device;
    const struct hpib_drive_protocol *protocol;
    const struct drive_type *type;
    uint8_t address;
    struct drive_unit units[DRIVE_UNITS];

    struct timer busy;
    bool ready;
    uint8_t secondary; /* or HPIB_DRIVE_NO_MESSAGE */
    uint8_t identity_position;

    uint8_t buffer[DRIVE_LARGEST_SECTOR];
    uint16_t length;
    uint16_t position;
    bool ends; /* the last byte of the buffer goes with EOI */
};

void hpib_drive_init(struct hpib_drive *drive, struct hpib_bus *bus, unsigned address,
                     const struct drive_type *type, const struct hpib_drive_protocol *protocol);

/* Makes the start of the buffer the next thing to send or to fill. */
void hpib_drive_expect(struct hpib_drive *drive, unsigned length, bool ends);
void hpib_drive_reply(struct hpib_drive *drive, const uint8_t *bytes, unsigned length);

/* Both only ever make the drive busy for longer. */
void hpib_drive_work_until(struct hpib_drive *drive, uint64_t cycle);
void hpib_drive_think(struct hpib_drive *drive);

/* Puts a disc in a unit, or with NULL takes it out. A unit that is not fitted yet is fitted for
 * it. False if the drive cannot take such a disc. */
bool hpib_drive_insert(struct hpib_drive *drive, unsigned unit, struct medium *medium);

void hpib_drive_visit(struct hpib_drive *drive, struct state *state);
