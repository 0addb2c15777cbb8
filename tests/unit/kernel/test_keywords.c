/* The keyword table: every row is well formed, and docs/keywords.md names exactly what it holds. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "basic/lang/keyword_index.h"
#include "basic/lang/operand.h"
#include "basic/lang/operator.h"
#include "tests/native/native.h"

#include <cmocka.h>

enum {
    NAME_SIZE = 48,
    DOCUMENTED_MAX = 1000
};

static char documented[DOCUMENTED_MAX][NAME_SIZE];
static size_t documented_count;

/* The first cell of a row holds one or more keywords, each in backquotes. */
static void read_row(char *row)
{
    char *cell_end = strstr(row, " | ");
    assert_non_null(cell_end);
    *cell_end = '\0';
    for (char *name = strchr(row, '`'); name; name = strchr(strchr(name + 1, '`') + 1, '`')) {
        assert_true(documented_count < DOCUMENTED_MAX);
        assert_int_equal(sscanf(name, "`%47[^`]", documented[documented_count++]), 1);
    }
}

static int start(void **state)
{
    (void)state;
    native_run(&(struct native_session){0});
    FILE *page = fopen(HP9K_SOURCE_DIR "/docs/keywords.md", "r");
    assert_non_null(page);
    for (char row[1024]; fgets(row, sizeof row, page);) {
        if (strncmp(row, "| `", 3) == 0)
            read_row(row);
    }
    return fclose(page);
}

/* Whether the words of `shorter` are the first words of `longer`. */
static bool starts_with_words(const char *longer, const char *shorter)
{
    const size_t length = strlen(shorter);
    return strncmp(longer, shorter, length) == 0 &&
           (longer[length] == '\0' || longer[length] == ' ');
}

static void opening_of(const struct keyword *keyword, char opening[NAME_SIZE])
{
    size_t length = strspn(keyword->syntax, "ABCDEFGHIJKLMNOPQRSTUVWXYZ$- ");
    while (length && keyword->syntax[length - 1] == ' ')
        length--;
    snprintf(opening, NAME_SIZE, "%.*s", (int)length, keyword->syntax);
}

static bool match(const char *opening, const char *name)
{
    return *opening && (starts_with_words(opening, name) || starts_with_words(name, opening));
}

static void every_row_is_documented(void **state)
{
    (void)state;
    unsigned missing = 0;
    for (uint16_t row = 0; row < keyword_count(); row++) {
        char opening[NAME_SIZE];
        opening_of(keyword_at(row), opening);
        bool is_documented = *opening == '\0';
        for (size_t i = 0; i < documented_count; i++)
            is_documented |= match(opening, documented[i]);
        if (!is_documented)
            print_error("not in docs/keywords.md: %s\n", opening);
        missing += !is_documented;
    }
    assert_int_equal(missing, 0);
}

/* For words such as TAB and INV, which stand inside a statement. */
static bool holds_word(const char *pattern, const char *word)
{
    for (const char *at = strstr(pattern, word); at; at = strstr(at + 1, word)) {
        if ((at == pattern || !is_upper((uint8_t)at[-1])) && !is_upper((uint8_t)at[strlen(word)]))
            return true;
    }
    return false;
}

static void everything_documented_exists(void **state)
{
    (void)state;
    unsigned missing = 0;
    for (size_t i = 0; i < documented_count; i++) {
        bool exists = strcmp(documented[i], "FN") == 0;
        for (size_t id = 0; id < OPERATOR_COUNT; id++)
            exists |= strcmp(operators[id].spelling, documented[i]) == 0;
        for (uint16_t row = 0; row < keyword_count(); row++) {
            char opening[NAME_SIZE];
            opening_of(keyword_at(row), opening);
            exists |=
                match(opening, documented[i]) || holds_word(keyword_at(row)->syntax, documented[i]);
        }
        if (!exists)
            print_error("no such keyword: %s\n", documented[i]);
        missing += !exists;
    }
    assert_int_equal(missing, 0);
}

static bool names_an_operand(const char *name)
{
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz_");
    for (size_t i = 0; i < OPERAND_COUNT; i++) {
        if (operand_kinds[i].name_length == length &&
            strncmp(operand_kinds[i].name, name, length) == 0)
            return true;
    }
    return false;
}

static bool is_well_formed(const struct keyword *keyword)
{
    char closers[32];
    size_t depth = 0;
    for (const char *at = keyword->syntax; *at; at++) {
        if (*at == '\'' && !(at = strchr(at + 1, '\'')))
            return false;
        if (strchr("[<{", *at))
            closers[depth++] = (char)(*at + 2);
        if (strchr("]>}", *at) && (depth == 0 || closers[--depth] != *at))
            return false;
        if ((*at == '|' && depth == 0) || (*at == '%' && !names_an_operand(at + 1)) ||
            (*at == '@' && !keyword->steps))
            return false;
    }
    return depth == 0;
}

static void every_pattern_is_well_formed(void **state)
{
    (void)state;
    for (uint16_t row = 0; row < keyword_count(); row++) {
        if (!is_well_formed(keyword_at(row)))
            fail_msg("malformed pattern: %s", keyword_at(row)->syntax);
    }
}

static void every_row_does_something(void **state)
{
    (void)state;
    for (uint16_t row = 0; row < keyword_count(); row++) {
        const struct keyword *keyword = keyword_at(row);
        if (!keyword->action && !keyword->steps && !keyword->variants && !keyword->declare &&
            !keyword->compile && !(keyword->flags & (IS_REMARK | IS_DATA | IS_IMAGE)))
            fail_msg("no action: %s", keyword->syntax);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pattern_is_well_formed),
        cmocka_unit_test(every_row_does_something),
        cmocka_unit_test(every_row_is_documented),
        cmocka_unit_test(everything_documented_exists),
    };
    return cmocka_run_group_tests(tests, start, NULL);
}
