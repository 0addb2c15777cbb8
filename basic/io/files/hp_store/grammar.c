/* A rule is a row of elements, which must all match:
 *
 *     x            what the letter stands for: see match_letter(), rules[], and the tokens' roles
 *     <BD03>       that token: the text of its form, with its operands, and then its sequel
 *     <BD03!>      that token's code, for no text
 *     'text'       that text, for no tokens
 *     (a|b)        the first alternative that matches
 *     [a]  {a}     at most once, and any number of times
 *     !a           only where the element a does not match
 *
 * A token's operands are one element for each place in its form. That for a list is followed by the
 * greatest count, or by * for any. They have the same alternatives as the form.
 */
#include "basic/io/files/hp_store/grammar.h"

#include "disks/prog/phrases.h"

static const char *const rules['z' + 1] = {
    ['a'] = "x<CD>",
    ['b'] = "x<CE>",
    ['g'] = "!('KBD'('GOTO'|'GOSUB'))n", /* ON KBD is not a computed branch */
    ['i'] = "(a|e)",
    ['j'] = "(<BD1D>|<BD1E>|i)", /* an item to print */
    ['k'] = "(<A3>|<9F>)",       /* a separator of those */
    ['m'] = "'MAT'(<BB1F62>'='(<BB1F62><BB1F61>|b<BB1F60>)|b'='(<BB1F62><BB1F5F>|R))<BB0479!>",
    ['o'] = "(<94>|<97>)", /* ON or OFF */
    ['r'] = "(p|n)",
    ['A'] = "[<9E>T{<9D>T}]", /* attributes of a path */
    ['C'] = "<92>(f|c)",
    ['G'] = "(p|i)<D5>",                                          /* an argument */
    ['J'] = "[<BB04AC>|Q][<BB04AA>|<BB04AB>|<BB04A9>][<BB04A8>]", /* a key of MAT SORT */
    ['K'] = "i{<A3>i}<A4>",
    ['L'] = "<92>l",
    ['N'] = "n{<A3>n}<A4>",
    ['O'] = "[<9C>](<9E>(<C5><A5>|j{kj}(k[<C5>]<A5>|<C4><A5>|<A4>))|<A5>)", /* OUTPUT's list */
    ['P'] = "[<9C>[<9E>]](j{kj}(k<A5>|<A4>)|<A5>)",                         /* PRINT's */
    ['Q'] = "(<BB04A4>|<BB04A5>)(<BB04A6>|<BB04A7>)", /* subscripts around a * */
    ['Z'] = "[<BB1C42>][<BB1C43>]",                   /* FILL and EDGE */
};

static bool match_alternatives(struct coder *coder, const char *rule);
static bool match_token(struct coder *coder, const struct hp_token *token);

/* Rules */

static bool ends_sequence(char letter)
{
    return letter == '\0' || letter == '|' || letter == ')' || letter == ']' || letter == '}';
}

static const char *skip_element(const char *rule)
{
    const char first = *rule++;

    switch (first) {
    case '!':
        return skip_element(rule);
    case '<':
    case '\'':
        while (*rule != (first == '<' ? '>' : '\''))
            rule++;
        return rule + 1;
    case '(':
    case '[':
    case '{':
        while (!ends_sequence(*rule) || *rule == '|')
            rule = skip_element(rule);
        return rule + 1;
    default:
        return rule;
    }
}

static const char *skip_sequence(const char *rule)
{
    while (!ends_sequence(*rule))
        rule = skip_element(rule);
    return rule;
}

static bool match_name(struct coder *coder, const char *prefix,
                       uint16_t (*find)(struct coder *coder, struct text name))
{
    const struct text name = coder_take_name(coder, prefix);

    if (name.length)
        coder_put_symbol(coder, find(coder, name));
    return name.length > 0;
}

static bool match_line(struct coder *coder)
{
    uint16_t symbol;

    if (!coder_take_line(coder, &symbol))
        return false;
    coder_put_symbol(coder, symbol);
    return true;
}

/* Our BASIC can also name a subprogram by a string. */
static bool match_sub_name(struct coder *coder)
{
    return match_name(coder, "", coder_subprogram) && coder->text.bytes[coder->at - 1] != '$';
}

