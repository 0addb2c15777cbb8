/* Matches the text against keywords' patterns; keyword.h describes their language. */
#include "basic/lang/keyword_index.h"
#include "basic/lang/parser.h"
#include "basic/lang/tree.h"

enum {
    /* Rows tried in one line. It bounds the time that going back can take. */
    ATTEMPTS_MAX = 2000
};

const struct operand_kind operand_kinds[OPERAND_COUNT] = {
#define OPERAND(id, name, reading, shapes, passing)                                                \
    {name, sizeof(name) - 1, reading, passing, shapes},
#include "basic/lang/operands.def"
#undef OPERAND
};

/* What a character of a pattern does. */
enum role {
    ROLE_LITERAL,
    ROLE_QUOTE,
    ROLE_OPENS,
    ROLE_ENDS, /* a sequence: a bar, a closing bracket or the end of the pattern */
    ROLE_OPERAND,
    ROLE_CONSTANT,
    ROLE_STEP
};

static enum role role_of(const char *pattern)
{
    static const uint8_t roles[128] = {
        ['\''] = ROLE_QUOTE, ['['] = ROLE_OPENS,   ['<'] = ROLE_OPENS,    ['{'] = ROLE_OPENS,
        [']'] = ROLE_ENDS,   ['>'] = ROLE_ENDS,    ['}'] = ROLE_ENDS,     ['|'] = ROLE_ENDS,
        ['\0'] = ROLE_ENDS,  ['%'] = ROLE_OPERAND, ['^'] = ROLE_CONSTANT, ['@'] = ROLE_STEP,
    };
    return roles[(uint8_t)*pattern];
}

/* What a stretch of pattern holds. */
struct survey {
    unsigned operands; /* of its first alternative, leaving out { } */
    bool has_step;
};

static const char *skip_group(const char *pattern, struct survey *survey);

/* Returns the bar or bracket that ends the sequence. */
static const char *skip_sequence(const char *pattern, struct survey *survey)
{
    for (;; pattern++) {
        switch (role_of(pattern)) {
        case ROLE_LITERAL:
            break;
        case ROLE_QUOTE:
            while (*++pattern != '\'') {
            }
            break;
        case ROLE_OPENS:
            pattern = skip_group(pattern, survey);
            break;
        case ROLE_ENDS:
            return pattern;
        case ROLE_OPERAND:
        case ROLE_CONSTANT:
            survey->operands++;
            break;
        case ROLE_STEP:
            survey->has_step = true;
            break;
        }
    }
}

static const char *skip_alternatives(const char *pattern, struct survey *survey)
{
    const unsigned operands = survey->operands;
    while (*pattern == '|')
        pattern = skip_sequence(pattern + 1, survey);
    survey->operands = operands;
    return pattern;
}

/* Returns the closing bracket. */
static const char *skip_group(const char *pattern, struct survey *survey)
{
    const unsigned before = survey->operands;
    const char *end = skip_sequence(pattern + 1, survey);
    if (*pattern == '{')
        survey->operands = before;
    return skip_alternatives(end, survey);
}

static bool read_name(struct parser *parser, enum token_kind token, unsigned kinds)
{
    const enum name_kind kind = peek_name(parser);
    if (!((1U << kind) & kinds))
        return parser_fail(parser, ERR_SYNTAX);
    put_token(parser, token, token == TOKEN_ARRAY);
    put_word(parser, take_name(parser, kind)->id);
    return true;
}

static bool read_variable(struct parser *parser, enum token_kind token, unsigned shapes)
{
    return read_name(parser, token,
                     (shapes & (NUMBERS | 1 << SHAPE_ARRAY) ? 1U << NAME_PLAIN : 0) |
                         (shapes & (STRINGS | 1 << SHAPE_STRING_ARRAY) ? 1U << NAME_STRING : 0));
}

static bool read_line(struct parser *parser)
{
    if (!is_digit(peek(parser)))
        return read_name(parser, TOKEN_LABEL, 1U << NAME_PLAIN);
    const uint16_t number = scan_digits(parser);
    put_token(parser, TOKEN_LINE_NUMBER, 0);
    put_word(parser, number);
    return (number >= 1 && number <= LINE_NUMBER_MAX) || parser_fail(parser, ERR_BAD_LINE_NUMBER);
}

static bool read_words(struct parser *parser)
{
    uint8_t bytes[SOURCE_MAX];
    struct builder words = BUILDER(bytes);
    for (struct text word = peek_keyword(parser); word.length; word = peek_keyword(parser)) {
        if (words.length)
            build_byte(&words, ' ');
        build_text(&words, word);
        parser->at += word.length;
    }
    put_text(parser, TOKEN_VERBATIM, built_text(&words));
    return words.length || parser_fail(parser, ERR_SYNTAX);
}

