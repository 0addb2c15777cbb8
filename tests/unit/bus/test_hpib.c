/* The bus, the TMS9914, the device base and DMA. */
#include "tests/unit/bus/rig.h"

#include <string.h>

#include "peripherals/dio.h"
#include "peripherals/hpib/card.h"

enum {
    METER = 22,
    MTA = HPIB_TALK + CONTROLLER_ADDRESS,
    MLA = HPIB_LISTEN + CONTROLLER_ADDRESS,
    OTHER = 5 /* the address of a second TMS9914 */
};

static struct clock clock;
static struct irq_wires wires;
static struct hpib_card card; /* its chip is the second one */
static struct controller controller;
static struct instrument meter;

static int set_up(void **state)
{
    (void)state;
    clock_init(&clock, RIG_HZ);
    wires = (struct irq_wires){0};
    hpib_card_init(&card, HPIB_CARD_98624, &clock, irq_connect(&wires, 3));
    controller_init(&controller, &card.bus);
    instrument_init(&meter, &card.bus, 1U << METER | 1U << (METER + 1));
    controller_take_charge(&controller);
    meter.log[0] = '\0';
    return 0;
}

static void settle(void)
{
    clock_advance(&clock, clock.now + RIG_CYCLES_PER_MS);
}

static void wake_other_chip(uint8_t mask_1)
{
    tms9914_write(&card.chip, TMS9914_ADDRESS, OTHER);
    tms9914_write(&card.chip, TMS9914_STATUS_1, mask_1);
    tms9914_write(&card.chip, TMS9914_AUXILIARY, TMS9914_SWRST);
}

static void a_message_goes_there_and_back(void **state)
{
    (void)state;
    uint8_t reply[16];
    controller_command(&controller, BYTES(HPIB_UNL, MTA, HPIB_LISTEN + METER));
    controller_write(&controller, STRING("1.5V"), true);
    controller_command(&controller, BYTES(HPIB_UNL, MLA, HPIB_TALK + METER));
    assert_int_equal(controller_read(&controller, reply, 2), 2);
    controller_command(&controller, BYTES(HPIB_UNT, HPIB_TALK + METER));
    assert_int_equal(controller_read(&controller, reply + 2, sizeof reply - 2), 2);
    assert_memory_equal(reply, "1.5V", 4);
}

static uint64_t cycles_until_dav(void)
{
    uint64_t start = clock.now;
    tms9914_write(&controller.chip, TMS9914_DATA, 'x');
    while (!(card.bus.lines & HPIB_DAV))
        clock_advance(&clock, clock.now + 1);
    uint64_t cycles = clock.now - start;
    settle();
    return cycles;
}

static void data_settles_for_12_8_or_4_clocks(void **state)
{
    (void)state;
    controller_command(&controller, BYTES(MTA, HPIB_LISTEN + METER));
    controller_order(&controller, TMS9914_GTS);
    assert_int_equal(cycles_until_dav(), 20);
    controller_order(&controller, TMS9914_SET | TMS9914_STDL);
    assert_int_equal(cycles_until_dav(), 13);
    controller_order(&controller, TMS9914_SET | TMS9914_VSTDL);
    assert_int_equal(cycles_until_dav(), 7);
}

static void a_byte_waits_for_a_listener_that_holds_off(void **state)
{
    (void)state;
    meter.deaf = true;
    controller_command(&controller, BYTES(MTA, HPIB_LISTEN + METER));
    controller_order(&controller, TMS9914_GTS);
    tms9914_write(&controller.chip, TMS9914_DATA, 'x');
    settle();
    assert_int_equal(tms9914_read(&controller.chip, TMS9914_STATUS_0) & TMS9914_BO, 0);
    assert_int_equal(meter.length, 0);

    meter.deaf = false;
    hpib_device_wake(&meter.device);
    settle();
    assert_true(tms9914_read(&controller.chip, TMS9914_STATUS_0) & TMS9914_BO);
    assert_int_equal(meter.length, 1);
}

