/* Compiling a line by the patterns of the keyword tables.
 *
 * What is compiled lasts until the machine is switched off. A function that returns null or false
 * has found nothing of its kind; an error that no other reading could mend is raised.
 */
#pragma once

#include "basic/hp94/tree.h"

enum {
    OPERANDS_MAX = 128
};

struct operands {
    uint16_t count;
    struct term *terms[OPERANDS_MAX];
};

/* The line being compiled. */
struct cursor {
    struct listing *listing;
    struct text rest;
    const struct source_line *line;
    struct identifier *formals; /* of the DEF FN being compiled */
};

extern struct cursor hp94_cursor;

/* Sets the line's label and first statement. */
void compile_source_line(struct listing *listing, struct source_line *line);

/* Characters. All of these first pass blanks. */
uint8_t scan_peek(void);
bool scan_symbol(const char *symbol);
/* A whole word in either case, which may start with %. */
bool scan_keyword(struct text keyword);
struct text scan_word(void);
struct text scan_rest(void);
bool scan_count(uint16_t *count);
bool scan_label(struct text *label);
bool scan_quoted(struct text *string);
void scan_expect(const char *symbol);

struct term *term_new(enum term_kind kind, uint16_t count, struct term *const *operands);
void operands_add(struct operands *operands, struct term *term);

enum word_use {
    USE_STATEMENT,
    USE_FUNCTION,
    USE_PRINT_ITEM
};
struct term *scan_call(enum word_use use);
bool is_reserved_word(struct text word);

struct term *scan_expression(void);
struct term *scan_variable(bool may_be_array);
/* The variable whose name comes next, which is made if it is new. */
struct identifier *scan_identifier(void);
struct identifier *identifier_new(struct text name, struct identifier **list);
