/* The %operands of patterns: what each accepts and how it is passed. keyword.h describes them. */
#pragma once

#include "basic/runtime/text.h"

/* What an expression looks like, in the order of errors 920 to 931, which refuse each. */
enum shape {
    SHAPE_NUMBER,
    SHAPE_VARIABLE,
    SHAPE_ELEMENT,
    SHAPE_FORMULA,
    SHAPE_STRING,
    SHAPE_STRING_VARIABLE,
    SHAPE_STRING_ELEMENT,
    SHAPE_SUBSTRING,
    SHAPE_STRING_FORMULA,
    SHAPE_PATH,
    SHAPE_ARRAY,
    SHAPE_STRING_ARRAY,
    SHAPE_FAILED
};

enum shapes {
    NUMERIC_TARGETS = 1 << SHAPE_VARIABLE | 1 << SHAPE_ELEMENT,
    NUMBERS = NUMERIC_TARGETS | 1 << SHAPE_NUMBER | 1 << SHAPE_FORMULA,
    STRING_VARIABLES = 1 << SHAPE_STRING_VARIABLE | 1 << SHAPE_STRING_ELEMENT,
    STRING_TARGETS = STRING_VARIABLES | 1 << SHAPE_SUBSTRING,
    STRINGS = STRING_TARGETS | 1 << SHAPE_STRING | 1 << SHAPE_STRING_FORMULA,
    TARGETS = NUMERIC_TARGETS | STRING_TARGETS,
    ARRAYS = 1 << SHAPE_ARRAY | 1 << SHAPE_STRING_ARRAY,
    ANY_SHAPE = NUMBERS | STRINGS | ARRAYS | 1 << SHAPE_PATH
};

enum reading {
    READ_EXPRESSION,
    READ_PRIMARY, /* stops before any operator, so that A=1 leaves its = */
    READ_BARE_ARRAY,
    READ_VARIABLE, /* a name alone */
    READ_LINE,
    READ_SUB_NAME,
    READ_FUNCTION_NAME,
    READ_CONTEXT_NAME,
    READ_WORDS,
    READ_VERBATIM,
    READ_CONSTANT,
    READ_STATEMENT
};

enum passing {
    PASS_VALUE,
    PASS_INTEGER,
    PASS_REAL,
    PASS_TARGET,   /* a whole array stays an array */
    PASS_ARGUMENT, /* as CALL does */
    PASS_DECLARED, /* a name that the statement introduces */
};

enum operand {
#define OPERAND(id, name, reading, shapes, passing) OPERAND_##id,
#include "basic/lang/operands.def"
#undef OPERAND
    OPERAND_COUNT
};

struct operand_kind {
    const char *name;
    uint8_t name_length;
    uint8_t reading;
    uint8_t passing;
    uint16_t shapes;
};

extern const struct operand_kind operand_kinds[OPERAND_COUNT];