static void talking_to_nobody_is_an_error(void **state)
{
    (void)state;
    controller_command(&controller, BYTES(HPIB_UNL, MTA, HPIB_LISTEN + 9));
    controller_order(&controller, TMS9914_GTS);
    tms9914_write(&controller.chip, TMS9914_DATA, 'x');
    settle();
    assert_int_equal(tms9914_read(&controller.chip, TMS9914_STATUS_1), TMS9914_ERR);
}

static void commands_reach_each_address_of_a_device(void **state)
{
    (void)state;
    controller_command(&controller,
                       BYTES(HPIB_LISTEN + METER, HPIB_SECONDARY + 3, HPIB_LISTEN + METER + 1,
                             HPIB_GET, HPIB_UNL, HPIB_SDC, HPIB_LISTEN + METER, HPIB_SDC, HPIB_LLO,
                             HPIB_GTL, HPIB_DCL));
    controller_order(&controller, TMS9914_SRE);
    assert_string_equal(meter.log, "remote:22 listen:3 remote:23 trigger:22 trigger:23 clear:22 "
                                   "lockout:31 local:22 clear:31 local:31 ");
}

static void a_serial_poll_answers_and_ends_a_request(void **state)
{
    (void)state;
    uint8_t status = 0;
    controller_command(&controller, BYTES(MTA, HPIB_LISTEN + METER));
    controller_write(&controller, STRING("SRQ"), true);
    assert_int_equal(tms9914_read(&controller.chip, TMS9914_STATUS_1), TMS9914_SRQ);
    controller_command(&controller, BYTES(HPIB_UNL, MLA, HPIB_TALK + METER, HPIB_SPE));
    controller_read(&controller, &status, 1);
    assert_int_equal(status, HPIB_RQS | 1);
    assert_false(card.bus.lines & HPIB_SRQ);
}

static void a_chip_out_of_control_answers_both_polls(void **state)
{
    (void)state;
    uint8_t status = 0;
    wake_other_chip(0);
    tms9914_write(&card.chip, TMS9914_PARALLEL_POLL, 0x04);
    meter.device.poll_response = 0x80;
    assert_int_equal(controller_parallel_poll(&controller), 0x84);

    tms9914_write(&card.chip, TMS9914_SERIAL_POLL, 0x22);
    tms9914_write(&card.chip, TMS9914_AUXILIARY, TMS9914_SET | TMS9914_RSV2);
    assert_true(card.bus.lines & HPIB_SRQ);
    controller_command(&controller, BYTES(HPIB_UNL, MLA, HPIB_TALK + OTHER, HPIB_SPE));
    controller_read(&controller, &status, 1);
    assert_int_equal(status, 0x62);
    assert_true(tms9914_read(&card.chip, TMS9914_STATUS_0) & TMS9914_SPAS);
    assert_false(card.bus.lines & HPIB_SRQ);
}

static void control_is_passed_and_taken_back(void **state)
{
    (void)state;
    wake_other_chip(TMS9914_UNC);
    hpib_card_ops.write(&card, DIO_CONTROL, BUS_BYTE, DIO_INTERRUPT_ENABLE);
    controller_command(&controller, BYTES(HPIB_TALK + OTHER));
    tms9914_write(&controller.chip, TMS9914_DATA, HPIB_TCT);
    settle();
    assert_int_equal(irq_highest(&wires), 3);
    assert_int_equal(tms9914_read(&card.chip, TMS9914_PASS_THROUGH), HPIB_TCT);
    assert_true(card.bus.lines & HPIB_NDAC);

    tms9914_write(&card.chip, TMS9914_AUXILIARY, TMS9914_RQC);
    tms9914_write(&card.chip, TMS9914_AUXILIARY, TMS9914_DACR);
    assert_false(tms9914_in_control(&card.chip));
    controller_order(&controller, TMS9914_RLC_COMMAND);
    assert_true(tms9914_in_control(&card.chip));

    controller_take_charge(&controller);
    assert_false(tms9914_in_control(&card.chip));
    assert_true(tms9914_in_control(&controller.chip));
    assert_true(tms9914_read(&card.chip, TMS9914_STATUS_1) & TMS9914_IFC);
}

static uint8_t memory[16];

