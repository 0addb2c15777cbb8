#include "disks/typed_file.h"

#include <stdio.h>
#include <string.h>

#include "disks/endian.h"

enum {
    VERSION = 1,
    VERSION_OFFSET = 0x40,
    NOTE_OFFSET = 0x42,
    HTBASIC_ASCII_MAGIC = 0x8884,
    LIFUTILS_VOLUME_OFFSET = 0x1A,
    LIFUTILS_VOLUME = 0x8001,
};

static const char our_label[] = "HP9K  ";
static const char hfs_label[] = "HFSLIF";
static const char note[] = "A typed file of hp9k. To read it: hp9k disc get THIS-FILE\n";

static bool decode_one_file_volume(struct typed_header *header, const uint8_t *start)
{
    struct lif_header volume;

    if (!lif_decode_header(&volume, start) || volume.directory_start != 1)
        return false;
    if (memcmp(volume.label, our_label, LIF_LABEL_LENGTH) == 0)
        header->origin = get_be16(start + VERSION_OFFSET) > VERSION ? TYPED_TOO_NEW : TYPED_OURS;
    else if (memcmp(volume.label, hfs_label, LIF_LABEL_LENGTH) == 0)
        header->origin = TYPED_FOREIGN;
    else
        return false;
    lif_decode_entry(&header->entry, start + BLOCK_BYTES);
    header->offset = header->entry.start == 1 ? BLOCK_BYTES : TYPED_HEADER_BYTES;
    return true;
}

/* The directory entry alone, told from other data by its type and its volume word. */
static bool decode_bare_entry(struct typed_header *header, const uint8_t *start)
{
    struct lif_entry entry;

    lif_decode_entry(&entry, start);
    if (!lif_is_name_character(entry.name[0]) || !lif_type_name(entry.type) ||
        entry.type == LIF_HPUX || get_be16(start + LIFUTILS_VOLUME_OFFSET) != LIFUTILS_VOLUME)
        return false;
    *header = (struct typed_header){TYPED_FOREIGN, entry, LIF_ENTRY_BYTES};
    return true;
}

static bool decode_htbasic(struct typed_header *header, const uint8_t *start)
{
    if (get_be16(start) != HTBASIC_ASCII_MAGIC)
        return false;
    header->origin = TYPED_FOREIGN;
    header->entry.type = LIF_ASCII;
    header->offset = BLOCK_BYTES;
    return true;
}

void typed_header_decode(struct typed_header *header, const uint8_t *start, uint64_t file_size)
{
    const uint32_t size = file_size < INT32_MAX ? (uint32_t)file_size : INT32_MAX;

    *header = (struct typed_header){.origin = TYPED_NOT};
    lif_pad(header->entry.name, LIF_NAME_LENGTH, "", 0);
    if (!(size >= TYPED_HEADER_BYTES && decode_one_file_volume(header, start)) &&
        !(size >= BLOCK_BYTES && decode_htbasic(header, start)) &&
        !(size >= LIF_ENTRY_BYTES && decode_bare_entry(header, start))) {
        header->entry.type = LIF_HPUX;
        header->entry.detail = size;
    }
    header->entry.blocks = lif_blocks_for(size - (uint32_t)header->offset);
}

void typed_header_encode(const struct lif_entry *entry, uint8_t bytes[TYPED_HEADER_BYTES])
{
    struct lif_header volume = {.directory_start = 1, .directory_blocks = 1};
    struct lif_entry placed = *entry;

    memcpy(volume.label, our_label, LIF_LABEL_LENGTH);
    lif_encode_header(&volume, bytes);
    put_be16(bytes + VERSION_OFFSET, VERSION);
    memcpy(bytes + NOTE_OFFSET, note, sizeof note);

    placed.start = TYPED_HEADER_BYTES / BLOCK_BYTES;
    memset(bytes + BLOCK_BYTES, 0xFF, BLOCK_BYTES);
    lif_encode_entry(&placed, bytes + BLOCK_BYTES);
}

bool typed_file_decode(struct lif_file *file, const uint8_t *data, size_t size,
                       struct problem *problem)
{
    struct typed_header header;
    struct bytes contents = {0};

    typed_header_decode(&header, data, size);
    if (header.origin == TYPED_TOO_NEW)
        return problem_set(problem, "a typed file from a later version of hp9k");
    if (size > header.offset)
        bytes_append(&contents, data + header.offset, size - header.offset);
    /* Padding must not read as empty records. */
    if (header.entry.type == LIF_ASCII && (contents.size % BLOCK_BYTES || !contents.size)) {
        bytes_extend(&contents, contents.size & 1);
        if (contents.size % BLOCK_BYTES || !contents.size)
            put_be16(bytes_extend(&contents, 2), LIF_ASCII_END);
    }
    lif_file_make(file, header.entry.type, header.entry.detail, &contents);
    header.entry.blocks = file->entry.blocks;
    file->entry = header.entry;
    return true;
}

void typed_file_encode(const struct lif_file *file, struct bytes *contents)
{
    size_t size = file->data.size;

    if (file->entry.type != LIF_HPUX)
        typed_header_encode(&file->entry, bytes_extend(contents, TYPED_HEADER_BYTES));
    else if (file->entry.detail < size)
        size = file->entry.detail;
    bytes_append(contents, file->data.data, size);
}
