#include "basic/hp94/parse.h"

#include "basic/runtime/heap.h"

static const struct word *const tables[] = {
    hp94_control_words, hp94_declaration_words, hp94_numeric_words, hp94_string_words,
    hp94_output_words,  hp94_input_words,       hp94_system_words};

struct term *term_new(enum term_kind kind, uint16_t count, struct term *const *operands)
{
    struct term *term = heap_allocate_zeroed(sizeof *term + count * sizeof(struct term *));
    term->kind = kind;
    term->count = count;
    for (uint16_t i = 0; i < count; i++)
        term->operands[i] = operands[i];
    return term;
}

void operands_add(struct operands *operands, struct term *term)
{
    fault_unless(operands->count < OPERANDS_MAX, FAULT_COUNT);
    operands->terms[operands->count++] = term;
}

/* Operands */

static struct term *new_reference(enum term_kind kind, struct text text, uint16_t line)
{
    struct term *term = term_new(kind, 0, NULL);
    term->text = text;
    term->line = line;
    term->next = hp94_cursor.listing->references;
    hp94_cursor.listing->references = term;
    return term;
}

static struct term *scan_line_reference(void)
{
    struct text label = {0};
    uint16_t number = 0;
    return scan_label(&label) || scan_count(&number) ? new_reference(TERM_LINE, label, number)
                                                     : NULL;
}

static struct term *scan_program_name(void)
{
    const struct text name = scan_word();
    return name.length > 0 ? new_reference(TERM_NAME, name, 0) : NULL;
}

static struct term *scan_argument(void)
{
    const struct text start = hp94_cursor.rest;
    struct term *variable = scan_variable(true);
    if (variable && (scan_peek() == ',' || scan_peek() == ')'))
        return variable;
    hp94_cursor.rest = start;
    return scan_expression();
}

static struct term *scan_print_item(void)
{
    if (scan_symbol(",") || scan_symbol(";"))
        return term_new(TERM_SEPARATOR, 0, NULL);
    struct term *control = scan_call(USE_PRINT_ITEM);
    return control ? control : scan_expression();
}

static struct term *typed(struct term *term, bool is_string)
{
    fault_unless(!term || term->is_string == is_string, FAULT_TYPE);
    return term;
}

static struct term *scan_operand(char code)
{
    switch (code) {
    case 'n':
    case 's':
        return typed(scan_expression(), code == 's');
    case 'i':
    case 't':
        return typed(scan_variable(false), code == 't');
    case 'v':
    case 'a':
        return scan_variable(code == 'a');
    case 'c':
        return scan_argument();
    case 'l':
        return scan_line_reference();
    case 'w':
        return scan_program_name();
    case 'p':
        return scan_print_item();
    default:
        return scan_expression();
    }
}

/* Patterns */

static bool match(const char *pattern, struct operands *operands);

static bool try_match(const char *pattern, struct operands *operands)
{
    const struct text start = hp94_cursor.rest;
    const uint16_t count = operands->count;
    if (match(pattern, operands))
        return true;
    hp94_cursor.rest = start;
    operands->count = count;
    return false;
}

/* Matches a [ ] or a { }, and returns what follows it. */
static const char *match_group(const char *pattern, struct operands *operands)
{
    const bool is_left_out = *pattern == '[' && !try_match(pattern + 1, operands);
    while (*pattern == '{' && try_match(pattern + 1, operands))
        continue;

    int depth = 0;
    do {
        depth += (*pattern == '[' || *pattern == '{') - (*pattern == ']' || *pattern == '}');
        if (is_left_out && is_lower((uint8_t)*pattern))
            operands_add(operands, NULL);
        pattern++;
    } while (depth > 0);
    return pattern;
}

static struct text keyword_at(const char *pattern)
{
    uint16_t length = *pattern == '%';
    while (is_upper((uint8_t)pattern[length]))
        length++;
    return (struct text){(const uint8_t *)pattern, length};
}

