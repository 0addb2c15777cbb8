#include "disks/image.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/containers/imagedisk.h"
#include "disks/containers/teledisk.h"
#include "disks/containers/zip.h"
#include "disks/files.h"
#include "disks/folder_disc.h"
#include "disks/identify.h"
#include "disks/memory_disc.h"
#include "disks/raw_image.h"
#include "disks/typed_file.h"

enum {
    ANY_WRITE_PERMISSION = S_IWUSR | S_IWGRP | S_IWOTH
};

static const struct container {
    const char *name;
    bool (*recognise)(const uint8_t *start, size_t size);
    void (*read)(struct input input, struct sectors *sectors);
} containers[] = {
    {"Teledisk", teledisk_recognise, teledisk_read},
    {"ImageDisk", imagedisk_recognise, imagedisk_read},
};

static const struct container *container_of(const uint8_t *start, size_t size)
{
    for (size_t i = 0; i < sizeof containers / sizeof *containers; i++)
        if (containers[i].recognise(start, size))
            return &containers[i];
    return NULL;
}

static bool starts_like_image(const uint8_t *start, size_t size)
{
    return container_of(start, size) || (size >= 2 && start[0] == 0x80 && start[1] == 0);
}

/* Getting at the blocks */

static bool unpack_tracks(struct image *image, const struct container *container,
                          struct bytes *contents, struct problem *problem)
{
    struct sectors sectors = {0};
    struct unpacked_disc disc = {0};
    struct problem cause;

    container->read((struct input){contents->data, contents->size}, &sectors);

    const bool assembled = sectors_assemble(&sectors, &disc, &cause);
    if (!assembled)
        problem_set(problem, "an unusable %s image: %s", container->name,
                    sectors.damage.text[0] ? sectors.damage.text : cause.text);
    else if (sectors.damage.text[0])
        problem_set(&image->damage, "a damaged %s image: %s", container->name, sectors.damage.text);
    sectors_free(&sectors);
    if (!assembled)
        return false;
    image->container = container->name;
    image->bad_blocks = disc.bad_blocks;
    image->stored_bytes = disc.contents.size;
    image->medium = memory_disc_from(&disc.contents, 0);
    image->medium->sector_bytes = disc.sector_bytes;
    return true;
}

/* `member` is for a zip, and may be null. */
static bool unpack(struct image *image, const char *path, bool is_zip, const char *member,
                   struct problem *problem)
{
    struct bytes contents = {0};
    bool unpacked = is_zip ? zip_unpack(path, member, starts_like_image, &contents, problem)
                           : bytes_load(&contents, path, FLOPPY_LIMIT, problem);
    const struct container *container = container_of(contents.data, contents.size);

    if (unpacked && container) {
        unpacked = unpack_tracks(image, container, &contents, problem);
    } else if (unpacked) {
        image->container = "zip";
        image->stored_bytes = contents.size;
        image->medium = memory_disc_from(&contents, 0);
    }
    if (unpacked)
        image->medium->write_protected = true;
    bytes_free(&contents);
    return unpacked;
}

/* Splits ARCHIVE.zip/NAME; null if no file stands where the path has a folder. */
static const char *split_member(const char *path, char archive[PATH_MAX])
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        struct stat status;

        snprintf(archive, PATH_MAX, "%.*s", (int)(slash - path), path);
        if (stat(archive, &status) == 0 && S_ISREG(status.st_mode))
            return slash + 1;
    }
    return NULL;
}

/* The permission bits count even for root, who could write regardless. */
static bool open_raw(struct image *image, const char *path, bool may_write, struct problem *problem)
{
    int fd = may_write ? open(path, O_RDWR | O_CLOEXEC) : -1;
    const bool writable = fd >= 0;

    if (!writable)
        fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return problem_set(problem, "%s", strerror(errno));
    if (writable && flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(fd);
        return problem_set(problem, "the image is in use by another drive or another hp9k; "
                                    "only a read-only image can be shared");
    }
    image->container = "raw";
    image->medium = raw_image_new(fd, writable);
    return true;
}

static bool open_folder(struct image *image, const char *path, bool may_write,
                        struct problem *problem)
{
    image->container = "folder";
    image->stored_bytes = (uint64_t)FOLDER_DISC_BLOCKS * BLOCK_BYTES;
    image->medium = folder_disc_open(path, may_write, problem);
    return image->medium != NULL;
}

static bool open_blocks(struct image *image, const char *path, enum image_access access,
                        struct problem *problem)
{
    struct stat status;
    uint8_t start[BLOCK_BYTES];
    char archive[PATH_MAX];