static bool match_letter(struct coder *coder, char letter)
{
    switch (letter) {
    case '-': /* an operand that has been put already */
        return true;
    case '$':
        return coder_at_end(coder);
    case '&':
        return coder_at_end(coder) || coder_peek(coder) == ',';
    case 'c':
        return match_sub_name(coder);
    case 'd':
        return code_number(coder);
    case 'e':
        return code_expression(coder) != CODED_NOTHING;
    case 'f':
        return match_name(coder, "FN", coder_subprogram);
    case 'l':
        return match_line(coder);
    case 'n':
        return code_expression(coder) == CODED_NUMBER;
    case 'p':
        return match_name(coder, "@", coder_variable);
    case 'q':
        return code_quoted(coder);
    case 's':
        return code_expression(coder) == CODED_STRING;
    case 'v':
        return code_variable(coder) != CODED_NOTHING;
    case 'x':
        return match_name(coder, "", coder_variable);
    case 'z':
        return code_allocation(coder);
    case 'S':
        return code_rule(coder, "m") || code_role(coder, letter);
    default:
        return rules[(uint8_t)letter] ? match_alternatives(coder, rules[(uint8_t)letter])
                                      : code_role(coder, letter) != NULL;
    }
}

static bool match_code(struct coder *coder, const char *hex)
{
    uint32_t code = 0;

    for (; *hex != '>' && *hex != '!'; hex++)
        code = code << 4 | (uint32_t)(is_digit((uint8_t)*hex) ? *hex - '0' : *hex - 'A' + 10);
    if (*hex == '>')
        return match_token(coder, hp_token_find(code));
    coder_put_code(coder, code);
    return true;
}

static bool match_element(struct coder *coder, const char *rule)
{
    switch (*rule) {
    case '<':
        return match_code(coder, rule + 1);
    case '\'':
        return coder_take_text(coder, (struct text){(const uint8_t *)rule + 1,
                                                    (uint16_t)(skip_element(rule) - rule - 2)});
    case '(':
        return match_alternatives(coder, rule + 1);
    case '[':
        match_alternatives(coder, rule + 1);
        return true;
    case '{':
        while (match_alternatives(coder, rule + 1))
            continue;
        return true;
    case '!':
        return !match_element(coder, rule + 1);
    default:
        return match_letter(coder, *rule);
    }
}

static bool match_alternatives(struct coder *coder, const char *rule)
{
    const struct place start = coder_place(coder);

    for (;; rule++) {
        while (!ends_sequence(*rule) && match_element(coder, rule))
            rule = skip_element(rule);
        if (ends_sequence(*rule))
            return true;
        coder_return_to(coder, &start);
        rule = skip_sequence(rule);
        if (*rule != '|')
            return false;
    }
}

bool code_rule(struct coder *coder, const char *rule)
{
    return match_alternatives(coder, rule);
}

/* Forms */

struct filling {
    const char *form, *operands;
    unsigned count;
};

static void match_list(struct coder *coder, struct filling *filling, bool starts_with_comma)
{
    const char *item = filling->operands;
    const char *limit = skip_element(item);
    const unsigned most = *limit == '*' ? UINT8_MAX : (unsigned)(*limit - '0');

    filling->operands = limit + 1;
    for (; filling->count < most; filling->count++) {
        const struct place start = coder_place(coder);
        const bool has_comma = filling->count > 0 || starts_with_comma;

        if ((has_comma && !coder_take(coder, ",")) || !match_element(coder, item)) {
            coder_return_to(coder, &start);
            return;
        }
    }
}

static bool is_plain(char letter)
{
    return letter && letter != '%' && letter != '?' && letter != '_' && letter < '{';
}

static bool match_words(struct coder *coder, struct filling *filling)
{
    const char *start = filling->form;

    while (is_plain(*filling->form))
        filling->form++;
    return coder_take_text(
        coder, (struct text){(const uint8_t *)start, (uint16_t)(filling->form - start)});
}

static bool match_form(struct coder *coder, struct filling *filling);

/* Such a part always ends its form. */
static void match_optional_part(struct coder *coder, struct filling *filling)
{
    const struct place start = coder_place(coder);

    if (!match_form(coder, filling) || filling->count == 0) {
        coder_return_to(coder, &start);
        filling->count = 0;
    }
}

