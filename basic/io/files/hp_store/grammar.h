/* The grammar by which a line becomes HP's tokens. Each function takes text and puts tokens. */
#pragma once

#include "basic/io/files/hp_store/coder.h"
#include "disks/prog/hp_tokens.h"

/* grammar.c. On failure these leave the coder as it was. */

bool code_rule(struct coder *coder, const char *rule);
/* Returns the token with this role that fitted, or null. */
const struct hp_token *code_role(struct coder *coder, char role);

/* expression.c */

enum coded_type {
    CODED_NOTHING,
    CODED_NUMBER,
    CODED_STRING
};

enum coded_type code_expression(struct coder *coder);
/* With any subscripts and substring. */
enum coded_type code_variable(struct coder *coder);
bool code_number(struct coder *coder);
bool code_quoted(struct coder *coder);

/* declarations.c */

/* Of the statement with this code. */
bool code_declarations(struct coder *coder, uint32_t code);
bool code_common(struct coder *coder);
bool code_allocation(struct coder *coder);
bool code_parameters(struct coder *coder, struct pile *parameters);
