/* XREF: where each context mentions its names and line numbers. */
#include "basic/editor/entry.h"
#include "basic/editor/listing.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

enum section {
    NUMERIC_VARIABLES,
    STRING_VARIABLES,
    PATH_NAMES,
    LINE_LABELS,
    LINE_NUMBERS,
    NUMERIC_FUNCTIONS,
    STRING_FUNCTIONS,
    SUB_NAMES,
    COM_BLOCKS,
    UNUSED_ENTRIES,
    ALL_SECTIONS
};

static const char *const titles[] = {
    "Numeric Variables", "String Variables", "I/O Path Names",
    "Line Labels",       "Line Numbers",     "Numeric Functions",
    "String Functions",  "SUB Subprograms",  "Common Block Names",
};

enum {
    FIRST_ROOM = 64,
    PAGE_WIDTH = 80,
    TITLE_WIDTH = 22,
    NAME_WIDTH = 20,
    NUMBER_WIDTH = 6,
    HEADER_WIDTH = 30
};

struct use {
    const struct name *name; /* null for a line number */
    uint16_t target;         /* that line number */
    uint16_t line;           /* 0 for none */
    uint8_t section;
    bool is_definition;
};

struct report {
    struct path *printer;
    enum section wanted;
    struct use *uses;
    size_t count, room;
    uint16_t line;      /* the one being read */
    bool is_allocation; /* which does not count as a definition */
};

static enum section section_of(const struct mention *mention)
{
    switch (mention->kind) {
    case MENTION_VARIABLE:
        if (mention->name->spelling[0] == '@')
            return PATH_NAMES;
        return name_is_string(mention->name) ? STRING_VARIABLES : NUMERIC_VARIABLES;
    case MENTION_LABEL:
        return LINE_LABELS;
    case MENTION_LINE_NUMBER:
        return LINE_NUMBERS;
    case MENTION_FUNCTION:
        return name_is_string(mention->name) ? STRING_FUNCTIONS : NUMERIC_FUNCTIONS;
    case MENTION_SUB:
        return SUB_NAMES;
    default:
        return COM_BLOCKS;
    }
}

static void add_use(struct report *report, struct use use)
{
    if (report->wanted != ALL_SECTIONS && report->wanted != use.section)
        return;
    if (report->count == report->room) {
        const size_t room = 2 * report->room + FIRST_ROOM;
        report->uses = heap_resize(report->uses, room * sizeof *report->uses);
        report->room = room;
    }
    report->uses[report->count++] = use;
}

/* As in HP's BASIC, a context's own name stands without a line, and so does each label and SUB
 * that it refers to, among the numeric variables. */
static void note_use(const struct mention *mention, void *data)
{
    struct report *report = data;
    const enum section section = section_of(mention);
    const bool is_own_name = mention->is_definition &&
                             (mention->kind == MENTION_SUB || mention->kind == MENTION_FUNCTION);
    add_use(report, (struct use){
                        .name = mention->name,
                        .target = mention->name ? 0 : *mention->number,
                        .line = is_own_name ? 0 : report->line,
                        .section = (uint8_t)section,
                        .is_definition = mention->is_definition && section != COM_BLOCKS &&
                                         (section == LINE_LABELS || !report->is_allocation),
                    });
    if (!mention->is_definition && (section == LINE_LABELS || section == SUB_NAMES))
        add_use(report, (struct use){.name = mention->name, .section = NUMERIC_VARIABLES});
}

static int compare_subjects(const struct use *a, const struct use *b)
{
    if (a->section != b->section)
        return a->section - b->section;
    if (a->name == b->name)
        return a->target - b->target;
    const size_t shorter = a->name->length < b->name->length ? a->name->length : b->name->length;
    const int order = memcmp(a->name->spelling, b->name->spelling, shorter);
    return order != 0 ? order : a->name->length - b->name->length;
}

static bool comes_before(const struct use *a, const struct use *b)
{
    const int order = compare_subjects(a, b);
    if (order != 0)
        return order < 0;
    return a->line != b->line ? a->line < b->line : a->is_definition > b->is_definition;
}

/* Shell's sort. */
static void sort_uses(struct use *uses, size_t count)
{
    size_t gap = 1;
    while (gap < count / 3)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
        for (size_t i = gap; i < count; i++) {
            const struct use moving = uses[i];
            size_t at = i;
            for (; at >= gap && comes_before(&moving, &uses[at - gap]); at -= gap)
                uses[at] = uses[at - gap];
            uses[at] = moving;
        }
    }
}

