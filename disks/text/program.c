#include "disks/text/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    TAB_STOP = 8,
    NO_BREAK_SPACE = 0xA0,
    USUAL_STEP = 10
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || (uint8_t)c == NO_BREAK_SPACE;
}

static size_t leading_blanks(const char *text)
{
    size_t count = 0;

    while (is_blank(text[count]))
        count++;
    return count;
}

static bool is_numbered(const char *text)
{
    return isdigit((uint8_t)text[leading_blanks(text)]);
}

static unsigned long line_number(const struct text_line *line)
{
    return strtoul(line->text, NULL, 10);
}

/* Where the text of a line begins: a line number is not indented, but a statement may be. */
static size_t first_kept(const char *text)
{
    return is_numbered(text) ? leading_blanks(text) : 0;
}

/* How many characters the next one becomes, when `column` have gone before it. */
static size_t width_of(char c, size_t column, bool *in_string)
{
    *in_string ^= c == '"';
    return c == '\t' && !*in_string ? TAB_STOP - column % TAB_STOP : 1;
}

/* Expands tabs, and puts `new_number` before the text unless it is 0. */
static void rewrite(struct text_line *line, size_t new_number)
{
    struct bytes tidy = {0};
    char number[24];
    const size_t prefix = new_number ? (size_t)sprintf(number, "%zu ", new_number) : 0;
    bool in_string = false;

    bytes_append(&tidy, number, prefix);
    for (size_t i = first_kept(line->text); i < line->length; i++) {
        const size_t width = width_of(line->text[i], tidy.size - prefix, &in_string);

        memset(bytes_extend(&tidy, width),
               is_blank(line->text[i]) && !in_string ? ' ' : line->text[i], width);
    }
    line->length = tidy.size;
    bytes_append_byte(&tidy, '\0');
    line->original = line->text;
    line->text = (char *)tidy.data;
}

size_t program_source_column(const struct text_line *line, size_t offset)
{
    if (!line->original)
        return offset + 1;

    const bool was_numbered = is_numbered(line->original) || !is_numbered(line->text);
    const size_t prefix = was_numbered ? 0 : strcspn(line->text, " ") + 1;
    size_t index = first_kept(line->original);
    bool in_string = false;

    for (size_t column = 0; line->original[index]; index++) {
        column += width_of(line->original[index], column, &in_string);
        if (prefix + column > offset)
            break;
    }
    return index + 1;
}

/* A first line of #! makes a script of a program on the host. */
static bool is_empty(const struct text_line *line)
{
    return leading_blanks(line->text) == line->length ||
           (line->number == 1 && strncmp(line->text, "#!", 2) == 0);
}

static bool is_bare_comment(const struct text_line *line)
{
    return line->text[leading_blanks(line->text)] == '!';
}

static void drop_lines(struct text *text, bool (*is_dropped)(const struct text_line *line))
{
    size_t kept = 0;

    for (size_t i = 0; i < text->count; i++) {
        if (is_dropped(&text->lines[i]))
            free(text->lines[i].text);
        else
            text->lines[kept++] = text->lines[i];
    }
    text->count = kept;
}

static bool give_numbers(struct text *text, const char *name, struct problem *problem)
{
    size_t step = USUAL_STEP;

    while (step > 0 && text->count * step > LAST_LINE_NUMBER)
        step /= 2;
    if (step == 0)
        return problem_set(problem, "%s: %zu lines, where a program can have %d", name, text->count,
                           LAST_LINE_NUMBER);
    for (size_t i = 0; i < text->count; i++)
        rewrite(&text->lines[i], (i + 1) * step);
    return true;
}

/* Of two lines with one number the later wins, as when they are typed. Lines with none come last,
 * for GET to refuse after it has read the rest. */
static int compare_lines(const void *left, const void *right)
{
    const struct text_line *a = left;
    const struct text_line *b = right;

    if (is_numbered(a->text) != is_numbered(b->text))
        return is_numbered(a->text) ? -1 : 1;
    if (is_numbered(a->text) && line_number(a) != line_number(b))
        return line_number(a) < line_number(b) ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

static void notice_repeated_number(struct text *text, const char *name)
{
    for (size_t i = 1; i < text->count && !text->notice.text[0]; i++) {
        const struct text_line *line = &text->lines[i];

        if (is_numbered(line->text) && line_number(line) == line_number(line - 1))
            problem_set(&text->notice,
                        "%s:%u: line number %lu was used on line %u; this replaces it", name,
                        line->number, line_number(line), line[-1].number);
    }
}

static bool check_lengths(const struct text *text, const char *name, struct problem *problem)
{
    for (size_t i = 0; i < text->count; i++)
        if (text->lines[i].length > TEXT_LINE_LIMIT)
            return problem_set(problem, "%s:%u: the line is longer than the limit of %d characters",
                               name, text->lines[i].number, TEXT_LINE_LIMIT);
    return true;
}

bool program_tidy(struct text *text, const char *name, struct problem *problem)
{
    bool any_numbered = false;

    drop_lines(text, is_empty);
    for (size_t i = 0; i < text->count; i++)
        any_numbered |= is_numbered(text->lines[i].text);

    if (any_numbered) {
        drop_lines(text, is_bare_comment);
        for (size_t i = 0; i < text->count; i++)
            rewrite(&text->lines[i], 0);
        qsort(text->lines, text->count, sizeof *text->lines, compare_lines);
        notice_repeated_number(text, name);
    }
    if ((any_numbered || give_numbers(text, name, problem)) && check_lengths(text, name, problem))
        return true;
    text_free(text);
    return false;
}
