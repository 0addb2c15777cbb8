/* A keyword is one row: a pattern, from which it is parsed, listed and compiled, and its action.
 *
 *     static void beep(struct value *operands) { ... real_or(&operands[0], 1220.7) ... }
 *     {"BEEP [%real,%real]", .action = beep},
 *     {"LEN(%string)", .action = length, .result = TYPE_INTEGER},
 *     {"READ %input@0{,%input@0}", STEPS(read_item)},
 *
 * Patterns
 *   WORD , ; ( ) = # *   typed in either case with any spacing, and listed exactly as they stand
 *                        here, blanks included: "BEEP " lists with its trailing blank
 *   'x'                  characters that would otherwise mean something: '[' '<' '<=' '^'
 *   [a|b]  <a|b>  {a|b}  at most one, exactly one, any number. The first alternative that matches
 *                        is kept and never taken back, so put longer ones first
 *   %name                an operand, of the kinds below
 *   ^3  ^_               an INTEGER operand that is not typed, to tell alternatives apart; and an
 *                        absent one, to give alternatives the same length
 *   @2                   calls steps[2] with the operands since the last step. Later operands have
 *                        not been evaluated yet, so lists are handled item by item
 *
 * `action` is called at the end, with the operands since the last step. A skipped [ ] that holds no
 * step gives an absent operand for each one in its first alternative (not counting those in { }),
 * so positions are fixed. The operand after the last is always absent, which ends a { } list.
 *
 * Operands, and the member of struct value that each fills
 *   %integer %real       a number, converted; COMPLEX is error 620         integer, real
 *   %number              a number of any type                              as its type says
 *   %string              a string expression                               string
 *   %value               a number or a string                              as its type says
 *   %item                a %value or a whole array, A(*) or A$(*)          ... or array
 *   %numeric_item        a %number or a whole numeric array
 *   %array %numeric_array %string_array             A(*)                   array
 *   %bare_array %bare_numeric %bare_string          A, as MAT writes it    array
 *   %target %numeric_target %string_target          variable, element or substring     target
 *   %string_variable     a string variable or element, but no substring    target
 *   %input               a %target or a whole array                        target or array
 *   %destination         an %input, or any other %value, which comes as a value
 *   %argument            anything; variables and elements come as targets, the rest as values
 *   %literal             a string in quotes                                string
 *   %path                @Name                                             path
 *   %line                a line number or label (see run.h)                line
 *   %subprogram          the name of a SUB                                 name
 *   %context             the name of a SUB or a function, with its FN      name
 *   %word                any word or words, in capitals, reserved or not   string
 *
 * Several rows may start with the same word; those with the longest fixed beginning are tried
 * first, and a statement must match to the end of the line. Rows that start with no word are tried
 * last. The first word of a row is reserved; for other words see lexer.c.
 *
 * A row with a `result` or `variants` is a function, and its action leaves the result in
 * operands[0]. With `variants` the widest type among its %number, %numeric_item and numeric array
 * operands picks the action, and the numbers are converted to that type. A missing INTEGER variant
 * widens to REAL; a missing COMPLEX one is error 620.
 *
 *     {"ABS(%number)", VARIANTS([TYPE_INTEGER] = {abs_integer, TYPE_INTEGER},
 *                               [TYPE_REAL] = {abs_real, TYPE_REAL},
 *                               [TYPE_COMPLEX] = {abs_complex, TYPE_REAL})},
 */
#pragma once

#include "basic/lang/value.h"

typedef void keyword_action(struct value *operands);

struct variant {
    keyword_action *action;
    enum type result;
};

enum keyword_flag {
    PROGRAM_ONLY = 1 << 0,  /* typed, a statement is error 949 and a function 962 */
    KEYBOARD_ONLY = 1 << 1, /* error 963 in a program */
    NOT_AFTER_THEN = 1 << 2,
    ASSIGNS_ARRAY = 1 << 3, /* for TRACE: its first array operand gets new values */
    IS_REMARK = 1 << 4,
    IS_IMAGE = 1 << 5,
    IS_DATA = 1 << 6,
    ASSIGNS_STRING = 1 << 7, /* for TRACE: so does its %string_variable */
};

/* A statement's part in the program's structure. */
enum structure {
    STRUCTURE_NONE,
    STRUCTURE_OPENS,   /* FOR, IF ... THEN alone, WHILE, REPEAT, LOOP, SELECT */
    STRUCTURE_DIVIDES, /* ELSE, CASE, EXIT IF */
    STRUCTURE_CLOSES,  /* NEXT, END IF, END WHILE, UNTIL, END LOOP, END SELECT */
    STRUCTURE_HEADER,  /* SUB, DEF FN */
    STRUCTURE_FOOTER   /* END, SUBEND, FNEND */
};

struct node;

struct keyword {
    const char *syntax;
    keyword_action *action;
    keyword_action *const *steps;
    enum type result;
    const struct variant *variants;
    unsigned flags;
    enum structure structure;
    const char *listed_as; /* replaces the opening words in a listing, as for CLS and MSI */

    /* What a pattern cannot say: returns a syntax error, or ERR_NONE. See tree.h. */
    enum error (*check)(const struct node *statement);
    /* For declarations and control flow, which do their work at prerun. See compiler.h. */
    void (*declare)(const struct node *statement);
    void (*compile)(const struct node *statement);
};

#define STEPS(...)    .steps = ((keyword_action *const[]){__VA_ARGS__})
#define VARIANTS(...) .variants = ((const struct variant[TYPE_STRING + 1]){__VA_ARGS__})
