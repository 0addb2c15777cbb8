/* Making a file, or replacing one. Whatever goes wrong on the way, the directory is as it was.
 *
 *     new_file_name(&new, specifier, MUST_BE_NEW);
 *     new_file_begin(&new, LIF_ASCII, blocks, 0);
 *     new_file_add(&new, bytes, count);
 *     new_file_commit(&new);
 */
#pragma once

#include "basic/io/files/file.h"

enum existing {
    MUST_BE_NEW,
    MAY_REPLACE
};

struct new_file {
    struct file file;
    struct file old;
    bool replaces;
    uint32_t blocks_filled;
    uint16_t buffered;
    uint8_t buffer[8 * BLOCK_BYTES];
};

/* Looks for an old file: error 54 if it may not be replaced, 77 if it is open, 62 for its code. */
void new_file_name(struct new_file *new, struct text specifier, enum existing existing);
void new_file_at(struct new_file *new, const struct file *place, enum existing existing);

/* Finds room. The protect code that was named goes into the detail of a type that takes one. */
void new_file_begin(struct new_file *new, uint16_t type, uint32_t blocks, uint32_t detail);
/* Adds the first block of a BDAT file as well. */
void new_bdat_begin(struct new_file *new, uint32_t records, uint32_t record_length, uint32_t end);
void new_file_add(struct new_file *new, const void *bytes, uint32_t count);
/* A record of an ASCII file, and the bytes that one takes. */
void new_file_add_record(struct new_file *new, struct text text);
static inline uint32_t record_size(uint32_t length)
{
    return 2 + length + (length & 1);
}
/* Pads the last block with the bytes of an ASCII file's end mark. Later blocks are not written. */
void new_file_commit(struct new_file *new);

/* Copies a file's blocks between the two steps. */
void new_file_add_contents(struct new_file *new, const struct file *source);

/* A BDAT file that holds just these bytes, for STORE KEY and its like. */
void bdat_store(struct text specifier, const uint8_t *bytes, uint32_t size, enum existing existing);
/* The bytes of a BDAT file up to its end, in a block from the heap. */
uint8_t *bdat_load(struct text specifier, uint32_t *size);
/* Blocks of a file, in a block from the heap. */
uint8_t *file_load(const struct file *file, uint32_t first, uint32_t blocks);
