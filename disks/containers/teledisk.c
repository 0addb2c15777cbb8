#include "disks/containers/teledisk.h"

#include <string.h>

#include "disks/containers/lzhuf.h"
#include "disks/endian.h"

enum header_field {
    HEADER_SEQUENCE = 2,
    HEADER_VERSION = 4,
    HEADER_STEPPING = 7,
    HEADER_CRC = 10,
    HEADER_BYTES = 12,
};

enum track_field {
    TRACK_CYLINDER,
    TRACK_SIDE,
    TRACK_CRC,
    TRACK_BYTES_AFTER_COUNT
};

enum sector_field {
    SECTOR_CYLINDER,
    SECTOR_SIDE,
    SECTOR_NUMBER,
    SECTOR_SIZE_CODE,
    SECTOR_FLAGS,
    SECTOR_CRC,
    SECTOR_HEADER_BYTES,
};

enum sector_flag {
    READ_WITH_ERROR = 0x02,
    SKIPPED_AS_UNUSED = 0x10,
    WITHOUT_DATA = 0x20,
    WITHOUT_HEADER = 0x40,
};

enum method {
    METHOD_RAW,
    METHOD_PATTERN,
    METHOD_RUNS
};

enum {
    HAS_COMMENT = 0x80,
    COMMENT_HEADER_BYTES = 10,
    FIRST_LZHUF_VERSION = 20,
    END_OF_TRACKS = 0xFF,
    CRC_POLYNOMIAL = 0xA097,
};

static uint16_t crc_of(const uint8_t *data, size_t size)
{
    uint16_t crc = 0;

    for (size_t i = 0; i < size; i++) {
        crc ^= (uint16_t)(data[i] << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0));
    }
    return crc;
}

bool teledisk_recognise(const uint8_t *start, size_t size)
{
    return size >= HEADER_BYTES && (memcmp(start, "TD", 2) == 0 || memcmp(start, "td", 2) == 0) &&
           (start[HEADER_SEQUENCE] == 0 ||
            crc_of(start, HEADER_CRC) == get_le16(start + HEADER_CRC));
}

/* Both methods that pack a sector give it as patterns, each with a count. */
static bool expand(struct input packed, uint8_t *data, size_t size)
{
    const uint8_t *method = input_take(&packed, 1);

    for (size_t done = 0; method && done < size;) {
        const uint8_t *run = *method == METHOD_RAW ? method : input_take(&packed, 2);
        size_t length = size;
        size_t count = 1;

        if (!run || *method > METHOD_RUNS || (*method == METHOD_RUNS && run[0] > 12))
            return false;
        if (*method == METHOD_PATTERN) {
            length = 2;
            count = get_le16(run);
        } else if (*method == METHOD_RUNS) {
            length = run[0] ? (size_t)1 << run[0] : run[1];
            count = run[0] ? run[1] : 1;
        }

        const uint8_t *pattern = input_take(&packed, length);
        if (!pattern || length * count > size - done)
            return false;
        for (; count > 0; count--, done += length)
            memcpy(data + done, pattern, length);
    }
    return method != NULL;
}

static bool cut_short(struct sectors *sectors)
{
    return problem_set(&sectors->damage, "it is truncated");
}

static bool read_sector(struct input *input, uint8_t side, struct sectors *sectors)
{
    const uint8_t *header = input_take(input, SECTOR_HEADER_BYTES);

    if (!header)
        return cut_short(sectors);
    if (header[SECTOR_SIZE_CODE] >= SECTOR_SIZE_CODES || header[SECTOR_FLAGS] & WITHOUT_DATA)
        return true;

    const struct sector_address address = {header[SECTOR_CYLINDER], side, header[SECTOR_NUMBER],
                                           header[SECTOR_SIZE_CODE]};
    if (header[SECTOR_FLAGS] & SKIPPED_AS_UNUSED)
        return sectors_add(sectors, address, SECTOR_GOOD) != NULL;

    const uint8_t *length = input_take(input, 2);
    const uint8_t *packed = length ? input_take(input, get_le16(length)) : NULL;
    if (!packed)
        return cut_short(sectors);

    const size_t size = sector_size(address.size_code);
    uint8_t *data = sectors_add(
        sectors, address, header[SECTOR_FLAGS] & WITHOUT_HEADER ? SECTOR_UNNUMBERED : SECTOR_GOOD);
    if (!data)
        return false;
    if (!expand((struct input){packed, get_le16(length)}, data, size) ||
        header[SECTOR_FLAGS] & READ_WITH_ERROR || (uint8_t)crc_of(data, size) != header[SECTOR_CRC])
        sectors_doubt_last(sectors);
    return true;
}

static bool read_tracks(struct input *input, struct sectors *sectors)
{
    const uint8_t *count;

    while ((count = input_take(input, 1)) && *count != END_OF_TRACKS) {
        const uint8_t *track = input_take(input, TRACK_BYTES_AFTER_COUNT);

        if (!track)
            return cut_short(sectors);
        if ((uint8_t)crc_of(count, 1 + TRACK_CRC) != track[TRACK_CRC])
            return problem_set(&sectors->damage, "a track's header is damaged");
        for (unsigned i = 0; i < *count; i++)
            if (!read_sector(input, track[TRACK_SIDE] & 1, sectors))
                return false;
    }
    return count || cut_short(sectors);
}

static bool skip_comment(struct input *input, struct sectors *sectors)
{
    const uint8_t *header = input_take(input, COMMENT_HEADER_BYTES);

    return (header && input_take(input, get_le16(header + 2))) || cut_short(sectors);
}

void teledisk_read(struct input input, struct sectors *sectors)
{
    const uint8_t *header = input_take(&input, HEADER_BYTES);
    const bool is_packed = header[0] == 't';
    struct bytes unpacked = {0};

    if (header[HEADER_SEQUENCE] != 0) {
        problem_set(&sectors->damage, "it is a later part of a set, which hp9k does not join");
        return;
    }
    if (is_packed && header[HEADER_VERSION] < FIRST_LZHUF_VERSION) {
        problem_set(&sectors->damage, "it has the old compression of Teledisk 1, which hp9k lacks");
        return;
    }
    if (is_packed) {
        lzhuf_unpack(input.next, input.left, &unpacked, FLOPPY_LIMIT);
        input = (struct input){unpacked.data, unpacked.size};
    }
    if (!(header[HEADER_STEPPING] & HAS_COMMENT) || skip_comment(&input, sectors))
        read_tracks(&input, sectors);
    bytes_free(&unpacked);
}
