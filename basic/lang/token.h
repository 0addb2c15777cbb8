/* How a line is stored: 16-bit words, in prefix order, so that the list is a flattened tree.
 *
 *     15      8 7       0
 *     |  kind  | detail |   then the words that the kind calls for, then its children
 *
 *     line      := [statement] [COMMENT] END
 *     statement := KEYWORD item... END            (a built-in function has the same form)
 *     item      := TEXT | CONSTANT | ABSENT | STEP | OPERAND child
 *
 * Tokens hold indexes into tables of this build, so they are never written to a file.
 */
#pragma once

#include "basic/runtime/text.h"

enum token_kind {
    /*                    detail            following words          children */
    TOKEN_END,
    TOKEN_KEYWORD,     /*                   row                      items, END */
    TOKEN_TEXT,        /* length            offset in the pattern */
    TOKEN_CONSTANT,    /* value */
    TOKEN_ABSENT,      /* how many */
    TOKEN_STEP,        /* which */
    TOKEN_OPERAND,     /* enum operand                               one */
    TOKEN_COMMENT,     /*                   length, bytes */
    TOKEN_VERBATIM,    /*                   length, bytes */
    TOKEN_STRING,      /*                   length, bytes */
    TOKEN_INTEGER,     /*                   value */
    TOKEN_REAL,        /* enum real_style   a double */
    TOKEN_LINE_NUMBER, /*                   number */
    TOKEN_LABEL,       /*                   name */
    TOKEN_NAME,        /*                   name */
    TOKEN_VARIABLE,    /*                   name */
    TOKEN_ARRAY,       /* 1 if bare         name */
    TOKEN_ELEMENT,     /* children          name                     subscripts */
    TOKEN_CALL,        /* children          name                     arguments */
    TOKEN_SUBSTRING,   /* enum slice                                 string, one or two numbers */
    TOKEN_PARENTHESES, /*                                            one */
    TOKEN_UNARY,       /* enum operator                              one */
    TOKEN_BINARY,      /* enum operator                              two */
};

enum slice {
    SLICE_TAIL,  /* [first] */
    SLICE_SPAN,  /* [first,last] */
    SLICE_LENGTH /* [first;length] */
};

/* A constant is listed as it was typed. */
enum real_style {
    REAL_DIGITS = 0x0f, /* significant digits, 1 to 15 */
    REAL_HAS_POINT = 0x10,
    REAL_HAS_EXPONENT = 0x20
};

static inline uint16_t token_make(enum token_kind kind, unsigned detail)
{
    return (uint16_t)((unsigned)kind << 8 | detail);
}

static inline enum token_kind token_kind(const uint16_t *token)
{
    return (enum token_kind)(*token >> 8);
}

static inline uint8_t token_detail(const uint16_t *token)
{
    return (uint8_t)*token;
}

static inline struct text token_text(const uint16_t *token)
{
    return (struct text){(const uint8_t *)(token + 2), token[1]};
}

static inline double token_real(const uint16_t *token)
{
    double real;
    memcpy(&real, token + 1, sizeof real);
    return real;
}

/* The next token in the list, which is the first child if there is one. */
const uint16_t *token_next(const uint16_t *token);
/* How many children follow; not for TOKEN_KEYWORD, whose items end with TOKEN_END. */
unsigned token_child_count(const uint16_t *token);
/* Whether an expression gives a string, which its text alone shows. */
bool token_is_string(const uint16_t *token);
