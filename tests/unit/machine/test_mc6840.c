/* The 6840, on a clock of its own input's rate, so that a cycle is a count. */
#include "tests/unit/machine/bench.h"

#include "peripherals/mc6840.h"

enum {
    CONTROL_1_OR_3 = 1,
    CONTROL_2 = 3,
    STATUS = 3
};

struct rig {
    struct clock clock;
    struct mc6840 chip;
};

static void put(struct rig *rig, uint32_t offset, unsigned value)
{
    assert_true(mc6840_ops.write(&rig->chip, offset, BUS_BYTE, value));
}

static unsigned get(struct rig *rig, uint32_t offset)
{
    uint16_t value = 0;
    assert_true(mc6840_ops.read(&rig->chip, offset, BUS_BYTE, &value));
    return value;
}

static unsigned counter(struct rig *rig, unsigned number)
{
    unsigned high = get(rig, 1 + 4 * number);
    return high << 8 | get(rig, 3 + 4 * number);
}

static void start(struct rig *rig, const unsigned controls[3], const unsigned latches[3])
{
    clock_init(&rig->clock, 250000);
    mc6840_init(&rig->chip, &rig->clock, irq_connect(NULL, 6));
    mc6840_ops.reset(&rig->chip);
    for (unsigned i = 0; i < 3; i++) {
        put(rig, 5 + 4 * i, latches[i] >> 8);
        put(rig, 7 + 4 * i, latches[i] & 0xFF);
    }
    put(rig, CONTROL_1_OR_3, controls[2]);
    put(rig, CONTROL_2, controls[1] | 1);
    put(rig, CONTROL_1_OR_3, controls[0]);
}

static void interrupts_each_period_until_status_and_counter_are_read(void **unused)
{
    (void)unused;
    struct rig rig;
    start(&rig, (unsigned[]){0x40, 0, 0}, (unsigned[]){2499, 0xFFFF, 0xFFFF});
    clock_advance(&rig.clock, 2499);
    assert_false(rig.chip.irq.asserted);
    clock_advance(&rig.clock, 2500);
    assert_true(rig.chip.irq.asserted);
    assert_int_equal(counter(&rig, 1), 2499);
    assert_true(rig.chip.irq.asserted);
    assert_int_equal(get(&rig, STATUS), 0x81);
    clock_advance(&rig.clock, 2600);
    assert_int_equal(counter(&rig, 1), 2399);
    assert_false(rig.chip.irq.asserted);
    assert_int_equal(clock_next_due(&rig.clock), 5000);
}

static void counters_3_and_2_make_one_of_32_bits(void **unused)
{
    (void)unused;
    struct rig rig;
    start(&rig, (unsigned[]){0, 0, 0x84}, (unsigned[]){0xFFFF, 0xFFFF, 0xFFFF});
    assert_true(clock_next_due(&rig.clock) == CLOCK_NEVER);
    clock_advance(&rig.clock, 0x12345678);
    assert_int_equal(counter(&rig, 2) << 16 | counter(&rig, 3), ~0x12345678U);
}

static void how_often_it_is_looked_at_changes_nothing(void **unused)
{
    (void)unused;
    uint64_t seed = 6840;
    for (unsigned round = 0; round < 200; round++) {
        unsigned controls[3];
        unsigned latches[3];
        for (unsigned i = 0; i < 3; i++) {
            controls[i] = random_below(&seed, 256) & (i == 2 ? 0xC5 : 0xC4);
            latches[i] = random_below(&seed, 0x400) & 0x30F;
        }
        struct rig watched;
        struct rig left;
        start(&watched, controls, latches);
        start(&left, controls, latches);
        for (uint64_t now = 1; now <= 3000; now++) {
            clock_advance(&watched.clock, now);
            clock_advance(&left.clock, now);
            get(&watched, CONTROL_1_OR_3);
            assert_int_equal(watched.chip.irq.asserted, left.chip.irq.asserted);
        }
        assert_int_equal(get(&watched, STATUS), get(&left, STATUS));
        for (unsigned number = 1; number <= 3; number++)
            assert_int_equal(counter(&watched, number), counter(&left, number));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interrupts_each_period_until_status_and_counter_are_read),
        cmocka_unit_test(counters_3_and_2_make_one_of_32_bits),
        cmocka_unit_test(how_often_it_is_looked_at_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
