#include "disks/containers/imagedisk.h"

#include <string.h>

#include "disks/endian.h"

enum track_field {
    TRACK_MODE,
    TRACK_CYLINDER,
    TRACK_SIDE,
    TRACK_SECTORS,
    TRACK_SIZE_CODE,
    TRACK_HEADER_BYTES,
};

enum {
    END_OF_COMMENT = 0x1A,
    HAS_CYLINDER_MAP = 0x80,
    HAS_SIDE_MAP = 0x40,
    HAS_SIZE_TABLE = 0xFF, /* in place of a size code */
};

/* A sector's record begins with 0 if it has no data, or else with one more than these bits. */
enum record_bit {
    RECORD_FILLED = 1,
    RECORD_DELETED = 2,
    RECORD_BAD = 4,
    RECORD_KINDS = 8
};

bool imagedisk_recognise(const uint8_t *start, size_t size)
{
    return size >= 4 && memcmp(start, "IMD ", 4) == 0;
}

static bool cut_short(struct sectors *sectors)
{
    return problem_set(&sectors->damage, "it is truncated");
}

static bool read_sector(struct input *input, struct sector_address address, struct sectors *sectors)
{
    const uint8_t *record = input_take(input, 1);

    if (!record)
        return cut_short(sectors);
    if (*record > RECORD_KINDS || address.size_code >= SECTOR_SIZE_CODES)
        return problem_set(&sectors->damage, "cylinder %u is damaged", address.cylinder);
    if (*record == 0)
        return sectors_add(sectors, address, SECTOR_ABSENT) != NULL;

    const unsigned kind = *record - 1U;
    const size_t size = sector_size(address.size_code);
    const uint8_t *stored = input_take(input, kind & RECORD_FILLED ? 1 : size);
    if (!stored)
        return cut_short(sectors);

    uint8_t *data =
        sectors_add(sectors, address, kind & RECORD_BAD ? SECTOR_DOUBTFUL : SECTOR_GOOD);
    if (data && kind & RECORD_FILLED)
        memset(data, *stored, size);
    else if (data)
        memcpy(data, stored, size);
    return data != NULL;
}

static uint8_t code_for_size(uint16_t size)
{
    uint8_t code = 0;

    while (code < SECTOR_SIZE_CODES && sector_size(code) != size)
        code++;
    return code;
}

static bool read_track(struct input *input, struct sectors *sectors)
{
    const uint8_t *header = input_take(input, TRACK_HEADER_BYTES);

    if (!header)
        return cut_short(sectors);

    const size_t count = header[TRACK_SECTORS];
    const bool has_cylinders = header[TRACK_SIDE] & HAS_CYLINDER_MAP;
    const bool has_sizes = header[TRACK_SIZE_CODE] == HAS_SIZE_TABLE;
    const uint8_t *numbers = input_take(input, count);
    const uint8_t *cylinders = input_take(input, has_cylinders ? count : 0);
    const uint8_t *sides = input_take(input, header[TRACK_SIDE] & HAS_SIDE_MAP ? count : 0);
    const uint8_t *sizes = input_take(input, has_sizes ? 2 * count : 0);
    if (!numbers || !cylinders || !sides || !sizes)
        return cut_short(sectors);

    for (size_t i = 0; i < count; i++) {
        const struct sector_address address = {
            .cylinder = has_cylinders ? cylinders[i] : header[TRACK_CYLINDER],
            .side = header[TRACK_SIDE] & 1,
            .number = numbers[i],
            .size_code =
                has_sizes ? code_for_size(get_le16(sizes + 2 * i)) : header[TRACK_SIZE_CODE],
        };

        if (!read_sector(input, address, sectors))
            return false;
    }
    return true;
}

void imagedisk_read(struct input input, struct sectors *sectors)
{
    const uint8_t *end_of_comment = memchr(input.next, END_OF_COMMENT, input.left);

    if (!end_of_comment) {
        cut_short(sectors);
        return;
    }
    input_take(&input, (size_t)(end_of_comment + 1 - input.next));
    while (input.left > 0 && read_track(&input, sectors))
        continue;
}
