/* The serial and GPIO cards and the internal disc controller, through their registers. */
#include "tests/unit/bus/rig.h"

#include <string.h>

#include "disks/memory_disc.h"
#include "peripherals/dio.h"
#include "peripherals/drives/floppy.h"
#include "peripherals/gpio.h"
#include "peripherals/serial/card.h"

#define UART(reg) (SERIAL_CARD_CHIP + 2 * (reg))
#define FDC(reg)  (FLOPPY_CHIP + 2 * (reg))

enum {
    RUNNING = FLOPPY_ENABLE | FLOPPY_MOTOR
};

static struct clock clock;
static struct irq_wires wires;
static const struct device_ops *ops;
static union {
    struct serial_card serial;
    struct gpio_card gpio;
    struct floppy floppy;
} card;
static struct medium *disc;
static const char *incoming;
static char outgoing[8];

static uint8_t get(uint32_t offset)
{
    uint16_t value = 0xFFFF;
    assert_true(ops->read(&card, offset, BUS_BYTE, &value));
    return (uint8_t)value;
}

static void put(uint32_t offset, unsigned value)
{
    assert_true(ops->write(&card, offset, BUS_BYTE, (uint8_t)value));
}

static uint64_t us_until_interrupt(void)
{
    uint64_t start = clock.now;
    while (irq_highest(&wires) == 0) {
        assert_true(clock_next_due(&clock) != CLOCK_NEVER);
        clock_advance(&clock, clock_next_due(&clock));
    }
    return (clock.now - start) / (RIG_HZ / 1000000);
}

static void peer_receive(void *context, uint8_t byte)
{
    (void)context;
    outgoing[strlen(outgoing) % (sizeof outgoing - 1)] = (char)byte;
}

static bool peer_next(void *context, uint8_t *byte, uint8_t *errors)
{
    (void)context;
    *errors = *incoming == '?' ? INS8250_PARITY_ERROR : 0;
    *byte = (uint8_t)*incoming;
    return *incoming && incoming++;
}

static void start(const struct device_ops *card_ops)
{
    clock_init(&clock, RIG_HZ);
    wires = (struct irq_wires){0};
    ops = card_ops;
}

static void set_format(unsigned divisor, unsigned format)
{
    put(UART(INS8250_LINE_CONTROL), INS8250_DIVISOR_ACCESS);
    put(UART(INS8250_DATA), divisor);
    put(UART(INS8250_INTERRUPT_ENABLE), divisor >> 8);
    put(UART(INS8250_LINE_CONTROL), format);
}

static int serial(void **state)
{
    (void)state;
    start(&serial_card_ops);
    serial_card_init(&card.serial, SERIAL_98626_ID, &clock, irq_connect(&wires, 4));
    card.serial.chip.peer = (struct serial_peer){.receive = peer_receive, .next = peer_next};
    incoming = "";
    memset(outgoing, 0, sizeof outgoing);
    set_format(16, 0x03);
    put(DIO_CONTROL, DIO_INTERRUPT_ENABLE);
    return 0;
}

static int gpio(void **state)
{
    (void)state;
    start(&gpio_card_ops);
    gpio_card_init(&card.gpio, &clock, irq_connect(&wires, 3));
    return 0;
}

static int floppy(void **state)
{
    (void)state;
    start(&floppy_ops);
    floppy_init(&card.floppy, 1, &clock, irq_connect(&wires, FLOPPY_LEVEL));
    disc = memory_disc_new(1056);
    drive_unit_insert(&card.floppy.units[0], disc);
    put(FLOPPY_CONTROL, RUNNING);
    us_until_interrupt();
    return !(get(FDC(FD1793_COMMAND)) & FD1793_TRACK_0);
}

static int tear_down(void **state)
{
    (void)state;
    medium_close(disc);
    disc = NULL;
    return 0;
}

static void a_character_takes_all_its_bits(void **state)
{
    (void)state;
    static const unsigned cases[][3] = {
        {16, 0x03, 1041},     /* 9600 baud, 10 bits */
        {512, 0x0E, 36666},   /* 300 baud, 7 data, parity and 2 stop bits */
        {2048, 0x04, 100000}, /* 75 baud, 5 data and 1.5 stop bits */
    };
    put(UART(INS8250_MODEM_CONTROL), INS8250_LOOPBACK);
    put(UART(INS8250_INTERRUPT_ENABLE), INS8250_ON_RECEIVED);
    for (size_t i = 0; i < 3; i++) {
        set_format(cases[i][0], cases[i][1]);
        put(UART(INS8250_DATA), 0xFF);
        assert_int_equal(us_until_interrupt(), cases[i][2]);
        assert_int_equal(get(UART(INS8250_DATA)), 0xFF >> (3 - (cases[i][1] & 3)));
    }
    assert_string_equal(outgoing, "");
}

static void the_transmitter_holds_a_second_character(void **state)
{
    (void)state;
    put(UART(INS8250_DATA), 'a');
    put(UART(INS8250_DATA), 'b');
    put(UART(INS8250_INTERRUPT_ENABLE), INS8250_ON_EMPTY);
    assert_int_equal(us_until_interrupt(), 1041);
    assert_string_equal(outgoing, "a");
    assert_int_equal(get(UART(INS8250_INTERRUPT_ID)), INS8250_ID_EMPTY);
    assert_int_equal(get(UART(INS8250_INTERRUPT_ID)), INS8250_ID_NONE);
    assert_int_equal(get(UART(INS8250_LINE_STATUS)), INS8250_HOLDING_EMPTY);
}

