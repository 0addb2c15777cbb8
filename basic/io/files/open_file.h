/* Open files: bytes at any offset through a buffer, and who has what open.
 *
 * Each request to a drive costs a turn of its disc, so the buffer gathers writes, and reads ahead
 * for as long as the file is read in order.
 */
#pragma once

#include "basic/io/files/file.h"

struct open_file {
    struct file file;
    struct open_file *next;
    uint16_t changes; /* the volume's count when the file was opened */
    bool was_written;

    /* The others count from `start`, which is the offset of a block. */
    uint32_t start;
    uint16_t known;
    uint16_t dirty_from, dirty_to;
    uint8_t buffer[16 * BLOCK_BYTES];
};

void open_files_init(void);

/* Adds a file that has been found to those that are open, and takes it out again. */
void open_file_enter(struct open_file *open);
void open_file_leave(struct open_file *open);

/* Offsets count from the file's first block. Error 80 if the disc has been changed. */
void open_file_read(struct open_file *open, uint32_t offset, uint8_t *into, uint32_t count);
void open_file_write(struct open_file *open, uint32_t offset, const uint8_t *bytes, uint32_t count);
void open_file_flush(struct open_file *open);
/* Writes the directory entry, or a BDAT file's first block, past the buffer. */
void open_file_update(struct open_file *open);
void open_file_write_header(struct open_file *open, const struct lif_bdat_header *header);

/* Records the detail in the entry, for those who have the file open as well. */
void file_update(struct file *file);

bool file_is_open(const struct file *file);
bool volume_has_open_file(const struct volume *volume);
/* Tells those who have the file open of its new name. */
void open_files_rename(const struct file *file, const struct file *to);
