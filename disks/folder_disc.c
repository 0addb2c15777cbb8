#include "disks/folder_disc.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/host_file.h"
#include "disks/memory_disc.h"

enum {
    LARGEST_FILE = 4 * 1024 * 1024,
    /* A file of up to this many blocks is written back at each change; a larger one when the
     * directory next changes, or the disc is closed. */
    PROMPT_BLOCKS = 256,
};

/* A file on the disc, as it last stood in the folder. */
struct twin {
    struct lif_entry entry;
    char name[NAME_MAX + 1]; /* empty once another file has taken its place */
    bool is_stale;
    bool is_seen;
};

struct folder_disc {
    struct medium medium;
    struct medium *memory;
    int folder;
    struct bytes twins;
};

static struct twin *twins_of(const struct folder_disc *disc, size_t *count)
{
    *count = disc->twins.size / sizeof(struct twin);
    return (struct twin *)disc->twins.data;
}

static bool has_name(const struct lif_entry *entry, const char name[LIF_NAME_LENGTH])
{
    return memcmp(entry->name, name, LIF_NAME_LENGTH) == 0;
}

/* Filling the disc */

/* Ends a name that is taken with a number. */
static void make_unique(struct lif_volume *volume, char name[LIF_NAME_LENGTH])
{
    const size_t length = lif_unpadded_length(name, LIF_NAME_LENGTH);
    struct lif_entry other;

    for (unsigned number = 2; lif_find(volume, name, &other) == LIF_OK; number++) {
        char suffix[LIF_NAME_LENGTH + 2];
        const size_t added = (size_t)snprintf(suffix, sizeof suffix, "_%u", number);

        memcpy(name + (length + added < LIF_NAME_LENGTH ? length : LIF_NAME_LENGTH - added), suffix,
               added);
    }
}

static bool import(struct folder_disc *disc, struct lif_volume *volume, const char *name, int fd,
                   struct problem *problem)
{
    struct stat status;
    struct bytes contents = {0};
    struct lif_file file = {0};
    struct problem notice = {{0}};
    struct twin twin = {0};

    if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode))
        return true;

    bool imported = bytes_load_descriptor(&contents, fd, LARGEST_FILE, problem) &&
                    host_file_decode(&file, name, &contents, TEXT_DETECT, &notice, problem);
    if (imported) {
        lif_name_from_path(file.entry.name, name);
        make_unique(volume, file.entry.name);
        lif_set_date(&file.entry, status.st_mtime);
        imported = disc_put(volume, &file, KEEP_EXISTING, problem);
    }
    if (imported) {
        lif_find(volume, file.entry.name, &twin.entry);
        snprintf(twin.name, sizeof twin.name, "%s", name);
        bytes_append(&disc->twins, &twin, sizeof twin);
    }
    if (notice.text[0])
        fprintf(stderr, "hp9k: %s\n", notice.text);
    lif_file_free(&file);
    bytes_free(&contents);
    return imported;
}

