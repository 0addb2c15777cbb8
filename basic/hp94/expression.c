/* Expressions: their operators, and how they are compiled. */
#include "basic/hp94/activation.h"
#include "basic/hp94/functions.h"
#include "basic/hp94/parse.h"
#include "basic/runtime/heap.h"

enum {
    NAME_LENGTH_MAX = 32
};

enum order {
    LESS = 1,
    EQUAL = 2,
    GREATER = 4
};

static int compare_strings(const struct term *call)
{
    struct string a, b;
    string_of(call->operands[0], &a);
    string_of(call->operands[1], &b);
    const int order = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
    return order != 0 ? order : a.length - b.length;
}

static int compare_numbers(const struct term *call)
{
    const struct bcd a = number_of(call->operands[0]);
    return bcd_compare(a, number_of(call->operands[1]));
}

static struct bcd relation(const struct term *call)
{
    const int order = call->operands[0]->is_string ? compare_strings(call) : compare_numbers(call);
    return truth_value(call->word->variant & (order < 0 ? LESS : order > 0 ? GREATER : EQUAL));
}

static struct bcd bits_and(struct bcd a, struct bcd b)
{
    return bcd_from_long(bcd_to_integer(a) & bcd_to_integer(b));
}

static struct bcd bits_or(struct bcd a, struct bcd b)
{
    return bcd_from_long(bcd_to_integer(a) | bcd_to_integer(b));
}

static struct bcd bits_xor(struct bcd a, struct bcd b)
{
    return bcd_from_long(bcd_to_integer(a) ^ bcd_to_integer(b));
}

static struct bcd bits_not(struct bcd x)
{
    return bcd_from_long(~bcd_to_integer(x));
}

static void concatenate(const struct term *call, struct builder *out)
{
    string_append(call->operands[0], out);
    string_append(call->operands[1], out);
}

enum precedence {
    BINDS_OR,
    BINDS_AND,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_NOTHING /* for the right side of ** */
};

/* A symbol comes before any that it starts with. */
static const struct infix {
    enum precedence precedence;
    struct word word;
} infixes[] = {
    {BINDS_POWER, {"**", .binary = bcd_power}},
    {BINDS_PRODUCT, {"*", .binary = bcd_multiply}},
    {BINDS_PRODUCT, {"/", .binary = bcd_divide}},
    {BINDS_SUM, {"+", .binary = bcd_add}},
    {BINDS_SUM, {"-", .binary = bcd_subtract}},
    {BINDS_RELATION, {"<=", .number = relation, .variant = LESS | EQUAL}},
    {BINDS_RELATION, {">=", .number = relation, .variant = GREATER | EQUAL}},
    {BINDS_RELATION, {"<>", .number = relation, .variant = LESS | GREATER}},
    {BINDS_RELATION, {"<", .number = relation, .variant = LESS}},
    {BINDS_RELATION, {">", .number = relation, .variant = GREATER}},
    {BINDS_RELATION, {"=", .number = relation, .variant = EQUAL}},
    {BINDS_AND, {"AND", .binary = bits_and}},
    {BINDS_OR, {"OR", .binary = bits_or}},
    {BINDS_OR, {"XOR", .binary = bits_xor}},
};

static const struct word concatenation = {"+", .string = concatenate};
static const struct word negation = {"-", .unary = bcd_negate};
static const struct word complement = {"NOT", .unary = bits_not};

/* Every argument is worked out before any is stored, since one may call the same function. */
static void pass_arguments(const struct term *call, uint16_t index)
{
    struct datum datum;
    if (index == call->count)
        return;
    datum_of(call->operands[index], &datum);
    pass_arguments(call, index + 1U);
    place_store(place_of(call->target->operands[index]), &datum);
}

static struct bcd user_number(const struct term *call)
{
    pass_arguments(call, 0);
    return number_of(call->target->operands[call->count]);
}

static void user_string(const struct term *call, struct builder *out)
{
    pass_arguments(call, 0);
    string_append(call->target->operands[call->count], out);
}

static const struct word user_words[] = {{"FN", .number = user_number},
                                         {"FN", .string = user_string}};

/* Compiling */

static struct term *apply(const struct word *word, uint16_t count, struct term *const *operands)
{
    struct term *call = term_new(TERM_WORD, count, operands);
    call->word = word;
    call->is_string = word->string != NULL;
    return call;
}

static struct term *required(struct term *term)
{
    fault_unless(term, FAULT_SYNTAX);
    return term;
}

/* Expressions up to a closing parenthesis, if an opening one comes next. */
static struct term *scan_list(enum term_kind kind)
{
    struct operands operands;
    operands.count = 0;
    if (scan_symbol("(")) {
        do
            operands_add(&operands, required(scan_expression()));
        while (scan_symbol(","));
        scan_expect(")");
    }
    return term_new(kind, operands.count, operands.terms);
}

struct identifier *identifier_new(struct text name, struct identifier **list)
{
    struct identifier *variable = heap_allocate_zeroed(sizeof *variable);
    const bool is_string = name.bytes[name.length - 1] == '$';