static bool read_memory(void *context, uint32_t address, enum bus_width width, uint16_t *value)
{
    (void)context;
    (void)width;
    *value = memory[address % sizeof memory];
    return address < sizeof memory;
}

static bool write_memory(void *context, uint32_t address, enum bus_width width, uint16_t value)
{
    (void)context;
    (void)width;
    memory[address % sizeof memory] = (uint8_t)value;
    return address < sizeof memory;
}

static const struct bus_master master = {read_memory, write_memory, NULL};

static void arm(struct dma *dma, uint16_t address, uint16_t count, uint16_t command)
{
    dma_ops.write(dma, 10, BUS_WORD, address);
    dma_ops.write(dma, 12, BUS_WORD, count - 1);
    dma_ops.write(dma, 14, BUS_WORD, command);
}

static void dma_moves_its_count_each_way_and_interrupts(void **state)
{
    (void)state;
    struct dma dma;
    uint8_t reply[4];
    uint16_t value = 0;
    memset(memory, 0, sizeof memory);
    dma_init(&dma, &clock, &wires, &master);
    dma_connect(&dma, &card.dma);
    wake_other_chip(0);
    hpib_card_ops.write(&card, DIO_CONTROL, BUS_BYTE, DIO_DMA_1);

    arm(&dma, 2, 4, 0x21);
    controller_command(&controller, BYTES(HPIB_UNL, MTA, HPIB_LISTEN + OTHER));
    controller_write(&controller, STRING("abcde"), false);
    assert_memory_equal(memory, "\0\0abcd\0", 7);
    assert_int_equal(irq_highest(&wires), 5);
    dma_ops.read(&dma, 8, BUS_WORD, &value);
    assert_int_equal(irq_highest(&wires), 0);

    tms9914_read(&card.chip, TMS9914_DATA);
    arm(&dma, 3, 3, 0x04);
    controller_command(&controller, BYTES(HPIB_UNL, MLA, HPIB_TALK + OTHER));
    controller_read(&controller, reply, 3);
    assert_memory_equal(reply, "bcd", 3);
    dma_ops.read(&dma, 14, BUS_WORD, &value);
    assert_int_equal(value, 0);
}

static void the_bus_recovers_from_any_register_traffic(void **state)
{
    uint32_t seed = 9914;
    for (unsigned i = 0; i < 200000; i++) {
        uint16_t value = (uint16_t)next_random(&seed);
        uint32_t offset = next_random(&seed) % 3 ? 0x17 : next_random(&seed) % 0x20;
        meter.length = meter.said = 0;
        meter.log[0] = '\0';
        if (i % 3 == 0)
            hpib_card_ops.read(&card, next_random(&seed) % 0x20 | 1, BUS_BYTE, &value);
        else if (i % 3 == 1)
            hpib_card_ops.write(&card, offset, BUS_BYTE, value & 0xFF);
        else
            tms9914_write(&controller.chip, offset >> 1 & 7, (uint8_t)value);
        clock_advance(&clock, clock.now + value % 40);
    }
    hpib_card_ops.reset(&card);
    tms9914_reset(&controller.chip);
    tms9914_write(&controller.chip, TMS9914_ADDRESS, CONTROLLER_ADDRESS);
    controller_order(&controller, TMS9914_SWRST);
    controller_order(&controller, TMS9914_SET | TMS9914_HDFA);
    controller_take_charge(&controller);
    meter.complete = true;
    a_message_goes_there_and_back(state);
}

#define TEST(name) cmocka_unit_test_setup(name, set_up)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_message_goes_there_and_back),
        TEST(data_settles_for_12_8_or_4_clocks),
        TEST(a_byte_waits_for_a_listener_that_holds_off),
        TEST(talking_to_nobody_is_an_error),
        TEST(commands_reach_each_address_of_a_device),
        TEST(a_serial_poll_answers_and_ends_a_request),
        TEST(a_chip_out_of_control_answers_both_polls),
        TEST(control_is_passed_and_taken_back),
        TEST(dma_moves_its_count_each_way_and_interrupts),
        TEST(the_bus_recovers_from_any_register_traffic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
