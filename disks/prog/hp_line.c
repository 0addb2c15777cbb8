#include "disks/prog/hp_line.h"

#include "disks/endian.h"
#include "disks/prog/hp_format.h"
#include "disks/prog/hp_real.h"
#include "disks/prog/hp_tokens.h"

struct lister {
    struct phrases *text;
    const struct hp_context *context;
    struct hp_span tokens; /* they start at an even address */
    size_t at;
    uint32_t unknown_token;
};

/* Reading. Past the end, these break the line and give zeros. */

static const uint8_t *take(struct lister *lister, size_t size)
{
    static const uint8_t zeros[UINT8_MAX];

    if (size > lister->tokens.size - lister->at) {
        lister->text->is_broken = true;
        return zeros;
    }
    lister->at += size;
    return lister->tokens.bytes + lister->at - size;
}

static uint8_t take_byte(struct lister *lister)
{
    return *take(lister, 1);
}

static const uint8_t *take_aligned(struct lister *lister, size_t size)
{
    take(lister, lister->at & 1);
    return take(lister, size);
}

static uint16_t take_word(struct lister *lister)
{
    return get_be16(take_aligned(lister, 2));
}

static uint8_t peek(const struct lister *lister)
{
    return lister->at < lister->tokens.size ? lister->tokens.bytes[lister->at] : 0;
}

static uint16_t take_symbol(struct lister *lister)
{
    const uint8_t first = take_byte(lister);

    if (first < FIRST_LONG_SYMBOL)
        return first;
    return (uint16_t)((first - FIRST_LONG_SYMBOL) << 8 | take_byte(lister));
}

static uint32_t take_code(struct lister *lister)
{
    const uint8_t first = take_byte(lister);
    uint32_t code = first;

    if (first >= TOKEN_GROUP_STATEMENT && first <= TOKEN_GROUP_FUNCTION)
        code = code << 8 | take_byte(lister);
    if (first == TOKEN_GROUP_STATEMENT || first == TOKEN_GROUP_FUNCTION)
        code = code << 8 | take_byte(lister);
    return code;
}

/* Symbols */

static void add_symbol(struct lister *lister, uint16_t index)
{
    const struct hp_span symbols = lister->context->symbols;
    const struct hp_span names = lister->context->names;
    const size_t offset = (size_t)index * SYMBOL_BYTES;

    if (offset >= symbols.size) {
        lister->text->is_broken = true;
        return;
    }

    const uint16_t name = get_be16(symbols.bytes + offset + SYMBOL_NAME);
    if ((symbols.bytes[offset + SYMBOL_KIND] & SYMBOL_KIND_MASK) == KIND_LINE_NUMBER)
        phrases_add_integer(lister->text, name);
    else if (name < names.size && names.bytes[name] < names.size - name)
        phrases_add_bytes(lister->text, names.bytes + name + 1, names.bytes[name]);
    else
        lister->text->is_broken = true;
}

/* Declarations */

static const char *type_keyword(unsigned type)
{
    switch (type) {
    case KIND_REAL:
        return "REAL ";
    case KIND_INTEGER:
        return "INTEGER ";
    case KIND_COMPLEX:
        return "COMPLEX ";
    default:
        return "";
    }
}

static void add_bounds(struct lister *lister, unsigned rank)
{
    for (unsigned i = 0; i < rank; i++) {
        const int16_t lower = (int16_t)take_word(lister);

        phrases_add_byte(lister->text, i ? ',' : '(');
        if (lower != BOUND_DEFAULT) {
            phrases_add_integer(lister->text, lower);
            phrases_add_byte(lister->text, ':');
        }
        phrases_add_integer(lister->text, (int16_t)take_word(lister));
    }
    if (rank)
        phrases_add_byte(lister->text, ')');
}

static void add_string_length(struct lister *lister)
{
    const uint16_t length = take_word(lister);

    if (length == 0)
        return;
    phrases_add_byte(lister->text, '[');
    phrases_add_integer(lister->text, length);
    phrases_add_byte(lister->text, ']');
}

static void add_declaration(struct lister *lister, bool may_spell_type)
{
    const uint16_t symbol = take_symbol(lister);
    const uint8_t declared = take_byte(lister);
    const unsigned type = declared >> DECLARED_TYPE_SHIFT;
    const unsigned rank = declared >> DECLARED_RANK_SHIFT & RANK_MASK;

    if (may_spell_type && declared & DECLARED_SPELLS_TYPE)
        phrases_add_string(lister->text, type_keyword(type));
    add_symbol(lister, symbol);
    if (rank == RANK_ANY) {
        phrases_add_string(lister->text, "(*)");
    } else {
        add_bounds(lister, rank);
        if (type == KIND_STRING)
            add_string_length(lister);
    }
    if (declared & DECLARED_BUFFER)
        phrases_add_string(lister->text, " BUFFER");
}