static bool match_form(struct coder *coder, struct filling *filling)
{
    for (;;) {
        if (!match_words(coder, filling))
            return false;

        const char letter = *filling->form++;
        switch (letter) {
        case '%':
            if (!match_element(coder, filling->operands))
                return false;
            filling->operands = skip_element(filling->operands);
            break;
        case '?':
        case '~':
            match_list(coder, filling, letter == '~');
            break;
        case '_':
            break;
        case '{':
            match_optional_part(coder, filling);
            return true;
        default:
            return true;
        }
    }
}

/* Tokens */

static void put_link(struct coder *coder, unsigned bytes)
{
    for (; bytes > 0; bytes -= 2)
        coder_put_word(coder, 0);
}

static bool match_counter(struct coder *coder)
{
    const struct text name = coder_take_name(coder, "");

    if (!name.length)
        return false;
    coder_put_word(coder, coder_variable(coder, name));
    put_link(coder, LOOP_BYTES);
    return true;
}

static bool match_lines(struct coder *coder)
{
    const uint16_t count_at = coder->length;
    uint8_t count = 0;
    uint16_t symbol;

    coder_put_byte(coder, 0);
    do {
        if (!coder_take_line(coder, &symbol) || count_at >= CODED_LINE_MAX)
            return false;
        coder_put_word(coder, symbol);
        coder->tokens[count_at] = count++;
    } while (coder_take(coder, ","));
    return true;
}

/* It ends where a comment starts. */
static void match_text(struct coder *coder, bool has_quotes)
{
    uint16_t end = coder->at;

    for (bool is_quoted = false; end < coder->text.length; end++) {
        if (coder->text.bytes[end] == '!' && !is_quoted)
            break;
        is_quoted ^= has_quotes && coder->text.bytes[end] == '"';
    }
    coder_put_text(coder, coder->at, end);
}

static bool match_trailer(struct coder *coder, const struct hp_token *token)
{
    switch (token->trailer) {
    case HP_LINK:
    case HP_LOOP:
        put_link(coder, token->trailer == HP_LINK ? LINK_BYTES : LOOP_BYTES);
        return true;
    case HP_COUNTER:
        return match_counter(coder);
    case HP_LINES:
        return match_lines(coder);
    case HP_TEXT:
        match_text(coder, token->code != TOKEN_REM);
        return true;
    case HP_DECLARATIONS:
        return code_declarations(coder, token->code);
    case HP_COMMON:
        put_link(coder, LINK_BYTES);
        return code_common(coder);
    default:
        return true;
    }
}

static bool match_filled(struct coder *coder, const struct hp_token *token, struct filling filling)
{
    if (!match_form(coder, &filling))
        return false;
    if (token->code == TOKEN_IF && coder->length % 2 == 0)
        coder_put_byte(coder, TOKEN_PADDING); /* here it goes before the token */
    coder_put_code(coder, token->code);
    if (phrases_form_has_count(token->form))
        coder_put_byte(coder, filling.count);
    return match_trailer(coder, token) && match_alternatives(coder, token->sequel) &&
           (token->role != 'S' || coder_at_end(coder));
}

/* Later alternatives are the longer, so they are tried first. */
static bool match_from(struct coder *coder, const struct hp_token *token, struct filling filling)
{
    const struct place start = coder_place(coder);
    const char *end = filling.form;

    while (*end && *end != '|')
        end++;
    if (*end && match_from(coder, token,
                           (struct filling){end + 1, skip_sequence(filling.operands) + 1,
                                            filling.count + 1}))
        return true;
    if (*end && end == filling.form)
        return false;
    return match_filled(coder, token, filling) || coder_return_to(coder, &start);
}

static bool match_token(struct coder *coder, const struct hp_token *token)
{
    return match_from(coder, token, (struct filling){token->form, token->operands, 0});
}

const struct hp_token *code_role(struct coder *coder, char role)
{
    const uint8_t first = coder_peek(coder);
    const uint8_t second = coder_ahead(coder, 1);
    size_t count;

    for (const struct hp_token *token = hp_token_all(&count); count > 0; count--, token++) {
        if (token->role != role)
            continue;

        const uint8_t *form = (const uint8_t *)token->form;
        if ((!is_upper(form[0]) || (form[0] == first && form[1] == second)) &&
            match_token(coder, token))
            return token;
    }
    return NULL;
}
