/* Expressions, in the postfix order and with the precedence of HP's BASIC. */
#include "basic/io/files/hp_store/grammar.h"
#include "basic/runtime/decimal.h"

enum {
    DEPTH_MAX = 16, /* which bounds the stack */
    SUBSCRIPTS_MAX = 6,
};

enum precedence {
    DISJUNCTION,
    CONJUNCTION,
    NEGATION,
    RELATION,
    CONCATENATION,
    SUM,
    PRODUCT,
    POWER,
    PRIMARY,
};

/* Where one spelling starts another, the longer comes first. */
static const struct infix {
    const char *spelling;
    uint32_t code;
    enum precedence precedence;
} infixes[] = {
    {"+", 0xE8, SUM},           {"-", 0xEA, SUM},          {"*", 0xEC, PRODUCT},
    {"/", 0xED, PRODUCT},       {"^", 0xEE, POWER},        {"&", 0xFB, CONCATENATION},
    {"<=", 0xF4, RELATION},     {">=", 0xF5, RELATION},    {"<>", 0xF6, RELATION},
    {"=", 0xF1, RELATION},      {">", 0xF2, RELATION},     {"<", 0xF3, RELATION},
    {"MOD", 0xEF, PRODUCT},     {"DIV", 0xF0, PRODUCT},    {"MODULO", 0xBB0527, PRODUCT},
    {"AND", 0xF7, CONJUNCTION}, {"OR", 0xF8, DISJUNCTION}, {"EXOR", 0xF9, DISJUNCTION},
};

/* Constants */

static uint8_t style_of(struct text number)
{
    unsigned style = 0;
    unsigned digits = 0;

    for (uint16_t i = 0; i < number.length && !(style & STYLE_EXPONENT); i++) {
        const uint8_t c = number.bytes[i];

        if (c == '.')
            style |= STYLE_POINT;
        else if (c == 'E')
            style |= STYLE_EXPONENT;
        else if ((digits > 0 || c != '0') && digits < STYLE_DIGITS_MAX)
            digits++;
    }
    return (uint8_t)(digits << STYLE_DIGITS_SHIFT | style);
}

static void put_integer(struct coder *coder, uint16_t value, uint8_t style)
{
    if (value <= 10) {
        coder_put_byte(coder, TOKEN_ZERO + value);
        return;
    }
    for (unsigned code = TOKEN_TEN, power = 10; code <= TOKEN_TEN_THOUSAND; code++, power *= 10) {
        if (value == power) {
            coder_put_byte(coder, code);
            return;
        }
    }
    coder_put_byte(coder, TOKEN_CONSTANT);
    coder_put_byte(coder, style | KIND_INTEGER);
    coder_put_word(coder, value);
}

static void put_real(struct coder *coder, double value, uint8_t style)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    coder_put_byte(coder, TOKEN_CONSTANT);
    coder_put_byte(coder, style | KIND_REAL);
    coder_put_word(coder, (uint16_t)(bits >> 48));
    coder_put_word(coder, (uint16_t)(bits >> 32));
    coder_put_word(coder, (uint16_t)(bits >> 16));
    coder_put_word(coder, (uint16_t)bits);
}

bool code_number(struct coder *coder)
{
    const uint8_t first = coder_peek(coder);
    struct text number = text_slice(coder->text, coder->at, coder->text.length);
    struct decimal_scan scan;

    if (!(is_digit(first) || first == '.') ||
        decimal_scan((const char *)number.bytes, number.length, &scan) != DECIMAL_OK)
        return false;
    number.length = (uint16_t)scan.length;
    coder->at = (uint16_t)(coder->at + number.length);
    if (scan.is_integer)
        put_integer(coder, (uint16_t)(int16_t)scan.value, style_of(number));
    else
        put_real(coder, scan.value, style_of(number));
    return true;
}

bool code_quoted(struct coder *coder)
{
    if (!coder_take(coder, "\""))
        return false;
    coder_put_byte(coder, TOKEN_CONSTANT);
    coder_put_byte(coder, KIND_STRING);
    coder_put_word(coder, 0);

    const uint16_t start = coder->length;
    while (coder->at < coder->text.length && coder->length <= CODED_LINE_MAX) {
        const uint8_t byte = coder->text.bytes[coder->at++];

        if (byte == '"' && coder_ahead(coder, 0) != '"') {
            coder->tokens[start - 1] = (uint8_t)(coder->length - start);
            return true;
        }
        if (byte == '"')
            coder->at++;
        coder_put_byte(coder, byte);
    }
    return false;
}

/* Operands */

static enum coded_type type_of_name(struct text name)
{
    return is_string_name(name) ? CODED_STRING : CODED_NUMBER;
}

