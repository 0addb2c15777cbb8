#include "disks/lif/format.h"

#include "disks/endian.h"

enum header_field {
    HEADER_MAGIC = 0x00,
    HEADER_LABEL = 0x02,
    HEADER_DIRECTORY_START = 0x08,
    HEADER_SYSTEM_3000 = 0x0C,
    HEADER_DIRECTORY_BLOCKS = 0x10,
    HEADER_VERSION = 0x14,
    HEADER_TRACKS = 0x18,
    HEADER_SURFACES = 0x1C,
    HEADER_TRACK_BLOCKS = 0x20,
};

enum entry_field {
    ENTRY_NAME = 0x00,
    ENTRY_TYPE = 0x0A,
    ENTRY_START = 0x0C,
    ENTRY_BLOCKS = 0x10,
    ENTRY_DATE = 0x14,
    ENTRY_VOLUME = 0x1A,
    ENTRY_DETAIL = 0x1C,
};

enum {
    MAGIC = 0x8000,
    SYSTEM_3000 = 0x1000,
    FIRST_AND_LAST_VOLUME = 0x8001,
    FIRST_ROMAN8_LETTER = 161,
    LAST_ROMAN8_LETTER = 254,
};

static void copy(void *to, const void *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[i];
}

bool lif_decode_header(struct lif_header *header, const uint8_t block[BLOCK_BYTES])
{
    const bool has_geometry = get_be16(block + HEADER_VERSION) == 1;

    copy(header->label, block + HEADER_LABEL, LIF_LABEL_LENGTH);
    header->directory_start = get_be32(block + HEADER_DIRECTORY_START);
    header->directory_blocks = get_be32(block + HEADER_DIRECTORY_BLOCKS);
    header->tracks = has_geometry ? get_be32(block + HEADER_TRACKS) : 0;
    header->surfaces = has_geometry ? get_be32(block + HEADER_SURFACES) : 0;
    header->track_blocks = has_geometry ? get_be32(block + HEADER_TRACK_BLOCKS) : 0;
    return get_be16(block + HEADER_MAGIC) == MAGIC && header->directory_start > 0 &&
           header->directory_blocks > 0 && header->directory_blocks <= LIF_DIRECTORY_LIMIT;
}

void lif_encode_header(const struct lif_header *header, uint8_t block[BLOCK_BYTES])
{
    for (size_t i = 0; i < BLOCK_BYTES; i++)
        block[i] = 0;
    put_be16(block + HEADER_MAGIC, MAGIC);
    copy(block + HEADER_LABEL, header->label, LIF_LABEL_LENGTH);
    put_be32(block + HEADER_DIRECTORY_START, header->directory_start);
    put_be16(block + HEADER_SYSTEM_3000, SYSTEM_3000);
    put_be32(block + HEADER_DIRECTORY_BLOCKS, header->directory_blocks);
    put_be16(block + HEADER_VERSION, header->tracks != 0);
    put_be32(block + HEADER_TRACKS, header->tracks);
    put_be32(block + HEADER_SURFACES, header->surfaces);
    put_be32(block + HEADER_TRACK_BLOCKS, header->track_blocks);
}

void lif_decode_entry(struct lif_entry *entry, const uint8_t bytes[LIF_ENTRY_BYTES])
{
    copy(entry->name, bytes + ENTRY_NAME, LIF_NAME_LENGTH);
    entry->type = get_be16(bytes + ENTRY_TYPE);
    entry->start = get_be32(bytes + ENTRY_START);
    entry->blocks = get_be32(bytes + ENTRY_BLOCKS);
    copy(entry->date, bytes + ENTRY_DATE, LIF_DATE_BYTES);
    entry->detail = get_be32(bytes + ENTRY_DETAIL);
}

void lif_encode_entry(const struct lif_entry *entry, uint8_t bytes[LIF_ENTRY_BYTES])
{
    copy(bytes + ENTRY_NAME, entry->name, LIF_NAME_LENGTH);
    put_be16(bytes + ENTRY_TYPE, entry->type);
    put_be32(bytes + ENTRY_START, entry->start);
    put_be32(bytes + ENTRY_BLOCKS, entry->blocks);
    copy(bytes + ENTRY_DATE, entry->date, LIF_DATE_BYTES);
    put_be16(bytes + ENTRY_VOLUME, FIRST_AND_LAST_VOLUME);
    put_be32(bytes + ENTRY_DETAIL, entry->detail);
}

void lif_pad(char *field, size_t width, const char *text, size_t length)
{
    for (size_t i = 0; i < width; i++)
        field[i] = i < length ? text[i] : ' ';
}

size_t lif_unpadded_length(const char *field, size_t width)
{
    while (width > 0 && (field[width - 1] == ' ' || field[width - 1] == '\0'))
        width--;
    return width;
}

bool lif_is_name_character(char c)
{
    const uint8_t code = (uint8_t)c;

    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
           (code >= FIRST_ROMAN8_LETTER && code <= LAST_ROMAN8_LETTER);
}

const char *lif_type_name(uint16_t type)
{
    switch (type) {
    case LIF_ASCII:
        return "ASCII";
    case LIF_SYSTM:
        return "SYSTM";
    case LIF_HPUX:
        return "HP-UX";
    case LIF_PROG:
    case LIF_STORED:
        return "PROG";
    case LIF_BDAT:
        return "BDAT";
    case LIF_BIN:
        return "BIN";
    default:
        return NULL;
    }
}

bool lif_type_is_program(uint16_t type)
{
    return type == LIF_PROG || type == LIF_STORED;
}

bool lif_type_takes_protect_code(uint16_t type)
{
    return lif_type_is_program(type) || type == LIF_BDAT || type == LIF_BIN;
}

uint16_t lif_protect_code(const struct lif_entry *entry)
{
    const uint16_t code = (uint16_t)(entry->detail >> 16);

    /* Other systems leave the field zero. */
    return lif_type_takes_protect_code(entry->type) && code != 0 ? code : LIF_NO_PROTECT_CODE;
}

void lif_set_protect_code(struct lif_entry *entry, uint16_t code)
{
    entry->detail = (uint32_t)code << 16 | (uint16_t)entry->detail;
}

uint32_t lif_record_length(const struct lif_entry *entry)
{
    const uint32_t words = (uint16_t)entry->detail;

    if (entry->type == LIF_BDAT)
        return words ? 2 * words : 1;
    return entry->type == LIF_HPUX ? 1 : BLOCK_BYTES;
}

uint32_t lif_record_detail(uint16_t protect_code, uint32_t record_length)
{
    return (uint32_t)protect_code << 16 | record_length / 2;
}

bool lif_next_record(struct lif_records *records, const uint8_t **text, size_t *length)
{
    if (records->left < 2 || get_be16(records->next) == LIF_ASCII_END)
        return false;
    *length = get_be16(records->next);
    *text = records->next + 2;
    records->broken = *length > records->left - 2;
    if (records->broken)
        return false;

    size_t step = 2 + *length + (*length & 1);
    if (step > records->left)
        step = records->left;
    records->next += step;
    records->left -= step;
    return true;
}

void lif_decode_bdat_header(struct lif_bdat_header *header, const uint8_t *bytes)
{
    header->end = get_be32(bytes) * BLOCK_BYTES + get_be32(bytes + 4);
    header->records = get_be32(bytes + 8);
}

void lif_encode_bdat_header(const struct lif_bdat_header *header, uint8_t *bytes)
{
    put_be32(bytes, header->end / BLOCK_BYTES);
    put_be32(bytes + 4, header->end % BLOCK_BYTES);
    put_be32(bytes + 8, header->records);
}
