/* The keys that steer a run, and those that a program traps, through the real drivers. */
#include "tests/unit/console/desk.h"

#include <string.h>

static const char counter[] = "10 I=I+1\n20 GOTO 10\n30 END\n";

static void every_model_calculates_and_recalls(void **state)
{
    (void)state;
    const char *const models[] = {"320", "9816", "9826", "9836"};
    for (size_t i = 0; i < sizeof models / sizeof models[0]; i++) {
        struct session *session = desk_open(models[i]);
        assert_row_has(session, MESSAGE_ROW, "ready");
        desk_type(session, "6*7\n\"Ab\"&\"c\"\n");
        assert_row_has(session, MESSAGE_ROW, "Abc");
        desk_type(session, "{recall}{recall}");
        assert_row(session, INPUT_ROW, "6*7");
        desk_type(session, "{shift left}{ins-chr}1{shift right}+{result}\n");
        assert_row_has(session, MESSAGE_ROW, " 154");
        session_discard(session);
    }
}

static void a_run_pauses_steps_continues_and_stops(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    desk_type(session, counter);
    desk_type(session, "{step}{step}");
    assert_row(session, MESSAGE_ROW, "20 GOTO 10");
    desk_type(session, "I\n");
    assert_row(session, MESSAGE_ROW, " 1");
    assert_int_equal(desk_light(session), '-');

    desk_type(session, "{continue}I>100\n");
    assert_row(session, MESSAGE_ROW, " 1");
    desk_type(session, "15 STOP\n");
    assert_row_has(session, MESSAGE_ROW, "ERROR 120");
    assert_row(session, INPUT_ROW, "15 STOP");
    desk_type(session, "{clr-ln}{pause}");
    assert_int_equal(desk_light(session), '-');
    desk_type(session, "{shift clr-i/o}{continue}");
    assert_row_has(session, MESSAGE_ROW, "ERROR 122");
    session_discard(session);
}

static void breaks_end_a_wait(void **state)
{
    (void)state;
    struct session *session = desk_open("9836");
    desk_type(session, "10 DISP \"waiting\"\n20 WAIT 1000\n30 END\n{run}typed");
    assert_row(session, INPUT_ROW, "typed");
    desk_type(session, "{clr-i/o}");
    assert_row(session, MESSAGE_ROW, "20 WAIT 1000");
    desk_type(session, "{continue}{shift pause}");
    assert_row(session, MESSAGE_ROW, "BASIC reset");
    assert_row(session, DISP_ROW, "");
    assert_row(session, INPUT_ROW, "");
    desk_type(session, "CONT\n");
    assert_row_has(session, MESSAGE_ROW, "ERROR 122");
    session_discard(session);
}

static void pause_during_input_asks_again(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    desk_type(session, "10 INPUT \"How many\",N\n20 PRINT N\n30 END\n{run}");
    assert_row(session, DISP_ROW, "How many");
    assert_int_equal(desk_light(session), '?');
    desk_type(session, "{pause}2+2\n");
    assert_row(session, MESSAGE_ROW, " 4");
    desk_type(session, "{continue}7{step}");
    assert_row(session, MESSAGE_ROW, "20 PRINT N");
    desk_type(session, "{continue}");
    assert_row(session, 1, " 7");
    session_discard(session);
}

static void on_kbd_traps_keys(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    desk_type(session, "10 ON KBD GOSUB 30\n20 GOTO 20\n30 K$=KBD$\n40 FOR I=1 TO LEN(K$)\n"
                       "50 PRINT NUM(K$[I]);\n60 NEXT I\n70 RETURN\n80 END\n{run}");
    desk_type(session, "a\n{ctrl left}");
    assert_row(session, 1, " 97  255  69  255  255  60");
    desk_type(session, "{pause}");
    assert_int_equal(desk_light(session), '-');

    desk_type(session, "10 ON KBD ALL GOSUB 30\n{shift clr-ln}{run}{pause}{k1}{clr-i/o}");
    assert_row(session, 1, " 255  80  255  49  255  73");
    desk_type(session, "{shift pause}");
    assert_row(session, MESSAGE_ROW, "BASIC reset");
    session_discard(session);
}

