/* Expressions, by precedence climbing. Strings and numbers are told apart here, at entry; which
 * kind of number each is waits for the declarations, at prerun. */
#include "basic/lang/keyword_index.h"
#include "basic/lang/operator.h"
#include "basic/lang/parser.h"

enum {
    DEPTH_MAX = 80,
    ARGUMENTS_MAX = 64
};

static enum shape parse_level(struct parser *parser, enum precedence lowest);

static bool is_one_of(enum shape shape, unsigned shapes)
{
    return (1U << shape) & shapes;
}

static enum shape failure(struct parser *parser, enum error error)
{
    parser_fail(parser, error);
    return SHAPE_FAILED;
}

bool expect_shape(struct parser *parser, enum shape shape, unsigned wanted)
{
    if (is_one_of(shape, wanted))
        return true;
    return shape != SHAPE_FAILED && parser_fail(parser, (enum error)(ERR_NUMBER_HERE + shape));
}

static bool parse_number(struct parser *parser)
{
    return expect_shape(parser, parse_expression(parser), NUMBERS);
}

/* Reads what follows an opening parenthesis, and counts the items in the parent token. */
static bool parse_list(struct parser *parser, uint16_t parent, unsigned shapes, unsigned most)
{
    unsigned count = 0;
    do {
        if (!expect_shape(parser, parse_expression(parser), shapes))
            return false;
        if (++count > most)
            return parser_fail(parser,
                               most == RANK_MAX ? ERR_TOO_MANY_SUBSCRIPTS : ERR_TOO_COMPLEX);
    } while (accept_symbol(parser, ','));
    parser->tokens[parent] |= (uint16_t)count;
    return expect_symbol(parser, ')');
}

static enum shape parse_substring(struct parser *parser, uint16_t start)
{
    if (!parse_number(parser))
        return SHAPE_FAILED;
    const enum slice slice = accept_symbol(parser, ',')   ? SLICE_SPAN
                             : accept_symbol(parser, ';') ? SLICE_LENGTH
                                                          : SLICE_TAIL;
    if ((slice != SLICE_TAIL && !parse_number(parser)) || !expect_symbol(parser, ']'))
        return SHAPE_FAILED;
    put_parent(parser, start, TOKEN_SUBSTRING, slice);
    return SHAPE_SUBSTRING;
}

static enum shape parse_variable(struct parser *parser, enum name_kind kind)
{
    const bool is_string = kind == NAME_STRING;
    const uint16_t start = parser->size;
    enum shape shape = is_string ? SHAPE_STRING_VARIABLE : SHAPE_VARIABLE;
    put_token(parser, TOKEN_VARIABLE, 0);
    put_word(parser, take_name(parser, kind)->id);
    if (kind == NAME_PATH)
        return SHAPE_PATH;

    if (accept_symbol(parser, '(')) {
        if (accept_symbol(parser, '*')) {
            parser->tokens[start] = token_make(TOKEN_ARRAY, 0);
            if (!expect_symbol(parser, ')'))
                return SHAPE_FAILED;
            return is_string ? SHAPE_STRING_ARRAY : SHAPE_ARRAY;
        }
        parser->tokens[start] = token_make(TOKEN_ELEMENT, 0);
        if (!parse_list(parser, start, NUMBERS, RANK_MAX))
            return SHAPE_FAILED;
        shape = is_string ? SHAPE_STRING_ELEMENT : SHAPE_ELEMENT;
    }
    return is_string && accept_symbol(parser, '[') ? parse_substring(parser, start) : shape;
}

static enum shape parse_call(struct parser *parser)
{
    const uint16_t start = parser->size;
    const struct name *name = take_name(parser, NAME_FUNCTION);
    put_token(parser, TOKEN_CALL, 0);
    put_word(parser, name->id);
    if (accept_symbol(parser, '(') && !parse_list(parser, start, ANY_SHAPE, ARGUMENTS_MAX))
        return SHAPE_FAILED;
    return name_is_string(name) ? SHAPE_STRING_FORMULA : SHAPE_FORMULA;
}

static enum shape parse_parentheses(struct parser *parser)
{
    put_token(parser, TOKEN_PARENTHESES, 0);
    const enum shape inner = parse_expression(parser);
    if (!expect_shape(parser, inner, NUMBERS | STRINGS) || !expect_symbol(parser, ')'))
        return SHAPE_FAILED;
    return is_one_of(inner, STRINGS) ? SHAPE_STRING_FORMULA : SHAPE_FORMULA;
}