static int by_bytes(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

static void import_all(struct folder_disc *disc)
{
    struct lif_volume volume;
    struct dirent **names = NULL;
    const int count = scandirat(disc->folder, ".", &names, NULL, by_bytes);

    lif_mount(&volume, disc->memory);
    for (int i = 0; i < count; i++) {
        const char *name = names[i]->d_name;
        const int fd = name[0] == '.' ? -1
                                      : openat(disc->folder, name,
                                               O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
        struct problem problem;

        if (fd >= 0 && !import(disc, &volume, name, fd, &problem))
            fprintf(stderr, "hp9k: %s is left off the disc: %s\n", name, problem.text);
        if (fd >= 0)
            close(fd);
        free(names[i]);
    }
    free(names);
}

/* Writing back */

static bool export(struct folder_disc *disc, struct lif_volume *volume, struct twin *twin,
                   enum overwrite overwrite)
{
    struct lif_file file;
    struct bytes contents = {0};
    struct problem problem;

    if (!twin->name[0] || !disc_get(volume, &twin->entry, &file, &problem))
        return !twin->name[0];
    host_file_encode(&file, twin->name, &contents);
    twin->is_stale =
        !save_atomically(disc->folder, twin->name, contents.data, contents.size, overwrite);
    if (twin->is_stale)
        fprintf(stderr, "hp9k: cannot write %s: %s\n", twin->name, strerror(errno));
    lif_file_free(&file);
    bytes_free(&contents);
    return !twin->is_stale;
}

/* The guest's name, made harmless, and kept clear of files that are not on the disc. */
static void name_for_host(const struct folder_disc *disc, const struct lif_entry *entry,
                          char name[NAME_MAX + 1])
{
    const struct shown_name safe = lif_safe_name(entry);
    struct stat status;

    snprintf(name, NAME_MAX + 1, "%s", safe.text);
    for (unsigned n = 2; fstatat(disc->folder, name, &status, AT_SYMLINK_NOFOLLOW) == 0; n++)
        snprintf(name, NAME_MAX + 1, "%s.%u", safe.text, n);
}

/* A file stays in its place for life, whatever becomes of its name. */
static struct twin *twin_at(const struct folder_disc *disc, uint32_t start)
{
    size_t count;
    struct twin *twins = twins_of(disc, &count);

    for (size_t i = 0; i < count; i++)
        if (!twins[i].is_seen && twins[i].entry.start == start)
            return &twins[i];
    return NULL;
}

static struct twin *twin_named(const struct folder_disc *disc, const char name[LIF_NAME_LENGTH])
{
    size_t count;
    struct twin *twins = twins_of(disc, &count);

    for (size_t i = 0; i < count; i++)
        if (twins[i].name[0] && has_name(&twins[i].entry, name))
            return &twins[i];
    return NULL;
}

/* RE-SAVE writes a new file and then gives it the name that the old one still has. The host's file
 * is replaced at that moment. */
static void follow_name(struct folder_disc *disc, struct twin *twin, const struct lif_entry *entry)
{
    struct twin *old = twin_named(disc, entry->name);
    char name[NAME_MAX + 1];

    if (old && renameat(disc->folder, twin->name, disc->folder, old->name) == 0) {
        memcpy(twin->name, old->name, sizeof name);
        old->name[0] = '\0';
        twin->is_stale = true;
        return;
    }
    name_for_host(disc, entry, name);
    if (rename_keeping_existing(disc->folder, twin->name, disc->folder, name))
        memcpy(twin->name, name, sizeof name);
}

/* Our RE-SAVE enters the new file, whole, under the name of the old one. */
static bool follow_new_file(struct folder_disc *disc, struct lif_volume *volume,
                            const struct lif_entry *entry)
{
    struct twin added = {*entry, .is_seen = true};
    struct twin *old = twin_named(disc, entry->name);

    if (old)
        memcpy(added.name, old->name, sizeof added.name);
    else
        name_for_host(disc, entry, added.name);
    if (!export(disc, volume, &added, old ? REPLACE_EXISTING : KEEP_EXISTING))
        return false;
    if (old)
        old->name[0] = '\0';
    bytes_append(&disc->twins, &added, sizeof added);
    return true;
}

static bool follow_entry(struct folder_disc *disc, struct lif_volume *volume,
                         const struct lif_entry *entry)
{
    struct twin *twin = twin_at(disc, entry->start);

    if (!twin)
        return follow_new_file(disc, volume, entry);
    if (twin->name[0] && !has_name(&twin->entry, entry->name))
        follow_name(disc, twin, entry);
    twin->is_stale |= twin->entry.blocks != entry->blocks || twin->entry.type != entry->type ||
                      twin->entry.detail != entry->detail;
    twin->entry = *entry;
    twin->is_seen = true;
    return !twin->is_stale || export(disc, volume, twin, REPLACE_EXISTING);
}

/* A file goes from the folder only if its own entry says that it was purged, so that a guest that
 * wipes or overwrites the directory destroys nothing on the host. */
static bool was_purged(struct lif_volume *volume, const struct twin *twin)
{
    const uint32_t slot = twin->entry.slot;
    uint8_t block[BLOCK_BYTES];
    struct lif_entry now;

    if (!medium_read(volume->medium, volume->header.directory_start + slot / LIF_ENTRIES_PER_BLOCK,
                     1, block))
        return false;
    lif_decode_entry(&now, block + slot % LIF_ENTRIES_PER_BLOCK * LIF_ENTRY_BYTES);
    return (now.type == LIF_PURGED || now.type == LIF_DIRECTORY_END) &&
           has_name(&now, twin->entry.name);
}

static bool follow_directory(struct folder_disc *disc, struct lif_volume *volume)
{
    size_t count;
    struct twin *twins = twins_of(disc, &count);
    struct lif_entry entry;
    bool followed = true;

    for (size_t i = 0; i < count; i++)
        twins[i].is_seen = false;
    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK;)
        followed &= follow_entry(disc, volume, &entry);

    twins = twins_of(disc, &count);
    disc->twins.size = 0;
    for (size_t i = 0; i < count; i++) {
        if (twins[i].is_seen) {
            memmove(disc->twins.data + disc->twins.size, &twins[i], sizeof *twins);
            disc->twins.size += sizeof *twins;
        } else if (twins[i].name[0] && was_purged(volume, &twins[i])) {
            unlinkat(disc->folder, twins[i].name, 0);
        }
    }
    return followed;
}

static bool follow_data(struct folder_disc *disc, struct lif_volume *volume, uint32_t block,
                        uint32_t blocks)
{
    size_t count;
    struct twin *twins = twins_of(disc, &count);
    bool followed = true;

    for (struct twin *twin = twins; twin && twin < twins + count; twin++) {
        if (block + blocks <= twin->entry.start ||
            block >= (uint64_t)twin->entry.start + twin->entry.blocks)
            continue;
        twin->is_stale = true;
        if (twin->entry.blocks <= PROMPT_BLOCKS)
            followed &= export(disc, volume, twin, REPLACE_EXISTING);
    }
    return followed;
}

/* The medium */

static bool read_blocks(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    return medium_read(((struct folder_disc *)medium)->memory, block, count, data);
}

static bool write_blocks(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    struct folder_disc *disc = (struct folder_disc *)medium;
    struct lif_volume volume;

    medium_write(disc->memory, block, count, data);
    if (lif_mount(&volume, disc->memory) != LIF_OK)
        return true;
    return block < lif_first_data_block(&volume) ? follow_directory(disc, &volume)
                                                 : follow_data(disc, &volume, block, count);
}

/* INITIALIZE must not empty a user's folder. */
static bool refuse_format(struct medium *medium, uint32_t blocks)
{
    (void)medium;
    (void)blocks;
    return false;
}

static void close_disc(struct medium *medium)
{
    struct folder_disc *disc = (struct folder_disc *)medium;
    struct lif_volume volume;

    if (!medium->write_protected && lif_mount(&volume, disc->memory) == LIF_OK)
        follow_directory(disc, &volume);
    medium_close(disc->memory);
    bytes_free(&disc->twins);
    close(disc->folder);
    free(disc);
}

struct medium *folder_disc_open(const char *path, bool writable, struct problem *problem)
{
    static const struct medium_ops ops = {read_blocks, write_blocks, refuse_format, close_disc};
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (folder < 0) {
        problem_set(problem, "%s", strerror(errno));
        return NULL;
    }

    struct folder_disc *disc = allocate(sizeof *disc);
    disc->medium = (struct medium){&ops, FOLDER_DISC_BLOCKS, BLOCK_BYTES, !writable};
    disc->memory = memory_disc_new_lif(FOLDER_DISC_BLOCKS);
    disc->folder = folder;
    import_all(disc);
    return &disc->medium;
}
