/* Disc images on the host: raw ones, Teledisk and ImageDisk, each perhaps inside a zip.
 *
 * A raw image is read and written in place. It may be short, lacking unused blocks at its end;
 * the first write gives it its full length. The other kinds are unpacked into memory and are
 * write-protected.
 */
#pragma once

#include "disks/bytes.h"
#include "disks/medium.h"

enum {
    IMAGE_LIMIT = 1024 * 1024 * 1024
}; /* bytes */

enum image_access {
    IMAGE_READ,
    IMAGE_WRITE_IF_ALLOWED, /* a read-only file gives a write-protected disc */
};

/* A disc for a drive: a sound LIF volume, or a blank disc. Returns null, and says what the file
 * is instead, for anything truncated or foreign, and for one that another process is writing. */
struct medium *image_open(const char *path, enum image_access access, struct problem *problem);

/* Whether the file is meant as a disc image rather than a program, sound or not. */
bool image_is_disc(const char *path);