static void errors_and_modem_changes_are_read_once(void **state)
{
    (void)state;
    incoming = "a?";
    ins8250_wake(&card.serial.chip);
    clock_advance(&clock, 5 * RIG_CYCLES_PER_MS);
    assert_int_equal(get(UART(INS8250_LINE_STATUS)), 0x67);
    assert_int_equal(get(UART(INS8250_LINE_STATUS)), 0x61);
    assert_int_equal(get(UART(INS8250_DATA)), '?');

    ins8250_set_modem_inputs(&card.serial.chip, INS8250_CTS | INS8250_RING);
    assert_int_equal(get(UART(INS8250_MODEM_STATUS)), 0x51);
    ins8250_set_modem_inputs(&card.serial.chip, INS8250_CTS);
    assert_int_equal(get(UART(INS8250_MODEM_STATUS)), 0x14);
}

static void gpio_shakes_hands_with_its_plug(void **state)
{
    (void)state;
    put(GPIO_CARD_DATA_HIGH, 0x12);
    put(GPIO_CARD_DATA_LOW, 0x34);
    put(GPIO_CARD_LINES, 2);
    put(GPIO_CARD_HANDSHAKE, 0);
    assert_int_equal(get(GPIO_CARD_HANDSHAKE), 0);
    put(GPIO_CARD_MASK, GPIO_CARD_ON_READY);
    put(DIO_CONTROL, DIO_INTERRUPT_ENABLE);
    assert_int_equal(us_until_interrupt(), 4);
    assert_int_equal(get(GPIO_CARD_DATA_HIGH) << 8 | get(GPIO_CARD_DATA_LOW), 0x1234);
    assert_int_equal(get(GPIO_CARD_LINES), GPIO_CARD_PSTS | 2);
}

static uint8_t run_fdc(unsigned command, unsigned control)
{
    (void)get(FLOPPY_BUFFER);
    put(FDC(FD1793_COMMAND), command);
    put(FLOPPY_CONTROL, RUNNING | control);
    us_until_interrupt();
    put(FLOPPY_CONTROL, RUNNING | (control & FLOPPY_SIDE_1));
    return get(FDC(FD1793_COMMAND));
}

static void the_fdc_seeks_writes_and_reads(void **state)
{
    (void)state;
    uint8_t block[BLOCK_BYTES];
    put(FDC(FD1793_DATA), 3);
    put(FDC(FD1793_COMMAND), FD1793_SEEK | 2);
    assert_int_equal(us_until_interrupt() / 1000, 3 * 20);
    put(FDC(FD1793_SECTOR), 5);
    for (unsigned i = 0; i < BLOCK_BYTES; i++)
        put(FLOPPY_BUFFER + 2 * i, i ^ 0x55);
    assert_int_equal(run_fdc(FD1793_WRITE_SECTOR, FLOPPY_CONNECT | FLOPPY_SIDE_1), 0);
    assert_true(medium_read(disc, 3 * 32 + 16 + 5, 1, block));
    assert_int_equal(block[255], 0xAA);

    const unsigned reading = FLOPPY_CONNECT | FLOPPY_TO_BUFFER | FLOPPY_SIDE_1;
    put(FLOPPY_BUFFER + 2, 0);
    assert_int_equal(run_fdc(FD1793_READ_SECTOR, reading), 0);
    assert_int_equal(get(FLOPPY_BUFFER + 2), 0x54);
    assert_int_equal(run_fdc(FD1793_READ_ADDRESS, reading), 0);
    assert_int_equal(get(FLOPPY_BUFFER) << 8 | get(FLOPPY_BUFFER + 2), 0x0301);
}

static void the_fdc_names_each_failure(void **state)
{
    (void)state;
    assert_true(get(FLOPPY_CONTROL) & FLOPPY_CHANGED);
    put(FLOPPY_CLEAR_CHANGED, 0);
    assert_false(get(FLOPPY_CONTROL) & FLOPPY_CHANGED);
    assert_int_equal(run_fdc(FD1793_READ_SECTOR, 0), FD1793_LOST_DATA);
    disc->write_protected = true;
    assert_int_equal(run_fdc(FD1793_WRITE_SECTOR, FLOPPY_CONNECT), FD1793_PROTECTED);
    put(FDC(FD1793_SECTOR), 16);
    assert_int_equal(run_fdc(FD1793_READ_SECTOR, FLOPPY_CONNECT), FD1793_NOT_FOUND);
}

static void write_nonsense(uint32_t offset_mask)
{
    uint32_t seed = offset_mask;
    for (unsigned i = 0; i < 100000; i++) {
        uint32_t offset = next_random(&seed) & offset_mask;
        if (next_random(&seed) % 2)
            put(offset, next_random(&seed));
        else
            (void)get(offset);
        clock_advance(&clock, clock.now + (1U << next_random(&seed) % 21));
        if (disc && i % 101 == 0)
            drive_unit_insert(&card.floppy.units[0], i % 5 ? disc : NULL);
    }
    ops->reset(&card);
    assert_int_equal(irq_highest(&wires), 0);
}

static void a_card_recovers_from_any_register_traffic(void **state)
{
    (void)state;
    write_nonsense(disc ? 0x1006 : 0x1F);
    write_nonsense(0xFFFF);
}

#define TEST(card, name) cmocka_unit_test_setup_teardown(name, card, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(serial, a_character_takes_all_its_bits),
        TEST(serial, the_transmitter_holds_a_second_character),
        TEST(serial, errors_and_modem_changes_are_read_once),
        TEST(serial, a_card_recovers_from_any_register_traffic),
        TEST(gpio, gpio_shakes_hands_with_its_plug),
        TEST(gpio, a_card_recovers_from_any_register_traffic),
        TEST(floppy, the_fdc_seeks_writes_and_reads),
        TEST(floppy, the_fdc_names_each_failure),
        TEST(floppy, a_card_recovers_from_any_register_traffic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
