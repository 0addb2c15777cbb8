/* The host card's file requests. Freestanding: the kernel shares it.
 *
 * The host offers numbered roots: 0 is :HOST, and the others are volume names that the user mapped
 * to a folder or an image. A file in a folder looks as it would on a LIF disc (disks/host_file.h),
 * but has a path, and grows as it is written. No file stays open between requests.
 *
 * Argument 0 is the root. A path is Roman-8, relative to the root, parted by `/` and ended by a
 * NUL. After HOSTCARD_FAILED, argument 0 is an enum host_fault. The rules for changing the protocol
 * are those of hostcard_protocol.h.
 */
#pragma once

enum {
    HOST_PATH_MAX = 511,
    HOST_TRANSFER_MAX = 2048,   /* bytes of a file or image in one request */
    HOST_TYPE_DIRECTORY = 0x03, /* in place of a LIF type */
};

enum host_files_request {
    /* Reply: 1 an enum host_root_kind; 2 an image's blocks, or a folder's free ones; 3 an image's
     * sector size; 4 whether it is write-protected; data: the name. END past the last. */
    HOST_ROOT = 1,
    /* Images. 1 the first block, 2 how many; the data in the request or the reply. */
    HOST_READ_BLOCKS = 2,
    HOST_WRITE_BLOCKS = 3,

    /* Data: a path. Reply: 1 permission bits; 2 whether it is a plain file on the host; data: a LIF
     * directory entry, and then the name. */
    HOST_FIND = 4,
    /* The same for file number (argument 1) of a directory, from 0, or END. */
    HOST_LIST = 5,
    /* 1 the type that FIND gave, 2 an offset, 3 a count. Data: a path, and what is to be written.
     */
    HOST_READ = 6,
    HOST_WRITE = 7,
    /* 1 the type, 2 the entry's last long: an HP-UX file's length, or a protect code. */
    HOST_SET_DETAIL = 8,
    HOST_MAKE_DIRECTORY = 9,
    HOST_REMOVE = 10,
    HOST_RENAME = 11, /* data: two paths */
    HOST_LINK = 12,   /* data: two paths */
    HOST_PERMIT = 13, /* 1 permission bits */

    /* A new file is gathered on the host, and then appears whole. DRAFT: 1 the offset, where 0
     * starts afresh; data: bytes. COMMIT: 1 type, 2 detail, 3 blocks, 4 enum host_commit_flag. */
    HOST_DRAFT = 14,
    HOST_COMMIT = 15,

    HOST_GET_LABEL = 16,
    HOST_SET_LABEL = 17,

    /* Decodes a program's text for GET. */
    HOST_OPEN_PROGRAM = 18,
    /* 1 a line, from 0; 3 whether of that program, or else of the one on the command line.
     * Reply: its text, or END. */
    HOST_PROGRAM_LINE = 19,
    /* 1 and 3 likewise, 2 the offset of the fault; data: why. Shown as FILE:LINE:COLUMN: why. */
    HOST_REFUSED_LINE = 20,

    /* BASIC as a SYSTM file. 1 an offset, 2 a count. Reply: 1 the size of the whole; the bytes. */
    HOST_READ_SYSTEM = 21,
};

enum host_root_kind {
    HOST_ROOT_ABSENT = 0,
    HOST_ROOT_FOLDER = 1,
    HOST_ROOT_IMAGE = 2,
};

enum host_commit_flag {
    HOST_REPLACE = 1 << 0,
    HOST_AS_TEXT = 1 << 1, /* an ASCII file becomes plain text, whatever it holds */
};

enum host_fault {
    HOST_FINE = 0,
    HOST_IO_FAILED = 1,
    HOST_NOT_FOUND = 2,
    HOST_EXISTS = 3,
    HOST_BAD_NAME = 4,
    HOST_FORBIDDEN = 5,
    HOST_READ_ONLY = 6,
    HOST_FULL = 7,
    HOST_NOT_A_DIRECTORY = 8,
    HOST_IS_A_DIRECTORY = 9,
    HOST_NOT_EMPTY = 10,
    HOST_WRONG_TYPE = 11,
};
