/* The lines and commands of HP-IB (IEEE 488). Freestanding: the kernel's drivers use it too. */
#pragma once

enum {
    HPIB_MAX_ADDRESS = 30,
    HPIB_ADDRESS_MASK = 0x1F,
    HPIB_GROUP_MASK = 0x60,
    HPIB_COMMAND_MASK = 0x7F, /* the top bit is parity */
    HPIB_RQS = 0x40           /* in a serial poll byte */
};

/* The sixteen lines as one word, in which 1 means asserted. The order is the TMS9914's. */
enum hpib_line {
    HPIB_DATA = 0x00FF,
    HPIB_REN = 0x0100,
    HPIB_IFC = 0x0200,
    HPIB_SRQ = 0x0400,
    HPIB_EOI = 0x0800,
    HPIB_NRFD = 0x1000,
    HPIB_NDAC = 0x2000,
    HPIB_DAV = 0x4000,
    HPIB_ATN = 0x8000,
    HPIB_ALL_LINES = 0xFFFF,
    HPIB_IDENTIFY = HPIB_ATN | HPIB_EOI /* together they ask for a parallel poll */
};

/* Bytes sent with ATN. Add the address to the last three groups. */
enum hpib_command {
    HPIB_GTL = 0x01,
    HPIB_SDC = 0x04,
    HPIB_PPC = 0x05,
    HPIB_GET = 0x08,
    HPIB_TCT = 0x09,
    HPIB_UNIVERSAL = 0x10, /* commands below this are for addressed devices only */
    HPIB_LLO = 0x11,
    HPIB_DCL = 0x14,
    HPIB_PPU = 0x15,
    HPIB_SPE = 0x18,
    HPIB_SPD = 0x19,
    HPIB_UNL = 0x3F,
    HPIB_UNT = 0x5F,
    HPIB_PPD = 0x70,
    HPIB_LISTEN = 0x20,
    HPIB_TALK = 0x40,
    HPIB_SECONDARY = 0x60, /* also parallel poll enable, after PPC */
};

/* The low bits of a parallel poll enable. */
enum {
    HPIB_PPE_LINE = 0x07,
    HPIB_PPE_SENSE = 0x08
};
