/* The clock's timers, and the interrupt wires. */
#include "tests/unit/machine/bench.h"

struct log {
    struct clock clock;
    char order[8];
    uint64_t times[8];
    unsigned count;
};

struct probe {
    struct timer timer;
    struct log *log;
    char name;
};

static void note(void *context)
{
    const struct probe *probe = context;
    struct log *log = probe->log;
    log->times[log->count] = log->clock.now;
    log->order[log->count++] = probe->name;
}

static void start(struct probe *probe, struct log *log, char name, uint64_t cycles)
{
    *probe = (struct probe){.log = log, .name = name};
    timer_init(&probe->timer, &log->clock, note, probe);
    timer_start(&probe->timer, cycles);
}

static void timers_fire_by_time_then_by_start(void **unused)
{
    (void)unused;
    struct log log = {0};
    struct probe probes[4];
    clock_init(&log.clock, 1000);
    start(&probes[0], &log, 'a', 30);
    start(&probes[1], &log, 'b', 10);
    start(&probes[2], &log, 'c', 30);
    start(&probes[3], &log, 'd', 20);
    timer_start(&probes[0].timer, 30);
    timer_stop(&probes[3].timer);
    clock_advance(&log.clock, 29);
    assert_string_equal(log.order, "b");
    assert_int_equal(clock_next_due(&log.clock), 30);
    clock_advance(&log.clock, 100);
    assert_string_equal(log.order, "bca");
    assert_int_equal(log.times[0], 10);
    assert_int_equal(log.times[2], 30);
    assert_int_equal(log.clock.now, 100);
    assert_true(clock_next_due(&log.clock) == CLOCK_NEVER);
}

struct beat {
    struct timer timer;
    unsigned count;
};

static void count_beat(void *context)
{
    struct beat *beat = context;
    beat->count++;
    timer_start_on_beat(&beat->timer, 100);
}

static void a_beat_that_does_not_divide_the_clock_does_not_drift(void **unused)
{
    (void)unused;
    struct clock clock;
    struct beat beat = {0};
    clock_init(&clock, 16666667);
    timer_init(&beat.timer, &clock, count_beat, &beat);
    timer_start_on_beat(&beat.timer, 100);
    clock_advance(&clock, UINT64_C(16666667) * 3600 - 1);
    assert_int_equal(beat.count, 359999);
    clock_advance(&clock, UINT64_C(16666667) * 3600);
    assert_int_equal(beat.count, 360000);
}

static void conversions_round_outwards_and_survive_years(void **unused)
{
    (void)unused;
    struct clock clock;
    clock_init(&clock, 8000000);
    assert_int_equal(clock_from_ns(&clock, 126), 2);
    assert_int_equal(clock_to_ticks(&clock, 63, 250000), 1);
    const uint64_t year = 365 * 86400;
    assert_int_equal(clock_from_ns(&clock, year * 1000000000), year * 8000000);
}

static void a_wire_is_low_while_any_line_pulls_it(void **unused)
{
    (void)unused;
    struct irq_wires wires = {0};
    struct irq_line first = irq_connect(&wires, 3);
    struct irq_line second = irq_connect(&wires, 3);
    irq_set(&first, true);
    irq_set(&first, true);
    irq_set(&second, true);
    irq_set(&first, false);
    assert_int_equal(irq_highest(&wires), 3);
    irq_set_level(&second, 5);
    assert_int_equal(irq_highest(&wires), 5);
    irq_set(&second, false);
    assert_int_equal(irq_highest(&wires), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(timers_fire_by_time_then_by_start),
        cmocka_unit_test(a_beat_that_does_not_divide_the_clock_does_not_drift),
        cmocka_unit_test(conversions_round_outwards_and_survive_years),
        cmocka_unit_test(a_wire_is_low_while_any_line_pulls_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
