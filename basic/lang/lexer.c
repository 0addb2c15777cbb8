#include "basic/lang/lexer.h"

#include "basic/lang/keyword_index.h"
#include "basic/runtime/decimal.h"

enum {
    FIRST_ACCENTED_LETTER = 161,
    LAST_ACCENTED_LETTER = 254
};

/* Reserved, as in HP's BASIC, although no row starts with them. In alphabetical order. */
static const char *const secondary_words[] = {
    "ACK",         "ALL",         "AND",         "ASCII",    "BDAT",      "BIN",    "BUFFER",
    "BY",          "BYTE",        "CHR",         "CM",       "CMD",       "CMODE",  "COLOR",
    "CONDITIONAL", "CONFIGURE",   "CONVERT",     "COUNT",    "CSUM",      "CYCLE",  "DDC",
    "DELAY",       "DELETE",      "DELIM",       "DES",      "DEVICE",    "DIR",    "DIV",
    "DKA",         "ECHO",        "EDGE",        "EKA",      "EOL",       "EOR",    "EOT",
    "EVEN",        "EXD",         "EXEC",        "EXOR",     "EXPANDED",  "EXT",    "EXTEND",
    "FILL",        "FORMAT",      "FRENCH",      "FROM",     "FUNCTIONS", "GERMAN", "GO",
    "GROUP",       "HEADER",      "HEIGHT",      "IDD",      "IDN",       "IN",     "INDEX",
    "INTENSITY",   "INTERACTIVE", "INTR",        "INV",      "IO",        "IS",     "KEY",
    "KEYS",        "KNOB",        "LABELS",      "LISTEN",   "LL",        "LN",     "LOC",
    "LOCATOR",     "LOCKOUT",     "MAIN",        "MANAGER",  "MAP",       "MASK",   "MLA",
    "MOD",         "MODULO",      "MTA",         "NAMES",    "NF",        "NO",     "NOT",
    "NV",          "ODD",         "ONE",         "OPTIONAL", "OR",        "ORDER",  "OTHER",
    "OUT",         "OWNER",       "PAIRS",       "PARITY",   "PRIORITY",  "PRM",    "RECORDS",
    "RECOVER",     "REORDER",     "RESPONSE",    "RNM",      "RRG",       "RSC",    "RST",
    "RSUM",        "SB",          "SCREEN",      "SEARCH",   "SEC",       "SF",     "SKIP",
    "SORT",        "SPANISH",     "STANDARD",    "STEP",     "STORAGE",   "SV",     "SWEDISH",
    "TAB",         "TABXY",       "TALK",        "THEN",     "TIMEOUT",   "TO",     "TRN",
    "TYPE",        "UN",          "UNCONFIGURE", "UNL",      "UNT",       "USING",  "WIDTH",
    "WITH",        "WORD",        "WRG",         "WRITE",    "ZERO",
};

static bool is_vague(enum error error)
{
    return error == ERR_NONE || error == ERR_SYNTAX || error == ERR_INCOMPLETE;
}

bool parser_fail(struct parser *parser, enum error error)
{
    if (at_end(parser) && error == ERR_SYNTAX)
        error = ERR_INCOMPLETE;
    if (parser->at > parser->fault.column ||
        (parser->at == parser->fault.column && is_vague(parser->fault.error)))
        parser->fault = (struct syntax_fault){error, parser->at};
    return false;
}

void parser_refuse(struct parser *parser, enum error error)
{
    parser->fault = (struct syntax_fault){error, parser->at};
    raise_error(error);
}

static uint16_t *reserve(struct parser *parser, unsigned words)
{
    if (parser->size + words > TOKENS_MAX)
        parser_refuse(parser, ERR_TOO_COMPLEX);
    uint16_t *room = &parser->tokens[parser->size];
    parser->size = (uint16_t)(parser->size + words);
    return room;
}

void put_word(struct parser *parser, uint16_t word)
{
    *reserve(parser, 1) = word;
}

void put_token(struct parser *parser, enum token_kind kind, unsigned detail)
{
    *reserve(parser, 1) = token_make(kind, detail);
}

