/* Tokens back to text, in the form that HP's LIST gives. */
#include "basic/lang/keyword_index.h"
#include "basic/lang/line.h"
#include "basic/lang/operator.h"
#include "basic/lang/token.h"
#include "basic/runtime/decimal.h"
#include "basic/runtime/real.h"

enum {
    EXACT_DIGITS = 17 /* give back any double */
};

struct lister {
    struct builder *out;
    const uint16_t *token;
    bool is_exact;
};

static void list_next(struct lister *lister);

static int digits_to_list(const struct lister *lister, double real, int typed)
{
    struct decimal number;
    double listed;
    if (!lister->is_exact)
        return typed;
    decimal_round_digits(&number, real, typed);
    if (decimal_to_double(&number, &listed) == DECIMAL_OK && real_equal(listed, real))
        return typed;
    return EXACT_DIGITS;
}

static void list_digits(struct builder *out, const struct decimal *number, int first, int end)
{
    for (int i = first; i < end; i++)
        build_byte(out, (uint8_t)decimal_digit(number, i));
}

static void list_real(const struct lister *lister, double real, unsigned style)
{
    struct builder *out = lister->out;
    struct decimal number;
    const int digits = digits_to_list(lister, real, (int)(style & REAL_DIGITS));
    decimal_round_digits(&number, real, digits);
    const int point = number.count ? number.point : 1;
    const int whole = style & REAL_HAS_EXPONENT ? 1 : point;

    list_digits(out, &number, 0, whole);
    if (style & (REAL_HAS_POINT | REAL_HAS_EXPONENT)) {
        build_byte(out, '.');
        list_digits(out, &number, whole, digits);
    }
    if (style & REAL_HAS_EXPONENT) {
        build_string(out, point > 0 ? "E+" : "E");
        build_integer(out, point - 1);
    }
}

static void list_string(struct builder *out, struct text text)
{
    build_byte(out, '"');
    for (uint16_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '"')
            build_byte(out, '"');
        build_byte(out, text.bytes[i]);
    }
    build_byte(out, '"');
}

static void list_pattern_text(struct builder *out, const struct keyword *keyword,
                              const uint16_t *token)
{
    uint16_t at = token[1];
    const uint16_t end = at + token_detail(token);
    if (at == 0 && keyword->listed_as) {
        build_string(out, keyword->listed_as);
        at = pattern_opening(keyword->syntax);
    }
    /* The blank between two words stands once, though the operand between them is left out. */
    if (keyword->syntax[at] == ' ' && out->length && out->bytes[out->length - 1] == ' ')
        at++;
    for (; at < end; at++) {
        if (keyword->syntax[at] != '\'')
            build_byte(out, (uint8_t)keyword->syntax[at]);
    }
}

static void list_keyword(struct lister *lister, const struct keyword *keyword)
{
    while (token_kind(lister->token) != TOKEN_END) {
        if (token_kind(lister->token) == TOKEN_TEXT)
            list_pattern_text(lister->out, keyword, lister->token);
        list_next(lister);
    }
    lister->token++;
}

static void list_after(struct lister *lister, uint8_t symbol)
{
    build_byte(lister->out, symbol);
    list_next(lister);
}

static void list_in_parentheses(struct lister *lister, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        list_after(lister, i ? ',' : '(');
    if (count)
        build_byte(lister->out, ')');
}

static void list_substring(struct lister *lister, enum slice slice)
{
    list_next(lister);
    list_after(lister, '[');
    if (slice != SLICE_TAIL)
        list_after(lister, slice == SLICE_SPAN ? ',' : ';');
    build_byte(lister->out, ']');
}

static void list_operator(struct builder *out, enum operator_id id)
{
    const char *spelling = operators[id].spelling;
    const bool is_word = is_upper((uint8_t)spelling[0]);
    if (is_word && id < FIRST_UNARY_OPERATOR)
        build_byte(out, ' ');
    build_string(out, spelling);
    if (is_word)
        build_byte(out, ' ');
}

/* Lists one token with its children. */
static void list_next(struct lister *lister)
{
    struct builder *out = lister->out;
    const uint16_t *token = lister->token;
    lister->token = token_next(token);
    switch (token_kind(token)) {
    case TOKEN_KEYWORD:
        list_keyword(lister, keyword_at(token[1]));
        break;
    case TOKEN_VERBATIM:
        build_text(out, token_text(token));
        break;
    case TOKEN_STRING:
        list_string(out, token_text(token));
        break;
    case TOKEN_INTEGER:
    case TOKEN_LINE_NUMBER:
        build_integer(out, (int16_t)token[1]);
        break;
    case TOKEN_REAL:
        list_real(lister, token_real(token), token_detail(token));
        break;
    case TOKEN_LABEL:
    case TOKEN_NAME:
    case TOKEN_VARIABLE:
    case TOKEN_ELEMENT:
    case TOKEN_CALL:
        build_text(out, name_text(name_at(token[1])));
        list_in_parentheses(lister, token_child_count(token));
        break;
    case TOKEN_ARRAY:
        build_text(out, name_text(name_at(token[1])));
        build_string(out, token_detail(token) ? "" : "(*)");
        break;
    case TOKEN_SUBSTRING:
        list_substring(lister, token_detail(token));
        break;
    case TOKEN_PARENTHESES:
        list_in_parentheses(lister, 1);
        break;
    case TOKEN_BINARY:
        list_next(lister);
        /* fall through */
    case TOKEN_UNARY:
        list_operator(out, token_detail(token));
        list_next(lister);
        break;
    default:
        break;
    }
}

static void list(const struct line *line, struct builder *out, bool is_exact)
{
    struct lister lister = {out, line->tokens, is_exact};
    build_integer(out, line->number);
    if (line->is_secure && !is_exact) {
        build_byte(out, '*');
        return;
    }
    if (line->label || line_keyword(line))
        build_byte(out, ' ');
    if (line->label) {
        build_text(out, name_text(name_at(line->label)));
        build_byte(out, ':');
    }
    if (line_keyword(line)) {
        build_blanks_to(out, line->statement_column);
        list_next(&lister);
    }
    if (token_kind(lister.token) == TOKEN_COMMENT) {
        build_blanks_to(out, line->comment_column);
        build_byte(out, '!');
        build_text(out, token_text(lister.token));
    }
}

void line_list(const struct line *line, struct builder *out)
{
    list(line, out, false);
}

void line_list_exactly(const struct line *line, struct builder *out)
{
    list(line, out, true);
}
