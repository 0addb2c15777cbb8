/* The kinds of disc drive: what each calls itself, the discs it takes and how fast it is.
 * docs/timing.md says which figures are HP's and which are estimates.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "disks/medium.h"

enum drive_protocol {
    DRIVE_AMIGO,
    DRIVE_SS80,
    DRIVE_CS80,
    DRIVE_INTERNAL
};

struct disc_geometry {
    uint32_t cylinders;
    uint8_t heads;
    uint8_t sectors;
    uint16_t sector_bytes;
};

struct disc_layout {
    uint8_t option; /* that asks for it in a format command */
    struct disc_geometry geometry;
};

struct drive_speed {
    uint16_t rpm;
    uint32_t one_track_us; /* seeks, settling included; the time between is linear */
    uint32_t full_stroke_us;
    uint16_t motor_start_ms; /* 0 if it always turns */
    uint16_t command_us;
    uint16_t bus_byte_ns;
    uint8_t interleave; /* of a disc that was not formatted in this run */
};

struct drive_type {
    const char *name;
    enum drive_protocol protocol;
    uint16_t identity;
    uint32_t product; /* in BCD */
    bool removable;   /* such a drive has two units */
    bool one_sided;   /* its "heads" are alternate tracks */
    struct drive_speed speed;
    const struct disc_layout *layouts; /* up to one with no cylinders; the first is the default */
};

/* NULL for an unknown name, or past the last type. Case does not matter. */
const struct drive_type *drive_type_named(const char *name);
const struct drive_type *drive_type_at(size_t index);

/* The HP-IB drive that such a disc came from. A size that no drive has gets the nearest that
 * describes its disc to the computer; `described` asks for such a drive in any case. */
const struct drive_type *drive_type_for(const struct medium *medium, bool described);

static inline bool drive_type_describes(const struct drive_type *type)
{
    return type->protocol == DRIVE_SS80 || type->protocol == DRIVE_CS80;
}

/* The layout of exactly that size, or NULL. */
const struct disc_layout *drive_type_layout(const struct drive_type *type, uint32_t blocks);

/* Drives that describe their discs take any; the others take their own sizes only. */
bool drive_type_takes(const struct drive_type *type, const struct medium *medium);

static inline uint32_t geometry_blocks(struct disc_geometry geometry)
{
    return geometry.cylinders * geometry.heads * geometry.sectors *
           (geometry.sector_bytes / BLOCK_BYTES);
}
