/* Files of type PROG, read as lines of text. Freestanding: LOAD, LOADSUB, CAT and the host's tools
 * all come through prog_read(), which picks a decoder by the file's LIF type. HP's tokenised
 * files (LIF_PROG) go to hp_file.h.
 *
 * Our own format (LIF_STORED) is framed like an ASCII file and holds no tokens, so it outlives
 * any change to the kernel. The first record is PROG_SIGNATURE and a version byte. Each later one
 * is a byte of flags and a line as LIST shows it. The end mark must be there.
 */
#pragma once

#include "disks/lif/format.h"

#define PROG_SIGNATURE "hp9k program "

enum {
    PROG_VERSION = 1,
    PROG_FLAG_SECURE = 1 << 0, /* a reader ignores flags that it does not know */
};

enum prog_status {
    PROG_OK,
    PROG_DAMAGED,
    PROG_TOO_NEW, /* from a later hp9k */
};

struct prog_line {
    const uint8_t *text; /* with its number; good until the sink returns */
    size_t length;
    bool is_secure;
};

/* It may leave by a long jump, so a decoder must hold nothing while it calls one. */
typedef void prog_sink(void *context, const struct prog_line *line);

/* Gives the lines to `sink` in order, up to any fault. A null sink only checks the file. */
enum prog_status prog_read(uint16_t type, const uint8_t *data, size_t size, prog_sink *sink,
                           void *context);