static void add_declarations(struct lister *lister, bool may_spell_type)
{
    add_declaration(lister, may_spell_type);
    while (peek(lister) == TOKEN_COMMA) {
        take_byte(lister);
        phrases_add_byte(lister->text, ',');
        add_declaration(lister, may_spell_type);
    }
}

/* The name of unlabelled COM is a blank. */
static void add_common(struct lister *lister)
{
    struct phrases *text = lister->text;
    const uint16_t start = text->length;

    take_aligned(lister, LINK_BYTES);
    phrases_add_byte(text, '/');
    add_symbol(lister, take_symbol(lister));
    if (text->text[text->length - 1] == ' ')
        text->length = start;
    else
        phrases_add_string(text, "/ ");
    add_declarations(lister, true);
}

static void add_allocation(struct lister *lister)
{
    const uint8_t declared = take_byte(lister);
    const unsigned type = declared >> DECLARED_TYPE_SHIFT;
    const uint8_t rank = declared >> DECLARED_RANK_SHIFT & RANK_MASK;

    phrases_push(lister->text);
    if (declared & DECLARED_SPELLS_TYPE)
        phrases_add_string(lister->text, type_keyword(type));
    add_symbol(lister, take_symbol(lister));
    phrases_join(lister->text, type == KIND_STRING ? "`{(?)}[%]" : "`{(?)}", rank);
}

/* Constants and text */

static void add_quoted(struct lister *lister)
{
    const uint16_t length = take_word(lister);

    phrases_add_byte(lister->text, '"');
    for (unsigned i = 0; i < length && !lister->text->is_broken; i++) {
        const uint8_t byte = take_byte(lister);

        if (byte == '"')
            phrases_add_byte(lister->text, '"');
        phrases_add_byte(lister->text, byte);
    }
    phrases_add_byte(lister->text, '"');
}

static void add_constant(struct lister *lister)
{
    const uint8_t style = take_byte(lister);

    phrases_push(lister->text);
    switch (style & STYLE_KIND_MASK) {
    case KIND_REAL:
        hp_real_add(lister->text, take_aligned(lister, HP_REAL_BYTES), style);
        break;
    case KIND_INTEGER:
        phrases_add_integer(lister->text, (int16_t)take_word(lister));
        break;
    case KIND_STRING:
        add_quoted(lister);
        break;
    default:
        lister->text->is_broken = true;
    }
}

/* Columns count from 1. */
static void move_to_column(struct phrases *text, uint8_t column)
{
    while (text->length + 1 < column)
        phrases_add_byte(text, ' ');
}

static void add_text(struct lister *lister)
{
    const uint8_t length = take_aligned(lister, 2)[1];

    if (length == 0)
        phrases_add_byte(lister->text, ' ');
    phrases_add_bytes(lister->text, take(lister, length), length);
}

static void add_comment(struct lister *lister)
{
    const uint8_t column = *take_aligned(lister, 1);
    const uint8_t length = take_byte(lister);

    move_to_column(lister->text, column);
    phrases_add_byte(lister->text, '!');
    phrases_add_bytes(lister->text, take(lister, length), length);
}

/* Statements */

static void add_lines(struct lister *lister)
{
    const unsigned last = take_byte(lister);

    for (unsigned i = 0; i <= last; i++) {
        if (i > 0)
            phrases_add_byte(lister->text, ',');
        add_symbol(lister, take_word(lister));
    }
}

static void add_trailer(struct lister *lister, enum hp_trailer trailer)
{
    switch (trailer) {
    case HP_PLAIN:
        break;
    case HP_LINK:
        take_aligned(lister, LINK_BYTES);
        break;
    case HP_LOOP:
        take_aligned(lister, LOOP_BYTES);
        break;
    case HP_COUNTER:
        add_symbol(lister, take_word(lister));
        take(lister, LOOP_BYTES);
        break;
    case HP_LINES:
        add_lines(lister);
        break;
    case HP_CONSTANT:
        add_constant(lister);
        break;
    case HP_TEXT:
        add_text(lister);
        break;
    case HP_COMMENT:
        add_comment(lister);
        break;
    case HP_DECLARATIONS:
        add_declarations(lister, false);
        break;
    case HP_COMMON:
        add_common(lister);
        break;
    case HP_ALLOCATION:
        add_allocation(lister);
        break;
    }
}

