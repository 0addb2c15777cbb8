#include "disks/raw_image.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/bytes.h"

struct raw_image {
    struct medium medium;
    int fd;
    bool is_full_length;
};

static struct raw_image *image_of(struct medium *medium)
{
    return (struct raw_image *)medium;
}

static bool read_blocks(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    return read_at(image_of(medium)->fd, data, (size_t)count * BLOCK_BYTES,
                   (uint64_t)block * BLOCK_BYTES);
}

/* CREATE reserves blocks without writing them, and a short image would then look truncated. */
static bool lengthen(struct raw_image *image)
{
    const off_t size = (off_t)image->medium.blocks * BLOCK_BYTES;
    struct stat status;

    if (!image->is_full_length && fstat(image->fd, &status) == 0)
        image->is_full_length = status.st_size >= size || ftruncate(image->fd, size) == 0;
    return image->is_full_length;
}

/* Nothing is buffered, so what has been written is the host's to keep. */
static bool write_blocks(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    return lengthen(image_of(medium)) &&
           write_at(image_of(medium)->fd, data, (size_t)count * BLOCK_BYTES,
                    (uint64_t)block * BLOCK_BYTES);
}

static bool format(struct medium *medium, uint32_t blocks)
{
    const int fd = image_of(medium)->fd;

    return ftruncate(fd, 0) == 0 && ftruncate(fd, (off_t)blocks * BLOCK_BYTES) == 0;
}

static void close_image(struct medium *medium)
{
    close(image_of(medium)->fd);
    free(medium);
}

struct medium *raw_image_new(int fd, bool writable)
{
    static const struct medium_ops ops = {read_blocks, write_blocks, format, close_image};
    struct raw_image *image = allocate(sizeof *image);

    image->medium = (struct medium){.ops = &ops, .write_protected = !writable};
    image->fd = fd;
    return &image->medium;
}
