#include "basic/io/files/open_file.h"

enum {
    READ_AHEAD_GROWTH = 4
};

static struct open_file *open_files;

void open_files_init(void)
{
    open_files = NULL;
}

void open_file_enter(struct open_file *open)
{
    open->changes = open->file.volume->changes;
    open->known = open->dirty_to = 0;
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

/* Reads the rest of a block whose first part has just been written. */
static void complete_last_block(struct open_file *open)
{
    const uint16_t part = open->known % BLOCK_BYTES;
    uint8_t stored[BLOCK_BYTES];

    if (part == 0)
        return;
    checked_system(open)->read(&open->file, (open->start + open->known) / BLOCK_BYTES, 1, stored);
    memcpy(open->buffer + open->known, stored + part, BLOCK_BYTES - part);
    open->known = (uint16_t)(open->known + BLOCK_BYTES - part);
}

void open_file_flush(struct open_file *open)
{
    const uint16_t from = open->dirty_from / BLOCK_BYTES * BLOCK_BYTES;
    const uint16_t to = open->dirty_to;

    if (to == 0)
        return;
    /* What cannot be written is reported once, and dropped. */
    open->dirty_to = 0;
    if (!is_in_folder(&open->file))
        complete_last_block(open);

    const uint16_t known = open->known;
    open->known = 0;
    checked_system(open)->write(&open->file, (open->start + from) / BLOCK_BYTES,
                                open->buffer + from, (uint32_t)(to - from));
    open->known = known;
    open->was_written = true;
    for (struct open_file *other = open_files; other; other = other->next)
        if (other != open && !other->dirty_to && has_open(other, &open->file))
            other->known = 0;
}

static void move_buffer(struct open_file *open, uint32_t offset, uint32_t blocks_to_read)
{
    open_file_flush(open);
    open->start = offset / BLOCK_BYTES * BLOCK_BYTES;
    open->known = 0;
    if (blocks_to_read)
        checked_system(open)->read(&open->file, offset / BLOCK_BYTES, blocks_to_read, open->buffer);
    open->known = (uint16_t)(blocks_to_read * BLOCK_BYTES);
}

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static uint32_t blocks_to_read_at(const struct open_file *open, uint32_t offset)
{
    const uint32_t block = offset / BLOCK_BYTES;
    const uint32_t blocks = open->file.entry.blocks;

    if (open->known == 0 || offset != open->start + open->known || block >= blocks)
        return 1;
    return smaller(
        smaller(READ_AHEAD_GROWTH * lif_blocks_for(open->known), sizeof open->buffer / BLOCK_BYTES),
        blocks - block);
}

void open_file_read(struct open_file *open, uint32_t offset, uint8_t *into, uint32_t count)
{
    for (uint32_t step; count > 0; offset += step, into += step, count -= step) {
        if (offset - open->start >= open->known)
            move_buffer(open, offset, blocks_to_read_at(open, offset));
        step = smaller(count, open->start + open->known - offset);
        memcpy(into, open->buffer + (offset - open->start), step);
    }
}

void open_file_write(struct open_file *open, uint32_t offset, const uint8_t *bytes, uint32_t count)
{
    for (uint32_t step; count > 0; offset += step, bytes += step, count -= step) {
        if (offset - open->start > open->known || offset - open->start == sizeof open->buffer)
            move_buffer(open, offset, offset % BLOCK_BYTES != 0);

        const uint16_t from = (uint16_t)(offset - open->start);
        step = smaller(count, sizeof open->buffer - from);
        memcpy(open->buffer + from, bytes, step);

        const uint16_t to = (uint16_t)(from + step);
        open->dirty_from = open->dirty_to == 0 || from < open->dirty_from ? from : open->dirty_from;
        open->dirty_to = to > open->dirty_to ? to : open->dirty_to;
        open->known = to > open->known ? to : open->known;
    }
}

void file_update(struct file *file)
{
    system_of(file)->update(file);
    for (struct open_file *open = open_files; open; open = open->next)
        if (has_open(open, file))
            open->file.entry.detail = file->entry.detail;
}

void open_file_update(struct open_file *open)
{
    checked_system(open);
    file_update(&open->file);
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
