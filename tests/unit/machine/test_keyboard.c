/* The keyboard controller, driven through its two registers. */
#include "tests/unit/machine/bench.h"

#include "peripherals/keyboard/controller.h"

enum {
    DATA = 0x428001,
    STATUS = 0x428003,
    OUTPUT_FULL = 1,
    INPUT_FULL = 2,
    TICK_US = 10000
};

static void put(struct machine *machine, uint32_t address, unsigned byte)
{
    poke8(machine, address, byte);
    assert_true(peek8(machine, STATUS) & INPUT_FULL);
    run_us(machine, 100);
    assert_false(peek8(machine, STATUS) & INPUT_FULL);
}

static void command(struct machine *machine, unsigned code, unsigned count, uint32_t data)
{
    put(machine, STATUS, code);
    for (unsigned i = 0; i < count; i++)
        put(machine, DATA, data >> 8 * i & 0xFF);
}

/* The kind of the waiting byte, then the byte; 0 if none waits. */
static unsigned take(struct machine *machine)
{
    unsigned status = peek8(machine, STATUS);
    if (!(status & OUTPUT_FULL))
        return 0;
    assert_true(irq_highest(&machine->irq) >= 1);
    return (status >> 4) << 8 | peek8(machine, DATA);
}

static uint32_t read_ram(struct machine *machine, unsigned at, unsigned count)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < count; i++) {
        command(machine, at + i, 0, 0);
        unsigned reply = take(machine);
        assert_int_equal(reply >> 8, 4);
        value |= (reply & 0xFF) << 8 * i;
    }
    return value;
}

/* Past its self-test, with only the tick masked. */
static struct machine *started(const char *model)
{
    struct machine *machine = bench(model, NULL);
    assert_int_equal(take(machine), 0);
    run_us(machine, 21000);
    assert_int_equal(take(machine), 0x78E);
    command(machine, 0x48, 0, 0);
    return machine;
}

static void keys_come_with_their_modifiers_one_at_a_time(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    struct key_press presses[KEYS_PER_CHARACTER];
    assert_int_equal(keys_for_character('a', presses), 1);
    assert_true(keyboard_controller_press(machine->keyboard, presses[0]));
    run_us(machine, TICK_US);
    assert_false(keyboard_controller_press(machine->keyboard, presses[0]));
    assert_int_equal(take(machine), 0xA70);
    assert_int_equal(irq_highest(&machine->irq), 0);

    assert_true(key_named("K3", &presses[0]));
    presses[0].control = true;
    command(machine, 0x49, 0, 0);
    assert_true(keyboard_controller_press(machine->keyboard, presses[0]));
    run_us(machine, TICK_US);
    assert_int_equal(take(machine), 0);
    command(machine, 0x48, 0, 0);
    assert_int_equal(take(machine), 0x920);
    machine_destroy(machine);
}

static void a_character_without_a_key_is_typed_by_number(void **unused)
{
    (void)unused;
    struct key_press presses[KEYS_PER_CHARACTER];
    assert_int_equal(keys_for_character(207, presses), 4);
    assert_true(presses[0].code == HP_KEY_STEP && presses[0].shift);
    assert_int_equal(presses[1].code, 0x51);
    assert_int_equal(presses[2].code, 0x59);
    assert_int_equal(presses[3].code, 0x56);
}

static void a_held_key_repeats(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    const struct key_press space = {.code = 0x63};
    command(machine, 0xA0, 1, -30);
    command(machine, 0xA2, 1, -5);
    assert_true(keyboard_controller_press(machine->keyboard, space));
    keyboard_controller_hold(machine->keyboard, space);
    unsigned count = 0;
    for (unsigned tick = 0; tick < 51; tick++) {
        run_us(machine, TICK_US);
        count += take(machine) == 0xB63;
    }
    assert_int_equal(count, 1 + 5);
    machine_destroy(machine);
}

static void the_knob_reports_its_steps_once_a_period(void **unused)
{
    (void)unused;
    struct machine *machine = started("9836");
    command(machine, 0xA6, 1, 3);
    keyboard_controller_turn_knob(machine->keyboard, 5);
    run_us(machine, 2 * TICK_US);
    keyboard_controller_turn_knob(machine->keyboard, 2);
    assert_int_equal(take(machine), 0);
    run_us(machine, TICK_US);
    assert_int_equal(take(machine), 0xFF9);
    machine_destroy(machine);
}

