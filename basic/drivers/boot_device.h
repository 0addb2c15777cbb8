/* How a boot ROM names a drive: one long, in HANDOVER_BOOT_DEVICE.
 *
 *     bits 31-29 directory format (0 is LIF)   28-24 kind of drive   23-20 volume   19-16 unit
 *          15-8 select code (0 for the internal drives)   7-0 HP-IB address
 */
#pragma once

#include "basic/drivers/disc.h"
#include "peripherals/drives/amigo_protocol.h"

#define BOOT_DEVICE_ROM 0xE0000000U

enum {
    BOOT_NAME_LENGTH = 10
};

enum boot_drive_kind {
    BOOT_INTERNAL = 0,
    BOOT_9895 = 4,
    BOOT_9121 = 5,
    BOOT_CS80 = 16,
    BOOT_CS80_LARGE_SECTORS = 17
};

static inline uint32_t boot_device_of(const struct disc *disc)
{
    const struct disc_address where = disc->where;
    const uint32_t unit = (uint32_t)where.volume << 20 | (uint32_t)where.unit << 16;
    if (disc->protocol == DISC_FD1793)
        return unit;
    uint32_t kind = disc->identity == AMIGO_9121 ? BOOT_9121 : BOOT_9895;
    if (disc->protocol == DISC_CS80)
        kind = disc->sector_blocks == 1 ? BOOT_CS80 : BOOT_CS80_LARGE_SECTORS;
    return kind << 24 | unit | (uint32_t)where.select_code << 8 | where.address;
}

static inline struct disc_address boot_device_address(uint32_t device)
{
    return (struct disc_address){
        .select_code = device >> 24 == BOOT_INTERNAL ? DISC_INTERNAL : (uint8_t)(device >> 8),
        .address = (uint8_t)device,
        .unit = device >> 16 & 0xF,
        .volume = device >> 20 & 0xF,
    };
}

/* Has the boot ROM start that SYSTM file. The name is padded with blanks. */
_Noreturn void reboot_from(const struct disc *disc, const char name[BOOT_NAME_LENGTH]);
