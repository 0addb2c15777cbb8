/* A floppy drive that speaks Amigo (amigo_protocol.h): the 9121 and the 9895.
 *
 * After power-on nothing is done until DSJ has been read or the drive cleared, and nothing to a
 * new disc until its status has. After an error, reads and writes wait for a status request.
 * The head can reach the spare cylinders, but only those that the image includes hold data.
 * Not modelled: IBM format, defective tracks, downloads, and attention after an End command.
 */
#pragma once

#include "peripherals/drives/amigo_protocol.h"
#include "peripherals/drives/hpib_drive.h"

enum amigo_transfer {
    AMIGO_NO_TRANSFER,
    AMIGO_READ_ONE,
    AMIGO_READ_MANY,
    AMIGO_WRITE_ONE,
    AMIGO_WRITE_MANY,
    AMIGO_TRANSFERS
};

enum {
    AMIGO_REPLY_SIZE = 4
};

struct amigo_unit {
    uint32_t target; /* a sector, counted from the start of the disc */
    uint8_t flags;   /* those of enum amigo_flags that a status request clears */
};

struct amigo_drive {
    struct hpib_drive drive;
    struct amigo_unit units[DRIVE_UNITS];
    uint8_t dsj;
    uint8_t code;
    uint8_t unit; /* of the last command */
    enum amigo_transfer transfer;
    uint8_t sector[BLOCK_BYTES];
    uint8_t reply[AMIGO_REPLY_SIZE];
    bool has_reply;
};

extern const struct device_ops amigo_drive_ops;

void amigo_drive_init(struct amigo_drive *amigo, struct hpib_bus *bus, unsigned address,
                      const struct drive_type *type);