    if (stat(path, &status) != 0) {
        const int cause = errno;
        const char *member = cause == ENOTDIR ? split_member(path, archive) : NULL;

        return member ? unpack(image, archive, true, member, problem)
                      : problem_set(problem, "%s", strerror(cause));
    }
    const bool may_write = access != IMAGE_READ && status.st_mode & ANY_WRITE_PERMISSION;
    if (S_ISDIR(status.st_mode))
        return open_folder(image, path, may_write, problem);
    if (!S_ISREG(status.st_mode))
        return problem_set(problem, "a device or pipe, not a disc image");
    if (status.st_size > IMAGE_LIMIT)
        return problem_set(problem, "larger than the limit of %d MB", IMAGE_LIMIT >> 20);

    const ssize_t size = peek_at_file(path, start, sizeof start);
    if (size < 0)
        return problem_set(problem, "%s", strerror(errno));
    if (zip_recognise(start, (size_t)size) || container_of(start, (size_t)size))
        return unpack(image, path, zip_recognise(start, (size_t)size), NULL, problem);
    image->stored_bytes = (uint64_t)status.st_size;
    return open_raw(image, path, may_write, problem);
}

/* Judging what they hold */

static uint32_t stored_blocks(const struct image *image)
{
    return lif_blocks_for((uint32_t)image->stored_bytes);
}

static void set_size(struct image *image, uint64_t stated, uint64_t used)
{
    const uint16_t known_sector_bytes = image->bad_blocks.size ? image->medium->sector_bytes : 0;

    identify_size(image->medium, stored_blocks(image), stated, used);
    if (known_sector_bytes)
        image->medium->sector_bytes = known_sector_bytes;
}

/* An image of a whole disc is not truncated, whatever a damaged entry may claim. */
static void note_truncation(struct image *image, const char *what)
{
    if (!image->damage.text[0] && what[0] &&
        image->stored_bytes < (uint64_t)image->medium->blocks * BLOCK_BYTES)
        problem_set(&image->damage,
                    "a truncated LIF image: it ends after %" PRIu64 " bytes, before the end of %s",
                    image->stored_bytes, what);
}

/* Finds where the files end. Blocks that the image lacks read as zeros, that is as purged files. */
static void survey_volume(struct image *image, const struct lif_header *header)
{
    const uint64_t directory = (uint64_t)header->directory_start * BLOCK_BYTES;
    const uint64_t directory_end = directory + (uint64_t)header->directory_blocks * BLOCK_BYTES;
    uint64_t used = directory_end / BLOCK_BYTES;
    uint8_t block[BLOCK_BYTES];
    struct lif_entry entry = {0};
    struct shown_name cut = {{0}};

    for (uint64_t at = directory; at < directory_end && entry.type != LIF_DIRECTORY_END;
         at += LIF_ENTRY_BYTES) {
        if (at + LIF_ENTRY_BYTES > image->stored_bytes ||
            (at % BLOCK_BYTES == 0 &&
             !medium_read(image->medium, (uint32_t)(at / BLOCK_BYTES), 1, block))) {
            cut = (struct shown_name){"its directory"};
            break;
        }
        lif_decode_entry(&entry, block + at % BLOCK_BYTES);

        const uint64_t end = (uint64_t)entry.start + entry.blocks;
        if (entry.type == LIF_PURGED || entry.type == LIF_DIRECTORY_END ||
            end > IMAGE_LIMIT / BLOCK_BYTES)
            continue;
        if (end * BLOCK_BYTES > image->stored_bytes && !cut.text[0])
            cut = lif_show(entry.name, LIF_NAME_LENGTH);
        used = end > used ? end : used;
    }

    const uint64_t tracks = (uint64_t)header->tracks * header->surfaces;
    set_size(image, tracks <= UINT32_MAX ? tracks * header->track_blocks : 0, used);
    note_truncation(image, cut.text);
}

/* With the header destroyed, the usual place of the directory may still hold one. */
static bool guess_header(const uint8_t *start, struct lif_header *header)
{
    struct lif_entry first;

    lif_default_header(header, USUAL_DISC_BLOCKS);
    lif_decode_entry(&first, start + header->directory_start * BLOCK_BYTES);
    lif_pad(header->label, LIF_LABEL_LENGTH, "", 0);
    header->directory_blocks = first.start - header->directory_start;
    return lif_is_name_character(first.name[0]) && lif_type_name(first.type) &&
           first.start > header->directory_start && first.start < UINT16_MAX;
}

/* Continues with a copy in memory that has the header. */
static void mend_header(struct image *image, const struct lif_header *header)
{
    struct bytes contents = {0};
    const uint32_t blocks = stored_blocks(image);
    const uint16_t sector_bytes = image->medium->sector_bytes;

    medium_read(image->medium, 0, blocks, bytes_extend(&contents, (size_t)blocks * BLOCK_BYTES));
    lif_encode_header(header, contents.data);
    medium_close(image->medium);
    image->medium = memory_disc_from(&contents, blocks);
    image->medium->sector_bytes = sector_bytes;
    image->medium->write_protected = true;
    problem_set(&image->damage, "a LIF image whose volume header is destroyed");
}

