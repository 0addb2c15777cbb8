#include "disks/host_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "disks/listing.h"
#include "disks/text/program.h"
#include "disks/typed_file.h"

static bool is_named_as_program(const char *name)
{
    const char *dot = strrchr(name, '.');

    return dot && strcasecmp(dot, ".bas") == 0;
}

/* Whether it is one of the statements that nearly any stretch of a program has, and no data. */
static bool is_telltale(const char *statement)
{
    static const char *const alone[] = {"END", "SUBEND", "FNEND"};
    static const char *const openings[] = {"!",     "PRINT ", "IF ",    "FOR ",
                                           "NEXT ", "GOTO ",  "GOSUB ", "DIM "};
    const char *colon = memchr(statement, ':', strcspn(statement, "!\""));

    statement = colon ? colon + 1 : statement;
    statement += strspn(statement, " \t");
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (strncmp(statement, openings[i], strlen(openings[i])) == 0)
            return true;

    const size_t length = strcspn(statement, " \t!");
    const char after = statement[length + strspn(statement + length, " \t")];
    for (size_t i = 0; i < sizeof alone / sizeof *alone; i++)
        if (length == strlen(alone[i]) && strncasecmp(statement, alone[i], length) == 0)
            return after == '\0' || after == '!';
    return false;
}

bool host_text_is_program(const char *name, const struct text *text)
{
    unsigned long last_number = 0;
    bool has_telltale = false;

    if (is_named_as_program(name))
        return true;
    for (size_t i = 0; i < text->count; i++) {
        char *statement;
        const unsigned long number = strtoul(text->lines[i].text, &statement, 10);

        if (text->lines[i].length > 0 && number <= last_number)
            return false;
        last_number = number ? number : last_number;
        has_telltale |= is_telltale(statement);
    }
    return has_telltale;
}

bool host_file_may_be_program(const char *name, const uint8_t *start, size_t size)
{
    size_t first = 0;

    while (first < size && (isspace(start[first]) || start[first] == 0 || start[first] >= 0x80))
        first++;
    return is_named_as_program(name) || (first < size && isdigit(start[first]));
}

static bool decode_program(struct lif_file *file, const char *name, const struct bytes *contents,
                           enum text_encoding encoding, struct problem *notice)
{
    struct text text;
    struct problem ignored;

    if (contents->size > TEXT_LIMIT ||
        !host_file_may_be_program(name, contents->data, contents->size) ||
        !text_decode(&text, name, contents->data, contents->size, encoding, &ignored))
        return false;

    const bool is_program =
        host_text_is_program(name, &text) && program_tidy(&text, name, &ignored);
    if (is_program) {
        lif_file_from_text(file, &text);
        *notice = text.notice;
    }
    text_free(&text);
    return is_program;
}

bool host_file_decode(struct lif_file *file, const char *name, const struct bytes *contents,
                      enum text_encoding encoding, struct problem *notice, struct problem *problem)
{
    struct typed_header header;

    typed_header_decode(&header, contents->data, contents->size);
    return (header.origin == TYPED_NOT && decode_program(file, name, contents, encoding, notice)) ||
           typed_file_decode(file, contents->data, contents->size, problem) ||
           problem_about(problem, name);
}

void host_file_encode(const struct lif_file *file, const char *name, struct bytes *contents)
{
    struct text text = {0};
    struct problem ignored;

    if (file->entry.type == LIF_ASCII &&
        text_from_records(&text, name, file->data.data, file->data.size, &ignored) &&
        text.count > 0 && host_text_is_program(name, &text))
        listing_encode(&text, contents);
    else
        typed_file_encode(file, contents);
    text_free(&text);
}
