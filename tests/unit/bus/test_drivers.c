/* The kernel's drivers against devices that only a test can plug in. Each program runs on a 320
 * and a 9816, and with HP9K_ROMS also under HP's BASIC, and must do the same on all.
 */
#include "tests/unit/bus/rig.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "disks/memory_disc.h"
#include "emu/session.h"
#include "machine/interfaces.h"
#include "peripherals/serial/card.h"

enum firmware {
    OURS_320,
    OURS_9816,
    HP_9816
};

enum {
    METER = 722,
    BASIC_ADDRESS = 21,
    SLICE = 2000 /* cycles */
};

static enum firmware firmware;
static struct session *session;
static struct hpib_bus *bus;
static struct instrument meter;
static struct problem problem;
static char program_path[PATH_MAX];
static char printed[1024];

static void print(void *context, uint8_t byte)
{
    (void)context;
    size_t length = strlen(printed);
    assert_true(length + 1 < sizeof printed);
    if (byte != '\r')
        printed[length] = (char)byte;
}

static void write_program(const char *source)
{
    const char *folder = getenv("TMPDIR");
    (void)snprintf(program_path, sizeof program_path, "%s/driverXXXXXX", folder ? folder : "/tmp");
    FILE *file = fdopen(mkstemp(program_path), "w");
    assert_non_null(file);
    (void)fprintf(file, "1 PRINTER IS 701\n");
    for (unsigned number = 10; *source; number += 10) {
        int length = (int)strcspn(source, "\n");
        (void)fprintf(file, "%u %.*s\n", number, length, source);
        source += length + 1;
    }
    assert_int_equal(fclose(file), 0);
}

static void start(const char *source)
{
    char boot[PATH_MAX];
    char card[PATH_MAX];
    char *arguments[] = {program_path, "--max-seconds=90",
                         "--model",    firmware == OURS_320 ? "320" : "9816",
                         "--boot-rom", boot,
                         "--rom-card", card};
    if (firmware == HP_9816) {
        (void)snprintf(boot, sizeof boot, "%s/rom30.bin", getenv("HP9K_ROMS"));
        (void)snprintf(card, sizeof card, "%s/basic51.bin", getenv("HP9K_ROMS"));
    }
    write_program(source);
    struct options options;
    assert_true(options_parse(&options, FRONT_END_BATCH, firmware == HP_9816 ? 8 : 4, arguments));
    session = session_open(&options, &problem);
    assert_non_null(session);
    memset(printed, 0, sizeof printed);
    machine_printer(session->machine)->print = print;
    bus = machine_bus_for(session->machine, METER, &problem);
    instrument_init(&meter, bus, 1U << METER % 100);
}

static void run_a_little(void *context)
{
    (void)context;
    if (!session_run(session, SLICE))
        fail_msg("the program ended early, having printed: %s", printed);
}

static void run_until_printed(const char *text)
{
    while (!strstr(printed, text))
        run_a_little(NULL);
}

static void finish(const char *expected)
{
    while (session_run(session, RIG_HZ))
        continue;
    assert_string_equal(printed, expected);
    assert_int_equal(session->status, 0);
}

static int tear_down(void **state)
{
    (void)state;
    if (session)
        session_discard(session);
    session = NULL;
    (void)unlink(program_path);
    return 0;
}

static void bus_statements_reach_an_instrument(void **state)
{
    (void)state;
    start("PRINT \"go\"\n"
          "OUTPUT 72203;\"1.5,-2\"\n"
          "ENTER 722;A,B\n"
          "TRIGGER 722\n"
          "CLEAR 722\n"
          "LOCAL LOCKOUT 7\n"
          "LOCAL 722\n"
          "LOCAL 7\n"
          "REMOTE 722\n"
          "ABORT 7\n"
          "C=SPOLL(72204)\n"
          "PRINT A;B;C\n"
          "END\n");
    run_until_printed("g");
    meter.log[0] = '\0';
    finish("go\n 1.5 -2  1 \n");
    assert_string_equal(meter.log, "remote:22 listen:3 trigger:22 clear:22 lockout:31 local:22 "
                                   "local:31 remote:22 ifc:31 talk:4 ");
}

static void a_service_request_interrupts_once(void **state)
{
    (void)state;
    start("ON INTR 7 GOSUB Serve\n"
          "ENABLE INTR 7;2\n"
          "FOR I=1 TO 2\n"
          "OUTPUT 722;\"SRQ\"\n"
          "WAIT .05\n"
          "NEXT I\n"
          "STOP\n"
          "Serve: STATUS 7,4;Cause\n"
          "Byte=SPOLL(722)\n"
          "PRINT I;Cause;Byte\n"
          "ENABLE INTR 7\n"
          "RETURN\n"
          "END\n");
    finish(" 1  2  65 \n 2  2  65 \n");
}

