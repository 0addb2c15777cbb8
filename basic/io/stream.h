/* Streams: the one way bytes reach or leave a resource.
 *
 * The screen, the keyboard, a string, a buffer, a file and an interface are each a struct that
 * begins with a struct stream and a table of operations. A stream moves raw bytes and knows nothing
 * of items, images, conversion or parity: those belong to the path above it (path.h).
 *
 * A statement calls begin, perhaps select_record, any number of reads or writes, and finish.
 * Operations report failures with raise_error. Any operation but read and write may be NULL.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "basic/runtime/error.h"

enum direction {
    INBOUND,
    OUTBOUND,
};

/* The first three are what register 0 of a path reads. */
enum stream_class {
    STREAM_DEVICE = 1,
    STREAM_FILE = 2,
    STREAM_BUFFER = 3,
    STREAM_STRING,
    STREAM_SINK, /* only takes text: the DISP line, a LABEL */
};

/* How unformatted (FORMAT OFF) items are laid out. */
enum stream_layout {
    LAYOUT_COUNTED,    /* strings follow a four-byte length: devices, buffers, BDAT files */
    LAYOUT_TERMINATED, /* strings end in a null: HP-UX files */
    LAYOUT_ITEMS,      /* always text, one item a record: ASCII files */
};

struct stream;

struct stream_ops {
    enum stream_class class;
    enum stream_layout layout;

    /* Starts a statement: addresses the bus, or puts a file back into serial access. */
    void (*begin)(struct stream *stream, enum direction direction);
    /* Goes to the start of a record and confines the statement to it. */
    void (*select_record)(struct stream *stream, int32_t record, enum direction direction);
    /* Ends a statement, also one that failed. A file is brought up to date on its medium. */
    void (*finish)(struct stream *stream);

    /* Sends what fits and raises an error if that is not all. `end` is the END indication: EOI with
     * the last byte, or a file's new end; `count` may then be 0.
     * LAYOUT_ITEMS: the bytes are one record, unless `end` is set. */
    void (*write)(struct stream *stream, const uint8_t *bytes, size_t count, bool end);
    /* Returns how many bytes were read: fewer than `count` only if the last one came with an END
     * indication (set `ended`) or the data ran out (set `shortage`).
     * LAYOUT_ITEMS: passes one whole record, and stores at most `count` bytes of it. */
    size_t (*read)(struct stream *stream, uint8_t *into, size_t count);
    /* LAYOUT_ITEMS only: the length of the next record, without moving; error 59 at the end. */
    size_t (*item_length)(struct stream *stream);

    /* The offset of the next byte, and a way back to one that `tell` gave. */
    uint32_t (*tell)(const struct stream *stream);
    void (*seek)(struct stream *stream, uint32_t offset);

    /* STATUS and CONTROL of a path, from register 1 up; error 155 for one that does not exist. */
    int32_t (*status)(struct stream *stream, int number);
    void (*control)(struct stream *stream, int number, int32_t value);
    /* RESET of a path: rewinds a file, empties a buffer. */
    void (*reset)(struct stream *stream);
    /* Lets go of the resource and frees the stream. Devices and strings have nothing to let go. */
    void (*close)(struct stream *stream);
};

struct stream {
    const struct stream_ops *ops;
    bool words;          /* a 16-bit interface is to move two bytes a handshake */
    bool ended;          /* the last byte read came with EOI; files never set this */
    enum error shortage; /* what a short read amounts to: 59, or 60 at the end of a record */
};