    variable->name = name;
    variable->index = hp94_cursor.listing->variable_count++;
    variable->shape = is_string ? simple_shape(ELEMENT_STRING, DEFAULT_STRING_SIZE)
                                : simple_shape(ELEMENT_REAL, BCD_PACKED_SIZE);
    variable->next = *list;
    *list = variable;
    return variable;
}

static struct identifier *find_identifier(struct identifier *list, struct text name)
{
    while (list && (list->name.length != name.length || !text_equal(list->name, name)))
        list = list->next;
    return list;
}

struct identifier *scan_identifier(void)
{
    const struct text start = hp94_cursor.rest;
    const struct text name = scan_word();
    struct identifier *variable = find_identifier(hp94_cursor.formals, name);

    if (!variable)
        variable = find_identifier(hp94_cursor.listing->variables, name);
    if (variable)
        return variable;
    if (name.length == 0 || name.length > NAME_LENGTH_MAX || name.bytes[0] == '%' ||
        text_starts_with(name, "FN") || is_reserved_word(name)) {
        hp94_cursor.rest = start;
        return NULL;
    }
    return identifier_new(name, &hp94_cursor.listing->variables);
}

struct term *scan_variable(bool may_be_array)
{
    struct identifier *variable = scan_identifier();
    if (!variable)
        return NULL;

    const struct text after_name = hp94_cursor.rest;
    const bool is_array = may_be_array && scan_symbol("(") && scan_symbol("*") && scan_symbol(")");
    if (!is_array)
        hp94_cursor.rest = after_name;

    struct term *term = is_array ? term_new(TERM_ARRAY, 0, NULL) : scan_list(TERM_VARIABLE);
    for (uint16_t i = 0; i < term->count; i++)
        fault_unless(!term->operands[i]->is_string, FAULT_TYPE);
    term->variable = variable;
    term->is_string = variable->shape.kind == ELEMENT_STRING;
    variable->is_fixed = true;
    return term;
}

static struct term *scan_user_call(void)
{
    const struct text name = scan_word();
    const struct definition *definition = hp94_cursor.listing->functions;
    while (definition && !text_equal(definition->name, name))
        definition = definition->next;
    fault_unless(definition, FAULT_FUNCTION);

    struct term *call = scan_list(TERM_WORD);
    call->target = definition->term;
    fault_unless(call->count + 1 == call->target->count, FAULT_COUNT);
    for (uint16_t i = 0; i < call->count; i++)
        fault_unless(call->operands[i]->is_string == call->target->operands[i]->is_string,
                     FAULT_TYPE);
    call->is_string = call->target->is_string;
    call->word = &user_words[call->is_string];
    return call;
}

static struct term *scan_constant(void)
{
    struct term *term = term_new(TERM_CONSTANT, 0, NULL);
    term->is_string = scan_quoted(&term->text);
    if (!term->is_string) {
        const uint16_t length = bcd_scan(hp94_cursor.rest, &term->constant);
        fault_unless(length > 0, FAULT_SYNTAX);
        hp94_cursor.rest = text_slice(hp94_cursor.rest, length, UINT16_MAX);
    }
    return term;
}

static struct term *scan_from(enum precedence lowest);

/* With no word, the operator changes nothing. */
static struct term *scan_prefixed(const struct word *word, enum precedence lowest)
{
    struct term *operand = required(scan_from(lowest));
    fault_unless(!operand->is_string, FAULT_TYPE);
    return word ? apply(word, 1, &operand) : operand;
}

static struct term *scan_primary(void)
{
    const uint8_t first = scan_peek();
    struct term *term;

    if (is_digit(first) || first == '.' || first == '"')
        return scan_constant();
    if (scan_symbol("-") || scan_symbol("+"))
        return scan_prefixed(first == '-' ? &negation : NULL, BINDS_POWER);
    if (scan_keyword(TEXT("NOT")))
        return scan_prefixed(&complement, BINDS_RELATION);
    if (scan_symbol("(")) {
        term = required(scan_expression());
        term->is_by_value = true;
        scan_expect(")");
        return term;
    }
    if (text_starts_with(hp94_cursor.rest, "FN"))
        return scan_user_call();
    term = scan_variable(false);
    return term ? term : scan_call(USE_FUNCTION);
}

static const struct infix *scan_infix(enum precedence lowest)
{
    const uint8_t first = ascii_upper(scan_peek());
    for (const struct infix *infix = infixes; infix < infixes + COUNT_OF(infixes); infix++) {
        const char *name = infix->word.name;
        if ((uint8_t)name[0] == first && infix->precedence >= lowest &&
            (is_upper(first) ? scan_keyword(text_of(name)) : scan_symbol(name)))
            return infix;
    }
    return NULL;
}

static struct term *scan_from(enum precedence lowest)
{
    fault_check_stack();

    struct term *left = scan_primary();
    for (const struct infix *infix; left && (infix = scan_infix(lowest));) {
        struct term *right = required(scan_from(infix->precedence + 1));
        const bool joins = left->is_string && infix->word.binary == bcd_add;

        fault_unless(left->is_string == right->is_string &&
                         (!left->is_string || joins || infix->precedence == BINDS_RELATION),
                     FAULT_TYPE);
        left = apply(joins ? &concatenation : &infix->word, 2, (struct term *[]){left, right});
    }
    return left;
}

struct term *scan_expression(void)
{
    return scan_from(BINDS_OR);
}