static void suspend_interactive_holds_keys_off(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    desk_type(session, "10 SUSPEND INTERACTIVE,RESET\n20 WAIT 3\n30 DISP \"done\"\n40 END\n{run}");
    desk_type(session, "{pause}{clr-i/o}{shift clr-i/o}{shift pause}");
    desk_wait(session, 200);
    assert_row(session, DISP_ROW, "done");
    desk_type(session, "{shift pause}");
    assert_row(session, MESSAGE_ROW, "BASIC reset");
    session_discard(session);
}

static void the_knob_counts_or_moves_the_cursor(void **state)
{
    (void)state;
    struct session *session = desk_open("9836");
    struct keyboard_controller *keyboard = session->machine->keyboard;
    desk_type(session, "abcdef");
    keyboard_controller_turn_knob(keyboard, -3);
    desk_wait(session, 10);
    desk_type(session, "X");
    assert_row(session, INPUT_ROW, "abcXef");

    desk_type(session, "{clr-ln}10 ON KNOB .1 GOSUB 30\n20 GOTO 20\n30 PRINT KNOBX;KNOBY\n"
                       "40 RETURN\n50 END\n{run}");
    keyboard_controller_turn_knob(keyboard, 5);
    desk_wait(session, 30);
    keyboard_controller_hold(keyboard, (struct key_press){.shift = true});
    keyboard_controller_turn_knob(keyboard, -2);
    desk_wait(session, 30);
    assert_row(session, 1, " 5  0");
    assert_row(session, 2, " 0 -2");
    session_discard(session);
}

static void menus_choose_what_function_keys_do(void **state)
{
    (void)state;
    struct session *session = desk_open("320");
    desk_type(session, "10 ON KEY 9 LABEL \"Nine\" GOTO 40\n20 USER 2 KEYS\n30 GOTO 30\n"
                       "40 PRINT \"nine\"\n50 END\n{k3}");
    assert_row_has(session, MESSAGE_ROW, "User 2   Caps   Running");
    assert_row(session, LABEL_ROW, "   Nine");
    desk_type(session, "{k1}");
    assert_row(session, 1, "nine");
    desk_type(session, "SYSTEM KEYS\n{k1}");
    assert_row_has(session, MESSAGE_ROW, "10 ON KEY 9");
    session_discard(session);
}

static void a_typing_aid_is_edited_and_used(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    desk_type(session, "{edit}{shift k2}\n1+2{ctrl enter}\n{shift k2}");
    assert_row(session, MESSAGE_ROW, " 3");
    desk_type(session, "EDIT KEY 0\n{clr-ln}loop{ctrl k0}\n");
    assert_row_has(session, LABEL_ROW, "   loop ");
    desk_type(session, "{k0}{clr-ln}5\n");
    assert_row(session, MESSAGE_ROW, " 5");
    session_discard(session);
}

static void beep_sounds_for_its_time(void **state)
{
    (void)state;
    struct session *session = desk_open("9816");
    const struct sound *sound = &session->machine->keyboard->sound;
    desk_type(session, "BEEP 1000,1\n");
    assert_in_range((unsigned)sound_hertz(sound, SOUND_BEEPER), 975, 978);
    desk_wait(session, 70);
    assert_true(sound_hertz(sound, SOUND_BEEPER) == 0);
    session_discard(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_calculates_and_recalls),
        cmocka_unit_test(a_run_pauses_steps_continues_and_stops),
        cmocka_unit_test(breaks_end_a_wait),
        cmocka_unit_test(pause_during_input_asks_again),
        cmocka_unit_test(on_kbd_traps_keys),
        cmocka_unit_test(suspend_interactive_holds_keys_off),
        cmocka_unit_test(the_knob_counts_or_moves_the_cursor),
        cmocka_unit_test(menus_choose_what_function_keys_do),
        cmocka_unit_test(a_typing_aid_is_edited_and_used),
        cmocka_unit_test(beep_sounds_for_its_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
