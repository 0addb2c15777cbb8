/* Turning one listed line into HP's tokens: the text, the tokens, and the context's symbols.
 *
 * The text has been through our own parser, so this only has to find HP's tokens for it. Whatever
 * takes text returns false if it is not there; the caller then goes back to a saved `place`.
 */
#pragma once

#include "basic/runtime/text.h"
#include "disks/prog/hp_format.h"

enum {
    CODED_LINE_MAX = 254
};

/* Bytes on the heap. */
struct pile {
    uint8_t *bytes;
    uint32_t size, capacity;
};

/* Returns the new bytes, which are zeros. */
uint8_t *pile_grow(struct pile *pile, uint32_t size);
void pile_add(struct pile *pile, const uint8_t *bytes, uint32_t size);

struct coder {
    struct text text;
    uint16_t at;
    uint8_t tokens[CODED_LINE_MAX];
    uint16_t length; /* may pass the limit, and then the line is too long */
    uint8_t depth;   /* of expressions */
    struct pile symbols, names;
    uint8_t declared_kind; /* which the last type keyword of a list gave */
};

struct place {
    uint16_t at, length;
    uint32_t symbols, names;
};

struct place coder_place(const struct coder *coder);
/* Returns false, for the caller to pass on. */
bool coder_return_to(struct coder *coder, const struct place *place);

/* Text. All but coder_ahead() skip blanks first. */

uint8_t coder_ahead(const struct coder *coder, uint16_t distance);
uint8_t coder_peek(struct coder *coder);
bool coder_at_end(struct coder *coder);
/* A blank in `words` stands for any number. A word must be whole. */
bool coder_take_text(struct coder *coder, struct text words);
bool coder_take(struct coder *coder, const char *words);
/* Empty if there is none. The prefix, "@" or "FN", is part of it, and so is any $. */
struct text coder_take_name(struct coder *coder, const char *prefix);
bool coder_take_integer(struct coder *coder, int16_t *value);

static inline bool is_string_name(struct text name)
{
    return name.length && name.bytes[name.length - 1] == '$';
}

/* Symbols, which are made as they are needed. */

uint16_t coder_symbol(struct coder *coder, struct text name, uint8_t kind);
uint16_t coder_variable(struct coder *coder, struct text name);
uint16_t coder_subprogram(struct coder *coder, struct text name);
/* A line number or a label. */
bool coder_take_line(struct coder *coder, uint16_t *symbol);

/* Tokens */

void coder_put_byte(struct coder *coder, unsigned byte);
void coder_put_code(struct coder *coder, uint32_t code);
void coder_put_symbol(struct coder *coder, uint16_t symbol);
void coder_align(struct coder *coder);
/* At an even address. */
void coder_put_word(struct coder *coder, uint16_t word);
/* The text up to `end`, behind a column and its length. */
void coder_put_text(struct coder *coder, uint16_t column, uint16_t end);
