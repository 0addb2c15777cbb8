#include "emu/script/line.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "disks/text/roman8.h"
#include "emu/options.h"
#include "emu/script/commands.h"

#define LONGEST_WAIT 1e9 /* seconds */
#define LAST_CYCLE   (UINT64_C(1) << 60)

enum {
    MAX_ARGUMENTS = 256
};

struct cursor {
    const char *next, *end;
};

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

/* Returns whether anything follows. */
static bool skip_blanks(struct cursor *cursor)
{
    while (cursor->next < cursor->end && is_blank(*cursor->next))
        cursor->next++;
    return cursor->next < cursor->end;
}

/* Moves on only if all the words of `phrase` are there. */
static bool take_phrase(struct cursor *cursor, const char *phrase)
{
    struct cursor ahead = *cursor;
    while (*phrase) {
        size_t length = strcspn(phrase, " ");
        (void)skip_blanks(&ahead);
        if ((size_t)(ahead.end - ahead.next) < length ||
            strncasecmp(ahead.next, phrase, length) != 0)
            return false;
        ahead.next += length;
        if (ahead.next < ahead.end && !is_blank(*ahead.next))
            return false;
        phrase += length + (phrase[length] == ' ');
    }
    *cursor = ahead;
    return true;
}

static void take_character(struct cursor *cursor, enum argument_kind kind, struct bytes *text)
{
    if (kind == ARGUMENT_WORD)
        roman8_append_utf8(text, cursor->next, 1);
    else
        bytes_append(text, cursor->next, 1);
    cursor->next++;
}

static bool take_escape(struct cursor *cursor, struct bytes *text, struct problem *problem)
{
    const char *escape = cursor->next + 1;
    ptrdiff_t left = cursor->end - escape;
    if (left >= 3 && escape[0] == 'x' && isxdigit((uint8_t)escape[1]) &&
        isxdigit((uint8_t)escape[2])) {
        const char digits[] = {escape[1], escape[2], '\0'};
        bytes_append_byte(text, (uint8_t)strtoul(digits, NULL, 16));
        cursor->next = escape + 3;
        return true;
    }
    if (left < 1 || (*escape != 'n' && *escape != '"' && *escape != '\\'))
        return problem_set(problem, "in quotes, \\ begins one of \\\", \\\\, \\n and \\xHH");
    bytes_append_byte(text, *escape == 'n' ? '\n' : (uint8_t)*escape);
    cursor->next = escape + 1;
    return true;
}

static bool take_quoted(struct cursor *cursor, enum argument_kind kind, struct bytes *text,
                        struct problem *problem)
{
    for (cursor->next++; cursor->next < cursor->end && *cursor->next != '"';) {
        if (*cursor->next != '\\')
            take_character(cursor, kind, text);
        else if (!take_escape(cursor, text, problem))
            return false;
    }
    if (cursor->next == cursor->end)
        return problem_set(problem, "the closing quote is missing");
    cursor->next++;
    return true;
}

static bool take_text(struct cursor *cursor, enum argument_kind kind,
                      struct script_argument *argument, struct problem *problem)
{
    struct bytes text = {0};
    bool good = true;
    if (*cursor->next == '"')
        good = take_quoted(cursor, kind, &text, problem);
    else
        while (cursor->next < cursor->end && (kind == ARGUMENT_TEXT || !is_blank(*cursor->next)))
            take_character(cursor, kind, &text);
    argument->length = text.size;
    bytes_append_byte(&text, '\0');
    argument->text = (char *)text.data;
    return good;
}

static bool parse_number(struct script_argument *argument, double low, double high, bool whole,
                         struct problem *problem)
{
    char *end = NULL;
    double number = argument->number = strtod(argument->text, &end);
    if (end != argument->text && *end == '\0' && number >= low && number <= high &&
        (!whole || number == (int32_t)number))
        return true;
    return problem_set(problem, "expected a %snumber from %.0f to %.0f, not %s",
                       whole ? "whole " : "", low, high, argument->text);
}

static bool take_modifier(const char **name, const char *modifier, bool *held)
{
    size_t length = strlen(modifier);
    if (strncasecmp(*name, modifier, length) != 0 || (*name)[length] == '\0')
        return false;
    *name += length;
    *held = true;
    return true;
}

static bool parse_key(struct script_argument *argument, struct problem *problem)
{
    const char *name = argument->text;
    struct key_press held = {0};
    struct key_press presses[KEYS_PER_CHARACTER] = {0};
    while (take_modifier(&name, "shift+", &held.shift) ||
           take_modifier(&name, "ctrl+", &held.control))
        continue;
    if (strcasecmp(name, "space") == 0)
        name = " ";
    if (strcasecmp(name, "shift") == 0)
        held.shift = true;
    else if (strcasecmp(name, "ctrl") == 0)
        held.control = true;
    else if (!key_named(name, presses) &&
             (strlen(name) != 1 ||
              keys_for_character((uint8_t)toupper((uint8_t)*name), presses) != 1))
        return problem_set(problem, "there is no key called %s", name);
    argument->key = (struct key_press){presses->code, presses->shift || held.shift, held.control};
    return true;
}

