/* EDIT, FIND and CHANGE, as they look on the screen. */
#include "tests/unit/console/desk.h"

#include <string.h>

static int open_editor(void **state)
{
    *state = desk_open("9816");
    desk_type(*state, "EDIT\na=1\nprint a\nend\n");
    return 0;
}

static int close_editor(void **state)
{
    session_discard(*state);
    return 0;
}

static void lines_are_numbered_and_listed_as_they_are_entered(void **state)
{
    assert_row(*state, EDIT_ROW - 3, "10    A=1");
    assert_row(*state, EDIT_ROW - 1, "30    END");
    assert_row(*state, EDIT_ROW, "40");
    desk_type(*state, "{shift down}{up}");
    assert_row(*state, EDIT_ROW, "20    PRINT A");
    assert_row(*state, EDIT_ROW + 2, "30    END");
    desk_type(*state, "{run}");
    assert_row(*state, 1, " 1");
    assert_row(*state, EDIT_ROW, "");
}

static void a_refused_line_stays(void **state)
{
    desk_type(*state, "{shift down}+*\n");
    assert_row(*state, EDIT_ROW, "10    A=1+*");
    assert_row_has(*state, EDIT_MESSAGE_ROW, "ERROR 949");
    assert_row(*state, EDIT_MESSAGE_ROW + 1, "20    PRINT A");
    desk_type(*state, "2\n");
    assert_row(*state, EDIT_ROW - 1, "10    A=1+2");
}

static void lines_are_inserted_deleted_and_recalled(void **state)
{
    desk_type(*state, "{down}{ins-ln}b=2\nc=3\n{ins-ln}");
    assert_row(*state, EDIT_ROW - 2, "21    B=2");
    assert_row(*state, EDIT_ROW - 1, "22    C=3");
    assert_row(*state, EDIT_ROW, "30    END");
    desk_type(*state, "{down}{ins-ln}");
    assert_row_has(*state, EDIT_MESSAGE_ROW, "ERROR 903");
    desk_type(*state, "{del-ln}");
    assert_row(*state, EDIT_ROW - 1, "21    B=2");
    desk_type(*state, "{recall}\n");
    assert_row(*state, EDIT_ROW - 1, "22    C=3");
}

static void change_asks_at_each_match(void **state)
{
    desk_type(*state, "{pause}CHANGE \"A\" TO \"Total\"\n");
    assert_row(*state, EDIT_ROW, "10    Total=1");
    assert_row(*state, EDIT_MESSAGE_ROW, "\"A\" to \"Total\"?");
    desk_type(*state, "{continue}\n");
    assert_row(*state, EDIT_ROW - 1, "10    A=1");
    assert_row(*state, EDIT_ROW, "20    PRINT Total");
    assert_row(*state, EDIT_MESSAGE_ROW, "\"A\" not found");
}

static void find_puts_the_cursor_on_the_match(void **state)
{
    desk_type(*state, "{pause}FIND \"1\" IN 10\n{continue}7\n{shift down}");
    assert_row(*state, EDIT_ROW, "10    A=7");
}

static void edit_starts_at_the_line_in_error(void **state)
{
    desk_type(*state, "{pause}15 A=1/0\n25 !\nRUN\nEDIT\n");
    assert_row(*state, EDIT_ROW, "15 A=1/0");
    desk_type(*state, "{clr-ln}LIST 30\n");
    assert_row(*state, 1, "30    END");
    assert_row(*state, EDIT_ROW, "");
}

#define EDITOR_TEST(name) cmocka_unit_test_setup_teardown(name, open_editor, close_editor)

int main(void)
{
    const struct CMUnitTest tests[] = {
        EDITOR_TEST(lines_are_numbered_and_listed_as_they_are_entered),
        EDITOR_TEST(a_refused_line_stays),
        EDITOR_TEST(lines_are_inserted_deleted_and_recalled),
        EDITOR_TEST(change_asks_at_each_match),
        EDITOR_TEST(find_puts_the_cursor_on_the_match),
        EDITOR_TEST(edit_starts_at_the_line_in_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
