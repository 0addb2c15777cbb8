#include "emu/volumes/folder_files.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "disks/host_file.h"
#include "disks/listing.h"
#include "disks/typed_file.h"

struct open_file {
    int fd;
    struct stat status;
    uint8_t start[TYPED_HEADER_BYTES];
    struct typed_header header;
};

static enum host_fault open_file(struct open_file *file, const struct place *place, int flags)
{
    const enum host_fault fault = place_open(place, flags, &file->fd, &file->status);

    if (fault)
        return fault;
    read_at(file->fd, file->start, sizeof file->start, 0);
    typed_header_decode(&file->header, file->start, (uint64_t)file->status.st_size);
    if (file->header.origin != TYPED_TOO_NEW)
        return HOST_FINE;
    close(file->fd);
    return HOST_WRONG_TYPE;
}

static enum host_fault close_file(const struct open_file *file, bool succeeded)
{
    const enum host_fault fault = host_outcome(succeeded);

    close(file->fd);
    return fault;
}

static bool is_unchanged(const struct stat *then, const struct stat *now)
{
    return then->st_dev == now->st_dev && then->st_ino == now->st_ino &&
           then->st_size == now->st_size && then->st_ctim.tv_sec == now->st_ctim.tv_sec &&
           then->st_ctim.tv_nsec == now->st_ctim.tv_nsec;
}

/* Null for a file that is too large to convert. */
static const struct lif_file *convert(struct conversion *conversion, const struct place *place,
                                      const struct open_file *file)
{
    struct bytes contents = {0};
    struct problem ignored;

    if (!conversion->file.data.data || !is_unchanged(&conversion->source, &file->status)) {
        lif_file_free(&conversion->file);
        conversion->source = file->status;
        if (bytes_load_descriptor(&contents, file->fd, TEXT_LIMIT, &ignored))
            host_file_decode(&conversion->file, place->name, &contents, conversion->encoding,
                             &ignored, &ignored);
        bytes_free(&contents);
    }
    return conversion->file.data.data ? &conversion->file : NULL;
}

static void describe_contents(struct conversion *conversion, const struct place *place,
                              const struct open_file *file, struct file_description *description)
{
    description->entry = file->header.entry;
    description->is_plain = file->header.origin == TYPED_NOT;
    if (!description->is_plain ||
        !host_file_may_be_program(place->name, file->start, sizeof file->start))
        return;

    /* The clock may be too coarse to tell that the file has changed. */
    lif_file_free(&conversion->file);

    const struct lif_file *converted = convert(conversion, place, file);
    if (converted && converted->entry.type == LIF_ASCII)
        description->entry = converted->entry;
}

enum host_fault folder_file_describe(struct conversion *conversion, const struct place *place,
                                     struct file_description *description)
{
    struct open_file file;
    struct stat status;
    const enum host_fault fault = place_status(place, &status);

    if (fault)
        return fault;
    *description = (struct file_description){
        .entry.type = S_ISDIR(status.st_mode) ? HOST_TYPE_DIRECTORY : LIF_PURGED,
        .permissions = status.st_mode & ACCESSPERMS};
    if (open_file(&file, place, O_RDONLY) == HOST_FINE) {
        describe_contents(conversion, place, &file, description);
        close(file.fd);
    }
    lif_set_date(&description->entry, status.st_mtime);
    return HOST_FINE;
}

/* Whether the host file holds the very bytes that the guest means. */
static bool is_direct(const struct open_file *file, uint16_t type)
{
    return type == LIF_HPUX ? file->header.origin == TYPED_NOT : file->header.origin == TYPED_OURS;
}

enum host_fault folder_file_read(struct conversion *conversion, struct file_access access,
                                 uint8_t *data)
{
    struct open_file file;
    const enum host_fault fault = open_file(&file, access.place, O_RDONLY);

    if (fault)
        return fault;
    if (access.type == LIF_HPUX || is_direct(&file, access.type))
        return close_file(&file, read_at(file.fd, data, access.count,
                                         (uint64_t)access.offset +
                                             (access.type == LIF_HPUX ? 0 : file.header.offset)));

    const struct lif_file *converted = convert(conversion, access.place, &file);
    close(file.fd);
    if (!converted || converted->entry.type != access.type)
        return HOST_WRONG_TYPE;
    for (size_t i = 0, at = access.offset; i < access.count; i++, at++)
        data[i] = at < converted->data.size ? converted->data.data[at] : 0;
    return HOST_FINE;
}