void put_text(struct parser *parser, enum token_kind kind, struct text text)
{
    put_token(parser, kind, 0);
    put_word(parser, text.length);
    memcpy(reserve(parser, (text.length + 1U) / 2), text.bytes, text.length);
}

void put_parent(struct parser *parser, uint16_t size, enum token_kind kind, unsigned detail)
{
    uint16_t *word = reserve(parser, 1);
    for (; word > &parser->tokens[size]; word--)
        word[0] = word[-1];
    *word = token_make(kind, detail);
}

static uint8_t character_at(const struct parser *parser, unsigned at)
{
    return at < parser->end ? parser->source[at] : 0;
}

uint8_t peek(struct parser *parser)
{
    while (parser->at < parser->end && parser->source[parser->at] == ' ')
        parser->at++;
    return character_at(parser, parser->at);
}

bool at_end(struct parser *parser)
{
    return peek(parser) == 0 && parser->at == parser->end;
}

bool accept_symbol(struct parser *parser, uint8_t symbol)
{
    if (peek(parser) != symbol)
        return false;
    parser->at++;
    return true;
}

bool expect_symbol(struct parser *parser, uint8_t symbol)
{
    return accept_symbol(parser, symbol) || parser_fail(parser, ERR_SYNTAX);
}

static bool is_letter(uint8_t c)
{
    return is_upper(c) || is_lower(c) || (c >= FIRST_ACCENTED_LETTER && c <= LAST_ACCENTED_LETTER);
}

static const struct word *word_at(struct parser *parser, uint16_t start)
{
    struct word *word = &parser->word;
    if (word->start == start)
        return word;
    bool has_upper = false;
    bool has_lower = false;
    uint16_t length = 0;
    for (uint8_t c = 0; c != '$'; length++) {
        c = character_at(parser, start + length);
        if (!is_letter(c) && !(length && (is_digit(c) || c == '_' || c == '$')))
            break;
        has_upper |= is_upper(c);
        has_lower |= is_lower(c);
        if (length < WORD_MAX)
            word->capitals[length] = ascii_upper(c);
    }
    word->start = start;
    word->length = length;
    word->is_one_case = !(has_upper && has_lower) && length <= WORD_MAX;
    return word;
}

struct text peek_keyword(struct parser *parser)
{
    peek(parser);
    const struct word *word = word_at(parser, parser->at);
    return (struct text){word->capitals, word->is_one_case ? word->length : 0};
}

bool accept_keyword(struct parser *parser, struct text keyword)
{
    const struct text found = peek_keyword(parser);
    if (!text_equal(found, keyword))
        return false;
    parser->at += found.length;
    return true;
}

static bool is_secondary(struct text word)
{
    size_t first = 0;
    for (size_t end = COUNT_OF(secondary_words); first < end;) {
        const size_t middle = (first + end) / 2;
        if ((uint8_t)secondary_words[middle][0] < word.bytes[0])
            first = middle + 1;
        else
            end = middle;
    }
    for (; first < COUNT_OF(secondary_words) && (uint8_t)secondary_words[first][0] == word.bytes[0];
         first++) {
        if ((uint8_t)secondary_words[first][1] == word.bytes[1] &&
            text_is(word, secondary_words[first]))
            return true;
    }
    return false;
}

static bool is_reserved(struct text word)
{
    return word.length >= 2 && (keyword_first(word) != NO_ROW || is_secondary(word));
}

enum name_kind peek_name(struct parser *parser)
{
    if (peek(parser) == '@') {
        const struct word *word = word_at(parser, parser->at + 1);
        if (word->length == 0 || parser->source[parser->at + word->length] == '$')
            parser_refuse(parser, ERR_BAD_PATH_NAME);
        return NAME_PATH;
    }
    if (is_reserved(peek_keyword(parser)) || parser->word.length == 0)
        return NAME_NONE;
    const uint8_t *text = &parser->source[parser->at];
    const uint16_t length = parser->word.length;
    if (length > 2 && ((text[0] == 'F' && text[1] == 'N') || (text[0] == 'f' && text[1] == 'n')))
        return is_letter(text[2]) ? NAME_FUNCTION : NAME_NONE;
    return text[length - 1] == '$' ? NAME_STRING : NAME_PLAIN;
}

