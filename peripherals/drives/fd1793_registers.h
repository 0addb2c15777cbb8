/* The registers of the FD1793, and of the 9826 and 9836 disc controller built around it.
 * Freestanding: the kernel's driver uses it too.
 */
#pragma once

enum fd1793_register {
    FD1793_COMMAND, /* read, the status */
    FD1793_TRACK,
    FD1793_SECTOR,
    FD1793_DATA
};

enum fd1793_command {
    FD1793_RESTORE = 0x00,
    FD1793_SEEK = 0x10,
    FD1793_STEP = 0x20,
    FD1793_STEP_IN = 0x40,
    FD1793_STEP_OUT = 0x60,
    FD1793_READ_SECTOR = 0x80,
    FD1793_WRITE_SECTOR = 0xA0,
    FD1793_READ_ADDRESS = 0xC0,
    FD1793_FORCE_INTERRUPT = 0xD0,
    FD1793_READ_TRACK = 0xE0,
    FD1793_WRITE_TRACK = 0xF0,

    /* Flags of the commands that move the head. */
    FD1793_STEP_RATE = 0x03,
    FD1793_VERIFY = 0x04,
    FD1793_LOAD_HEAD = 0x08,
    FD1793_UPDATE_TRACK = 0x10,

    /* Of those that read and write. */
    FD1793_COMPARE_SIDE = 0x02,
    FD1793_SETTLE = 0x04,
    FD1793_SIDE_1 = 0x08,
    FD1793_MULTIPLE = 0x10,

    /* Of a forced interrupt. */
    FD1793_ON_INDEX = 0x04,
    FD1793_AT_ONCE = 0x08
};

/* Where two names share a bit, the first is for the commands that move the head. */
enum fd1793_status {
    FD1793_BUSY = 0x01,
    FD1793_INDEX = 0x02,
    FD1793_DRQ = 0x02,
    FD1793_TRACK_0 = 0x04,
    FD1793_LOST_DATA = 0x04,
    FD1793_CRC_ERROR = 0x08,
    FD1793_SEEK_ERROR = 0x10,
    FD1793_NOT_FOUND = 0x10,
    FD1793_HEAD_LOADED = 0x20,
    FD1793_WRITE_FAULT = 0x20,
    FD1793_PROTECTED = 0x40
};

/* Bytes with a meaning when a track is written. */
enum fd1793_mark {
    FD1793_GAP = 0x4E,
    FD1793_SYNC = 0xF5,
    FD1793_WRITE_CRC = 0xF7,
    FD1793_DATA_MARK = 0xFB,
    FD1793_ID_MARK = 0xFE
};

/* Offsets from FLOPPY_BASE. Everything is on even bytes. */
enum floppy_register {
    FLOPPY_BASE = 0x440000,
    FLOPPY_CHIP = 0x0000,
    FLOPPY_CONTROL = 0x1000, /* read, the status */
    FLOPPY_CLEAR_CHANGED = 0x1400,
    FLOPPY_BUFFER = 0x2000 /* 256 bytes; an access also sets the pointer that the chip uses */
};

enum floppy_control {
    FLOPPY_MOTOR = 0x01,
    FLOPPY_SIDE_1 = 0x04,
    FLOPPY_ENABLE = 0x08, /* the chip is held in reset without it */
    FLOPPY_TO_BUFFER = 0x10,
    FLOPPY_CONNECT = 0x20, /* the buffer serves the chip, and the processor reaches neither */
    FLOPPY_DRIVE_1 = 0x40
};

enum floppy_status {
    FLOPPY_DRQ = 0x01,
    FLOPPY_CHANGED = 0x02,
    FLOPPY_INTERRUPT = 0x08
};

enum {
    FLOPPY_LEVEL = 2,
    FLOPPY_CYLINDERS = 33, /* and two spares */
    FLOPPY_SECTORS = 16
};
