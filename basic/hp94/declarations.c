/* The statements that do all their work as they are compiled. */
#include "basic/hp94/activation.h"
#include "basic/hp94/format.h"
#include "basic/hp94/parse.h"
#include "basic/runtime/heap.h"

static void remark(struct term *statement)
{
    statement->text = scan_rest();
}

static struct identifier *scan_undeclared(void)
{
    struct identifier *variable = scan_identifier();
    fault_unless(variable, FAULT_SYNTAX);
    fault_unless(!variable->is_fixed, FAULT_REDECLARED);
    return variable;
}

static void scan_bounds(struct shape *shape)
{
    uint16_t extents[OPERANDS_MAX];

    shape->base = hp94_cursor.listing->base;
    do {
        uint16_t bound = 0;
        fault_unless(scan_count(&bound) && bound >= 1, FAULT_SYNTAX);
        extents[shape->rank] = (uint16_t)(bound + 1 - shape->base);

        const uint32_t total = (uint32_t)shape->total * extents[shape->rank++];
        /* The handheld keeps the rank and the bounds within the same 65535 bytes. */
        fault_unless(total + 2U * shape->rank + 1 <= UINT16_MAX, FAULT_MEMORY);
        shape->total = (uint16_t)total;
    } while (scan_symbol(","));
    scan_expect(")");
    shape->extents = memcpy(heap_allocate(shape->rank * sizeof *extents), extents,
                            shape->rank * sizeof *extents);
}

static void dimension(struct term *statement)
{
    (void)statement;
    do {
        struct identifier *variable = scan_undeclared();
        struct shape *shape = &variable->shape;
        const bool has_size = shape->kind == ELEMENT_STRING && scan_count(&shape->size);

        fault_unless(shape->size >= 1 && shape->size <= STRING_CAPACITY, FAULT_SYNTAX);
        shape->total = shape->size;
        if (scan_symbol("("))
            scan_bounds(shape);
        fault_unless(has_size || shape->rank > 0, FAULT_SYNTAX);
        variable->is_fixed = true;
    } while (scan_symbol(","));
}

static void declare_integers(struct term *statement)
{
    (void)statement;
    do {
        struct identifier *variable = scan_undeclared();
        fault_unless(variable->shape.kind != ELEMENT_STRING, FAULT_TYPE);
        variable->shape = simple_shape(ELEMENT_INTEGER, INTEGER_SIZE);
    } while (scan_symbol(","));
}

static void option_base(struct term *statement)
{
    for (const struct identifier *variable = hp94_cursor.listing->variables; variable;
         variable = variable->next)
        fault_unless(variable->shape.rank == 0, FAULT_MISPLACED);
    hp94_cursor.listing->base = statement->word->variant;
}

static void parameters(struct term *statement)
{
    struct listing *listing = hp94_cursor.listing;

    for (const struct source_line *line = listing->lines; line != hp94_cursor.line;
         line = line->next)
        fault_unless(line->first->word->compile == remark, FAULT_MISPLACED);
    fault_unless(!hp94_cursor.line->first && scan_peek() == 0, FAULT_MISPLACED);
    for (uint16_t i = 0; i < statement->count; i++) {
        const struct term *formal = statement->operands[i];
        fault_unless(formal->count == 0, FAULT_SYNTAX);
        fault_unless(!formal->variable->is_parameter, FAULT_REDECLARED);
        formal->variable->is_parameter = true;
    }
    listing->parameters = statement;
}

static struct term *scan_formal(void)
{
    const struct text name = scan_word();
    fault_unless(name.length > 0 && !is_reserved_word(name), FAULT_FUNCTION);

    struct term *formal = term_new(TERM_VARIABLE, 0, NULL);
    formal->variable = identifier_new(name, &hp94_cursor.formals);
    formal->is_string = formal->variable->shape.kind == ELEMENT_STRING;
    if (formal->is_string)
        formal->variable->shape = simple_shape(ELEMENT_STRING, STRING_CAPACITY);
    return formal;
}

/* Formal parameters live on as variables that have no name. */
static void retire_formals(void)
{
    while (hp94_cursor.formals) {
        struct identifier *formal = hp94_cursor.formals;
        hp94_cursor.formals = formal->next;
        formal->name = TEXT("?");
        formal->next = hp94_cursor.listing->variables;
        hp94_cursor.listing->variables = formal;
    }
}

static void define_function(struct term *statement)
{
    struct listing *listing = hp94_cursor.listing;
    const struct text name = scan_word();
    struct operands parts = {0};

    fault_unless(text_starts_with(name, "FN") && name.length > 2, FAULT_FUNCTION);
    for (const struct definition *other = listing->functions; other; other = other->next)
        fault_unless(!text_equal(other->name, name), FAULT_FUNCTION);
    if (scan_symbol("(")) {
        do
            operands_add(&parts, scan_formal());
        while (scan_symbol(","));
        scan_expect(")");
    }
    scan_expect("=");

    struct term *body = scan_expression();
    fault_unless(body, FAULT_SYNTAX);
    fault_unless(body->is_string == (name.bytes[name.length - 1] == '$'), FAULT_TYPE);
    operands_add(&parts, body);
    retire_formals();

    struct term *function = term_new(TERM_WORD, parts.count, parts.terms);
    struct definition *definition = heap_allocate(sizeof *definition);
    function->is_string = body->is_string;
    *definition = (struct definition){listing->functions, name, function};
    listing->functions = definition;
    statement->target = function;
}

static void data(struct term *statement)
{
    struct listing *listing = hp94_cursor.listing;

    (void)statement;
    do {
        struct term *item = term_new(TERM_CONSTANT, 0, NULL);
        item->is_string = scan_quoted(&item->text);
        if (!item->is_string) {
            const uint16_t comma = (uint16_t)text_find(hp94_cursor.rest, TEXT(","));
            item->text = text_trim(text_slice(hp94_cursor.rest, 0, comma));
            hp94_cursor.rest = text_slice(hp94_cursor.rest, comma, UINT16_MAX);
        }
        *(listing->data ? &listing->last_data->next : &listing->data) = item;
        listing->last_data = item;
    } while (scan_symbol(","));
}

static void format(struct term *statement)
{
    statement->fields = fields_compile(text_slice(hp94_cursor.rest, 1, UINT16_MAX));
    scan_rest();
}

const struct word hp94_declaration_words[] = {
    {"REM", "", .compile = remark},
    {"DIM", "", .compile = dimension, .flags = WORD_NOT_AFTER_THEN},
    {"INTEGER", "", .compile = declare_integers, .flags = WORD_NOT_AFTER_THEN},
    {"OPTION", "BASE 0", .compile = option_base, .flags = WORD_NOT_AFTER_THEN},
    {"OPTION", "BASE 1", .compile = option_base, .flags = WORD_NOT_AFTER_THEN, .variant = 1},
    {"PARAM", "a{,a}", .compile = parameters, .flags = WORD_NOT_AFTER_THEN},
    {"DEF", "", .compile = define_function, .flags = WORD_NOT_AFTER_THEN},
    {"DATA", "", .compile = data, .flags = WORD_NOT_AFTER_THEN},
    {"FORMAT", "", .compile = format, .flags = WORD_NOT_AFTER_THEN},
    {0},
};

const struct field *fields_of_line(const struct term *first)
{
    fault_unless(first, FAULT_NO_LINE);
    for (const struct term *statement = first; statement != first->next_line;
         statement = statement->next)
        if (statement->word->compile == format)
            return statement->fields;
    fault_raise(FAULT_NO_FORMAT);
}
