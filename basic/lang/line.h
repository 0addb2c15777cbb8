/* One program line: from text to tokens and back, and what tools need to know of it. */
#pragma once

#include "basic/lang/keyword.h"
#include "basic/lang/name.h"

enum {
    LINE_NUMBER_MAX = 32766,
    SOURCE_MAX = 512,  /* the longest text that is parsed */
    LISTING_MAX = 1024 /* holds the listing of any line */
};

struct line {
    uint16_t number; /* 0 for a line typed to be executed */
    uint16_t label;  /* a name's id, or 0 */
    /* Where they were typed, from 0 at the start of the line number. A listing moves them right
     * only as far as it must. */
    uint16_t statement_column, comment_column;
    bool is_secure;
    uint16_t size;     /* of tokens[], in words */
    uint16_t tokens[]; /* see token.h */
};

struct syntax_fault {
    enum error error;
    uint16_t column; /* from 0 */
};

/* Whether the text is a program line: a number, then something that no calculation goes on with. */
bool text_is_program_line(struct text source);

/* Parses a numbered line into a block from the heap. Returns null, and says why, if it cannot. */
struct line *line_parse(struct text source, struct syntax_fault *fault);
/* The same for a statement, command or calculation without a number. */
struct line *line_parse_command(struct text source, struct syntax_fault *fault);
struct line *line_copy(const struct line *line);

/* As LIST shows it, with the number and without a line end. `out` starts empty. */
void line_list(const struct line *line, struct builder *out);
/* For STORE: shows a secure line too, and each constant with the digits that give it back. */
void line_list_exactly(const struct line *line, struct builder *out);

/* The line's statement, or null if it has none. */
const struct keyword *line_keyword(const struct line *line);
/* The first token that equals `wanted`, or null. */
const uint16_t *line_find_token(const struct line *line, uint16_t wanted);
/* Whether it holds only a ! comment or a REM, with or without a label. */
bool line_is_remark(const struct line *line);
/* The text after DATA, IMAGE or REM. */
struct text line_verbatim(const struct line *line);
/* The name that a SUB or DEF FN line defines, or null for any other line. */
struct name *line_defines(const struct line *line);

enum structure line_structure(const struct line *line);

/* Something that a line mentions, for XREF, REN and LOADSUB. */
struct mention {
    enum mention_kind {
        MENTION_VARIABLE, /* numeric, string or path, as its spelling shows */
        MENTION_LABEL,
        MENTION_LINE_NUMBER,
        MENTION_FUNCTION,
        MENTION_SUB,
        MENTION_COM_BLOCK
    } kind;
    bool is_definition; /* declared, a formal parameter, the line's own label, or a header's name */
    struct name *name;  /* null for a line number */
    uint16_t *number;   /* where the line number is stored, so that it can be changed */
};

/* Calls `visit` for each, in the order of the text. */
void line_mentions(struct line *line, void (*visit)(const struct mention *mention, void *data),
                   void *data);
