/* The CS/80 disc protocol and its subset SS/80. Freestanding: the kernel's driver uses it too.
 *
 * A transaction is a command message, perhaps an execution message, and a one-byte report. Each
 * is addressed by its own secondary, and the drive asks for the next by parallel poll. A command
 * is any number of settings followed by at most one operation. Numbers are big-endian.
 */
#pragma once

enum {
    CS80_IDENTITY = 0x02, /* the first byte of any such drive's */
    CS80_CONTROLLER_UNIT = 15
};

enum cs80_secondary {
    CS80_COMMAND = 0x05,
    CS80_EXECUTION = 0x0E,
    CS80_REPORT = 0x10, /* to a listener, the first half of an Amigo clear */
    CS80_TRANSPARENT = 0x12
};

enum cs80_opcode {
    CS80_READ = 0x00,
    CS80_WRITE = 0x02,
    CS80_VERIFY = 0x04,
    CS80_SPARE = 0x06,
    CS80_COLD_LOAD = 0x0A,
    CS80_REQUEST_STATUS = 0x0D,
    CS80_RELEASE = 0x0E,
    CS80_RELEASE_DENIED = 0x0F,
    CS80_SET_ADDRESS = 0x10,  /* 6 bytes: the sector */
    CS80_SET_POSITION = 0x11, /* 6 bytes: cylinder (3), head, sector (2) */
    CS80_DISPLACE = 0x12,     /* 6 bytes, signed */
    CS80_SET_LENGTH = 0x18,   /* 4 bytes: in bytes; all ones is to the end */
    CS80_SET_UNIT = 0x20,     /* plus 0 to 15 */
    CS80_UTILITY = 0x30,
    CS80_UTILITY_IN = 0x31, /* with an execution message to the drive */
    CS80_UTILITY_OUT = 0x32,
    CS80_DIAGNOSE = 0x33,
    CS80_NO_OP = 0x34,
    CS80_DESCRIBE = 0x35,
    CS80_INITIALIZE = 0x37, /* 2 bytes: how to treat spares, interleave */
    CS80_SET_OPTIONS = 0x38,
    CS80_SET_RPS = 0x39,
    CS80_SET_RETRY_TIME = 0x3A,
    CS80_SET_RELEASE = 0x3B,
    CS80_SET_BURST = 0x3C,
    CS80_SET_BURST_EOI = 0x3D,
    CS80_SET_MASK = 0x3E,
    CS80_SET_VOLUME = 0x40, /* plus 0 to 7 */
    CS80_SET_ADDRESS_MODE = 0x48,
    CS80_UNLOCK = 0x4C,
    CS80_LOCK = 0x4D
};

enum cs80_transparent_opcode {
    CS80_PARITY = 0x01,
    CS80_READ_LOOPBACK = 0x02, /* these two take a length of 4 bytes */
    CS80_WRITE_LOOPBACK = 0x03,
    CS80_CLEAR = 0x08,
    CS80_CANCEL = 0x09
};

/* After CS80_UTILITY_IN, these two bytes ask to set the format option. */
enum {
    CS80_FORMAT_UTILITY = 0xF3,
    CS80_FORMAT_KEY = 0x5F,
    CS80_HAS_OPTIONS = 0xFF /* an option that only asks whether there are any */
};

/* The first and the last of CS/80's own utilities: error logs, surface tests and a preset. */
enum {
    CS80_READ_RUN_LOG = 0xC5,
    CS80_PRESET = 0xCE
};

enum cs80_report {
    CS80_GOOD = 0,
    CS80_SEE_STATUS = 1,
    CS80_POWER_ON = 2 /* or a new disc */
};

/* Numbered from the top bit of the first of the status's eight error bytes. */
enum cs80_error {
    CS80_CHANNEL_PARITY = 2,
    CS80_ILLEGAL_OPCODE = 5,
    CS80_NO_SUCH_UNIT = 6,
    CS80_ADDRESS_BOUNDS = 7,
    CS80_PARAMETER_BOUNDS = 8,
    CS80_ILLEGAL_PARAMETER = 9,
    CS80_MESSAGE_SEQUENCE = 10,
    CS80_MESSAGE_LENGTH = 12,
    CS80_UNIT_FAULT = 22,
    CS80_POWER_FAIL = 30,
    CS80_UNINITIALIZED = 33,
    CS80_NO_SPARES = 34,
    CS80_NOT_READY = 35,
    CS80_WRITE_PROTECT = 36,
    CS80_DATA_ERROR = 41,
    CS80_END_OF_VOLUME = 44,
    CS80_FIRST_NOTICE = 48 /* from here on, nothing has failed */
};

/* Offsets in the status. */
enum cs80_status {
    CS80_STATUS_UNIT = 0,
    CS80_STATUS_PENDING_UNIT = 1,
    CS80_STATUS_ERRORS = 2,
    CS80_STATUS_ADDRESS = 10,
    CS80_STATUS_SIZE = 20
};

/* Offsets in the description: of the controller, then of a unit and its volume. */
enum cs80_description {
    CS80_CONTROLLER_SIZE = 5,
    CS80_UNIT_CLASS = 5,
    CS80_UNIT_SECTOR_SIZE = 9,
    CS80_VOLUME_LAST_CYLINDER = 24,
    CS80_VOLUME_LAST_HEAD = 27,
    CS80_VOLUME_LAST_SECTOR = 28,
    CS80_VOLUME_LAST_ADDRESS = 30,
    CS80_DESCRIPTION_SIZE = 37
};

enum cs80_unit_class {
    CS80_FIXED = 0,
    CS80_REMOVABLE = 1
};
