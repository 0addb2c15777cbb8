/* One drive mechanism and the disc in it: where the head is, and when a sector comes round.
 *
 * The disc's angle follows from the clock. Sectors lie round a track by the interleave, and each
 * track starts late enough to be caught after the step to it. A floppy's motor stops after a
 * minute's rest. A fixed disc's controller reads a track ahead, or writes one behind.
 *
 * Data moves at once. The functions that take time return the cycle at which they are done, and
 * the drive keeps quiet until then.
 */
#pragma once

#include "peripherals/clock.h"
#include "peripherals/drives/types.h"

struct state;

enum {
    DRIVE_UNITS = 2,
    DRIVE_LARGEST_SECTOR = 1024
};

struct drive_unit {
    const struct drive_type *type; /* NULL if the unit is not fitted */
    const struct clock *clock;
    struct medium *medium;
    struct disc_geometry geometry; /* of the last disc that was in */
    bool changed;                  /* for the drive to clear */
    uint8_t interleave;
    uint32_t cylinder;
    uint64_t free_at; /* when the last operation ended, or will */
    bool has_turned;
};

void drive_unit_init(struct drive_unit *unit, const struct drive_type *type,
                     const struct clock *clock);

/* NULL takes the disc out. The medium stays the caller's. */
void drive_unit_insert(struct drive_unit *unit, struct medium *medium);

/* 0 with no disc. */
uint32_t drive_unit_sectors(const struct drive_unit *unit);

bool drive_unit_read(const struct drive_unit *unit, uint32_t sector, uint8_t *data);
bool drive_unit_write(const struct drive_unit *unit, uint32_t sector, const uint8_t *data);

/* Wipes the disc. With a NULL layout it keeps its size. */
bool drive_unit_format(struct drive_unit *unit, const struct disc_layout *layout,
                       unsigned interleave);

/* The time to reach a sector's track; for `count` sectors to pass the head; and to format. */
uint64_t drive_unit_time_seek(struct drive_unit *unit, uint32_t sector);
uint64_t drive_unit_time_pass(struct drive_unit *unit, uint32_t sector, uint32_t count);
uint64_t drive_unit_time_format(struct drive_unit *unit);

uint64_t drive_unit_revolution(const struct drive_unit *unit);

/* The first cycle from `from` on at which a sector starts to pass. */
uint64_t drive_unit_arrival(const struct drive_unit *unit, uint32_t sector, uint64_t from);

void drive_unit_visit(struct drive_unit *unit, struct state *state);
