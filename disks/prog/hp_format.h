/* The layout of HP's PROG files, which docs/prog-format.md describes. Only for their reader and
 * their writer. */
#pragma once

#include <stdint.h>

enum {
    PROG_FILE_MARK = 0x04,
    PROG_FILE_LENGTH = 0x08,
    PROG_FILE_HEADER_BYTES = 0x0C,
};

/* A context starts as a line does. The offsets that its fields hold count from its start. */
enum {
    CONTEXT_TOKEN = 0x06, /* unless a label is here */
    CONTEXT_KIND = 0x08,
    CONTEXT_NEXT = 0x0C,
    CONTEXT_FLAGS = 0x10,
    CONTEXT_PARAMETERS_SIZE = 0x16,
    CONTEXT_MARK = 0x18,
    CONTEXT_FIRST_LINE = 0x1A,
    CONTEXT_LAST_LINE = 0x1E,
    CONTEXT_NAMES = 0x22,
    CONTEXT_NAMES_SIZE = 0x26,
    CONTEXT_END = 0x28,
    CONTEXT_PARAMETERS = 0x2E,
    CONTEXT_SYMBOL_COUNT = 0x32,
    CONTEXT_SYMBOLS = 0x3C,

    CONTEXT_RETURNS_STRING = 1 << 14,
    PARAMETER_COUNT_SHIFT = 5,
    PARAMETER_COUNT_MASK = 0x3F,
};

enum {
    HEAD_FLAGS = 0,
    HEAD_LENGTH = 1,
    HEAD_PREVIOUS_LENGTH = 2,
    HEAD_COLUMN = 3,
    HEAD_NUMBER = 4,
    HEAD_BYTES = 6,

    HEAD_HAS_LABEL = 1 << 7,
    HEAD_ALWAYS_SET = 1 << 6,
    HEAD_IS_SECURE = 1 << 3,
};

enum {
    SYMBOL_FLAGS = 0,
    SYMBOL_KIND = 1,
    SYMBOL_NAME = 8,
    SYMBOL_BYTES = 10,
    SYMBOL_KIND_MASK = 0x1F,
    SYMBOL_LABEL_FLAG = 0x10, /* without it, prerun does not find a label */
};

enum symbol_kind {
    KIND_REAL = 0x00,
    KIND_INTEGER = 0x01,
    KIND_STRING = 0x02,
    KIND_PATH = 0x04,
    KIND_COMPLEX = 0x05,
    KIND_LABEL = 0x08,
    KIND_LINE_NUMBER = 0x09,
    KIND_SUBPROGRAM = 0x10, /* with KIND_STRING for a string function */
    KIND_COM_BLOCK = 0x18,
    KIND_FREE = 0x20,
};

enum {
    PARAMETER_BYTES = 4,
    PARAMETER_OPTIONAL = 1 << 15,
    PARAMETER_SPELLS_TYPE = 1 << 13,
    PARAMETER_BUFFER = 1 << 11,
    PARAMETER_RANK_SHIFT = 8,
    PARAMETER_TYPE_MASK = 7,

    DECLARED_SPELLS_TYPE = 1 << 0,
    DECLARED_BUFFER = 1 << 1,
    DECLARED_RANK_SHIFT = 2,
    DECLARED_TYPE_SHIFT = 5,
    RANK_MASK = 7,
    RANK_ANY = 7,
    BOUND_DEFAULT = INT16_MIN,
};

/* The first byte of a constant. */
enum {
    STYLE_KIND_MASK = 3,
    STYLE_EXPONENT = 1 << 2,
    STYLE_POINT = 1 << 3,
    STYLE_DIGITS_SHIFT = 4,
    STYLE_DIGITS_MAX = 15,
};

/* Bytes that prerun fills in. */
enum {
    LINK_BYTES = 4,
    LOOP_BYTES = 6,
};

/* The codes that are handled by name; hp_tokens.c has them all. */
enum {
    FIRST_LONG_SYMBOL = 100,
    FIRST_TOKEN = 0x80,
    TOKEN_ZERO = 0x80,
    TOKEN_TEN = 0x8A,
    TOKEN_TEN_THOUSAND = 0x8D,
    TOKEN_PADDING = 0x8E,
    TOKEN_COMMA = 0xA3,
    TOKEN_ARGUMENTS = 0xB2,
    TOKEN_END_OF_LINE = 0xB3,
    TOKEN_CONSTANT = 0xB5,
    TOKEN_COMMENT = 0xB6,
    TOKEN_IF = 0xB7,
    TOKEN_GROUP_STATEMENT = 0xBB, /* this and the next have three bytes, those between two */
    TOKEN_GROUP_FUNCTION = 0xC0,
    TOKEN_DEF = 0xC1,
    TOKEN_SUB = 0xC2,
    TOKEN_ONE_SUBSCRIPT = 0xC7,
    TOKEN_FN = 0xD3,
    TOKEN_PLUS_SIGN = 0xE9,
    TOKEN_MINUS_SIGN = 0xEB,
    TOKEN_NOT = 0xFA,
    TOKEN_PARENTHESES = 0xFC,
    TOKEN_REM = 0xBC01,
    TOKEN_DIM = 0xBC05,
    TOKEN_REAL = 0xBC06,
    TOKEN_INTEGER = 0xBC07,
    TOKEN_ALLOCATION = 0xBD07,
};
