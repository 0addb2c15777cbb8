/* What is done at the desk, with no front end: dropped files, saved states and softkeys. */
#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "disks/memory_disc.h"
#include "emu/capture.h"
#include "emu/desk/files.h"
#include "emu/desk/sheet.h"
#include "emu/desk/softkeys.h"
#include "emu/output_file.h"

enum {
    PATIENCE = 6000 /* slices */
};

struct fixture {
    char folder[sizeof "/tmp/hp9k-XXXXXX"];
    struct desk desk;
};

static int enter_folder(void **state)
{
    struct fixture *fixture = *state = allocate(sizeof *fixture);
    (void)snprintf(fixture->folder, sizeof fixture->folder, "/tmp/hp9k-XXXXXX");
    return mkdtemp(fixture->folder) ? chdir(fixture->folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static int leave_folder(void **state)
{
    struct fixture *fixture = *state;
    int failed = nftw(fixture->folder, remove_entry, 1, FTW_DEPTH | FTW_PHYS);
    free(fixture);
    return failed;
}

static void run_slice(struct desk *desk)
{
    assert_true(
        session_run(desk->session, clock_from_ms(&desk->session->machine->clock, DESK_SLICE_MS)));
}

static bool shows(const struct desk *desk, const char *wanted)
{
    struct bytes text = {0};
    capture_alpha(desk->session->machine->display, &text);
    bool shown = memmem(text.data, text.size, wanted, strlen(wanted)) != NULL;
    bytes_free(&text);
    return shown;
}

static void settle(struct desk *desk)
{
    const struct attendant *attendant = desk->session->attendant;
    unsigned slices = 0;
    do {
        run_slice(desk);
        assert_true(++slices < PATIENCE);
    } while (slices < 2 || !attendant_sees_waiting(attendant) || attendant->lines.size > 0);
}

static void enter(struct desk *desk, const char *line)
{
    assert_true(desk_do(desk, "enter %s", line));
    settle(desk);
}

static struct desk *open_desk(void **state, const char *model)
{
    struct desk *desk = &((struct fixture *)*state)->desk;
    struct options options;
    struct problem problem;
    assert_true(options_parse(&options, FRONT_END_INTERACTIVE, 0, (char *[]){NULL}));
    assert_true(options_set(&options, "model", model, &problem));
    assert_true(desk_open(desk, &options, &problem));
    settle(desk);
    return desk;
}

static void write_file(const char *path, const void *data, size_t size)
{
    struct problem problem;
    assert_true(output_file_write(path, data, size, &problem));
}

static void write_disc(const char *path)
{
    struct medium *disc = memory_disc_new_lif(USUAL_DISC_BLOCKS);
    write_file(path, memory_disc_contents(disc)->data, memory_disc_contents(disc)->size);
    medium_close(disc);
}

static bool drive_light_is_on(const struct desk *desk)
{
    struct sheet sheet;
    struct desk without_message = *desk;
    without_message.message_until = 0;
    sheet_of_status(&sheet, &without_message, HELP_COLUMNS, "");
    for (unsigned column = 0; column < sheet.columns; column++)
        if (sheet.cells[0][column].ink == INK_ALERT)
            return true;
    return false;
}

static void dropped_files_are_loaded_mounted_or_refused(void **state)
{
    struct desk *desk = open_desk(state, "320");
    const char program[] = "10 DISP 6*7\n20 END\n";
    write_file("answer.bas", program, strlen(program));
    desk_open_file(desk, "answer.bas");
    settle(desk);
    assert_false(shows(desk, " 42"));
    enter(desk, "RUN");
    assert_true(shows(desk, " 42"));

    desk_open_file(desk, "absent.bas");
    assert_non_null(strstr(desk_message(desk), "absent.bas: No such file"));

    write_disc("one.lif");
    write_disc("две.lif");
    desk_open_file(desk, "one.lif");
    desk_open_file(desk, "две.lif");
    assert_string_equal(desk_message(desk), "две.lif is in the drive \":,700,0\"");
    assert_false(drive_light_is_on(desk));
    assert_true(desk_do(desk, "enter SAVE \"ANSWER:,700\""));
    for (unsigned slices = 0; !drive_light_is_on(desk); slices++) {
        assert_true(slices < PATIENCE);
        run_slice(desk);
    }
    settle(desk);
    enter(desk, "WAIT 1");
    assert_false(drive_light_is_on(desk));

    desk_cycle_power(desk);
    settle(desk);
    assert_false(shows(desk, " 42"));
    enter(desk, "GET \"ANSWER\"");
    enter(desk, "RUN");
    assert_true(shows(desk, " 42"));
    assert_int_equal(desk_close(desk), EXIT_DONE);
}

static void a_state_comes_back_and_a_damaged_one_costs_nothing(void **state)
{
    struct desk *desk = open_desk(state, "9816");
    write_disc("one.lif");
    desk_open_file(desk, "one.lif");
    enter(desk, "DISP 1111");
    desk_save_state(desk);
    enter(desk, "DISP 2222");
    desk_save_state(desk);
    enter(desk, "DISP 3333");

    write_file("bad.state", "junk", strlen("junk"));
    desk_open_file(desk, "bad.state");
    assert_non_null(strstr(desk_message(desk), "bad.state: "));
    assert_true(shows(desk, "3333"));
    desk_restore_state(desk);
    assert_true(shows(desk, "2222"));
    desk_open_file(desk, "hp9k-1.state");
    assert_true(shows(desk, "1111"));
    enter(desk, "DISP 4444");
    assert_true(shows(desk, "4444"));
    assert_int_equal(desk_close(desk), EXIT_DONE);
}

/* Each softkey is given its own letter as its label and its text. */
static void click_every_label(struct desk *desk, const char *wanted)
{
    const struct machine *machine = desk->session->machine;
    const struct display *display = machine->display;
    for (unsigned key = 0; key < 10; key++) {
        char line[40];
        (void)snprintf(line, sizeof line, "SET KEY %u,\"%c\"", key, 'a' + key);
        enter(desk, line);
    }
    for (unsigned row = display->rows - 2; row < display->rows; row++)
        for (unsigned column = 0; column < display->columns; column++)
            if (strchr("abcdefghij", (uint8_t)display_cell(display, row, column)))
                assert_true(desk_do(desk, "press %s", softkey_at(machine, row, column)));
    assert_null(softkey_at(machine, 0, 10));
    settle(desk);
    assert_true(shows(desk, wanted));
    assert_int_equal(desk_close(desk), EXIT_DONE);
}

static void each_label_stands_for_its_key(void **state)
{
    click_every_label(open_desk(state, "9816"), "abcdefghij");
    click_every_label(open_desk(state, "9826"), "abcdefghij");
    click_every_label(open_desk(state, "320"), "bcdefghi");
    struct desk *desk = open_desk(state, "320");
    enter(desk, "KBD CMODE ON");
    click_every_label(desk, "abcdefghij");
}

#define IN_A_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_FOLDER(dropped_files_are_loaded_mounted_or_refused),
        IN_A_FOLDER(a_state_comes_back_and_a_damaged_one_costs_nothing),
        IN_A_FOLDER(each_label_stands_for_its_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
