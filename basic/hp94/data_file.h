/* The handheld's data files, kept as HP-UX files on the default volume (docs/formats.md). */
#pragma once

#include "basic/runtime/text.h"

struct data_file;

/* Specifiers are "NAME" or "1:NAME". Sizes are in paragraphs of 16 bytes. */
void data_file_create(struct text specifier, uint16_t size, uint16_t increment);
struct data_file *data_file_open(struct text specifier);
void data_file_close(struct data_file *file);
/* It must still be closed. */
void data_file_delete(struct data_file *file);

/* Where the data end. */
uint32_t data_file_length(const struct data_file *file);
/* False at or beyond the end. */
bool data_file_read(struct data_file *file, uint32_t offset, uint8_t *byte);
/* Nulls fill any gap. The volume is up to date only after data_file_flush. */
void data_file_write(struct data_file *file, uint32_t offset, struct text bytes);
void data_file_flush(struct data_file *file);
