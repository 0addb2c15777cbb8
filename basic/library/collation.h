/* Comparing strings by a collating table.
 *
 * A table has a word for each character: its sequence number in the high byte, and below that a
 * mode of two bits and an index of six. Then come the length of the mode section, and the section.
 *
 *     mode 0  index 0: nothing special; index 1: the character is ignored
 *     mode 1  it may start a pair that counts as one. The section has the number of pairs at the
 *             index, and then for each the second character and the pair's sequence number
 *     mode 2  it counts as two. The section has the second sequence number, among capitals in the
 *             high byte and among small letters in the low
 *     mode 3  the index is the priority of an accent, which only breaks ties
 */
#pragma once

#include <stdint.h>

enum {
    COLLATION_CHARACTERS = 256,
    COLLATION_MODES = 64,

    COLLATE_IGNORED = 1,
    COLLATE_PAIR = 1 << 6,
    COLLATE_DOUBLE = 2 << 6,
    COLLATE_ACCENT = 3 << 6,
};

struct collation {
    uint16_t entries[COLLATION_CHARACTERS];
    uint16_t mode_count;
    uint16_t modes[COLLATION_MODES];
};

/* Copies a table of so many words and puts it in force. If it is unsound, that is error 330 or
 * one from 340 to 344, and nothing changes. */
void collation_use(const void *words, uint32_t count);