struct name *take_name(struct parser *parser, enum name_kind kind)
{
    const uint8_t *text = &parser->source[parser->at];
    const uint16_t prefix = kind == NAME_PATH ? 1 : kind == NAME_FUNCTION ? 2 : 0;
    const uint16_t length = (uint16_t)(parser->word.length + (kind == NAME_PATH));
    if (length - prefix - (text[length - 1] == '$') > NAME_LETTERS_MAX)
        parser_refuse(parser, ERR_NAME_TOO_LONG);

    uint8_t spelling[WORD_MAX];
    for (uint16_t i = 0; i < length; i++)
        spelling[i] = i <= prefix ? ascii_upper(text[i]) : ascii_lower(text[i]);
    parser->at += length;
    return name_intern((struct text){spelling, length});
}

uint16_t scan_digits(struct parser *parser)
{
    uint32_t value = 0;
    for (; is_digit(character_at(parser, parser->at)); parser->at++) {
        value = value * 10 + parser->source[parser->at] - '0';
        if (value > UINT16_MAX)
            value = UINT16_MAX;
    }
    return (uint16_t)value;
}

/* Passes an exponent, if one follows: the E of 1END or 2EXOR is none. */
static bool skip_exponent(struct parser *parser)
{
    uint16_t at = parser->at;
    if (character_at(parser, at++) != 'E')
        return false;
    if (character_at(parser, at) == '+' || character_at(parser, at) == '-')
        at++;
    if (!is_digit(character_at(parser, at)))
        return false;
    parser->at = at;
    scan_digits(parser);
    return true;
}

/* Passes a constant and returns its enum real_style. */
static unsigned skip_number(struct parser *parser)
{
    unsigned style = 0;
    unsigned digits = 0;
    for (;; parser->at++) {
        const uint8_t c = character_at(parser, parser->at);
        if (c == '.' && !(style & REAL_HAS_POINT))
            style |= REAL_HAS_POINT;
        else if (!is_digit(c))
            break;
        else if ((digits || c != '0') && digits < REAL_DIGITS)
            digits++;
    }
    return style | (digits ? digits : 1) | (skip_exponent(parser) ? REAL_HAS_EXPONENT : 0);
}

bool scan_number(struct parser *parser)
{
    const uint16_t start = parser->at;
    const unsigned style = skip_number(parser);
    const uint16_t length = parser->at - start;
    if (!(style & (REAL_HAS_POINT | REAL_HAS_EXPONENT))) {
        parser->at = start;
        const uint16_t integer = scan_digits(parser);
        if (integer <= INT16_MAX) {
            put_token(parser, TOKEN_INTEGER, 0);
            put_word(parser, integer);
            return true;
        }
    }

    struct decimal_scan scan;
    const enum decimal_status status =
        decimal_scan((const char *)&parser->source[start], length, &scan);
    if (status == DECIMAL_MALFORMED)
        return parser_fail(parser, ERR_SYNTAX);
    if (status != DECIMAL_OK)
        parser_refuse(parser, ERR_BAD_VALUE);
    put_token(parser, TOKEN_REAL, style);
    memcpy(reserve(parser, sizeof scan.value / sizeof(uint16_t)), &scan.value, sizeof scan.value);
    return true;
}

void scan_string(struct parser *parser)
{
    uint8_t bytes[SOURCE_MAX];
    uint16_t length = 0;
    /* The quotes of the whole line are known to pair up. */
    for (parser->at++; parser->at < parser->end; parser->at++) {
        const uint8_t c = parser->source[parser->at];
        if (c == '"' && character_at(parser, ++parser->at) != '"')
            break;
        bytes[length++] = c;
    }
    put_text(parser, TOKEN_STRING, (struct text){bytes, length});
}
