/* The Amigo and CS/80 drives, as a controller sees them. */
#include "tests/unit/bus/rig.h"

#include <string.h>

#include "disks/endian.h"
#include "disks/memory_disc.h"
#include "peripherals/drives/amigo.h"
#include "peripherals/drives/cs80.h"

enum {
    ADDRESS = 2,
    READY = 0x80 >> ADDRESS,
    MTA = HPIB_TALK + CONTROLLER_ADDRESS,
    MLA = HPIB_LISTEN + CONTROLLER_ADDRESS
};

static struct rig {
    struct clock clock;
    struct hpib_bus bus;
    struct controller controller;
    union {
        struct hpib_drive any;
        struct cs80_drive cs80;
        struct amigo_drive amigo;
    } drive;
} rigs[2], *rig;

static struct medium *disc;
static uint8_t data[32 * BLOCK_BYTES];

static void build(struct rig *target, const char *type_name)
{
    const struct drive_type *type = drive_type_named(type_name);
    rig = target;
    clock_init(&rig->clock, RIG_HZ);
    hpib_bus_init(&rig->bus, &rig->clock);
    controller_init(&rig->controller, &rig->bus);
    if (type->protocol == DRIVE_AMIGO)
        amigo_drive_init(&rig->drive.amigo, &rig->bus, ADDRESS, type);
    else
        cs80_drive_init(&rig->drive.cs80, &rig->bus, ADDRESS, type);
    assert_true(hpib_drive_insert(&rig->drive.any, 0, disc));
    controller_take_charge(&rig->controller);
}

/* Each block starts with the low byte of its number. */
static void start(const char *type_name)
{
    disc = memory_disc_new(geometry_blocks(drive_type_named(type_name)->layouts[0].geometry));
    for (uint32_t block = 0; block < 1000; block++)
        assert_true(medium_write(disc, block, 1, (uint8_t[BLOCK_BYTES]){(uint8_t)block}));
    build(rigs, type_name);
}

static int tear_down(void **state)
{
    (void)state;
    medium_close(disc);
    disc = NULL;
    return 0;
}

static void await_drive(void)
{
    while (!(controller_parallel_poll(&rig->controller) & READY)) {
        assert_true(timer_running(&rig->drive.any.busy));
        clock_advance(&rig->clock, rig->drive.any.busy.due);
    }
}

static void send_only(uint8_t secondary, const uint8_t *bytes, size_t count)
{
    controller_command(&rig->controller,
                       BYTES(HPIB_UNL, MTA, HPIB_LISTEN + ADDRESS, HPIB_SECONDARY + secondary));
    controller_write(&rig->controller, bytes, count, true);
    controller_command(&rig->controller, BYTES(HPIB_UNL));
}

static void send(uint8_t secondary, const uint8_t *bytes, size_t count)
{
    send_only(secondary, bytes, count);
    await_drive();
}

static void address_talker(uint8_t secondary)
{
    controller_command(&rig->controller,
                       BYTES(HPIB_UNL, MLA, HPIB_TALK + ADDRESS, HPIB_SECONDARY + secondary));
}

static size_t receive(uint8_t secondary, size_t count)
{
    address_talker(secondary);
    count = controller_read(&rig->controller, data, count);
    controller_command(&rig->controller, BYTES(HPIB_UNT));
    return count;
}

/* Also Amigo's DSJ, which has the same secondary. */
static uint8_t report(void)
{
    uint8_t byte = 0xFF;
    address_talker(CS80_REPORT);
    controller_read(&rig->controller, &byte, 1);
    controller_command(&rig->controller, BYTES(HPIB_UNT));
    return byte;
}

static uint64_t cs80_errors(void)
{
    report();
    send(CS80_COMMAND, BYTES(CS80_REQUEST_STATUS));
    assert_int_equal(receive(CS80_EXECUTION, sizeof data), CS80_STATUS_SIZE);
    assert_int_equal(report(), CS80_GOOD);
    return (uint64_t)get_be32(data + 2) << 32 | get_be32(data + 6);
}

static uint32_t cs80_describe(void)
{
    send(CS80_COMMAND, BYTES(CS80_DESCRIBE));
    assert_int_equal(receive(CS80_EXECUTION, sizeof data), CS80_DESCRIPTION_SIZE);
    return get_be32(data + CS80_VOLUME_LAST_ADDRESS + 2);
}

