#include "basic/lang/token.h"

#include "basic/lang/keyword_index.h"
#include "basic/lang/operator.h"

const uint16_t *token_next(const uint16_t *token)
{
    switch (token_kind(token)) {
    case TOKEN_END:
    case TOKEN_CONSTANT:
    case TOKEN_ABSENT:
    case TOKEN_STEP:
    case TOKEN_OPERAND:
    case TOKEN_SUBSTRING:
    case TOKEN_PARENTHESES:
    case TOKEN_UNARY:
    case TOKEN_BINARY:
        return token + 1;
    case TOKEN_COMMENT:
    case TOKEN_VERBATIM:
    case TOKEN_STRING:
        return token + 2 + (token[1] + 1) / 2;
    case TOKEN_REAL:
        return token + 1 + sizeof(double) / sizeof *token;
    default:
        return token + 2;
    }
}

unsigned token_child_count(const uint16_t *token)
{
    switch (token_kind(token)) {
    case TOKEN_ELEMENT:
    case TOKEN_CALL:
        return token_detail(token);
    case TOKEN_SUBSTRING:
        return token_detail(token) == SLICE_TAIL ? 2 : 3;
    case TOKEN_OPERAND:
    case TOKEN_PARENTHESES:
    case TOKEN_UNARY:
        return 1;
    case TOKEN_BINARY:
        return 2;
    default:
        return 0;
    }
}

bool token_is_string(const uint16_t *token)
{
    while (token_kind(token) == TOKEN_PARENTHESES)
        token++;
    switch (token_kind(token)) {
    case TOKEN_STRING:
    case TOKEN_SUBSTRING:
        return true;
    case TOKEN_VARIABLE:
    case TOKEN_ARRAY:
    case TOKEN_ELEMENT:
    case TOKEN_CALL:
        return name_is_string(name_at(token[1]));
    case TOKEN_BINARY:
        return token_detail(token) == OPERATOR_JOIN;
    case TOKEN_KEYWORD:
        return keyword_at(token[1])->result == TYPE_STRING;
    default:
        return false;
    }
}
