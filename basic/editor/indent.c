/* INDENT. */
#include "basic/console/screen.h"
#include "basic/editor/entry.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"

enum {
    DEFAULT_COLUMN = 7,
    DEFAULT_STEP = 2,
    RIGHT_MARGIN = 8
};

/* Unbalanced blocks may take the depth below zero, and it is only shown as zero. */
struct nesting {
    int32_t depth;
    bool in_subprogram;
};

/* Returns the depth at which the line itself stands. */
static int32_t pass_line(struct nesting *nesting, const struct line *line)
{
    switch (line_structure(line)) {
    case STRUCTURE_HEADER:
        *nesting = (struct nesting){1, true};
        return 0;
    case STRUCTURE_OPENS:
        return nesting->depth++;
    case STRUCTURE_DIVIDES:
        return nesting->depth - 1;
    case STRUCTURE_FOOTER:
        return nesting->depth - nesting->in_subprogram;
    case STRUCTURE_CLOSES:
        return --nesting->depth;
    default:
        return nesting->depth;
    }
}

static void indent(struct value *operands)
{
    const int32_t limit = (int32_t)screen_width() - RIGHT_MARGIN;
    const int32_t start = integer_or(&operands[0], DEFAULT_COLUMN);
    const int32_t step = integer_or(&operands[1], DEFAULT_STEP);
    require_no_run();
    if (start < 0 || start > limit || step < 0 || step > limit)
        raise_error(ERR_INDENT_ARGUMENT);

    struct nesting nesting = {0, false};
    for (size_t index = 0; index < program_size(); index++) {
        struct line *line = program_line(index);
        const int32_t depth = pass_line(&nesting, line);
        const int32_t column = start + (depth > 0 ? depth * step : 0);
        line->statement_column = (uint16_t)(column > limit ? limit - 1 : column - (column > 0));
    }
}

static const struct keyword keywords[] = {
    {"INDENT [%integer[,%integer]]", .action = indent, .flags = KEYBOARD_ONLY},
};

const struct module indent_module = {KEYWORDS(keywords)};
