/* A line's number, label, statement and comment. */
#include "basic/lang/parser.h"
#include "basic/runtime/heap.h"

enum {
    /* Listing and compiling recurse once for each, so this bounds their use of the stack. */
    OPERATORS_MAX = 128
};

struct request {
    struct text source;
    struct line *line;
};

/* Too big for the stack. Nothing that parsing calls parses again. */
static struct parser the_parser;

static struct parser *start_parser(struct text source, bool is_typed)
{
    struct parser *parser = &the_parser;
    parser->source = source.bytes;
    parser->end = source.length;
    parser->at = parser->size = parser->depth = parser->attempts = 0;
    parser->is_typed = is_typed;
    parser->fault = (struct syntax_fault){ERR_NONE, 0};
    parser->word.start = UINT16_MAX;
    return parser;
}

static void stop_at_comment(struct parser *parser)
{
    const uint8_t *open_quote = NULL;
    const uint8_t *end = parser->source + parser->end;
    const uint8_t *at = parser->source;
    for (; at < end && (*at != '!' || open_quote); at++) {
        if (*at == '"')
            open_quote = open_quote ? NULL : at;
    }
    if (open_quote) {
        parser->at = (uint16_t)(open_quote - parser->source);
        parser_refuse(parser, ERR_OPEN_QUOTE);
    }
    parser->end = (uint16_t)(at - parser->source);
}

static uint16_t parse_line_number(struct parser *parser)
{
    peek(parser);
    const uint16_t number = scan_digits(parser);
    if (number < 1 || number > LINE_NUMBER_MAX)
        parser_refuse(parser, ERR_BAD_LINE_NUMBER);
    return number;
}

static uint16_t parse_label(struct parser *parser)
{
    const struct mark mark = parser_mark(parser);
    if (peek_name(parser) != NAME_PLAIN)
        return 0;
    parser->at += parser->word.length;
    const bool is_label = accept_symbol(parser, ':');
    const uint16_t after = parser->at;
    parser_rewind(parser, mark);
    if (!is_label)
        return 0;
    const uint16_t id = take_name(parser, peek_name(parser))->id;
    parser->at = after;
    return id;
}

static void limit_operators(struct parser *parser)
{
    unsigned count = 0;
    const uint16_t *end = &parser->tokens[parser->size];
    for (const uint16_t *token = parser->tokens; token < end; token = token_next(token))
        count += token_kind(token) == TOKEN_BINARY;
    if (count > OPERATORS_MAX)
        parser_refuse(parser, ERR_TOO_COMPLEX);
}

static void parse(void *data)
{
    struct request *request = data;
    const struct text source = request->source;
    struct parser *parser = &the_parser;
    struct line head = {0};
    if (source.length > SOURCE_MAX) {
        parser->at = SOURCE_MAX;
        parser_refuse(parser, ERR_GET_LINE_TOO_LONG);
    }
    stop_at_comment(parser);
    if (!parser->is_typed) {
        head.number = parse_line_number(parser);
        head.label = parse_label(parser);
    }

    const bool has_comment = parser->end < source.length;
    const bool has_statement = !at_end(parser);
    head.statement_column = parser->at;
    head.comment_column = parser->end;
    if (!has_statement && !has_comment && !parser->is_typed)
        parser_refuse(parser, ERR_INCOMPLETE);
    if (has_statement && !parse_statement(parser, false))
        raise_error(parser->fault.error);
    if (source.length > OPERATORS_MAX)
        limit_operators(parser);
    if (has_comment)
        put_text(parser, TOKEN_COMMENT, text_slice(source, parser->end + 1, source.length));
    put_token(parser, TOKEN_END, 0);

    head.size = parser->size;
    request->line = heap_allocate(sizeof head + head.size * sizeof(uint16_t));
    *request->line = head;
    memcpy(request->line->tokens, parser->tokens, head.size * sizeof(uint16_t));
}

static struct line *parse_source(struct text source, bool is_typed, struct syntax_fault *fault)
{
    struct request request = {source, NULL};
    const struct parser *parser = start_parser(source, is_typed);
    fault->error = error_catch(parse, &request);
    fault->column = request.line ? 0 : parser->fault.column;
    return request.line;
}

struct line *line_parse(struct text source, struct syntax_fault *fault)
{
    return parse_source(source, false, fault);
}

struct line *line_parse_command(struct text source, struct syntax_fault *fault)
{
    return parse_source(source, true, fault);
}

bool text_is_program_line(struct text source)
{
    static const char *const operator_words[] = {"AND", "DIV", "EXOR", "MOD", "MODULO", "OR"};
    struct parser *parser = start_parser(source, true);
    if (!is_digit(peek(parser)))
        return false;
    scan_digits(parser);
    const struct text touching = text_slice(source, parser->at, 2);
    if (touching.length == 2 && touching.bytes[0] == 'E' &&
        (is_digit(touching.bytes[1]) || touching.bytes[1] == '+' || touching.bytes[1] == '-'))
        return false;
    if (peek(parser) == '!')
        return true;
    const struct text word = peek_keyword(parser);
    for (size_t i = 0; i < COUNT_OF(operator_words); i++) {
        if (text_is(word, operator_words[i]))
            return false;
    }
    return parser->word.length > 0;
}
