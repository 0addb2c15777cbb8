#include "basic/library/collation.h"

#include "basic/lang/value.h"
#include "basic/library/languages.h"

enum {
    MODE_BITS = COLLATE_ACCENT,
    INDEX_BITS = COLLATION_MODES - 1,
    NO_SEQUENCE = -1,
};

static struct collation table;

struct reader {
    const uint8_t *next, *end;
    int pending;    /* the second half of a character that counts as two */
    uint8_t accent; /* of the sequence number just read */
};

static int pair_sequence(struct reader *reader, const uint16_t *pairs, int alone)
{
    for (uint16_t i = 1; i <= pairs[0] && reader->next != reader->end; i++) {
        if (pairs[i] >> 8 == *reader->next) {
            reader->next++;
            return (uint8_t)pairs[i];
        }
    }
    return alone;
}

static int read_sequence(struct reader *reader)
{
    const int pending = reader->pending;
    reader->pending = NO_SEQUENCE;
    reader->accent = 0;
    while (pending == NO_SEQUENCE && reader->next != reader->end) {
        const uint8_t c = *reader->next++;
        const uint16_t entry = table.entries[c];
        const uint8_t index = entry & INDEX_BITS;
        if ((uint8_t)entry == COLLATE_IGNORED)
            continue;
        if ((entry & MODE_BITS) == COLLATE_PAIR)
            return pair_sequence(reader, &table.modes[index], entry >> 8);
        if ((entry & MODE_BITS) == COLLATE_DOUBLE) {
            const bool small = is_small_letter(c) ||
                               (reader->next != reader->end && is_small_letter(*reader->next));
            reader->pending = small ? (uint8_t)table.modes[index] : table.modes[index] >> 8;
        } else {
            reader->accent = index;
        }
        return entry >> 8;
    }
    return pending;
}

static int compare(struct text left, struct text right)
{
    struct reader a = {left.bytes, left.bytes + left.length, NO_SEQUENCE, 0};
    struct reader b = {right.bytes, right.bytes + right.length, NO_SEQUENCE, 0};
    for (int by_accent = 0;;) {
        const int first = read_sequence(&a);
        const int second = read_sequence(&b);
        if (first != second)
            return first - second;
        if (first == NO_SEQUENCE)
            return by_accent;
        if (by_accent == 0)
            by_accent = a.accent - b.accent;
    }
}

static void check_entry(const struct collation *given, uint16_t entry)
{
    const unsigned mode = entry & MODE_BITS;
    const unsigned index = entry & INDEX_BITS;
    if (mode == 0 && index > COLLATE_IGNORED)
        raise_error(ERR_MODE_CODE);
    if ((mode == COLLATE_PAIR || mode == COLLATE_DOUBLE) && index >= given->mode_count)
        raise_error(ERR_MODE_INDEX);
    if (mode == COLLATE_PAIR &&
        (given->modes[index] == 0 || index + given->modes[index] >= given->mode_count))
        raise_error(ERR_MODE_LIST_LENGTH);
}

void collation_use(const void *words, uint32_t count)
{
    struct collation given = {0};
    const size_t size = count * sizeof(uint16_t);
    memcpy(&given, words, size < sizeof given ? size : sizeof given);
    if (given.mode_count > COLLATION_MODES)
        raise_error(ERR_MODE_TABLE_SIZE);
    if (count < COLLATION_CHARACTERS + 1U + given.mode_count)
        raise_error(ERR_LEXICAL_TABLE_SIZE);
    for (unsigned c = 0; c < COLLATION_CHARACTERS; c++)
        check_entry(&given, given.entries[c]);
    table = given;
    string_set_collation(compare);
}