static void the_bus_works_after_timeouts(void **state)
{
    (void)state;
    start("ON TIMEOUT 7,.1 GOSUB Late\n"
          "ENTER 722;A$\n"
          "OUTPUT 722;\"lost\"\n"
          "OUTPUT 709;\"nobody\"\n"
          "PRINT \"next\"\n"
          "OUTPUT 722;\"kept\"\n"
          "ENTER 722;A$\n"
          "PRINT A$;Lates\n"
          "STOP\n"
          "Late: Lates=Lates+1\n"
          "RETURN\n"
          "END\n");
    meter.deaf = true;
    run_until_printed("next");
    meter.deaf = false;
    finish("next\nkept 3 \n");
}

static void transfers_overlap_a_slow_instrument(void **state)
{
    (void)state;
    start("DIM Out$[300] BUFFER,In$[300] BUFFER\n"
          "ASSIGN @Out TO BUFFER Out$\n"
          "ASSIGN @In TO BUFFER In$\n"
          "ASSIGN @Meter TO 722\n"
          "OUTPUT @Out;RPT$(\"abc\",80)\n"
          "TRANSFER @Out TO @Meter\n"
          "STATUS @Out,4;Left\n"
          "WAIT FOR EOT @Meter\n"
          "TRANSFER @Meter TO @In;END\n"
          "STATUS @In,4;Got\n"
          "WAIT FOR EOT @Meter\n"
          "STATUS @In,4;All\n"
          "PRINT Left>0;Got<All;All;In$[238,240]\n"
          "END\n");
    meter.device.byte_cycles = RIG_CYCLES_PER_MS;
    finish(" 1  1  242 abc\n");
}

static void take_passed_control(struct controller *other)
{
    tms9914_write(&other->chip, TMS9914_STATUS_1, TMS9914_UNC);
    while (!(tms9914_read(&other->chip, TMS9914_STATUS_1) & TMS9914_UNC))
        run_a_little(NULL);
    assert_int_equal(bus->lines & HPIB_COMMAND_MASK, HPIB_TCT);
    controller_order(other, TMS9914_RQC);
    controller_order(other, TMS9914_DACR);
    while (!tms9914_in_control(&other->chip))
        run_a_little(NULL);
}

static void the_computer_serves_another_controller(void **state)
{
    (void)state;
    static struct controller other;
    uint8_t reply[16] = {0};
    start("PRINT \"go\"\n"
          "PASS CONTROL 720\n"
          "ENTER 7;A$\n"
          "PPOLL RESPONSE 7;1\n"
          "REQUEST 7;64+5\n"
          "OUTPUT 7;REV$(A$),END\n"
          "ON INTR 7 GOTO Back\n"
          "ENABLE INTR 7;-32768\n"
          "Idle: GOTO Idle\n"
          "Back: STATUS 7,3;Role\n"
          "PRINT Role\n"
          "END\n");
    run_until_printed("go");
    controller_init(&other, bus);
    other.pass_time = run_a_little;
    take_passed_control(&other);

    controller_command(
        &other, BYTES(HPIB_UNL, HPIB_TALK + CONTROLLER_ADDRESS, HPIB_LISTEN + BASIC_ADDRESS));
    controller_write(&other, STRING("ping\r\n"), true);
    while (!(bus->lines & HPIB_SRQ))
        run_a_little(NULL);
    controller_command(&other, BYTES(HPIB_UNL, HPIB_LISTEN + CONTROLLER_ADDRESS, HPIB_SPE,
                                     HPIB_TALK + BASIC_ADDRESS));
    controller_read(&other, reply, 1);
    assert_int_equal(reply[0], 64 + 5);
    controller_command(&other, BYTES(HPIB_SPD));
    controller_read(&other, reply, sizeof reply);
    assert_string_equal(reply, "gnip\r\n");

    session_run(session, RIG_HZ);
    controller_command(&other, BYTES(HPIB_UNL, HPIB_LISTEN + BASIC_ADDRESS, HPIB_PPC,
                                     HPIB_SECONDARY + HPIB_PPE_SENSE + 2, HPIB_UNL));
    if (firmware != HP_9816) /* which ignores the configuration */
        assert_int_equal(controller_parallel_poll(&other), 0x04);
    controller_command(&other, BYTES(HPIB_UNL, HPIB_TALK + BASIC_ADDRESS, HPIB_TCT));
    controller_order(&other, TMS9914_RLC_COMMAND);
    finish("go\n 213 \n");
}

