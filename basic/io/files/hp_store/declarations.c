/* DIM and its like, COM, ALLOCATE and parameter lists. */
#include "basic/io/files/hp_store/grammar.h"
#include "disks/endian.h"

enum {
    DIMENSIONS_MAX = 6
};

struct item {
    struct text name;
    uint8_t kind;
    bool spells_type;
};

static bool take_type(struct coder *coder, const char *keyword, uint8_t kind)
{
    if (!coder_take(coder, keyword))
        return false;
    coder->declared_kind = kind;
    return true;
}

/* A type keyword holds until the next, or until a string or a path. */
static bool take_item(struct coder *coder, struct item *item)
{
    item->spells_type = take_type(coder, "REAL", KIND_REAL) ||
                        take_type(coder, "INTEGER", KIND_INTEGER) ||
                        take_type(coder, "COMPLEX", KIND_COMPLEX);
    item->kind = coder->declared_kind;

    const bool is_path = coder_peek(coder) == '@';
    item->name = coder_take_name(coder, is_path ? "@" : "");
    if (is_path || is_string_name(item->name)) {
        item->kind = is_path ? KIND_PATH : KIND_STRING;
        coder->declared_kind = KIND_REAL;
    }
    return item->name.length > 0;
}

static unsigned type_byte(const struct item *item, unsigned rank)
{
    return (unsigned)item->kind << DECLARED_TYPE_SHIFT | rank << DECLARED_RANK_SHIFT |
           (item->spells_type ? DECLARED_SPELLS_TYPE : 0);
}

static bool code_bounds(struct coder *coder, unsigned *rank)
{
    do {
        int16_t lower = BOUND_DEFAULT;
        int16_t upper;

        if (!coder_take_integer(coder, &upper) || ++*rank > DIMENSIONS_MAX)
            return false;
        if (coder_take(coder, ":")) {
            lower = upper;
            if (!coder_take_integer(coder, &upper))
                return false;
        }
        coder_put_word(coder, (uint16_t)lower);
        coder_put_word(coder, (uint16_t)upper);
    } while (coder_take(coder, ","));
    return coder_take(coder, ")");
}

/* Only a simple string may go without one. */
static bool code_string_length(struct coder *coder, unsigned rank)
{
    int16_t length = 0;

    if (coder_take(coder, "[") && !(coder_take_integer(coder, &length) && coder_take(coder, "]")))
        return false;
    coder_put_word(coder, (uint16_t)length);
    return length > 0 || rank == 0;
}

static bool code_declaration(struct coder *coder, bool is_typed_by_statement)
{
    struct item item;
    unsigned rank = 0;

    if (!take_item(coder, &item))
        return false;
    item.spells_type |= is_typed_by_statement;
    coder_put_symbol(coder, coder_variable(coder, item.name));

    const uint16_t type_at = coder->length;
    coder_put_byte(coder, 0);
    if (coder_take(coder, "(*)"))
        rank = RANK_ANY;
    else if ((coder_take(coder, "(") && !code_bounds(coder, &rank)) ||
             (item.kind == KIND_STRING && !code_string_length(coder, rank)))
        return false;
    if (type_at >= CODED_LINE_MAX)
        return false;
    coder->tokens[type_at] =
        (uint8_t)(type_byte(&item, rank) | (coder_take(coder, "BUFFER") ? DECLARED_BUFFER : 0));
    return true;
}

static bool code_list(struct coder *coder, bool is_typed_by_statement)
{
    while (code_declaration(coder, is_typed_by_statement)) {
        if (!coder_take(coder, ","))
            return true;
        coder_put_byte(coder, TOKEN_COMMA);
    }
    return false;
}

bool code_declarations(struct coder *coder, uint32_t code)
{
    if (code != TOKEN_DIM && code != TOKEN_REAL)
        coder->declared_kind = code == TOKEN_INTEGER ? KIND_INTEGER : KIND_COMPLEX;
    return code_list(coder, code != TOKEN_DIM);
}

bool code_common(struct coder *coder)
{
    struct text block = TEXT(" ");

    if (coder_take(coder, "/")) {
        block = coder_take_name(coder, "");
        if (!coder_take(coder, "/"))
            return false;
    }
    coder_put_symbol(coder, coder_symbol(coder, block, KIND_COM_BLOCK));
    return code_list(coder, false);
}

bool code_allocation(struct coder *coder)
{
    struct item item;
    unsigned rank = 0;

    if (!take_item(coder, &item))
        return false;
    while (code_rule(coder, rank ? "','<BD08>" : "'('<BD08>"))
        rank++;
    if (rank > DIMENSIONS_MAX || (rank > 0 && !coder_take(coder, ")")))
        return false;
    if (item.kind == KIND_STRING ? !code_rule(coder, "'['n']'") : rank == 0)
        return false;
    item.spells_type |= item.kind == KIND_STRING;
    coder_put_code(coder, TOKEN_ALLOCATION);
    coder_put_byte(coder, type_byte(&item, rank));
    coder_put_symbol(coder, coder_variable(coder, item.name));
    return true;
}

bool code_parameters(struct coder *coder, struct pile *parameters)
{
    bool is_optional = false;
    struct item item;

    if (!coder_take(coder, "("))
        return true;
    do {
        is_optional |= coder_take(coder, "OPTIONAL");
        if (!take_item(coder, &item))
            return false;

        unsigned flags = item.kind | (is_optional ? PARAMETER_OPTIONAL : 0U) |
                         (item.spells_type ? PARAMETER_SPELLS_TYPE : 0U);
        if (coder_take(coder, "(*)"))
            flags |= RANK_ANY << PARAMETER_RANK_SHIFT;
        if (coder_take(coder, "BUFFER"))
            flags |= PARAMETER_BUFFER;

        const uint16_t symbol = coder_variable(coder, item.name);
        uint8_t *parameter = pile_grow(parameters, PARAMETER_BYTES);
        put_be16(parameter, symbol);
        put_be16(parameter + 2, (uint16_t)flags);
        put_be16(coder->symbols.bytes + symbol * SYMBOL_BYTES, (uint16_t)flags);
    } while (coder_take(coder, ","));
    return coder_take(coder, ")");
}
