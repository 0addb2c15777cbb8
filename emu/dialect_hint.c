#include "emu/dialect_hint.h"

#include <ctype.h>
#include <string.h>

enum {
    CODE_SIZE = 256
};

/* The line in capitals, without its number, blanks, literals and comment. */
static void keep_code(char code[CODE_SIZE], const struct text_line *line)
{
    size_t length = 0;
    bool is_quoted = false;

    for (size_t i = strspn(line->text, " 0123456789"); i < line->length && length + 1 < CODE_SIZE;
         i++) {
        const char c = line->text[i];
        if (c == '"')
            is_quoted = !is_quoted;
        else if (!is_quoted && c == '!')
            break;
        else if (!is_quoted && c != ' ')
            code[length++] = (char)toupper((unsigned char)c);
    }
    code[length] = '\0';
}

static bool starts_with(const char *code, const char *start)
{
    return strncmp(code, start, strlen(start)) == 0;
}

/* A colon that neither ends a label nor parts the bounds of an array. */
static bool joins_statements(const char *code)
{
    int depth = 0;

    for (const char *next = code + strspn(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_:"); *next;
         next++) {
        depth += (*next == '(') - (*next == ')');
        if (*next == ':' && depth == 0)
            return true;
    }
    return false;
}

static bool is_handheld_code(const char *code)
{
    static const char *const signs[] = {
        "%CALL",     "%HOME",   "%CURSOR", "OPEN#", "GET#",  "PUT#", "GOTO[", "GOSUB[", "USING[",
        "INPUTMSG(", "INPUT$(", "FIX0(",   "FIX5(", "FIX9(", "**",   "ASC$(", "IDX(",   "TOD$"};

    if (starts_with(code, "REM") || starts_with(code, "DATA") || starts_with(code, "IMAGE"))
        return false;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (strstr(code, signs[i]))
            return true;

    const char *dollar = strchr(code, '$');
    return code[0] == '[' || joins_statements(code) ||
           (starts_with(code, "FORMAT") && strchr(code, '#')) ||
           (starts_with(code, "DIM") && dollar && isdigit((unsigned char)dollar[1]));
}

bool looks_like_hp94(const struct text *program)
{
    for (size_t i = 0; i < program->count; i++) {
        char code[CODE_SIZE];
        keep_code(code, &program->lines[i]);
        if (is_handheld_code(code))
            return true;
    }
    return false;
}
