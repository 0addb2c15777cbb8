/* The built firmware, as data for the host program. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define FIRMWARE_CARD_ADDRESS 0x100000U /* as in basic/link/rom_card.ld */

enum firmware_part {
    FIRMWARE_BOOT_ROM,    /* for address 0 of every model; under 64 KB */
    FIRMWARE_BASIC_68000, /* ROM cards for FIRMWARE_CARD_ADDRESS */
    FIRMWARE_BASIC_68020,
    FIRMWARE_BASIC_SYSTM, /* a SYSTM file for every model, entered at its first four bytes' value */
};

/* The size is that of the code, not rounded to a page or a block. */
struct firmware_image {
    const uint8_t *bytes;
    size_t size;
};

struct firmware_image firmware_image(enum firmware_part part);
