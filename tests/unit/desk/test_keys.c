/* The host's keys: the table of bindings, and a terminal's sequences. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "emu/desk/sheet.h"
#include "emu/script/line.h"
#include "emu/terminal/keys.h"

enum {
    FIRST_FUNCTION_KEY = 0x18,
    LAST_FUNCTION_KEY = 0x3B
};

static struct key_press key_of(const struct binding *binding)
{
    char text[80];
    struct script_line line;
    struct problem problem;
    (void)snprintf(text, sizeof text, "press %s", binding->key);
    const char *source = binding->key ? text : binding->line;
    assert_true(script_line_parse(&line, source, strlen(source), &problem));
    const struct key_press key = binding->key ? line.arguments[0].key : (struct key_press){0};
    script_line_free(&line);
    return key;
}

static void every_binding_works_and_every_function_key_has_one(void **state)
{
    (void)state;
    bool bound[UINT8_MAX + 1] = {false};
    for (const struct binding *binding = bindings; binding->chord.key != 0; binding++) {
        assert_ptr_equal(binding_for(binding->chord), binding);
        if (binding->action == ACTION_NONE)
            bound[key_of(binding).code] = true;
    }
    for (unsigned code = FIRST_FUNCTION_KEY; code <= LAST_FUNCTION_KEY; code++)
        assert_true(bound[code]);
}

static void the_help_has_room_for_every_label(void **state)
{
    (void)state;
    for (const struct binding *binding = bindings; binding->chord.key != 0; binding++) {
        bool found = false;
        for (unsigned cell = 0; cell < HELP_ROWS * HELP_COLUMNS && !found; cell++)
            found = cell % HELP_COLUMNS < HELP_COLUMNS - 2 &&
                    help_binding_at(cell / HELP_COLUMNS, cell % HELP_COLUMNS) == binding;
        assert_int_equal(found, binding->label != NULL);
    }
}

static void shift_and_ctrl_pass_through_but_alt_does_not(void **state)
{
    (void)state;
    assert_string_equal(binding_for((struct chord){HOST_F1, HOST_SHIFT | HOST_CTRL})->key, "k1");
    assert_string_equal(binding_for((struct chord){'l', HOST_ALT | HOST_CTRL})->key, "clr-ln");
    assert_null(binding_for((struct chord){HOST_F1 + 3, HOST_ALT}));
    assert_null(binding_for((struct chord){'r', HOST_CTRL}));
}

static void terminal_sequences_are_decoded_once_they_are_whole(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        const char *name;
    } cases[] = {
        {"\033OP", "F1"},           {"\033[[E", "F5"},        {"\033[24~", "F12"},
        {"\033[15;2~", "Shift+F5"}, {"\033[1;3A", "Alt+Up"},  {"\033[1;6D", "Ctrl+Shift+Left"},
        {"\033[Z", "Shift+Tab"},    {"\033[3~", "Delete"},    {"\033r", "Alt+R"},
        {"\033L", "Alt+Shift+L"},   {"\033\177", "Alt+Bksp"}, {"\003", "Ctrl+C"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const uint8_t *bytes = (const uint8_t *)cases[i].bytes;
        const size_t size = strlen(cases[i].bytes);
        for (size_t part = 1; part < size; part++)
            assert_int_equal(terminal_key_decode(bytes, part, false).length, 0);
        const struct terminal_key key = terminal_key_decode(bytes, size, false);
        char name[CHORD_NAME_SIZE];
        chord_name(key.chord, name);
        assert_string_equal(name, cases[i].name);
        assert_int_equal(key.length, size);
    }
    assert_int_equal(terminal_key_decode((const uint8_t *)"\033", 1, true).chord.key, HOST_ESCAPE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_binding_works_and_every_function_key_has_one),
        cmocka_unit_test(the_help_has_room_for_every_label),
        cmocka_unit_test(shift_and_ctrl_pass_through_but_alt_does_not),
        cmocka_unit_test(terminal_sequences_are_decoded_once_they_are_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