static bool parse_drive(struct script_argument *argument, struct problem *problem)
{
    struct disc_option drive = {0};
    const char *rest = options_take_drive(argument->text, &drive);
    argument->number = drive.selector;
    argument->unit = drive.unit;
    return (rest && *rest == '\0') ||
           problem_set(problem, "expected a drive such as 702 or 702.1, not %s", argument->text);
}

static bool take_argument(struct cursor *cursor, enum argument_kind kind, struct script_line *line,
                          struct problem *problem)
{
    if (line->count == MAX_ARGUMENTS)
        return problem_set(problem, "a line has room for %d arguments", MAX_ARGUMENTS);
    struct bytes list = {(uint8_t *)line->arguments, line->count * sizeof *line->arguments,
                         line->count * sizeof *line->arguments};
    struct script_argument *argument = (void *)bytes_extend(&list, sizeof *argument);
    line->arguments = argument - line->count++;
    if (!take_text(cursor, kind, argument, problem))
        return false;
    switch (kind) {
    case ARGUMENT_SECONDS:
        return parse_number(argument, 0, LONGEST_WAIT, false, problem);
    case ARGUMENT_STEPS:
        return parse_number(argument, -INT16_MAX, INT16_MAX, true, problem);
    case ARGUMENT_UNSIGNED:
        return parse_number(argument, 0, UINT16_MAX, true, problem);
    case ARGUMENT_KEY:
        return parse_key(argument, problem);
    case ARGUMENT_DRIVE:
        return parse_drive(argument, problem);
    default:
        return true;
    }
}

static bool take_arguments(struct cursor *cursor, struct script_line *line, struct problem *problem)
{
    const struct script_command *command = line->command;
    const char *kind = command->pattern;
    bool optional = false;
    for (; skip_blanks(cursor); kind++) {
        optional = optional || *kind == '?' || *kind == '+';
        kind += *kind == '?' ? 1 : *kind == '+' ? -1 : 0;
        if (*kind == '\0')
            break;
        if (!take_argument(cursor, (enum argument_kind)kind[0], line, problem))
            return false;
    }
    if (!skip_blanks(cursor) && (optional || *kind == '\0' || *kind == '?' || *kind == '+'))
        return true;
    return problem_set(problem, "expected: %s%s%s", command->name, *command->usage ? " " : "",
                       command->usage);
}

static bool take_cycle(struct cursor *cursor, struct script_line *line, struct problem *problem)
{
    (void)skip_blanks(cursor);
    for (;
         cursor->next < cursor->end && isdigit((uint8_t)*cursor->next) && line->cycle < LAST_CYCLE;
         cursor->next++) {
        line->cycle = line->cycle * 10 + (unsigned)(*cursor->next - '0');
        line->timed = true;
    }
    return (line->timed && line->cycle < LAST_CYCLE && skip_blanks(cursor)) ||
           problem_set(problem, "expected: at CYCLE COMMAND");
}

static bool refuse_command(const struct cursor *cursor, struct problem *problem)
{
    struct bytes names = {0};
    for (const struct script_command *command = script_commands; command->name; command++) {
        bytes_append(&names, ", ", 2);
        bytes_append(&names, command->name, strlen(command->name));
    }
    struct bytes written = {0};
    roman8_append_utf8(&written, cursor->next, (size_t)(cursor->end - cursor->next));
    (void)problem_set(problem, "unknown command: %.*s (there are %.*s)", (int)written.size,
                      (const char *)written.data, (int)names.size - 2,
                      (const char *)names.data + 2);
    bytes_free(&written);
    bytes_free(&names);
    return false;
}

bool script_line_parse(struct script_line *line, const char *text, size_t length,
                       struct problem *problem)
{
    struct cursor cursor = {text, text + length};
    *line = (struct script_line){0};
    while (cursor.end > cursor.next && is_blank(cursor.end[-1]))
        cursor.end--;
    if (!skip_blanks(&cursor) || *cursor.next == '#')
        return true;
    if (take_phrase(&cursor, "at") && !take_cycle(&cursor, line, problem))
        return false;
    for (const struct script_command *command = script_commands; command->name; command++) {
        if (take_phrase(&cursor, command->name)) {
            line->command = command;
            return take_arguments(&cursor, line, problem);
        }
    }
    return refuse_command(&cursor, problem);
}

void script_line_free(struct script_line *line)
{
    for (size_t i = 0; i < line->count; i++)
        free(line->arguments[i].text);
    free(line->arguments);
    *line = (struct script_line){0};
}

void script_quote(struct bytes *line, const char *text, size_t length)
{
    bytes_append_byte(line, '"');
    for (size_t i = 0; i < length; i++) {
        uint8_t code = (uint8_t)text[i];
        char escape[sizeof "\\xFF"] = {(char)code};
        if (code == '"' || code == '\\' || code == '\n')
            (void)snprintf(escape, sizeof escape, "\\%c", code == '\n' ? 'n' : code);
        else if (code < ' ' || code > '~')
            (void)snprintf(escape, sizeof escape, "\\x%02X", code);
        bytes_append(line, escape, strlen(escape));
    }
    bytes_append_byte(line, '"');
}
