/* Disc images on the host: raw ones, Teledisk and ImageDisk, each perhaps inside a zip.
 *
 * A raw image is read and written in place. It may be short, lacking unused blocks at its end;
 * the first write gives it its full length. The other kinds are unpacked into memory and are
 * write-protected. The path ARCHIVE.zip/NAME picks one image of several. A folder gives the
 * disc of folder_disc.h.
 */
#pragma once

#include "disks/bytes.h"
#include "disks/lif/volume.h"

enum {
    IMAGE_LIMIT = 2047 * 1024 * 1024
}; /* bytes */

enum image_access {
    IMAGE_READ,
    IMAGE_WRITE_IF_ALLOWED, /* a read-only file gives a write-protected disc */
};

/* A disc for a drive: a sound LIF volume, or a blank disc. Returns null, and says what the file
 * is instead, for anything truncated or foreign, and for one that another process is writing.
 * The sectors that a track image lacks are bad sectors of the disc. */
struct medium *image_open(const char *path, enum image_access access, struct problem *problem);

/* Whether the file is meant as a disc image rather than a program, sound or not. */
bool image_is_disc(const char *path);

/* For tools, which make what they can of a damaged or foreign image. */
struct image {
    struct medium *medium;
    const char *container; /* "raw", "Teledisk", "ImageDisk", "zip" or "folder" */
    uint64_t stored_bytes;
    struct bytes bad_blocks; /* for a track image, a flag for each block that was not read well */
    struct problem not_lif;  /* what it holds instead, if anything but a LIF volume */
    bool is_blank;
    struct problem damage; /* why it is not fit for a drive */
};

bool image_examine(struct image *image, const char *path, enum image_access access,
                   struct problem *problem);
/* Mounts what there is of the volume: its directory ends where the image does. */
bool image_mount(const struct image *image, struct lif_volume *volume, struct problem *problem);
/* How many of these blocks are beyond the end of the image or were not read well. */
uint32_t image_lost_blocks(const struct image *image, uint32_t block, uint32_t count);
void image_close(struct image *image);