static void cs80_start(const char *type_name)
{
    start(type_name);
    controller_command(&rig->controller, BYTES(HPIB_DCL));
    await_drive();
    cs80_describe();
    cs80_errors();
}

static void cs80_locate(uint8_t operation, uint32_t sector, uint32_t bytes)
{
    uint8_t command[] = {CS80_SET_ADDRESS, [7] = CS80_SET_LENGTH, [12] = operation};
    put_be32(command + 3, sector);
    put_be32(command + 8, bytes);
    send(CS80_COMMAND, command, sizeof command);
}

static void an_image_tells_its_drive(void **state)
{
    (void)state;
    static const struct {
        uint32_t bytes;
        const char *name;
    } cases[] = {{270336, "9121"},    {286720, "9121"},    {1152000, "9895"},  {630784, "9122"},
                 {788480, "9122"},    {1261568, "9122C"},  {14893056, "9133"}, {16576000, "7908"},
                 {152119296, "7958"}, {100 * 256, "9122"}, {5 << 20, "9133"},  {500 << 20, "7958"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        struct medium medium = {.blocks = cases[i].bytes / BLOCK_BYTES};
        assert_string_equal(drive_type_for(&medium, false)->name, cases[i].name);
    }
}

static void a_drive_identifies_itself(void **state)
{
    (void)state;
    start("9895");
    controller_command(&rig->controller, BYTES(MLA, HPIB_UNT, HPIB_SECONDARY + ADDRESS));
    assert_int_equal(controller_read(&rig->controller, data, 9), 2);
    assert_int_equal(get_be16(data), AMIGO_9895);
}

static void cs80_does_nothing_until_power_on_is_reported(void **state)
{
    (void)state;
    start("7958");
    cs80_locate(CS80_READ, 5, BLOCK_BYTES);
    assert_int_equal(receive(CS80_EXECUTION, BLOCK_BYTES), 1);
    assert_int_equal(report(), CS80_POWER_ON);
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_POWER_FAIL));
    assert_int_equal(cs80_describe(), 1572 * 6 * 63 - 1);
}

static void cs80_writes_and_reads_across_sectors(void **state)
{
    (void)state;
    uint8_t written[600];
    memset(written, 0xA5, sizeof written);
    cs80_start("9122");
    cs80_locate(CS80_WRITE, 31, sizeof written);
    send(CS80_EXECUTION, written, sizeof written);
    assert_int_equal(report(), CS80_GOOD);
    cs80_locate(CS80_READ, 30, 1025);
    assert_int_equal(receive(CS80_EXECUTION, sizeof data), 1025);
    assert_int_equal(data[0], 30);
    assert_memory_equal(data + BLOCK_BYTES, written, sizeof written);
    assert_int_equal(data[1024], 34);
    assert_int_equal(report(), CS80_GOOD);
}

static void cs80_names_each_failure(void **state)
{
    (void)state;
    cs80_start("9122");
    cs80_locate(CS80_READ, 2464, 1);
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_ADDRESS_BOUNDS));
    cs80_locate(CS80_READ, 2463, 300);
    assert_int_equal(receive(CS80_EXECUTION, 300), BLOCK_BYTES);
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_END_OF_VOLUME));
    send(CS80_COMMAND, BYTES(CS80_SET_UNIT + 2));
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_NO_SUCH_UNIT));
    send(CS80_COMMAND, BYTES(0x7F));
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_ILLEGAL_OPCODE));

    disc->write_protected = true;
    cs80_locate(CS80_WRITE, 7, 1);
    send(CS80_EXECUTION, BYTES(0xEE));
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_WRITE_PROTECT));
    assert_true(medium_read(disc, 7, 1, data));
    assert_int_equal(data[0], 7);
}

