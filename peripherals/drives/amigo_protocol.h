/* The Amigo disc protocol. Freestanding: the kernel's driver uses it too.
 *
 * A command is a secondary and then an opcode, a unit and perhaps more bytes. The drive answers
 * parallel polls when it is ready for data or has finished.
 */
#pragma once

enum amigo_identity {
    AMIGO_9895 = 0x0081,
    AMIGO_9121 = 0x0104 /* and the 8290x */
};

enum amigo_secondary {
    AMIGO_DATA = 0x00,
    AMIGO_COMMAND = 0x08, /* from a talker, the status or address that was asked for */
    AMIGO_BUFFERED_WRITE = 0x09,
    AMIGO_BUFFERED_READ = 0x0A,
    AMIGO_BUFFERED_VERIFY = 0x0B,
    AMIGO_SPECIAL = 0x0C,
    AMIGO_DOWNLOAD = 0x0F,
    AMIGO_DSJ = 0x10, /* to a listener, the first half of a clear */
    AMIGO_CRC = 0x11,
    AMIGO_LOOPBACK = 0x1E,
    AMIGO_SELF_TEST = 0x1F
};

enum amigo_opcode {
    AMIGO_COLD_LOAD = 0x00,
    AMIGO_SEEK = 0x02, /* unit, cylinder (2 bytes), head, sector */
    AMIGO_STATUS = 0x03,
    AMIGO_READ = 0x05,
    AMIGO_VERIFY = 0x07, /* unit, sectors (2 bytes) */
    AMIGO_WRITE = 0x08,
    AMIGO_INITIALIZE = 0x0B,
    AMIGO_ADDRESS = 0x14,
    AMIGO_END = 0x15,
    AMIGO_FORMAT = 0x18, /* unit, type, interleave, fill byte */
    AMIGO_LOCK = 0x19,
    AMIGO_UNLOCK = 0x1A,
    AMIGO_OPCODE_MASK = 0x1F
};

enum {
    AMIGO_HP_FORMAT = 0x02,
    AMIGO_FORGET_BAD_TRACKS = 0x80
};

enum amigo_dsj {
    AMIGO_GOOD = 0,
    AMIGO_FAILED = 1,
    AMIGO_POWER_ON = 2
};

/* The status is four bytes: the last command's code and unit, then the unit's type and flags. */
enum amigo_code {
    AMIGO_NORMAL = 0x00,
    AMIGO_ILLEGAL_OPCODE = 0x01,
    AMIGO_DATA_ERROR = 0x08,
    AMIGO_PROGRAM_ERROR = 0x0A,
    AMIGO_SEE_FLAGS = 0x13,
    AMIGO_NO_SUCH_UNIT = 0x17,
    AMIGO_DRIVE_ATTENTION = 0x1F,
    AMIGO_CODE_MASK = 0x1F
};

enum amigo_type {
    AMIGO_TYPE_9121 = 0x01,
    AMIGO_TYPE_BLANK = 0x02,
    AMIGO_TYPE_HP = 0x04,
    AMIGO_TYPE_TWO_SIDES = 0x08,
    AMIGO_TYPE_TROUBLE = 0x80
};

enum amigo_flags {
    AMIGO_NO_DRIVE = 0x02,
    AMIGO_NO_DISC = 0x03,
    AMIGO_READY_MASK = 0x03,
    AMIGO_SEEK_CHECK = 0x04,
    AMIGO_FIRST_STATUS = 0x08, /* a new disc */
    AMIGO_DRIVE_FAULT = 0x10,
    AMIGO_PROTECTED = 0x40,
    AMIGO_ATTENTION = 0x80
};
