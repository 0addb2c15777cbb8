/* A drive that speaks SS/80 or CS/80 (cs80_protocol.h): the 9122, 9133, 7908 and 7958.
 *
 * Each unit has one volume. Settings sent alone last; sent with an operation, the length and the
 * status mask hold for that transaction only. A new disc is reported as a power failure.
 * Not modelled: tapes and copying, sparing, release requests and bursts. Diagnostics and surface
 * tests pass at once.
 */
#pragma once

#include "peripherals/drives/cs80_protocol.h"
#include "peripherals/drives/hpib_drive.h"

enum cs80_phase {
    CS80_PHASE_REPORT, /* or the next command */
    CS80_PHASE_READ,
    CS80_PHASE_WRITE,
    CS80_PHASE_REPLY,
    CS80_PHASE_OPTION,
    CS80_PHASE_LOOP_OUT,
    CS80_PHASE_LOOP_IN,
    CS80_PHASES
};

/* What the controller keeps for each unit, and last for itself. */
struct cs80_unit {
    uint64_t errors;
    uint64_t mask;
    uint32_t address;
    uint32_t length;
    uint8_t format_option;
    bool three_vector;
    bool interlocked; /* nothing is done until the power failure has been reported */
};

struct cs80_drive {
    struct hpib_drive drive;
    struct cs80_unit units[DRIVE_UNITS + 1];
    uint8_t selected; /* an index in `units` */

    /* The transaction. */
    enum cs80_phase phase;
    uint64_t mask;
    uint32_t length;
    uint32_t remaining; /* bytes of the execution message, the buffer's included */
};

extern const struct device_ops cs80_drive_ops;

void cs80_drive_init(struct cs80_drive *cs80, struct hpib_bus *bus, unsigned address,
                     const struct drive_type *type);

/* Between cs80.c, which moves messages, and cs80_commands.c, which obeys them. */
#define CS80_TO_THE_END UINT32_MAX

static inline uint64_t cs80_error_bit(enum cs80_error error)
{
    return UINT64_C(1) << (63 - error);
}

void cs80_fail(struct cs80_drive *cs80, enum cs80_error error);
void cs80_obey(struct cs80_drive *cs80, const uint8_t *message, unsigned length, bool transparent);
void cs80_clear(struct cs80_drive *cs80);
void cs80_set_format_option(struct cs80_drive *cs80, uint8_t option);

/* Readies the buffer for the next part of the execution message. */
void cs80_continue(struct cs80_drive *cs80);
