/* The host card's registers and session requests. Freestanding: the kernel's driver shares it.
 *
 * Software fills in the arguments, the data and its length, and writes a request number. When that
 * write ends the reply is in the same registers. docs/host-card.md describes each request.
 *
 * Kernels on users' boot discs speak this protocol, so a number never changes its meaning.
 * Additions raise HOSTCARD_VERSION; an unknown request is answered with HOSTCARD_UNKNOWN, and a
 * reader ignores flags that it does not know.
 */
#pragma once

enum {
    HOSTCARD_SELECT_CODE = 31,
    HOSTCARD_ID = 0x0E,              /* in DIO_ID; not one of HP's */
    HOSTCARD_SIGNATURE = 0x4850394B, /* "HP9K" */
    HOSTCARD_VERSION = 1,
    HOSTCARD_TICK_HZ = 10000000,
    HOSTCARD_ARGS = 8,
    HOSTCARD_DATA_SIZE = 4096
};

enum hostcard_register {
    HOSTCARD_REG_SIGNATURE = 0x10, /* long, read only */
    HOSTCARD_REG_VERSION = 0x14,   /* word, read only */
    HOSTCARD_REG_REQUEST = 0x16,   /* word; a write carries the request out */
    HOSTCARD_REG_STATUS = 0x18,    /* word, read only */
    HOSTCARD_REG_LENGTH = 0x1A,    /* word: bytes of data, in the request and then in the reply */
    HOSTCARD_REG_TICKS = 0x1C,     /* long, read only; reading the high word latches the low one */
    HOSTCARD_REG_ARGS = 0x20,      /* HOSTCARD_ARGS longs, in both directions */
    HOSTCARD_REG_POINTER = 0x40,   /* HOSTCARD_POINTER_WORDS words, read only */
    HOSTCARD_REG_DATA = 0x1000     /* HOSTCARD_DATA_SIZE bytes */
};

/* The host's mouse. Positions run from 0 to 65535 across the screen, from its top left corner, and
 * buttons are bits: 1 left, 2 right, 4 middle. The last press is kept, so that none is missed. */
enum hostcard_pointer_word {
    HOSTCARD_POINTER_X,
    HOSTCARD_POINTER_Y,
    HOSTCARD_POINTER_BUTTONS,
    HOSTCARD_POINTER_CLICKS, /* counts presses */
    HOSTCARD_POINTER_CLICK_X,
    HOSTCARD_POINTER_CLICK_Y,
    HOSTCARD_POINTER_CLICK_BUTTONS,
    HOSTCARD_POINTER_WORDS
};

enum hostcard_status {
    HOSTCARD_OK = 0,
    HOSTCARD_UNKNOWN = 1, /* no such request; also the driver's answer without a card */
    HOSTCARD_END = 2,     /* nothing more to read */
    HOSTCARD_FAILED = 3   /* the request says what its arguments then hold */
};

/* The high byte of a request number selects the service. */
enum hostcard_service_id {
    HOSTCARD_SERVICE_SESSION = 0,
    HOSTCARD_SERVICE_FILES = 1,
    HOSTCARD_SERVICES = 8
};

#define HOSTCARD_REQUEST(service, number) ((service) << 8 | (number))

/* Text is Roman-8. Lines carry no line end. */
enum hostcard_session_request {
    HOSTCARD_SETTINGS = 1,   /* reply: flags, dialect, the first disc's selector or 0, its unit */
    HOSTCARD_TAKEN = 2,      /* the program is loaded, and is not offered again after a reboot */
    HOSTCARD_PRINT = 4,      /* data: bytes for the system printer, with their CR LF */
    HOSTCARD_DIAGNOSTIC = 5, /* data: a line for standard error */
    HOSTCARD_INPUT_LINE = 6, /* reply: a line of standard input, or END */
    HOSTCARD_STATE = 7,      /* arg 0 state, arg 1 the last line's error number or 0 */
    HOSTCARD_EXIT = 8,       /* arg 0 exit status */
    HOSTCARD_STALLED = 9     /* arg 0 the select code of a device that has long been silent */
};

enum hostcard_flag {
    HOSTCARD_FLAG_PROGRAM = 1 << 0,    /* there is a program to load */
    HOSTCARD_FLAG_RUN = 1 << 1,        /* RUN it once it is loaded */
    HOSTCARD_FLAG_BATCH = 1 << 2,      /* nobody is watching the screen */
    HOSTCARD_FLAG_HP_PACE = 1 << 3,    /* statements take as long as HP's did */
    HOSTCARD_FLAG_UNATTENDED = 1 << 5, /* no person or script will press a key */
    HOSTCARD_FLAG_LIST = 1 << 4 /* print the program once it is loaded, with no line folded */
};

enum hostcard_dialect {
    HOSTCARD_DIALECT_RMB = 0,
    HOSTCARD_DIALECT_HP94 = 1
};

enum hostcard_state {
    HOSTCARD_STATE_RUNNING = 0, /* a program or a command; also the state at power-on */
    HOSTCARD_STATE_IDLE = 1,
    HOSTCARD_STATE_PAUSED = 2,
    HOSTCARD_STATE_INPUT = 3 /* a program waits for a line from the keyboard */
};