static void cs80_reports_a_change_of_disc_once(void **state)
{
    (void)state;
    cs80_start("9122");
    hpib_drive_insert(&rig->drive.any, 0, NULL);
    assert_int_equal(cs80_describe(), 0);
    cs80_locate(CS80_READ, 0, 1);
    assert_int_equal(cs80_errors(), cs80_error_bit(CS80_NOT_READY));
    hpib_drive_insert(&rig->drive.any, 0, disc);
    cs80_locate(CS80_WRITE, 9, 1);
    send(CS80_EXECUTION, BYTES(0xEE));
    assert_int_equal(report(), CS80_POWER_ON);
    cs80_errors();
    cs80_locate(CS80_READ, 9, 1);
    assert_int_equal(receive(CS80_EXECUTION, 1), 1);
    assert_int_equal(data[0], 9);
}

static void cs80_formats_with_an_option(void **state)
{
    (void)state;
    cs80_start("9122");
    send(CS80_COMMAND, BYTES(CS80_UTILITY_IN, CS80_FORMAT_UTILITY, CS80_FORMAT_KEY));
    send(CS80_EXECUTION, BYTES(3));
    send(CS80_COMMAND, BYTES(CS80_INITIALIZE, 0, 2));
    assert_int_equal(report(), CS80_GOOD);
    assert_in_range(rig->clock.now / RIG_HZ, 60, 65);
    assert_int_equal(cs80_describe(), 769);
    assert_int_equal(get_be16(data + CS80_UNIT_SECTOR_SIZE), 1024);
    assert_int_equal(disc->blocks, 3080);
}

static uint64_t ms_to_read(uint32_t sector, uint32_t sectors)
{
    uint64_t start_cycle = rig->clock.now;
    cs80_locate(CS80_READ, sector, sectors * BLOCK_BYTES);
    if (sectors > 0)
        receive(CS80_EXECUTION, sizeof data);
    return (rig->clock.now - start_cycle) / RIG_CYCLES_PER_MS;
}

static void a_9122_takes_its_time(void **state)
{
    (void)state;
    cs80_start("9122");
    assert_int_equal(ms_to_read(0, 0), 400);                /* the motor */
    assert_int_equal(ms_to_read(10 * 32, 0), 10 * 15 + 28); /* ten steps and settling */
    ms_to_read(10 * 32, 1);
    assert_in_range(ms_to_read(10 * 32, 1), 99, 100);       /* a revolution */
    assert_in_range(ms_to_read(10 * 32 + 1, 31), 385, 400); /* two for each track */
}

static void visit_rig(void *context, struct state *state)
{
    struct rig *subject = context;
    tms9914_visit(&subject->controller.chip, state);
    cs80_drive_ops.visit(&subject->drive, state);
}

static void a_transfer_goes_on_from_a_saved_state(void **state)
{
    (void)state;
    uint64_t ends[2];
    cs80_start("9122");
    cs80_locate(CS80_READ, 40, 3 * BLOCK_BYTES);
    address_talker(CS80_EXECUTION);
    controller_read(&rig->controller, data, 300);
    build(&rigs[1], "9122");
    rigs[1].clock.now = rigs[0].clock.now;
    rigs[1].clock.starts = rigs[0].clock.starts;
    copy_state(visit_rig, &rigs[0], &rigs[1]);
    for (rig = rigs; rig < rigs + 2; rig++) {
        assert_int_equal(controller_read(&rig->controller, data, sizeof data), 468);
        assert_int_equal(data[212], 42);
        ends[rig - rigs] = rig->clock.now;
    }
    assert_int_equal(ends[0], ends[1]);
}

static uint32_t amigo_status(void)
{
    send(AMIGO_COMMAND, BYTES(AMIGO_STATUS, 0));
    assert_int_equal(receive(AMIGO_COMMAND, 4), 4);
    return get_be32(data);
}

static void amigo_start(void)
{
    start("9121");
    report();
    amigo_status();
}

static void amigo_holds_off_after_power_on_and_a_new_disc(void **state)
{
    (void)state;
    start("9121");
    assert_int_equal(report(), AMIGO_POWER_ON);
    assert_int_equal(report(), AMIGO_GOOD);
    send(AMIGO_BUFFERED_READ, BYTES(AMIGO_READ, 0));
    assert_int_equal(receive(AMIGO_DATA, BLOCK_BYTES), 1);
    assert_int_equal(report(), AMIGO_FAILED);
    assert_int_equal(amigo_status(), 0x13000D08);
    assert_int_equal(amigo_status(), 0x00000D00);
    hpib_drive_insert(&rig->drive.any, 0, NULL);
    assert_int_equal(amigo_status(), 0x00008103);
}