/* The rest of the statement, less the blank that the pattern supplies and those at the end. */
static bool read_verbatim(struct parser *parser)
{
    struct text rest = {&parser->source[parser->at], parser->end - parser->at};
    if (text_starts_with(rest, " "))
        rest = text_slice(rest, 1, rest.length);
    while (rest.length && rest.bytes[rest.length - 1] == ' ')
        rest.length--;
    put_text(parser, TOKEN_VERBATIM, rest);
    parser->at = parser->end;
    return true;
}

static bool read_constant(struct parser *parser)
{
    const bool is_negative = accept_symbol(parser, '-');
    const uint16_t start = parser->size;
    if (!is_digit(peek(parser)) || !scan_number(parser))
        return parser_fail(parser, ERR_SYNTAX);
    if (token_kind(&parser->tokens[start]) != TOKEN_INTEGER)
        return parser_fail(parser, ERR_DECLARED_BOUNDS);
    if (is_negative)
        parser->tokens[start + 1] = (uint16_t)-parser->tokens[start + 1];
    return true;
}

static bool read_operand(struct parser *parser, const struct operand_kind *kind)
{
    switch ((enum reading)kind->reading) {
    case READ_EXPRESSION:
        return expect_shape(parser, parse_expression(parser), kind->shapes);
    case READ_PRIMARY:
        return expect_shape(parser, parse_primary(parser), kind->shapes);
    case READ_BARE_ARRAY:
        return read_variable(parser, TOKEN_ARRAY, kind->shapes);
    case READ_VARIABLE:
        return read_variable(parser, TOKEN_VARIABLE, kind->shapes);
    case READ_LINE:
        return read_line(parser);
    case READ_SUB_NAME:
        return read_name(parser, TOKEN_NAME, 1U << NAME_PLAIN);
    case READ_FUNCTION_NAME:
        return read_name(parser, TOKEN_NAME, 1U << NAME_FUNCTION);
    case READ_CONTEXT_NAME:
        return read_name(parser, TOKEN_NAME, 1U << NAME_PLAIN | 1U << NAME_FUNCTION);
    case READ_WORDS:
        return read_words(parser);
    case READ_VERBATIM:
        return read_verbatim(parser);
    case READ_CONSTANT:
        return read_constant(parser);
    case READ_STATEMENT:
        return parse_statement(parser, true);
    }
    return false;
}

/* Each match_ function returns the rest of the pattern, or null. */

static const char *match_operand(struct parser *parser, const char *name)
{
    const char *end = name;
    while (is_lower((uint8_t)*end) || *end == '_')
        end++;
    const uint8_t length = (uint8_t)(end - name);
    for (const struct operand_kind *kind = operand_kinds; kind < &operand_kinds[OPERAND_COUNT];
         kind++) {
        if (kind->name_length == length && memcmp(kind->name, name, length) == 0) {
            put_token(parser, TOKEN_OPERAND, (unsigned)(kind - operand_kinds));
            return read_operand(parser, kind) ? end : NULL;
        }
    }
    return NULL;
}

/* GOTO and GOSUB may be typed as two words. */
static bool match_word(struct parser *parser, struct text word)
{
    if (accept_keyword(parser, word))
        return true;
    return word.bytes[0] == 'G' && text_starts_with(word, "GO") &&
           accept_keyword(parser, TEXT("GO")) &&
           accept_keyword(parser, text_slice(word, 2, word.length));
}

static const char *match_literal(struct parser *parser, const char *syntax, const char *start)
{
    const char *pattern = start;
    bool is_quoted = false;
    while (is_quoted || role_of(pattern) <= ROLE_QUOTE) {
        const uint8_t c = (uint8_t)*pattern;
        if (is_upper(c)) {
            const struct text word = pattern_word(pattern);
            if (!match_word(parser, word)) {
                parser_fail(parser, ERR_SYNTAX);
                return NULL;
            }
            pattern += word.length;
            continue;
        }
        if (c == '\'')
            is_quoted = !is_quoted;
        else if (c != ' ' && !expect_symbol(parser, c))
            return NULL;
        pattern++;
    }
    put_token(parser, TOKEN_TEXT, (unsigned)(pattern - start));
    put_word(parser, (uint16_t)(start - syntax));
    return pattern;
}

static const char *match_numbered(struct parser *parser, enum token_kind kind, const char *pattern)
{
    if (*pattern == '_') {
        put_token(parser, TOKEN_ABSENT, 1);
        return pattern + 1;
    }
    unsigned number = 0;
    while (is_digit((uint8_t)*pattern))
        number = number * 10 + (unsigned)(*pattern++ - '0');
    put_token(parser, kind, number);
    return pattern;
}

static const char *match_sequence(struct parser *parser, const char *syntax, const char *pattern);

/* Returns the bar or bracket that ends the alternative that matched. */
static const char *match_alternative(struct parser *parser, const char *syntax, const char *group)
{
    const struct mark mark = parser_mark(parser);
    struct survey unused = {0};
    do {
        const char *end = match_sequence(parser, syntax, group + 1);
        if (end)
            return end;
        parser_rewind(parser, mark);
        group = skip_sequence(group + 1, &unused);
    } while (*group == '|');
    return NULL;
}