static void add_token(struct lister *lister)
{
    const uint32_t code = take_code(lister);
    const struct hp_token *token = hp_token_find(code);

    if (!token) {
        lister->unknown_token = code;
        lister->text->is_broken = true;
        return;
    }
    phrases_join(lister->text, token->form,
                 phrases_form_has_count(token->form) ? take_byte(lister) : 0);
    add_trailer(lister, token->trailer);
}

static void add_tokens(struct lister *lister)
{
    while (!lister->text->is_broken && peek(lister) != TOKEN_END_OF_LINE) {
        if (peek(lister) >= FIRST_TOKEN) {
            add_token(lister);
        } else {
            phrases_push(lister->text);
            add_symbol(lister, take_symbol(lister));
        }
    }
}

/* Whole lines */

static void add_line_number(struct phrases *text, const uint8_t *head)
{
    phrases_clear(text);
    phrases_add_integer(text, get_be16(head + HEAD_NUMBER));
}

static struct lister start_line(struct phrases *text, const struct hp_context *context,
                                struct hp_span line)
{
    struct lister lister = {text, context, line, HEAD_BYTES, 0};

    add_line_number(text, line.bytes);
    if (peek(&lister) != TOKEN_COMMENT) /* REN may have left a comment no room for it */
        phrases_add_byte(text, ' ');
    if (line.bytes[HEAD_FLAGS] & HEAD_HAS_LABEL) {
        add_symbol(&lister, take_word(&lister));
        phrases_add_byte(text, ':');
    }
    move_to_column(text, line.bytes[HEAD_COLUMN]);
    return lister;
}

static void add_hex(struct phrases *text, uint32_t value)
{
    if (value > 0xF)
        add_hex(text, value >> 4);
    phrases_add_byte(text, (uint8_t) "0123456789ABCDEF"[value & 0xF]);
}

/* The mark is not BASIC, so that LOAD reports the line rather than run the program without it. */
static void mark_if_broken(const struct lister *lister, const uint8_t *head)
{
    struct phrases *text = lister->text;

    if (!text->is_broken)
        return;
    add_line_number(text, head);
    phrases_add_string(text, lister->unknown_token ? " <unknown token " : " <damaged line");
    if (lister->unknown_token)
        add_hex(text, lister->unknown_token);
    phrases_add_byte(text, '>');
}

void hp_list_line(struct phrases *text, const struct hp_context *context, struct hp_span line)
{
    struct lister lister = start_line(text, context, line);

    add_tokens(&lister);
    mark_if_broken(&lister, line.bytes);
}

static void add_parameters(struct lister *lister)
{
    const struct hp_span parameters = lister->context->parameters;
    bool is_optional = false;

    for (size_t at = 0; at < parameters.size; at += PARAMETER_BYTES) {
        const uint16_t flags = get_be16(parameters.bytes + at + 2);

        phrases_add_byte(lister->text, at ? ',' : '(');
        if (flags & PARAMETER_OPTIONAL && !is_optional)
            phrases_add_string(lister->text, "OPTIONAL ");
        is_optional = flags & PARAMETER_OPTIONAL;
        if (flags & PARAMETER_SPELLS_TYPE)
            phrases_add_string(lister->text, type_keyword(flags & PARAMETER_TYPE_MASK));
        add_symbol(lister, get_be16(parameters.bytes + at));
        if (flags >> PARAMETER_RANK_SHIFT & RANK_MASK)
            phrases_add_string(lister->text, "(*)");
        if (flags & PARAMETER_BUFFER)
            phrases_add_string(lister->text, " BUFFER");
    }
    if (parameters.size)
        phrases_add_byte(lister->text, ')');
}

bool hp_context_is_basic(const struct hp_context *context)
{
    return context->kind == TOKEN_SUB || context->kind == TOKEN_DEF;
}

void hp_list_heading(struct phrases *text, const struct hp_context *context)
{
    struct lister lister = start_line(text, context, context->head);

    if (hp_context_is_basic(context))
        phrases_add_string(text, context->kind == TOKEN_SUB ? "SUB " : "DEF ");
    else
        phrases_add_string(text, "! <compiled code left out> CSUB ");
    add_symbol(&lister, 0);
    add_parameters(&lister);
    if (hp_context_is_basic(context)) {
        lister.tokens = context->comment;
        lister.at = 0;
        add_tokens(&lister);
    }
    mark_if_broken(&lister, context->head.bytes);
}
