/* A file of an HP type kept in a host file, behind a header that gives the type.
 *
 * hp9k writes a LIF volume with one file, much as HP did on HFS: the volume header, labelled HP9K
 * and holding a version, then one directory block, then the file's blocks. It also reads HP's own
 * such files (labelled HFSLIF), the 32-byte header of lifutils, and HTBasic's ASCII files.
 */
#pragma once

#include "disks/files.h"

enum {
    TYPED_HEADER_BYTES = 2 * BLOCK_BYTES
};

enum typed_origin {
    TYPED_NOT, /* a plain file */
    TYPED_OURS,
    TYPED_FOREIGN,
    TYPED_TOO_NEW, /* from a later hp9k */
};

struct typed_header {
    enum typed_origin origin;
    struct lif_entry entry; /* `blocks` follows from the size of the file */
    size_t offset;          /* of the file's data */
};

/* `start` is the file's first TYPED_HEADER_BYTES, or all of it if `file_size` is less.
 * A plain file is described as an HP-UX file. */
void typed_header_decode(struct typed_header *header, const uint8_t *start, uint64_t file_size);
void typed_header_encode(const struct lif_entry *entry, uint8_t bytes[TYPED_HEADER_BYTES]);

/* A host file's contents as a LIF file, and back; an HP-UX file is a plain one. */
bool typed_file_decode(struct lif_file *file, const uint8_t *data, size_t size,
                       struct problem *problem);
void typed_file_encode(const struct lif_file *file, struct bytes *contents);
