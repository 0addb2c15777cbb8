#include "basic/io/files/open_file.h"

static struct open_file *open_files;

void open_files_init(void)
{
    open_files = NULL;
}

void open_file_enter(struct open_file *open)
{
    open->changes = open->file.volume->changes;
    open->known = open->dirty = 0;
    open->next = open_files;
    open_files = open;
}

void open_file_leave(struct open_file *open)
{
    struct open_file **link = &open_files;

    while (*link && *link != open)
        link = &(*link)->next;
    if (*link)
        *link = open->next;
}

static bool is_on_present_disc(const struct open_file *open)
{
    return open->changes == open->file.volume->changes;
}

static const struct file_system *checked_system(const struct open_file *open)
{
    if (!is_on_present_disc(open))
        raise_error(ERR_NO_MEDIUM);
    return system_of(&open->file);
}

static bool has_open(const struct open_file *open, const struct file *file)
{
    return is_on_present_disc(open) && file_is_same(&open->file, file);
}

/* Reads the part of the block that has not just been written. */
static void complete_buffer(struct open_file *open)
{
    uint8_t stored[BLOCK_BYTES];

    if (open->known == BLOCK_BYTES)
        return;
    checked_system(open)->read(&open->file, open->block, 1, stored);
    memcpy(open->buffer + open->known, stored + open->known, BLOCK_BYTES - open->known);
    open->known = BLOCK_BYTES;
}

void open_file_flush(struct open_file *open)
{
    const uint16_t dirty = open->dirty;

    if (!dirty)
        return;
    /* What cannot be written is reported once, and dropped. */
    open->dirty = 0;
    if (!is_in_folder(&open->file))
        complete_buffer(open);

    const uint16_t known = open->known;
    open->known = 0;
    checked_system(open)->write(&open->file, open->block, open->buffer, dirty);
    open->known = known;
    open->was_written = true;
    for (struct open_file *other = open_files; other; other = other->next)
        if (other != open && !other->dirty && has_open(other, &open->file))
            other->known = 0;
}

/* Returns how many of `count` bytes at `offset` lie in its block. */
static uint16_t select_block(struct open_file *open, uint32_t offset, uint32_t count)
{
    const uint32_t room = BLOCK_BYTES - offset % BLOCK_BYTES;

    if (open->block != offset / BLOCK_BYTES) {
        open_file_flush(open);
        open->block = offset / BLOCK_BYTES;
        open->known = 0;
    }
    return (uint16_t)(count < room ? count : room);
}

void open_file_read(struct open_file *open, uint32_t offset, uint8_t *into, uint32_t count)
{
    for (uint16_t step; count > 0; offset += step, into += step, count -= step) {
        step = select_block(open, offset, count);
        complete_buffer(open);
        memcpy(into, open->buffer + offset % BLOCK_BYTES, step);
    }
}

void open_file_write(struct open_file *open, uint32_t offset, const uint8_t *bytes, uint32_t count)
{
    for (uint16_t step; count > 0; offset += step, bytes += step, count -= step) {
        const uint16_t start = offset % BLOCK_BYTES;

        step = select_block(open, offset, count);
        if (start > open->known)
            complete_buffer(open);
        memcpy(open->buffer + start, bytes, step);

        const uint16_t end = (uint16_t)(start + step);
        open->known = end > open->known ? end : open->known;
        open->dirty = end > open->dirty ? end : open->dirty;
    }
}

void open_file_update(struct open_file *open)
{
    checked_system(open)->update(&open->file);
    for (struct open_file *other = open_files; other; other = other->next)
        if (has_open(other, &open->file))
            other->file.entry.detail = open->file.entry.detail;
}

void open_file_write_header(struct open_file *open, const struct lif_bdat_header *header)
{
    uint8_t block[BLOCK_BYTES];

    memset(block, 0xFF, sizeof block);
    lif_encode_bdat_header(header, block);
    checked_system(open)->write(&open->file, 0, block, LIF_BDAT_HEADER_BYTES);
}

bool file_is_open(const struct file *file)
{
    for (const struct open_file *open = open_files; open; open = open->next)
        if (has_open(open, file))
            return true;
    return false;
}

bool volume_has_open_file(const struct volume *volume)
{
    for (const struct open_file *open = open_files; open; open = open->next)
        if (open->file.volume == volume && is_on_present_disc(open))
            return true;
    return false;
}

void open_files_rename(const struct file *file, const struct file *to)
{
    for (struct open_file *open = open_files; open; open = open->next) {
        if (!has_open(open, file))
            continue;
        memcpy(open->file.path, to->path, to->path_length);
        open->file.path_length = to->path_length;
        memcpy(open->file.entry.name, file->entry.name, LIF_NAME_LENGTH);
    }
}