static enum coded_type code_named_variable(struct coder *coder, struct text name)
{
    unsigned subscripts = 0;

    if (coder_take(coder, "(")) {
        do {
            if (code_expression(coder) != CODED_NUMBER || ++subscripts > SUBSCRIPTS_MAX)
                return CODED_NOTHING;
        } while (coder_take(coder, ","));
        if (!coder_take(coder, ")"))
            return CODED_NOTHING;
    }
    coder_put_symbol(coder, coder_variable(coder, name));
    if (subscripts)
        coder_put_byte(coder, TOKEN_ONE_SUBSCRIPT + subscripts - 1);
    if (coder_peek(coder) == '[' && !code_rule(coder, "'['n(','n']'<FD!>|';'n']'<FE!>|']'<FF!>)"))
        return CODED_NOTHING;
    return type_of_name(name);
}

enum coded_type code_variable(struct coder *coder)
{
    const struct text name = coder_take_name(coder, "");

    return name.length ? code_named_variable(coder, name) : CODED_NOTHING;
}

static enum coded_type code_function(struct coder *coder)
{
    const struct text name = coder_take_name(coder, "FN");

    if (name.length) {
        coder_put_symbol(coder, coder_subprogram(coder, name));
        coder_put_byte(coder, TOKEN_FN);
        return code_rule(coder, "<B2>") ? type_of_name(name) : CODED_NOTHING;
    }

    const struct hp_token *token = is_upper(coder_peek(coder)) ? code_role(coder, 'F') : NULL;
    if (!token)
        return CODED_NOTHING;
    return text_find(text_of(token->form), TEXT("$")) >= 0 ? CODED_STRING : CODED_NUMBER;
}

static enum coded_type code_primary(struct coder *coder)
{
    if (coder_take(coder, "(")) {
        const enum coded_type type = code_expression(coder);

        coder_put_byte(coder, TOKEN_PARENTHESES);
        return coder_take(coder, ")") ? type : CODED_NOTHING;
    }
    if (coder_peek(coder) == '"')
        return code_quoted(coder) ? CODED_STRING : CODED_NOTHING;
    if (code_number(coder))
        return CODED_NUMBER;

    const struct text name = coder_take_name(coder, "");
    return name.length ? code_named_variable(coder, name) : code_function(coder);
}

/* Operators */

static enum coded_type code_nested(struct coder *coder, enum precedence lowest);

static enum coded_type code_prefixed(struct coder *coder, unsigned code, enum precedence operand)
{
    const enum coded_type type = code_nested(coder, operand);

    coder_put_byte(coder, code);
    return type;
}

static enum coded_type code_operand(struct coder *coder, enum precedence lowest)
{
    if (lowest <= NEGATION && coder_take(coder, "NOT"))
        return code_prefixed(coder, TOKEN_NOT, NEGATION);
    if (lowest <= PRODUCT && coder_take(coder, "-"))
        return code_prefixed(coder, TOKEN_MINUS_SIGN, PRODUCT);
    if (lowest <= PRODUCT && coder_take(coder, "+"))
        return code_prefixed(coder, TOKEN_PLUS_SIGN, PRODUCT);
    return code_primary(coder);
}

static const struct infix *take_infix(struct coder *coder, enum precedence lowest)
{
    const uint8_t next = coder_peek(coder);

    for (const struct infix *infix = infixes; infix < infixes + COUNT_OF(infixes); infix++)
        if ((uint8_t)infix->spelling[0] == next && infix->precedence >= lowest &&
            coder_take(coder, infix->spelling))
            return infix;
    return NULL;
}

static enum coded_type code_down_to(struct coder *coder, enum precedence lowest)
{
    enum coded_type type = code_operand(coder, lowest);
    const struct infix *infix;

    while (type != CODED_NOTHING && (infix = take_infix(coder, lowest))) {
        const bool joins = infix->precedence == CONCATENATION; /* which groups to the right */

        if (code_down_to(coder, joins ? CONCATENATION : infix->precedence + 1) != type)
            return CODED_NOTHING;
        coder_put_code(coder, infix->code);
        type = joins ? CODED_STRING : CODED_NUMBER;
    }
    return type;
}

static enum coded_type code_nested(struct coder *coder, enum precedence lowest)
{
    if (coder->depth == DEPTH_MAX)
        return CODED_NOTHING;
    coder->depth++;

    const enum coded_type type = code_down_to(coder, lowest);
    coder->depth--;
    return type;
}

enum coded_type code_expression(struct coder *coder)
{
    return code_nested(coder, DISJUNCTION);
}