static enum host_fault open_for_writing(struct conversion *conversion, struct file_access access,
                                        struct open_file *file)
{
    enum host_fault fault = open_file(file, access.place, O_RDWR);

    if (fault || access.type == LIF_HPUX || is_direct(file, access.type))
        return fault;

    const struct lif_file *converted = convert(conversion, access.place, file);
    struct bytes contents = {0};
    close(file->fd);
    if (!converted || converted->entry.type != access.type)
        return HOST_WRONG_TYPE;
    typed_file_encode(converted, &contents);
    fault = host_outcome(save_atomically(access.place->directory, access.place->name, contents.data,
                                         contents.size, REPLACE_EXISTING));
    bytes_free(&contents);
    return fault ? fault : open_file(file, access.place, O_RDWR);
}

static bool write_header(const struct open_file *file)
{
    uint8_t header[TYPED_HEADER_BYTES];

    typed_header_encode(&file->header.entry, header);
    return write_at(file->fd, header, sizeof header, 0);
}

static bool grow_to(struct open_file *file, uint32_t blocks)
{
    if (blocks <= file->header.entry.blocks)
        return true;
    file->header.entry.blocks = blocks;
    return ftruncate(file->fd, TYPED_HEADER_BYTES + (off_t)blocks * BLOCK_BYTES) == 0 &&
           write_header(file);
}

enum host_fault folder_file_write(struct conversion *conversion, struct file_access access,
                                  const uint8_t *data)
{
    const uint64_t end = (uint64_t)access.offset + access.count;
    struct open_file file;

    if (end > FOLDER_FILE_LIMIT)
        return HOST_FULL;

    const enum host_fault fault = open_for_writing(conversion, access, &file);
    if (fault)
        return fault;
    if (access.type == LIF_HPUX)
        return close_file(&file, write_at(file.fd, data, access.count, access.offset));
    return close_file(&file, grow_to(&file, lif_blocks_for((uint32_t)end)) &&
                                 write_at(file.fd, data, access.count,
                                          (uint64_t)access.offset + TYPED_HEADER_BYTES));
}

enum host_fault folder_file_set_detail(struct conversion *conversion, struct file_access access,
                                       uint32_t detail)
{
    struct open_file file;

    if (access.type == LIF_HPUX && detail > FOLDER_FILE_LIMIT)
        return HOST_FULL;

    const enum host_fault fault = open_for_writing(conversion, access, &file);
    if (fault)
        return fault;
    file.header.entry.detail = detail;
    return close_file(&file, access.type == LIF_HPUX ? ftruncate(file.fd, detail) == 0
                                                     : write_header(&file));
}

static void encode_as_text(const struct lif_file *file, struct bytes *contents)
{
    struct text text = {0};
    struct problem ignored;

    text_from_records(&text, "", file->data.data, file->data.size, &ignored);
    listing_encode(&text, contents);
    text_free(&text);
}

/* Only a file that the guest could have written may be replaced. */
static enum host_fault check_replaceable(const struct place *place)
{
    struct stat status;
    int fd;
    const enum host_fault fault = place_open(place, O_RDWR, &fd, &status);

    if (!fault)
        close(fd);
    return fault == HOST_NOT_FOUND ? HOST_FINE : fault;
}

/* The blocks that CREATE only reserves become a hole. */
static bool reserve_blocks(const struct place *place, uint32_t blocks)
{
    struct open_file file;

    return open_file(&file, place, O_RDWR) == HOST_FINE &&
           close_file(&file, file.header.origin != TYPED_OURS || grow_to(&file, blocks)) ==
               HOST_FINE;
}

enum host_fault folder_file_create(const struct place *place, const struct lif_file *file,
                                   unsigned flags)
{
    const bool replace = flags & HOST_REPLACE;
    struct bytes contents = {0};
    enum host_fault fault = replace ? check_replaceable(place) : HOST_FINE;

    if (fault || file->entry.blocks > FOLDER_FILE_LIMIT / BLOCK_BYTES)
        return fault ? fault : HOST_FULL;
    if (flags & HOST_AS_TEXT)
        encode_as_text(file, &contents);
    else
        host_file_encode(file, place->name, &contents);
    fault =
        host_outcome(save_atomically(place->directory, place->name, contents.data, contents.size,
                                     replace ? REPLACE_EXISTING : KEEP_EXISTING) &&
                     reserve_blocks(place, file->entry.blocks));
    bytes_free(&contents);
    return fault;
}
