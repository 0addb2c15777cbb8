#include "disks/containers/sectors.h"

#include <string.h>

#include "disks/medium.h"

enum {
    NUMBERS = 256,
    BAD_TRACK = 0xFF, /* the cylinder that a spared track claims to be */
    LARGEST_LIF_SIZE_CODE = 3,
};

struct sector {
    struct sector_address address;
    enum sector_state state;
    size_t offset;
};

struct layout {
    uint8_t size_code;
    unsigned first_number, track_sectors, sides, cylinders;
};

static size_t count_of(const struct sectors *sectors)
{
    return sectors->index.size / sizeof(struct sector);
}

static struct sector *sector_at(const struct sectors *sectors, size_t index)
{
    return (struct sector *)sectors->index.data + index;
}

uint8_t *sectors_add(struct sectors *sectors, struct sector_address address,
                     enum sector_state state)
{
    const struct sector sector = {address, state, sectors->data.size};

    if (sectors->data.size >= FLOPPY_LIMIT) {
        problem_set(&sectors->damage, "it unpacks to more than any floppy disc holds");
        return NULL;
    }
    bytes_append(&sectors->index, &sector, sizeof sector);
    return bytes_extend(&sectors->data, sector_size(address.size_code));
}

void sectors_doubt_last(struct sectors *sectors)
{
    sector_at(sectors, count_of(sectors) - 1)->state = SECTOR_DOUBTFUL;
}

void sectors_free(struct sectors *sectors)
{
    bytes_free(&sectors->index);
    bytes_free(&sectors->data);
}

static size_t most_frequent(const size_t *counts, size_t kinds)
{
    size_t most = 0;

    for (size_t i = 1; i < kinds; i++)
        if (counts[i] > counts[most])
            most = i;
    return most;
}

/* The first side decides the size: the second may hold the remains of another format. */
static uint8_t usual_size_code(const struct sectors *sectors)
{
    size_t counts[SECTOR_SIZE_CODES] = {0};

    for (size_t i = 0; i < count_of(sectors); i++)
        if (sector_at(sectors, i)->address.side == 0)
            counts[sector_at(sectors, i)->address.size_code]++;
    return (uint8_t)most_frequent(counts, SECTOR_SIZE_CODES);
}

/* A sector number or a side belongs to the format if it is at least half as common as any. */
static struct layout usual_layout(const struct sectors *sectors)
{
    struct layout layout = {.size_code = usual_size_code(sectors)};
    size_t by_number[NUMBERS] = {0};
    size_t by_side[2] = {0};

    for (size_t i = 0; i < count_of(sectors); i++) {
        const struct sector_address address = sector_at(sectors, i)->address;

        if (address.size_code == layout.size_code && address.cylinder != BAD_TRACK) {
            by_number[address.number]++;
            by_side[address.side]++;
        }
    }

    unsigned first = (unsigned)most_frequent(by_number, NUMBERS);
    unsigned last = first;
    const size_t enough = by_number[first] / 2 + 1;
    while (first > 0 && by_number[first - 1] >= enough)
        first--;
    while (last + 1 < NUMBERS && by_number[last + 1] >= enough)
        last++;
    layout.first_number = first;
    layout.track_sectors = last - first + 1;
    layout.sides = 2 * by_side[1] > by_side[0] ? 2 : 1;
    return layout;
}

static bool belongs(const struct layout *layout, struct sector_address address)
{
    return address.size_code == layout->size_code && address.cylinder != BAD_TRACK &&
           address.side < layout->sides &&
           (unsigned)address.number - layout->first_number < layout->track_sectors;
}

static size_t offset_of(const struct layout *layout, struct sector_address address)
{
    const size_t track = (size_t)address.cylinder * layout->sides + address.side;

    return (track * layout->track_sectors + address.number - layout->first_number) *
           sector_size(layout->size_code);
}

/* The first of the best copies of a sector wins. */
static void place(const struct sectors *sectors, const struct sector *sector, size_t offset,
                  struct unpacked_disc *disc)
{
    uint8_t *states = disc->bad_blocks.data + offset / BLOCK_BYTES;

    if (*states <= sector->state)
        return;
    memcpy(disc->contents.data + offset, sectors->data.data + sector->offset, disc->sector_bytes);
    memset(states, (int)sector->state, disc->sector_bytes / BLOCK_BYTES);
}

/* A sector without a number is the one that its track lacks, if there is only one. */
static void place_unnumbered(const struct sectors *sectors, struct sector sector,
                             const struct layout *layout, struct unpacked_disc *disc)
{
    size_t gap = 0;
    unsigned gaps = 0;

    sector.address.number = (uint8_t)layout->first_number;
    if (!belongs(layout, sector.address) || sector.address.cylinder >= layout->cylinders)
        return;
    for (unsigned i = 0; i < layout->track_sectors; i++) {
        const size_t offset = offset_of(layout, sector.address) + i * disc->sector_bytes;

        if (disc->bad_blocks.data[offset / BLOCK_BYTES] == SECTOR_ABSENT) {
            gap = offset;
            gaps++;
        }
    }
    sector.state = SECTOR_GOOD;
    if (gaps == 1)
        place(sectors, &sector, gap, disc);
}

bool sectors_assemble(const struct sectors *sectors, struct unpacked_disc *disc,
                      struct problem *problem)
{
    struct layout layout = usual_layout(sectors);

    for (size_t i = 0; i < count_of(sectors); i++) {
        const struct sector_address address = sector_at(sectors, i)->address;

        if (belongs(&layout, address) && address.cylinder >= layout.cylinders)
            layout.cylinders = address.cylinder + 1U;
    }
    if (layout.cylinders == 0)
        return problem_set(problem, "it holds no sectors");
    if (layout.size_code == 0 || layout.size_code > LARGEST_LIF_SIZE_CODE)
        return problem_set(problem, "not a disc of HP's: its sectors have %zu bytes",
                           sector_size(layout.size_code));

    const size_t size =
        sector_size(layout.size_code) * layout.track_sectors * layout.sides * layout.cylinders;
    if (size > FLOPPY_LIMIT)
        return problem_set(problem, "its tracks make no floppy disc");
    disc->sector_bytes = (uint16_t)sector_size(layout.size_code);
    bytes_extend(&disc->contents, size);
    memset(bytes_extend(&disc->bad_blocks, size / BLOCK_BYTES), SECTOR_ABSENT, size / BLOCK_BYTES);
    for (size_t i = 0; i < count_of(sectors); i++) {
        const struct sector *sector = sector_at(sectors, i);

        if (sector->state != SECTOR_UNNUMBERED && belongs(&layout, sector->address))
            place(sectors, sector, offset_of(&layout, sector->address), disc);
    }
    for (size_t i = 0; i < count_of(sectors); i++)
        if (sector_at(sectors, i)->state == SECTOR_UNNUMBERED)
            place_unnumbered(sectors, *sector_at(sectors, i), &layout, disc);
    return true;
}
