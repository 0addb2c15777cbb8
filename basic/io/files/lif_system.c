/* Files on LIF volumes. */
#include "basic/io/files/file.h"

#include "basic/io/files/media.h"

static void take_name(struct lif_entry *entry, const struct file *file)
{
    lif_pad(entry->name, LIF_NAME_LENGTH, (const char *)file->path, file->path_length);
}

static bool was_found(enum lif_status status)
{
    if (status != LIF_NOT_FOUND)
        lif_require(status);
    return status == LIF_OK;
}

static bool find(struct file *file)
{
    struct lif_entry wanted;

    take_name(&wanted, file);
    volume_mount(file->volume);
    return was_found(lif_find(&file->volume->lif, wanted.name, &file->entry));
}

static bool next(const struct file *directory, uint32_t *cursor, struct file *found)
{
    if (*cursor == 0)
        volume_mount(directory->volume);
    *found = *directory;
    if (!was_found(lif_next(&directory->volume->lif, cursor, &found->entry)))
        return false;
    found->path_length = (uint16_t)lif_unpadded_length(found->entry.name, LIF_NAME_LENGTH);
    memcpy(found->path, found->entry.name, found->path_length);
    return true;
}

/* A damaged entry must not lead into the directory, or into another file. */
static uint32_t disc_block(const struct file *file, uint32_t block, uint32_t count)
{
    const struct lif_entry *entry = &file->entry;
    const struct volume *volume = file->volume;

    if (block > entry->blocks || count > entry->blocks - block ||
        entry->start < lif_first_data_block(&volume->lif) ||
        !medium_holds(&volume->medium, entry->start, block + count))
        raise_error(ERR_SECTOR_ADDRESS);
    return entry->start + block;
}

static void read(const struct file *file, uint32_t block, uint32_t count, uint8_t *data)
{
    medium_read(&file->volume->medium, disc_block(file, block, count), count, data);
}

static void fill(const struct file *file, uint32_t block, uint32_t count, const uint8_t *data)
{
    medium_write(&file->volume->medium, disc_block(file, block, count), count, data);
}

static void write(const struct file *file, uint32_t block, const uint8_t *data, uint32_t bytes)
{
    fill(file, block, lif_blocks_for(bytes), data);
}

static void update(struct file *file)
{
    file_stamp(file);
    lif_require(lif_update(&file->volume->lif, &file->entry));
}

static void purge(const struct file *file)
{
    struct lif_entry entry = file->entry;

    entry.type = LIF_PURGED;
    lif_require(lif_update(&file->volume->lif, &entry));
}

static void rename_file(struct file *file, const struct file *to)
{
    take_name(&file->entry, to);
    lif_require(lif_update(&file->volume->lif, &file->entry));
}

static void reserve(struct file *file)
{
    take_name(&file->entry, file);
    lif_require(lif_place(&file->volume->lif, &file->entry));
}

/* Between the two writes the disc has two whole files of one name. */
static void commit(const struct file *file, const struct file *old)
{
    lif_require(lif_add(&file->volume->lif, &file->entry));
    if (old)
        purge(old);
}

static void get_label(struct volume *volume, char label[LIF_LABEL_LENGTH])
{
    volume_mount(volume);
    memcpy(label, volume->lif.header.label, LIF_LABEL_LENGTH);
}

static void set_label(struct volume *volume, const char label[LIF_LABEL_LENGTH])
{
    volume_mount(volume);
    lif_require(lif_set_label(&volume->lif, label));
}

static uint32_t free_blocks(struct volume *volume)
{
    uint32_t blocks;

    volume_mount(volume);
    lif_require(lif_count_free(&volume->lif, &blocks));
    return blocks;
}

const struct file_system lif_system = {
    .find = find,
    .next = next,
    .read = read,
    .write = write,
    .update = update,
    .purge = purge,
    .rename = rename_file,
    .reserve = reserve,
    .fill = fill,
    .commit = commit,
    .get_label = get_label,
    .set_label = set_label,
    .free_blocks = free_blocks,
};