static const char *match_group(struct parser *parser, const char *syntax, const char *group)
{
    struct survey survey = {0};
    if (*group == '{') {
        for (uint16_t at = parser->at; match_alternative(parser, syntax, group) && parser->at > at;)
            at = parser->at;
        return skip_group(group, &survey) + 1;
    }
    const char *end = match_alternative(parser, syntax, group);
    if (end)
        return skip_alternatives(end, &survey) + 1;
    if (*group == '<')
        return NULL;
    end = skip_group(group, &survey);
    if (survey.operands && !survey.has_step)
        put_token(parser, TOKEN_ABSENT, survey.operands);
    return end + 1;
}

static const char *match_sequence(struct parser *parser, const char *syntax, const char *pattern)
{
    while (pattern) {
        switch (role_of(pattern)) {
        case ROLE_LITERAL:
        case ROLE_QUOTE:
            pattern = match_literal(parser, syntax, pattern);
            break;
        case ROLE_OPENS:
            pattern = match_group(parser, syntax, pattern);
            break;
        case ROLE_ENDS:
            return pattern;
        case ROLE_OPERAND:
            pattern = match_operand(parser, pattern + 1);
            break;
        case ROLE_CONSTANT:
            pattern = match_numbered(parser, TOKEN_CONSTANT, pattern + 1);
            break;
        case ROLE_STEP:
            pattern = match_numbered(parser, TOKEN_STEP, pattern + 1);
            break;
        }
    }
    return NULL;
}

static bool match_row(struct parser *parser, uint16_t row)
{
    if (++parser->attempts > ATTEMPTS_MAX)
        parser_refuse(parser, ERR_TOO_COMPLEX);
    const struct keyword *keyword = keyword_at(row);
    const uint16_t start = parser->size;
    put_token(parser, TOKEN_KEYWORD, 0);
    put_word(parser, row);
    if (!match_sequence(parser, keyword->syntax, keyword->syntax))
        return false;
    if (!keyword_is_function(keyword) && !at_end(parser))
        return parser_fail(parser, ERR_SYNTAX);
    put_token(parser, TOKEN_END, 0);
    const enum error error =
        keyword->check ? keyword->check(tree_build(&parser->tokens[start])) : ERR_NONE;
    return error == ERR_NONE || parser_fail(parser, error);
}

static enum error placement_fault(const struct parser *parser, unsigned flags, bool after_then)
{
    if (after_then && flags & NOT_AFTER_THEN)
        return ERR_SYNTAX;
    if (parser->is_typed)
        return flags & PROGRAM_ONLY ? ERR_PROGRAM_ONLY : ERR_NONE;
    return flags & KEYBOARD_ONLY ? ERR_KEYBOARD_ONLY : ERR_NONE;
}

const struct keyword *parse_function(struct parser *parser)
{
    const struct text word = peek_keyword(parser);
    const struct mark mark = parser_mark(parser);
    for (uint16_t row = word.length ? keyword_first(word) : NO_ROW; row != NO_ROW;
         row = keyword_next(row)) {
        const struct keyword *keyword = keyword_at(row);
        if (!keyword_is_function(keyword))
            continue;
        if (match_row(parser, row)) {
            const enum error error = placement_fault(parser, keyword->flags, false);
            if (error != ERR_NONE)
                parser_refuse(parser, error);
            return keyword;
        }
        parser_fail(parser, ERR_FUNCTION_SYNTAX);
        parser_rewind(parser, mark);
    }
    return NULL;
}

static bool try_statements(struct parser *parser, struct text word, bool after_then)
{
    const struct mark mark = parser_mark(parser);
    for (uint16_t row = keyword_first(word); row != NO_ROW; row = keyword_next(row)) {
        const struct keyword *keyword = keyword_at(row);
        const enum error misplaced = placement_fault(parser, keyword->flags, after_then);
        /* Almost anything could be an implied call or a calculation, so those are not blamed. */
        if (keyword_is_function(keyword) || (misplaced != ERR_NONE && word.length == 0))
            continue;
        if (match_row(parser, row)) {
            if (misplaced == ERR_NONE)
                return true;
            parser_refuse(parser, misplaced == ERR_PROGRAM_ONLY ? ERR_SYNTAX : misplaced);
        }
        parser_rewind(parser, mark);
    }
    return false;
}

bool parse_statement(struct parser *parser, bool after_then)
{
    const struct text word = peek_keyword(parser);
    if (text_is(word, "GO") && (try_statements(parser, TEXT("GOTO"), after_then) ||
                                try_statements(parser, TEXT("GOSUB"), after_then)))
        return true;
    return (word.length && try_statements(parser, peek_keyword(parser), after_then)) ||
           try_statements(parser, TEXT(""), after_then);
}
