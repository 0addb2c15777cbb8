/* FD1793 floppy disc controller, at 1 MHz in double density (fd1793_registers.h).
 *
 * A byte passes every 32 us, and one that is not served in time is lost. Steps, settling and the
 * wait for a sector take their true time. READY is tied high, so with no disc a command that
 * needs the index never ends.
 *
 * A disc holds only its sectors' data, so every track has the IDs that HP writes: the cylinder,
 * the side, sectors 0 to 15 of 256 bytes. Writing a track takes its data and its interleave.
 * The spare cylinders that an image lacks are kept here, for INITIALIZE to test.
 * Not modelled: reading a track, deleted data marks, CRC errors, and the motor's start.
 */
#pragma once

#include "peripherals/drives/fd1793_registers.h"
#include "peripherals/drives/unit.h"

enum {
    FD1793_SPARE_SECTORS = 2 * 2 * FLOPPY_SECTORS
};

enum fd1793_phase {
    FD1793_IDLE,
    FD1793_STEPPING,
    FD1793_SEARCHING,
    FD1793_READING,
    FD1793_WRITING,
    FD1793_FORMATTING,
    FD1793_ENDING,
    FD1793_AWAITING_INDEX,
    FD1793_PHASES
};

/* What the bytes of a track being written belong to. */
enum fd1793_field {
    FD1793_IN_GAP,
    FD1793_IN_SYNC,
    FD1793_IN_ID,
    FD1793_IN_DATA,
    FD1793_FIELDS
};

struct fd1793 {
    void (*pins_changed)(void *context);
    void *context;
    bool interrupt;
    bool data_request;

    /* For the board to set. */
    struct drive_unit *drive; /* NULL if the one selected is not fitted */
    bool side_1;

    uint8_t command;
    uint8_t status;
    uint8_t track;
    uint8_t sector;
    uint8_t data;
    bool moved_head; /* last, which decides what the status means */
    bool inward;
    bool interrupt_forced;

    enum fd1793_phase phase;
    uint8_t buffer[BLOCK_BYTES];
    uint16_t position;
    uint16_t length;
    uint8_t found; /* the number of the sector that is passing */

    enum fd1793_field field;
    uint16_t track_bytes; /* left to write */
    uint8_t ids_written;
    uint8_t slot_of_0;

    uint8_t spares[FD1793_SPARE_SECTORS][BLOCK_BYTES];
    struct timer timer;
};

void fd1793_init(struct fd1793 *chip, struct clock *clock, void (*pins_changed)(void *context),
                 void *context);

/* The two edges of a reset; the second starts a restore. */
void fd1793_hold_reset(struct fd1793 *chip);
void fd1793_release_reset(struct fd1793 *chip);

uint8_t fd1793_read(struct fd1793 *chip, enum fd1793_register reg);
void fd1793_write(struct fd1793 *chip, enum fd1793_register reg, uint8_t value);
void fd1793_visit(struct fd1793 *chip, struct state *state);