static bool is_sound_header(struct lif_header *header, const uint8_t *start)
{
    return lif_decode_header(header, start) &&
           (uint64_t)header->directory_start + header->directory_blocks <=
               IMAGE_LIMIT / BLOCK_BYTES;
}

static void survey(struct image *image)
{
    uint8_t start[IDENTIFY_BLOCKS * BLOCK_BYTES] = {0};
    struct lif_header header;

    image->medium->blocks = UINT32_MAX;
    medium_read(image->medium, 0, IDENTIFY_BLOCKS, start);

    const char *foreign = identify_foreign(start);
    if (!foreign && is_sound_header(&header, start)) {
        survey_volume(image, &header);
        return;
    }
    if (!foreign && guess_header(start, &header)) {
        mend_header(image, &header);
        survey_volume(image, &header);
        return;
    }
    set_size(image, 0, 0);
    image->is_blank = identify_blank(start, image->stored_bytes);
    if (foreign)
        problem_set(&image->not_lif, "not a LIF disc, but %s", foreign);
    else if (image->is_blank)
        problem_set(&image->not_lif, "a blank disc, which was never initialised");
    else if (starts_like_image(start, sizeof start))
        problem_set(&image->not_lif, "a LIF image whose volume header is truncated or damaged");
    else
        problem_set(&image->not_lif, "not a disc image: no LIF, Teledisk, ImageDisk or zip header");
}

bool image_examine(struct image *image, const char *path, enum image_access access,
                   struct problem *problem)
{
    *image = (struct image){0};
    if (!open_blocks(image, path, access, problem))
        return problem_about(problem, path);
    survey(image);
    return true;
}

bool image_mount(const struct image *image, struct lif_volume *volume, struct problem *problem)
{
    struct lif_header *header = &volume->header;
    const uint32_t stored = stored_blocks(image);

    if (image->not_lif.text[0])
        return problem_set(problem, "%s", image->not_lif.text);
    if (!disc_mount(volume, image->medium, problem))
        return false;
    if (image->damage.text[0] && lif_first_data_block(volume) > stored)
        header->directory_blocks =
            stored > header->directory_start ? stored - header->directory_start : 0;
    return true;
}

uint32_t image_lost_blocks(const struct image *image, uint32_t block, uint32_t count)
{
    const uint32_t whole_blocks = (uint32_t)(image->stored_bytes / BLOCK_BYTES);
    const uint32_t after = block < whole_blocks ? whole_blocks - block : 0;
    const uint32_t present = count < after ? count : after;
    uint32_t lost = count - present;

    for (uint32_t i = 0; i < present && image->bad_blocks.size; i++)
        lost += image->bad_blocks.data[block + i] != 0;
    return lost;
}

void image_close(struct image *image)
{
    medium_close(image->medium);
    bytes_free(&image->bad_blocks);
    image->medium = NULL;
}

struct medium *image_open(const char *path, enum image_access access, struct problem *problem)
{
    struct image image;
    struct medium *medium = NULL;

    if (!image_examine(&image, path, access, problem))
        return NULL;
    if (image.not_lif.text[0] && !image.is_blank) {
        problem_set(problem, "%s: %s", path, image.not_lif.text);
    } else if (image.damage.text[0]) {
        problem_set(problem, "%s: %s; `hp9k disc convert` makes a usable copy of what is left",
                    path, image.damage.text);
    } else {
        if (image.bad_blocks.size)
            memory_disc_spoil(image.medium, &image.bad_blocks);
        medium = image.medium;
        image.medium = NULL;
    }
    image_close(&image);
    return medium;
}

static bool has_image_extension(const char *path)
{
    static const char *const extensions[] = {".lif", ".hpi", ".img", ".td0", ".imd", ".zip"};
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && i < sizeof extensions / sizeof *extensions; i++)
        if (strcasecmp(dot, extensions[i]) == 0)
            return true;
    return false;
}

bool image_is_disc(const char *path)
{
    uint8_t start[TYPED_HEADER_BYTES];
    char archive[PATH_MAX];
    struct typed_header typed;
    const ssize_t size = peek_at_file(path, start, sizeof start);

    if (size < 0)
        return errno == ENOTDIR && split_member(path, archive);
    typed_header_decode(&typed, start, (uint64_t)size);
    return typed.origin == TYPED_NOT &&
           (starts_like_image(start, (size_t)size) || zip_recognise(start, (size_t)size) ||
            has_image_extension(path));
}
