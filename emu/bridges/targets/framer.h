/* Follows an instrument's reply to tell the bytes of binary blocks, which can be anything, from
 * the rest. It knows IEEE 488.2's #3100..., and the #A with a 16-bit count of older HP instruments.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum framer_state {
    FRAMER_AT_START,
    FRAMER_AT_ITEM,
    FRAMER_IN_TEXT,
    FRAMER_AFTER_HASH,
    FRAMER_IN_DIGITS,
    FRAMER_IN_COUNT,
    FRAMER_IN_BLOCK
};

/* Starts each reply as {0}. */
struct framer {
    enum framer_state state;
    bool has_header; /* such as ":CURVE ", after which a blank starts an item */
    unsigned places; /* of the length, still to come */
    uint32_t length;
};

/* Whether the next byte belongs to a block. */
static inline bool framer_in_block(const struct framer *framer)
{
    return framer->state >= FRAMER_IN_COUNT;
}

void framer_take(struct framer *framer, uint8_t byte);
