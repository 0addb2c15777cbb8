#include "emu/bridges/targets/framer.h"

#include <ctype.h>

static enum framer_state after_text(const struct framer *framer, uint8_t byte)
{
    if (byte == '#' && framer->state <= FRAMER_AT_ITEM)
        return FRAMER_AFTER_HASH;
    bool separates = byte == ',' || byte == ';' || (byte == ' ' && framer->has_header);
    return separates ? FRAMER_AT_ITEM : FRAMER_IN_TEXT;
}

static void take_place(struct framer *framer, unsigned base, unsigned value)
{
    framer->length = framer->length * base + value;
    if (--framer->places == 0)
        framer->state = framer->length > 0 ? FRAMER_IN_BLOCK : FRAMER_IN_TEXT;
}

void framer_take(struct framer *framer, uint8_t byte)
{
    if (framer->state == FRAMER_AT_START)
        framer->has_header = byte == ':';
    if (framer->state == FRAMER_IN_BLOCK) {
        framer->state = --framer->length > 0 ? FRAMER_IN_BLOCK : FRAMER_IN_TEXT;
    } else if (framer->state == FRAMER_IN_COUNT) {
        take_place(framer, UINT8_MAX + 1, byte);
    } else if (framer->state == FRAMER_IN_DIGITS && isdigit(byte)) {
        take_place(framer, 10, byte - (unsigned)'0');
    } else if (framer->state == FRAMER_AFTER_HASH && byte == 'A') {
        framer->state = FRAMER_IN_COUNT;
        framer->places = 2;
    } else if (framer->state == FRAMER_AFTER_HASH && byte >= '1' && byte <= '9') {
        framer->state = FRAMER_IN_DIGITS;
        framer->places = byte - (unsigned)'0';
    } else {
        framer->state = after_text(framer, byte);
        framer->length = 0;
    }
}