static void print_title(struct path *printer, enum section section)
{
    uint8_t bytes[PAGE_WIDTH];
    struct builder row = BUILDER(bytes);
    build_string(&row, "*   ");
    build_string(&row, titles[section]);
    build_blanks_to(&row, TITLE_WIDTH);
    listing_print(printer, TEXT(""));
    listing_print(printer, built_text(&row));
}

/* Prints the uses of the subject of `use`, and returns the first of the next subject. */
static const struct use *print_subject(struct path *printer, const struct use *use,
                                       const struct use *end)
{
    uint8_t bytes[PAGE_WIDTH + NUMBER_WIDTH];
    struct builder row = BUILDER(bytes);
    if (use->name)
        build_text(&row, name_text(use->name));
    else
        build_padded_integer(&row, use->target, NUMBER_WIDTH, ' ');
    build_blanks_to(&row, NAME_WIDTH);

    for (const struct use *first = use; use < end && compare_subjects(first, use) == 0; use++) {
        if (use->line == 0 || (use > first && use->line == use[-1].line))
            continue;
        if (row.length + NUMBER_WIDTH * (1 + use->is_definition) > PAGE_WIDTH) {
            listing_print(printer, built_text(&row));
            row.length = 0;
        }
        build_blanks_to(&row, NAME_WIDTH);
        build_padded_integer(&row, use->line, NUMBER_WIDTH, ' ');
        if (use->is_definition)
            build_string(&row, " <-DEF");
    }
    listing_print(printer, built_text(&row));
    return use;
}

static void print_header(struct path *printer, const struct line *header)
{
    uint8_t bytes[PAGE_WIDTH];
    struct builder row = BUILDER(bytes);
    build_padded_integer(&row, header->number, NUMBER_WIDTH, ' ');
    build_string(&row, "    ");
    build_text(&row, name_text(line_defines(header)));
    build_blanks_to(&row, HEADER_WIDTH);
    listing_print(printer, TEXT(""));
    listing_print(printer, TEXT("     >>>>   Subprogram   <<<<"));
    listing_print(printer, built_text(&row));
}

static void print_context(struct report *report, size_t first)
{
    if (line_defines(program_line(first)))
        print_header(report->printer, program_line(first));
    report->count = 0;
    for (size_t index = first, end = program_context_end(first); index < end; index++) {
        report->line = program_line(index)->number;
        const struct keyword *keyword = line_keyword(program_line(index));
        report->is_allocation = keyword && text_starts_with(text_of(keyword->syntax), "ALLOCATE");
        line_mentions(program_line(index), note_use, report);
    }
    sort_uses(report->uses, report->count);
    for (size_t i = 0; i < report->count;) {
        const struct use *use = &report->uses[i];
        if (i == 0 || use->section != use[-1].section)
            print_title(report->printer, (enum section)use->section);
        i += (size_t)(print_subject(report->printer, use, report->uses + report->count) - use);
    }
    /* Contexts have no tables of their own here, in which an edit could leave dead entries. */
    if (report->wanted == ALL_SECTIONS || report->wanted == UNUSED_ENTRIES) {
        listing_print(report->printer, TEXT(""));
        listing_print(report->printer, TEXT("Unused entries =     0"));
    }
}

static void free_uses(void *state)
{
    heap_free(((struct report *)state)->uses);
}

/* The operands: a device, 1 for MAIN, a subprogram, a section. */
static void cross_reference(struct value *operands)
{
    const bool is_named = is_given(&operands[2]);
    size_t first = is_named ? program_find_subprogram(operands[2].name) : 0;
    require_no_run();

    struct report *report = statement_begin(sizeof *report, free_uses);
    report->printer = listing_printer(&operands[0]);
    report->wanted = (enum section)integer_or(&operands[3], ALL_SECTIONS);
    listing_print(report->printer, TEXT("     >>>>   Cross Reference   <<<<"));
    for (; first < program_size(); first = program_context_end(first)) {
        print_context(report, first);
        if (is_named || is_given(&operands[1]))
            break;
    }
    statement_end();
}

static const struct keyword keywords[] = {
    {"XREF [#%real[;]][MAIN^1^_|^_%context][:<NV^0|SV^1|IO^2|LL^3|LN^4|NF^5|SF^6|SB^7|CM^8|UN^9>]",
     .action = cross_reference, .flags = KEYBOARD_ONLY},
};

const struct module xref_module = {KEYWORDS(keywords)};
