/* The parser's state, and its view of the text: words, symbols, names and constants.
 *
 * The parser tries alternatives and goes back, so a failure is only noted. The one that got
 * furthest into the line is the one reported.
 */
#pragma once

#include "basic/lang/line.h"
#include "basic/lang/operand.h"
#include "basic/lang/token.h"

enum {
    TOKENS_MAX = 2048,
    WORD_MAX = 24
};

/* A run of letters, digits and underscores, with the $ that may end it. */
struct word {
    uint16_t start, length;
    bool is_one_case; /* as a keyword must be */
    uint8_t capitals[WORD_MAX];
};

struct parser {
    const uint8_t *source;
    uint16_t at;
    uint16_t end; /* where the comment starts, or the line ends */
    uint16_t size;
    uint16_t depth;
    uint16_t attempts;
    bool is_typed;
    struct syntax_fault fault;
    struct word word; /* the last one scanned */
    uint16_t tokens[TOKENS_MAX];
};

/* A point to go back to. */
struct mark {
    uint16_t at, size;
};

static inline struct mark parser_mark(const struct parser *parser)
{
    return (struct mark){parser->at, parser->size};
}

static inline void parser_rewind(struct parser *parser, struct mark mark)
{
    parser->at = mark.at;
    parser->size = mark.size;
}

/* Notes a failure at the present place, and returns false. */
bool parser_fail(struct parser *parser, enum error error);
/* For a fault that no other alternative could mend. */
_Noreturn void parser_refuse(struct parser *parser, enum error error);

void put_word(struct parser *parser, uint16_t word);
void put_token(struct parser *parser, enum token_kind kind, unsigned detail);
void put_text(struct parser *parser, enum token_kind kind, struct text text);
/* Makes what was put since `size` the first child of a new token. */
void put_parent(struct parser *parser, uint16_t size, enum token_kind kind, unsigned detail);

/* Skips blanks and returns the next character, or 0 at the end. */
uint8_t peek(struct parser *parser);
bool at_end(struct parser *parser);
bool accept_symbol(struct parser *parser, uint8_t symbol);
/* Like accept_symbol, but notes a failure. */
bool expect_symbol(struct parser *parser, uint8_t symbol);

/* The word that comes next, in capitals; empty unless there is one that could be a keyword. */
struct text peek_keyword(struct parser *parser);
bool accept_keyword(struct parser *parser, struct text keyword);

enum name_kind {
    NAME_NONE, /* no word, or a reserved one */
    NAME_PLAIN,
    NAME_STRING,
    NAME_FUNCTION,
    NAME_PATH
};

enum name_kind peek_name(struct parser *parser);
/* Takes the name that peek_name has just found. */
struct name *take_name(struct parser *parser, enum name_kind kind);

/* Each puts a token for what comes next. */
bool scan_number(struct parser *parser);
void scan_string(struct parser *parser);
/* Digits alone; a value above 65535 comes out as that. */
uint16_t scan_digits(struct parser *parser);
