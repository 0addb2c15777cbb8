/* LIF, HP's Logical Interchange Format: the records as they lie on a disc.
 *
 * Block 0 is the volume header. It points to a directory of 32-byte entries, which lists
 * contiguous files in rising address order. All numbers are big-endian.
 * This folder is freestanding: the host, the kernel and the boot ROM share it.
 * Not modelled: files that continue on another volume.
 */
#pragma once

#include <stddef.h>

#include "disks/medium.h"

enum {
    LIF_LABEL_LENGTH = 6,
    LIF_NAME_LENGTH = 10,
    LIF_DATE_BYTES = 6,
    LIF_ENTRY_BYTES = 32,
    LIF_DIRECTORY_LIMIT = 65535, /* blocks; a header that claims more is damaged */
    LIF_ENTRIES_PER_BLOCK = BLOCK_BYTES / LIF_ENTRY_BYTES,
};

enum lif_type {
    LIF_PURGED = 0x0000,
    LIF_ASCII = 0x0001,
    LIF_SYSTM = 0xE942,
    LIF_HPUX = 0xE94B,
    LIF_PROG = 0xE950,
    LIF_STORED = 0xE958, /* a program in hp9k's format; HP's BASIC refuses it cleanly */
    LIF_BDAT = 0xE961,
    LIF_BIN = 0xE971,
    LIF_DIRECTORY_END = 0xFFFF,
};

struct lif_header {
    char label[LIF_LABEL_LENGTH]; /* padded with blanks */
    uint32_t directory_start;
    uint32_t directory_blocks;
    uint32_t tracks, surfaces, track_blocks; /* zero where the header gives no geometry */
};

struct lif_entry {
    char name[LIF_NAME_LENGTH]; /* padded with blanks */
    uint16_t type;
    uint32_t start;
    uint32_t blocks;
    uint8_t date[LIF_DATE_BYTES]; /* BCD: year, month, day, hour, minute, second */
    /* SYSTM: entry address. HP-UX: length in bytes. BDAT, PROG and BIN: the protect code in the
     * high word, and the record length in words (0 for one byte) in the low one. */
    uint32_t detail;
    uint32_t slot; /* place in the directory; not stored */
};

enum {
    LIF_NO_PROTECT_CODE = 0x2020
};

/* False if the block is not a LIF volume header. */
bool lif_decode_header(struct lif_header *header, const uint8_t block[BLOCK_BYTES]);
void lif_encode_header(const struct lif_header *header, uint8_t block[BLOCK_BYTES]);
void lif_decode_entry(struct lif_entry *entry, const uint8_t bytes[LIF_ENTRY_BYTES]);
void lif_encode_entry(const struct lif_entry *entry, uint8_t bytes[LIF_ENTRY_BYTES]);

/* Fills a name or label field, cutting the text or padding it with blanks. */
void lif_pad(char *field, size_t width, const char *text, size_t length);
/* The length of a field without its padding. */
size_t lif_unpadded_length(const char *field, size_t width);
/* BASIC takes letters, digits, the underscore and the Roman-8 letters in a LIF name. */
bool lif_is_name_character(char c);

/* What CAT calls the type, or null for one that BASIC does not know. */
const char *lif_type_name(uint16_t type);
bool lif_type_is_program(uint16_t type);
bool lif_type_takes_protect_code(uint16_t type);
uint16_t lif_protect_code(const struct lif_entry *entry);
void lif_set_protect_code(struct lif_entry *entry, uint16_t code);
uint32_t lif_record_length(const struct lif_entry *entry);
/* `detail` for a type that takes a protect code. */
uint32_t lif_record_detail(uint16_t protect_code, uint32_t record_length);

static inline uint32_t lif_blocks_for(uint32_t bytes)
{
    return bytes / BLOCK_BYTES + (bytes % BLOCK_BYTES != 0);
}

/* An ASCII file is a series of records: a length word, the bytes, and a pad byte if they are odd
 * in number. This length, or the end of the file's blocks, ends it. */
enum {
    LIF_ASCII_END = 0xFFFF
};

struct lif_records {
    const uint8_t *next;
    size_t left;
    bool broken; /* a record ran past the end */
};

/* Steps through the records of an ASCII file in memory; false at its end. */
bool lif_next_record(struct lif_records *records, const uint8_t **text, size_t *length);

/* The first block of a BDAT file; its data follow. */
struct lif_bdat_header {
    uint32_t end;     /* bytes of data before the end-of-file pointer */
    uint32_t records; /* as many as were created */
};

enum {
    LIF_BDAT_HEADER_BYTES = 12
};

void lif_decode_bdat_header(struct lif_bdat_header *header, const uint8_t *bytes);
void lif_encode_bdat_header(const struct lif_bdat_header *header, uint8_t *bytes);
