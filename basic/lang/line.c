/* Questions about a stored line. */
#include "basic/lang/line.h"

#include "basic/lang/keyword_index.h"
#include "basic/lang/operand.h"
#include "basic/lang/token.h"
#include "basic/runtime/heap.h"

struct line *line_copy(const struct line *line)
{
    const size_t size = sizeof *line + line->size * sizeof line->tokens[0];
    return memcpy(heap_allocate(size), line, size);
}

const struct keyword *line_keyword(const struct line *line)
{
    return token_kind(line->tokens) == TOKEN_KEYWORD ? keyword_at(line->tokens[1]) : NULL;
}

const uint16_t *line_find_token(const struct line *line, uint16_t wanted)
{
    const uint16_t *end = &line->tokens[line->size];
    for (const uint16_t *token = line->tokens; token < end; token = token_next(token)) {
        if (*token == wanted)
            return token;
    }
    return NULL;
}

bool line_is_remark(const struct line *line)
{
    const struct keyword *keyword = line_keyword(line);
    return !keyword || keyword->flags & IS_REMARK;
}

struct text line_verbatim(const struct line *line)
{
    return token_text(line_find_token(line, token_make(TOKEN_VERBATIM, 0)));
}

struct name *line_defines(const struct line *line)
{
    const struct keyword *keyword = line_keyword(line);
    if (!keyword || keyword->structure != STRUCTURE_HEADER)
        return NULL;
    return name_at(line_find_token(line, token_make(TOKEN_NAME, 0))[1]);
}

enum structure line_structure(const struct line *line)
{
    const struct keyword *keyword = line_keyword(line);
    if (!keyword)
        return STRUCTURE_NONE;
    /* An IF opens a block only when nothing follows its THEN. */
    if (keyword->structure == STRUCTURE_OPENS && text_starts_with(text_of(keyword->syntax), "IF") &&
        (line_find_token(line, token_make(TOKEN_OPERAND, OPERAND_STATEMENT)) ||
         line_find_token(line, token_make(TOKEN_OPERAND, OPERAND_LINE))))
        return STRUCTURE_NONE;
    return keyword->structure;
}

/* `operand` is OPERAND_COUNT for a token inside an expression. */
static bool classify(const uint16_t *token, enum operand operand, enum mention_kind *kind)
{
    switch (token_kind(token)) {
    case TOKEN_VARIABLE:
    case TOKEN_ARRAY:
    case TOKEN_ELEMENT:
        *kind = MENTION_VARIABLE;
        return true;
    case TOKEN_LABEL:
        *kind = MENTION_LABEL;
        return true;
    case TOKEN_LINE_NUMBER:
        *kind = MENTION_LINE_NUMBER;
        return true;
    case TOKEN_CALL:
    case TOKEN_NAME:
        *kind = operand == OPERAND_BLOCK              ? MENTION_COM_BLOCK
                : name_is_function(name_at(token[1])) ? MENTION_FUNCTION
                                                      : MENTION_SUB;
        return true;
    default:
        return false;
    }
}

void line_mentions(struct line *line, void (*visit)(const struct mention *mention, void *data),
                   void *data)
{
    if (line->label)
        visit(&(struct mention){MENTION_LABEL, true, name_at(line->label), NULL}, data);

    enum operand operand = OPERAND_COUNT;
    const uint16_t *end = &line->tokens[line->size];
    for (const uint16_t *token = line->tokens; token < end; token = token_next(token)) {
        struct mention mention = {0};
        if (classify(token, operand, &mention.kind)) {
            if (mention.kind == MENTION_LINE_NUMBER)
                mention.number = &line->tokens[token - line->tokens + 1];
            else
                mention.name = name_at(token[1]);
            mention.is_definition =
                operand != OPERAND_COUNT && operand_kinds[operand].passing == PASS_DECLARED;
            visit(&mention, data);
        }
        operand = token_kind(token) == TOKEN_OPERAND ? token_detail(token) : OPERAND_COUNT;
    }
}