static bool match(const char *pattern, struct operands *operands)
{
    while (*pattern && *pattern != ']' && *pattern != '}') {
        const struct text keyword = keyword_at(pattern);
        if (*pattern == '[' || *pattern == '{') {
            pattern = match_group(pattern, operands);
        } else if (keyword.length > 0) {
            if (!scan_keyword(keyword))
                return false;
            pattern += keyword.length;
        } else if (is_lower((uint8_t)*pattern)) {
            struct term *operand = scan_operand(*pattern++);
            if (!operand)
                return false;
            operands_add(operands, operand);
        } else {
            _Alignas(2) const char symbol[] = {*pattern++, '\0'};
            if (symbol[0] != ' ' && !scan_symbol(symbol))
                return false;
        }
    }
    return true;
}

static enum word_use use_of(const struct word *word)
{
    if (word->flags & WORD_PRINT_ITEM)
        return USE_PRINT_ITEM;
    return word->unary || word->binary || word->number || word->string ? USE_FUNCTION
                                                                       : USE_STATEMENT;
}

static bool is_named(const struct word *word, struct text name)
{
    for (uint16_t i = 0; i < name.length; i++)
        if (ascii_upper(name.bytes[i]) != (uint8_t)word->name[i])
            return false;
    return word->name[name.length] == '\0';
}

/* The row after `word` that has the name, or with null the first. `table` starts at 0. */
static const struct word *next_row(struct text name, const struct word *word, size_t *table)
{
    if (name.length == 0)
        return NULL;

    const char initial = (char)ascii_upper(name.bytes[0]);
    for (; *table < COUNT_OF(tables); ++*table, word = NULL)
        for (word = word ? word + 1 : tables[*table]; word->name; word++)
            if (word->name[0] == initial && is_named(word, name))
                return word;
    return NULL;
}

bool is_reserved_word(struct text word)
{
    static const struct word others[] = {{.name = "THEN"}, {.name = "TO"},  {.name = "STEP"},
                                         {.name = "AND"},  {.name = "OR"},  {.name = "XOR"},
                                         {.name = "NOT"},  {.name = "MSG"}, {.name = "USING"}};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (is_named(&others[i], word))
            return true;
    return next_row(word, NULL, &(size_t){0});
}

static struct term *scan_call_of(struct text name, enum word_use use)
{
    struct operands operands;
    size_t table = 0;

    operands.count = 0;
    for (const struct word *word = NULL; (word = next_row(name, word, &table));) {
        if (use_of(word) != use || !try_match(word->pattern, &operands))
            continue;

        struct term *call = term_new(TERM_WORD, operands.count, operands.terms);
        call->word = word;
        call->is_string = word->string != NULL;
        if (word->compile)
            word->compile(call);
        return call;
    }
    return NULL;
}

struct term *scan_call(enum word_use use)
{
    const struct text start = hp94_cursor.rest;
    struct term *call = scan_call_of(scan_word(), use);
    if (!call)
        hp94_cursor.rest = start;
    return call;
}

/* Lines */

static struct term *scan_statement(void)
{
    struct term *statement = scan_call(USE_STATEMENT);
    if (!statement)
        statement = scan_call_of(scan_peek() ? TEXT("LET") : TEXT("REM"), USE_STATEMENT);
    fault_unless(statement, FAULT_SYNTAX);
    return statement;
}

void compile_source_line(struct listing *listing, struct source_line *line)
{
    struct term **link = &line->first;
    bool is_conditional = false;

    hp94_cursor = (struct cursor){.listing = listing, .rest = line->text, .line = line};
    scan_label(&line->label);
    for (;;) {
        struct term *statement = scan_statement();
        const uint8_t flags = statement->word->flags;

        fault_unless(!is_conditional || !(flags & WORD_NOT_AFTER_THEN), FAULT_MISPLACED);
        statement->line = line->number;
        *link = statement;
        link = &statement->next;
        if (flags & WORD_LEADS) {
            is_conditional = true;
        } else if (!scan_symbol(":")) {
            fault_unless(scan_rest().length == 0, FAULT_SYNTAX);
            return;
        }
    }
}