static void the_clock_passes_midnight_and_survives_a_reset(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    command(machine, 0xAD, 3, KEYBOARD_TICKS_PER_DAY - 2);
    command(machine, 0xAF, 2, 0x12FF);
    machine_reset_devices(machine);
    run_us(machine, 5 * TICK_US);
    assert_int_equal(take(machine), 0x78E);
    command(machine, 0x31, 0, 0);
    assert_int_equal(read_ram(machine, 0x13, 3), 3);
    assert_int_equal(read_ram(machine, 0x16, 2), 0x1300);
    machine_destroy(machine);
}

static void timers_expire_and_missed_cycles_are_counted(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    command(machine, 0xB7, 3, -3);
    run_us(machine, 2 * TICK_US);
    assert_int_equal(take(machine), 0);
    run_us(machine, TICK_US);
    assert_int_equal(take(machine), 0x240);

    command(machine, 0xBA, 3, -2);
    command(machine, 0x4C, 0, 0);
    run_us(machine, 8 * TICK_US);
    command(machine, 0x48, 0, 0);
    assert_int_equal(take(machine), 0x223);
    command(machine, 0xBA, 0, 0);
    run_us(machine, 8 * TICK_US);
    assert_int_equal(take(machine), 0);

    command(machine, 0xAD, 3, 100);
    command(machine, 0xB4, 3, 102);
    run_us(machine, 2 * TICK_US);
    assert_int_equal(take(machine), 0x280);
    machine_destroy(machine);
}

static void reset_key_and_handshake_timer_raise_the_nmi(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    struct key_press reset;
    assert_true(key_named("reset", &reset));
    assert_true(keyboard_controller_press(machine->keyboard, reset));
    run_us(machine, 2 * TICK_US);
    assert_int_equal(cpu_get_register(machine->cpu, CPU_D0 + 7), 1);
    assert_int_equal(peek8(machine, STATUS) & 5, 0);

    command(machine, 0xB2, 2, -1);
    assert_int_equal(irq_highest(&machine->irq), 0);
    run_us(machine, 2 * TICK_US);
    assert_int_equal(cpu_get_register(machine->cpu, CPU_D0 + 7), 2);
    assert_int_equal(peek8(machine, STATUS) & 5, 4);
    machine_destroy(machine);
}

static void the_beeper_and_the_sound_chip_sound_for_their_time(void **unused)
{
    (void)unused;
    struct machine *machine = started("320");
    const struct sound *sound = &machine->keyboard->sound;
    command(machine, 0xA3, 2, 10 << 8 | (-2 & 0xFF));
    command(machine, 0xE0, 4, 0x03B205A3);
    command(machine, 0xC4, 0, 0);
    assert_int_equal((int)sound_hertz(sound, SOUND_BEEPER), 813);
    assert_int_equal((int)sound_hertz(sound, SOUND_TONE_2), 83333 / 0x53);
    run_us(machine, 2 * TICK_US);
    assert_true(sound_hertz(sound, SOUND_BEEPER) == 0);
    assert_int_equal(read_ram(machine, 0xF5, 1), 1);
    run_us(machine, TICK_US);
    assert_true(sound_hertz(sound, SOUND_TONE_2) == 0);
    machine_destroy(machine);
}

static void only_series_300_has_a_hil_keyboard(void **unused)
{
    (void)unused;
    struct machine *machine = started("9816");
    assert_int_equal(read_ram(machine, 0x11, 1), 0);
    machine_destroy(machine);
    machine = started("320");
    assert_int_equal(read_ram(machine, 0x11, 1) & 0x20, 0x20);
    command(machine, 0xE0, 3, 0x0309);
    command(machine, 0xC5, 0, 0);
    const unsigned description[] = {0x501, 0x6DF, 0x509, 0x603, 0};
    for (size_t i = 0; i < COUNT(description); i++)
        assert_int_equal(take(machine), description[i]);
    machine_destroy(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_come_with_their_modifiers_one_at_a_time),
        cmocka_unit_test(a_character_without_a_key_is_typed_by_number),
        cmocka_unit_test(a_held_key_repeats),
        cmocka_unit_test(the_knob_reports_its_steps_once_a_period),
        cmocka_unit_test(the_clock_passes_midnight_and_survives_a_reset),
        cmocka_unit_test(timers_expire_and_missed_cycles_are_counted),
        cmocka_unit_test(reset_key_and_handshake_timer_raise_the_nmi),
        cmocka_unit_test(the_beeper_and_the_sound_chip_sound_for_their_time),
        cmocka_unit_test(only_series_300_has_a_hil_keyboard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