static void amigo_moves_sectors_buffered_and_not(void **state)
{
    (void)state;
    uint8_t written[2 * BLOCK_BYTES];
    memset(written, 0x5A, sizeof written);
    amigo_start();
    send(AMIGO_COMMAND, BYTES(AMIGO_SEEK, 0, 0, 1, 1, 15));
    send(AMIGO_COMMAND, BYTES(AMIGO_WRITE, 0));
    send(AMIGO_DATA, written, sizeof written);
    send(AMIGO_BUFFERED_READ, BYTES(AMIGO_READ, 0));
    assert_int_equal(receive(AMIGO_DATA, sizeof data), BLOCK_BYTES + 1);
    assert_int_equal(data[0], 65);

    send(AMIGO_COMMAND, BYTES(AMIGO_SEEK, 0, 0, 1, 1, 14));
    send(AMIGO_COMMAND, BYTES(AMIGO_READ, 0));
    receive(AMIGO_DATA, 3 * BLOCK_BYTES);
    assert_int_equal(data[0], 62);
    assert_memory_equal(data + BLOCK_BYTES, written, sizeof written);
    assert_int_equal(report(), AMIGO_GOOD);
}

static void amigo_names_each_failure(void **state)
{
    (void)state;
    amigo_start();
    send(AMIGO_COMMAND, BYTES(AMIGO_SEEK, 0, 0, 35, 0, 0));
    assert_int_equal(amigo_status(), 0x1F008D84);
    send(AMIGO_COMMAND, BYTES(0x1D, 0));
    assert_int_equal(amigo_status(), 0x01000D00);
    disc->write_protected = true;
    send(AMIGO_BUFFERED_WRITE, BYTES(AMIGO_WRITE, 0));
    assert_int_equal(report(), AMIGO_FAILED);
    assert_int_equal(amigo_status(), 0x13000D40);
}

static void send_nonsense(uint32_t *seed)
{
    static const uint8_t secondaries[] = {0, 5, 5, 5, 8, 8, 9, 10, 12, 14, 14, 16, 18, 30, 31};
    uint8_t secondary = secondaries[next_random(seed) % sizeof secondaries];
    size_t count = 1 + next_random(seed) % (next_random(seed) % 8 ? 6 : 600);
    for (size_t i = 0; i < count; i++)
        data[i] = next_random(seed) % 2 ? 0 : next_random(seed) % 0x50;
    if (next_random(seed) % 3 == 0) {
        receive(secondary, 1);
        return;
    }
    controller_command(&rig->controller,
                       BYTES(HPIB_UNL, MTA, HPIB_LISTEN + ADDRESS, HPIB_SECONDARY + secondary));
    controller_write(&rig->controller, data, count, next_random(seed) % 8);
}

static void drives_recover_from_any_messages(void **state)
{
    static const char *const names[] = {"9121", "9122", "7908"};
    uint32_t seed = 80;
    for (size_t i = 0; i < 3; i++) {
        tear_down(state);
        start(names[i]);
        for (unsigned n = 0; n < 6000; n++) {
            send_nonsense(&seed);
            if (n % 97 == 0)
                hpib_drive_insert(&rig->drive.any, 0, n % 3 ? disc : NULL);
        }
        controller_command(&rig->controller, BYTES(HPIB_DCL));
        await_drive();
        assert_int_equal(report(), CS80_GOOD);
    }
}

#define TEST(name) cmocka_unit_test_teardown(name, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_image_tells_its_drive),
        TEST(a_drive_identifies_itself),
        TEST(cs80_does_nothing_until_power_on_is_reported),
        TEST(cs80_writes_and_reads_across_sectors),
        TEST(cs80_names_each_failure),
        TEST(cs80_reports_a_change_of_disc_once),
        TEST(cs80_formats_with_an_option),
        TEST(a_9122_takes_its_time),
        TEST(a_transfer_goes_on_from_a_saved_state),
        TEST(amigo_holds_off_after_power_on_and_a_new_disc),
        TEST(amigo_moves_sectors_buffered_and_not),
        TEST(amigo_names_each_failure),
        TEST(drives_recover_from_any_messages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
