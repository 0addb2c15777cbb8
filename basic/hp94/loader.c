#include "basic/hp94/loader.h"

#include "basic/hp94/parse.h"
#include "basic/hp94/source.h"
#include "basic/runtime/heap.h"

enum {
    LINE_LENGTH_MAX = 127
};

struct loading {
    struct listing *listing;
    struct source_line *latest;
    struct progress *progress;
};

/* As if it were typed: it goes where its number belongs, and replaces a line of that number. */
static void add_line(void *data, struct text text)
{
    struct loading *loading = data;
    struct source_line *line = heap_allocate_zeroed(sizeof *line + text.length);
    int32_t number = 0;
    uint16_t digits = 0;

    copy_bytes((uint8_t *)(line + 1), text);
    text.bytes = (const uint8_t *)(line + 1);
    text = text_slice(text, (uint16_t)(text_trim(text).bytes - text.bytes), UINT16_MAX);
    while (digits < text.length && is_digit(text.bytes[digits]) && number <= INT16_MAX)
        number = number * 10 + text.bytes[digits++] - '0';
    *loading->progress = (struct progress){loading->listing->name, 0, text};
    fault_unless(digits > 0 && number <= INT16_MAX, FAULT_LINE_NUMBER);
    line->number = loading->progress->line = (uint16_t)number;
    fault_unless(text_trim(text).length <= LINE_LENGTH_MAX, FAULT_LINE_LENGTH);
    line->text = text_slice(text, digits, LINE_LENGTH_MAX);

    struct source_line **link = loading->latest && loading->latest->number < number
                                    ? &loading->latest->next
                                    : &loading->listing->lines;
    while (*link && (*link)->number < number)
        link = &(*link)->next;
    line->next = *link && (*link)->number == number ? (*link)->next : *link;
    *link = loading->latest = line;
}

const struct term *listing_find(const struct listing *listing, uint16_t number, struct text label)
{
    for (const struct source_line *line = listing->lines; line; line = line->next)
        if (label.length == 0 ? line->number == number
                              : line->label.length > 0 && text_equal(line->label, label))
            return line->first;
    return NULL;
}

static void compile_lines(struct listing *listing, struct progress *progress)
{
    struct term *previous = NULL;

    for (struct source_line *line = listing->lines; line; line = line->next) {
        *progress = (struct progress){listing->name, line->number, line->text};
        compile_source_line(listing, line);
        fault_unless(line->label.length == 0 ||
                         listing_find(listing, 0, line->label) == line->first,
                     FAULT_REDECLARED);
        for (struct term *statement = previous, *next; statement; statement = next) {
            next = statement->next;
            statement->next_line = line->first;
            statement->next = next ? next : line->first;
        }
        previous = line->first;
    }
}

static struct loading new_loading(struct text name, struct progress *progress)
{
    struct listing *listing = heap_allocate_zeroed(sizeof *listing);
    listing->name = name;
    listing->base = 1;
    *progress = (struct progress){.program = name};
    return (struct loading){.listing = listing, .progress = progress};
}

/* Reads a program that is not yet in the list, and adds it at the end. */
static struct listing *find_or_read(struct listing **link, struct text name,
                                    struct progress *progress)
{
    while (*link && !text_equal((*link)->name, name))
        link = &(*link)->next;
    if (*link)
        return *link;

    struct loading loading = new_loading(name, progress);
    if (source_read_named(name, add_line, &loading))
        *link = loading.listing;
    else
        heap_free(loading.listing);
    return *link;
}

const struct listing *listings_load(bool from_host, struct progress *progress)
{
    struct listing *first = NULL;

    if (from_host) {
        struct loading loading = new_loading(TEXT("MAIN"), progress);
        source_read_startup(add_line, &loading);
        first = loading.listing;
    } else {
        fault_unless(find_or_read(&first, TEXT("MAIN"), progress), FAULT_NO_PROGRAM);
    }
    for (struct listing *listing = first; listing; listing = listing->next) {
        compile_lines(listing, progress);
        for (struct term *use = listing->references; use; use = use->next) {
            if (use->kind == TERM_LINE)
                use->target = listing_find(listing, use->line, use->text);
            else if (use->text.length > 0)
                use->callee = find_or_read(&first, use->text, progress);
        }
    }
    return first;
}
