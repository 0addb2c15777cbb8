/* Loading ROM dumps that the user supplies, and saying what is wrong with a bad one. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "disks/bytes.h"
#include "machine/model.h"

enum rom_kind {
    ROM_BOOT,
    ROM_CARD
};

struct loaded_rom {
    struct bytes bytes;
    uint32_t base;
    const char *name; /* if it is a known one of HP's */
};

/* `source` is a merged dump, "EVEN,ODD" or a zip of chips; a card's may end in "@ADDRESS", in hex.
 * Fails unless it is a ROM of that kind for this model. Free `rom->bytes` either way. */
bool rom_load(const char *source, enum rom_kind kind, const struct model *model,
              struct loaded_rom *rom, struct problem *problem);