enum shape parse_primary(struct parser *parser)
{
    const uint8_t c = peek(parser);
    if (is_digit(c) || c == '.')
        return scan_number(parser) ? SHAPE_NUMBER : SHAPE_FAILED;
    if (c == '"') {
        scan_string(parser);
        return SHAPE_STRING;
    }
    if (accept_symbol(parser, '('))
        return parse_parentheses(parser);

    const enum name_kind kind = peek_name(parser);
    if (kind == NAME_FUNCTION)
        return parse_call(parser);
    if (kind != NAME_NONE)
        return parse_variable(parser, kind);
    const struct keyword *function = parse_function(parser);
    if (!function)
        return failure(parser, ERR_SYNTAX);
    return function->result == TYPE_STRING ? SHAPE_STRING_FORMULA : SHAPE_FORMULA;
}

static bool accept_spelling(struct parser *parser, const char *spelling)
{
    if (is_upper((uint8_t)spelling[0]))
        return accept_keyword(parser, text_of(spelling));
    if (spelling[1] &&
        (parser->at + 1 >= parser->end || parser->source[parser->at + 1] != (uint8_t)spelling[1]))
        return false;
    parser->at = (uint16_t)(parser->at + (spelling[1] ? 2 : 1));
    return true;
}

/* Takes an operator from a stretch of the table if it binds tightly enough; or OPERATOR_COUNT. */
static enum operator_id accept_operator(struct parser *parser, enum operator_id first,
                                        enum operator_id end, enum precedence lowest)
{
    const uint8_t c = ascii_upper(peek(parser));
    if (c == 0 || c == ',' || c == ';' || c == ')')
        return OPERATOR_COUNT;
    for (enum operator_id id = first; id < end; id++) {
        const struct operator_row *row = &operators[id];
        if ((uint8_t)row->spelling[0] == c && row->precedence >= lowest &&
            accept_spelling(parser, row->spelling))
            return id;
    }
    return OPERATOR_COUNT;
}

/* HP's grammar wants parentheses in NOT (A$="B"). */
static bool starts_with_string(const uint16_t *token)
{
    while (token_kind(token) == TOKEN_BINARY)
        token++;
    return token_is_string(token);
}

static enum shape parse_operand(struct parser *parser, enum precedence lowest)
{
    const enum operator_id id =
        accept_operator(parser, FIRST_UNARY_OPERATOR, OPERATOR_COUNT, lowest);
    if (id == OPERATOR_COUNT)
        return parse_primary(parser);
    put_token(parser, TOKEN_UNARY, id);
    const uint16_t start = parser->size;
    if (!expect_shape(parser, parse_level(parser, operators[id].precedence), NUMBERS))
        return SHAPE_FAILED;
    return starts_with_string(&parser->tokens[start]) ? failure(parser, ERR_SYNTAX) : SHAPE_FORMULA;
}

static enum shape parse_level(struct parser *parser, enum precedence lowest)
{
    if (++parser->depth > DEPTH_MAX)
        parser_refuse(parser, ERR_TOO_COMPLEX);
    const uint16_t start = parser->size;
    enum shape shape = parse_operand(parser, lowest);
    while (is_one_of(shape, NUMBERS | STRINGS)) {
        const enum operator_id id = accept_operator(parser, 0, FIRST_UNARY_OPERATOR, lowest);
        if (id == OPERATOR_COUNT)
            break;
        const struct operator_row *row = &operators[id];
        const bool on_strings = is_one_of(shape, STRINGS);
        if (!row->relation && on_strings != (id == OPERATOR_JOIN))
            shape = failure(parser, ERR_SYNTAX);
        else if (!expect_shape(parser, parse_level(parser, row->precedence + 1),
                               on_strings ? STRINGS : NUMBERS))
            shape = SHAPE_FAILED;
        else
            shape = id == OPERATOR_JOIN ? SHAPE_STRING_FORMULA : SHAPE_FORMULA;
        put_parent(parser, start, TOKEN_BINARY, id);
    }
    parser->depth--;
    return shape;
}

enum shape parse_expression(struct parser *parser)
{
    return parse_level(parser, BINDS_OR);
}