static struct {
    struct ins8250 *chip;
    uint8_t bytes[2000];
    size_t taken;
    size_t given;
} echo;

static void echo_receive(void *context, uint8_t byte)
{
    (void)context;
    if (echo.chip->modem_control & INS8250_DTR && echo.taken < sizeof echo.bytes)
        echo.bytes[echo.taken++] = byte;
    ins8250_wake(echo.chip);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the type is the peer's
static bool echo_next(void *context, uint8_t *byte, uint8_t *errors)
{
    (void)context;
    (void)errors;
    *byte = echo.bytes[echo.given % sizeof echo.bytes];
    return echo.given < echo.taken && ++echo.given;
}

static void serial_transfers_run_both_ways_at_line_speed(void **state)
{
    (void)state;
    if (firmware == HP_9816)
        skip(); /* it makes the second TRANSFER wait for the first */
    start("DIM Out$[960] BUFFER,In$[960] BUFFER\n"
          "CONTROL 9,3;4800\n"
          "ASSIGN @Out TO BUFFER Out$\n"
          "ASSIGN @In TO BUFFER In$\n"
          "ASSIGN @Port TO 9\n"
          "OUTPUT @Out;RPT$(\"0123456789\",96);\n"
          "Start=TIMEDATE\n"
          "TRANSFER @Port TO @In\n"
          "TRANSFER @Out TO @Port\n"
          "WAIT FOR EOT @Port\n"
          "PRINT PROUND(TIMEDATE-Start,-1);In$=RPT$(\"0123456789\",96)\n"
          "END\n");
    struct serial_card *card = machine_card(session->machine, CARD_SERIAL, 9, &problem);
    echo.chip = &card->chip;
    echo.taken = echo.given = 0;
    echo.chip->peer = (struct serial_peer){.receive = echo_receive, .next = echo_next};
    ins8250_set_modem_inputs(echo.chip, INS8250_CTS | INS8250_DSR | INS8250_CARRIER);
    finish(" 2  1 \n");
}

static void change_discs(const char *drive_type, uint32_t blocks)
{
    struct medium *discs[] = {memory_disc_new_lif(blocks), memory_disc_new_lif(blocks)};
    start("ON ERROR GOSUB Failed\n"
          "CREATE BDAT \"F:,703\",4\n"
          "PRINT \"swap\"\n"
          "WAIT .1\n"
          "PURGE \"F:,703\"\n"
          "PRINT \"protected\"\n"
          "CREATE BDAT \"G:,703\",4\n"
          "PRINT \"eject\"\n"
          "WAIT .1\n"
          "CAT \":,703\"\n"
          "STOP\n"
          "Failed: PRINT ERRN\n"
          "ERROR RETURN\n"
          "END\n");
    assert_true(machine_add_drive(session->machine, 703, drive_type_named(drive_type), &problem));
    assert_true(machine_insert_disc(session->machine, 703, 0, discs[0], &problem));
    run_until_printed("swap");
    assert_true(machine_insert_disc(session->machine, 703, 0, discs[1], &problem));
    run_until_printed("protected");
    discs[1]->write_protected = true;
    run_until_printed("eject");
    assert_true(machine_insert_disc(session->machine, 703, 0, NULL, &problem));
    finish("swap\n 56 \nprotected\n 83 \neject\n 80 \n");
    medium_close(discs[0]);
    medium_close(discs[1]);
}

static void an_ss80_drive_notices_changed_and_protected_discs(void **state)
{
    (void)state;
    change_discs("9122", 2464);
}

static void an_amigo_drive_notices_changed_and_protected_discs(void **state)
{
    (void)state;
    change_discs("9121", 1056);
}

#define TEST(name) cmocka_unit_test_teardown(name, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(bus_statements_reach_an_instrument),
        TEST(a_service_request_interrupts_once),
        TEST(the_bus_works_after_timeouts),
        TEST(transfers_overlap_a_slow_instrument),
        TEST(the_computer_serves_another_controller),
        TEST(serial_transfers_run_both_ways_at_line_speed),
        TEST(an_ss80_drive_notices_changed_and_protected_discs),
        TEST(an_amigo_drive_notices_changed_and_protected_discs),
    };
    static const char *const names[] = {"320", "9816", "HP's BASIC"};
    int failures = 0;
    for (firmware = OURS_320; firmware <= (getenv("HP9K_ROMS") ? HP_9816 : OURS_9816); firmware++)
        failures += cmocka_run_group_tests_name(names[firmware], tests, NULL, NULL);
    return failures;
}
