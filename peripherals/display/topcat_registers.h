/* Addresses and bits of the 98543 display. Freestanding: a kernel driver can use it too. */
#pragma once

enum {
    TOPCAT_BUFFER = 0x200000,
    TOPCAT_CARD = 0x560000,
    TOPCAT_CARD_SIZE = 0x8000,
    TOPCAT_WIDTH = 1024,
    TOPCAT_HEIGHT = 400,
    TOPCAT_BUFFER_HEIGHT = 512,
    TOPCAT_PLANES = 4,
    TOPCAT_PENS = 16,
    TOPCAT_ID = 0x39,
    TOPCAT_SECONDARY_ID = 2,
    TOPCAT_ROM_SIZE = 0x2000,

    /* Where HP's BASIC puts text, and so where the host looks for it. */
    TOPCAT_TEXT_X = 32,
    TOPCAT_TEXT_Y = 10,
    TOPCAT_TEXT_ROWS = 26,
    TOPCAT_TEXT_COLUMNS = 80
};

/* All offsets are from TOPCAT_CARD. In the ROM a word is two odd bytes, the high one first. */
enum topcat_rom {
    TOPCAT_ROM_ID = 0x01,
    TOPCAT_ROM_BUFFER_WIDTH = 0x05,
    TOPCAT_ROM_BUFFER_HEIGHT = 0x09,
    TOPCAT_ROM_WIDTH = 0x0D,
    TOPCAT_ROM_HEIGHT = 0x11,
    TOPCAT_ROM_SECONDARY_ID = 0x15,
    TOPCAT_ROM_PIXEL_PAIRS = 0x17, /* bit 0: two pixels side by side make a square */
    TOPCAT_ROM_SET_UP = 0x23,      /* word: offset of the first block of set-up data */
    TOPCAT_ROM_COLOUR_MAP = 0x33,  /* word: its offset, or 0 for none */
    TOPCAT_ROM_FONTS = 0x3B,       /* word: offset of the font table */
    TOPCAT_ROM_COLOUR_SET_UP = 0x3F,
    TOPCAT_ROM_PLANES = 0x5B,
    TOPCAT_ROM_BUFFER_POINTER = 0x5D, /* word: offset of bits 23-16 of the buffer's address */

    /* From a block of set-up data. */
    TOPCAT_BLOCK_FLAGS = 0,
    TOPCAT_BLOCK_MORE_WORDS = 2, /* beyond the first */
    TOPCAT_BLOCK_REGISTER = 4,
    TOPCAT_BLOCK_DATA = 8,
    TOPCAT_BLOCK_IS_LAST = 0x80,

    /* From the font table. */
    TOPCAT_FONTS_COUNT = 0,
    TOPCAT_FONTS_FIRST_ID = 2,
    TOPCAT_FONTS_FIRST = 4, /* word: offset of the first font */

    /* From a font. Each row of a character is a word whose top bit is the leftmost dot. */
    TOPCAT_FONT_HEIGHT = 0,
    TOPCAT_FONT_WIDTH = 2,
    TOPCAT_FONT_BASELINE = 4,
    TOPCAT_FONT_FIRST_CODE = 6,
    TOPCAT_FONT_LAST_CODE = 8,
    TOPCAT_FONT_DOTS = 10
};

/* Words. Those that hold a bit for each plane have it in the high byte. */
enum topcat_register {
    TOPCAT_REGISTERS = 0x4000,
    TOPCAT_VERTICAL_BLANK = 0x4040, /* planes */
    TOPCAT_MOVER_BUSY = 0x4044,     /* planes */
    TOPCAT_SHOWN = 0x4080,          /* planes */
    TOPCAT_WRITE_SELECT = 0x4088,   /* planes */
    TOPCAT_READ_SELECT = 0x408C,    /* planes */
    TOPCAT_WRITE_ENABLE = 0x4090,   /* planes */
    TOPCAT_START_MOVE = 0x409C,     /* planes */
    TOPCAT_BLINKING = 0x40A0,       /* planes */
    TOPCAT_CURSOR_ON = 0x40AC,      /* planes */
    TOPCAT_PIXEL_RULE = 0x40EA,     /* a rule may be in either byte */
    TOPCAT_MOVE_RULE = 0x40EE,
    TOPCAT_SOURCE_X = 0x40F2,
    TOPCAT_SOURCE_Y = 0x40F6,
    TOPCAT_TARGET_X = 0x40FA,
    TOPCAT_TARGET_Y = 0x40FE,
    TOPCAT_MOVE_WIDTH = 0x4102,
    TOPCAT_MOVE_HEIGHT = 0x4106,
    TOPCAT_CURSOR_X = 0x410A,
    TOPCAT_CURSOR_Y = 0x410E,
    TOPCAT_CURSOR_WIDTH = 0x4112,

    /* The colour map's hold a byte, in their low half. */
    TOPCAT_COLOUR_MAP = 0x6000,
    TOPCAT_RED = 0x60B2,
    TOPCAT_GREEN = 0x60B4,
    TOPCAT_BLUE = 0x60B6,
    TOPCAT_COLOUR_INDEX = 0x60B8, /* inverted */
    TOPCAT_COLOUR_PLANES = 0x60BA,
    TOPCAT_COLOUR_WRITE = 0x60F0,
    TOPCAT_COLOUR_READ = 0x60F8
};

/* Bit 0 is the result where source and target are both 1; 1: source only; 2: target only;
 * 3: neither. */
enum topcat_rule {
    TOPCAT_RULE_CLEAR = 0,
    TOPCAT_RULE_COPY = 3,
    TOPCAT_RULE_XOR = 6,
    TOPCAT_RULE_OR = 7,
    TOPCAT_RULE_INVERT = 10,
    TOPCAT_RULE_SET = 15
};
