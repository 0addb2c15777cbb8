/* Compiled programs, and the table rows that say how each keyword is written and what it does.
 *
 * A row's pattern is what follows the keyword. Capitals and punctuation stand for themselves,
 * [ ] is optional and { } repeats. Each small letter makes an operand, which is null if it lies in
 * a [ ] that was left out:
 *
 *     n  a number       i  a numeric variable    a  a variable, or a whole array as in A(*)
 *     s  a string       t  a string variable     c  the same, or else any expression
 *     x  either         v  either                l  a line number or label
 *     w  a program's name                        p  an item or separator of PRINT
 *
 * Rows with the same name are tried in order.
 */
#pragma once

#include "basic/hp94/bcd.h"
#include "basic/hp94/fault.h"

enum {
    STRING_CAPACITY = 255,
    DEFAULT_STRING_SIZE = 8,
    INTEGER_SIZE = 2,
    PROGRAM_NAME_MAX = 4
};

struct string {
    uint16_t length;
    uint8_t bytes[STRING_CAPACITY];
};

static inline struct text string_text(const struct string *string)
{
    return (struct text){string->bytes, string->length};
}

struct term;

enum word_flag {
    WORD_NOT_AFTER_THEN = 1,
    WORD_LEADS = 2,      /* the next statement follows with no colon */
    WORD_PRINT_ITEM = 4, /* stands only in the list of a PRINT */
};

/* A function has one of the first four actions. A statement has `run`, unless it only declares. */
struct word {
    const char *name;
    const char *pattern;
    struct bcd (*unary)(struct bcd x);
    struct bcd (*binary)(struct bcd a, struct bcd b);
    struct bcd (*number)(const struct term *call);
    void (*string)(const struct term *call, struct builder *out);
    void (*run)(const struct term *statement);
    /* Called once the pattern has matched. It may read on with the functions of parse.h. */
    void (*compile)(struct term *statement);
    uint8_t flags;
    uint8_t variant; /* tells apart the rows that share an action */
};

/* Each ends with a row that has no name. */
extern const struct word hp94_control_words[], hp94_declaration_words[], hp94_numeric_words[],
    hp94_string_words[], hp94_output_words[], hp94_input_words[], hp94_system_words[];

enum element_kind {
    ELEMENT_REAL,
    ELEMENT_INTEGER,
    ELEMENT_STRING
};

struct shape {
    enum element_kind kind;
    uint16_t size;  /* of an element, in bytes */
    uint16_t total; /* of all of them */
    uint8_t rank;
    uint8_t base;
    const uint16_t *extents;
};

struct identifier {
    struct identifier *next;
    struct text name;
    uint16_t index; /* of its slot in an activation */
    struct shape shape;
    bool is_fixed; /* it has been used or dimensioned */
    bool is_parameter;
};

enum term_kind {
    TERM_WORD,
    TERM_CONSTANT,
    TERM_VARIABLE, /* its operands are subscripts */
    TERM_ARRAY,
    TERM_LINE,
    TERM_NAME,
    TERM_SEPARATOR
};

/* A statement or a part of one. */
struct term {
    enum term_kind kind;
    bool is_string;
    bool is_by_value; /* a variable in parentheses */
    uint16_t line;    /* of a statement, or the one that a TERM_LINE names */
    const struct word *word;
    struct text text; /* a string constant, a label or a name */
    /* The next statement; or the next of a program's DATA items, or of its references. */
    struct term *next;
    union {
        struct bcd constant;
        struct identifier *variable;
        const struct term *target;  /* of a TERM_LINE, or an FN's definition; may be null */
        struct listing *callee;     /* of a TERM_NAME; null if there is none */
        const struct field *fields; /* of FORMAT */
    };
    const struct term *next_line; /* of a statement */
    uint16_t count;
    struct term *operands[];
};

struct source_line {
    struct source_line *next;
    uint16_t number;
    struct text text; /* after the number */
    struct text label;
    struct term *first;
};

/* One program file. */
struct listing {
    struct listing *next;
    struct text name;
    struct source_line *lines;
    struct identifier *variables;
    uint16_t variable_count;
    uint8_t base;
    const struct term *parameters; /* its PARAM statement, or null */
    struct term *data, *last_data;
    struct term *references; /* to lines and programs */
    struct definition *functions;
};

/* An entry in a program's list of DEF FN. The operands are its formal parameters, then its body. */
struct definition {
    struct definition *next;
    struct text name;
    const struct term *term;
};
