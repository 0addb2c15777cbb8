/* The two halves of the grammar, which call each other: expressions, and keywords' patterns. */
#pragma once

#include "basic/lang/lexer.h"

/* Each puts the tokens of what it read. SHAPE_FAILED and false leave the place undefined. */
enum shape parse_expression(struct parser *parser);
enum shape parse_primary(struct parser *parser);
/* Notes the failure if the shape is not one of those wanted. */
bool expect_shape(struct parser *parser, enum shape shape, unsigned wanted);

/* Reads a call of a built-in function, and returns its row or null. */
const struct keyword *parse_function(struct parser *parser);
/* Reads a statement that reaches to the end of the line. */
bool parse_statement(struct parser *parser, bool after_then);
