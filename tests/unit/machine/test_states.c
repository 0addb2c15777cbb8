/* Saving and loading: the records themselves, and whole machines under random use and damage. */
#include "tests/unit/machine/bench.h"

#include <stdlib.h>
#include <string.h>

#include "disks/endian.h"
#include "disks/memory_disc.h"
#include "emu/capture.h"
#include "machine/interfaces.h"
#include "peripherals/state.h"

static void fields_are_found_by_name_whatever_their_order_and_width(void **unused)
{
    (void)unused;
    struct state *saved = state_create();
    state_u8(saved, "small", &(uint8_t){200});
    state_enter_item(saved, "part", 2);
    state_i32(saved, "signed", &(int32_t){-5});
    state_u32(saved, "large", &(uint32_t){300});
    state_leave(saved);
    size_t size = 0;
    const uint8_t *data = state_data(saved, &size);
    assert_memory_equal(data, "small\0\0\0\0\10\0\0\0\0\0\0\0\310part2.signed", 30);

    struct state *loaded = state_open(data, size);
    int32_t negative = 0;
    uint32_t widened = 0;
    uint8_t newer = 7;
    state_i32(loaded, "part2.signed", &negative);
    state_u32(loaded, "small", &widened);
    state_u8(loaded, "newer", &newer);
    assert_null(state_error(loaded));
    assert_true(negative == -5 && widened == 200 && newer == 7);
    state_enter(loaded, "part2");
    STATE_BELOW(loaded, "large", widened, 300);
    assert_true(widened < 300);
    assert_string_equal(state_error(loaded), "part2.large has an impossible value");
    state_destroy(loaded);

    loaded = state_open(data, size - 1);
    assert_non_null(state_error(loaded));
    state_destroy(loaded);
    state_destroy(saved);
}

static const char *const kinds[][2] = {
    {"320", "98546A"}, {"320", "98543"}, {"9816", NULL}, {"9826", NULL}, {"9836c", NULL}};

struct rig {
    struct machine *machine;
    struct medium *disc;
};

static struct rig rig_of_kind(unsigned kind)
{
    /* MOVE.B $428003,D1; ADD.L D1,D0; BRA.S *-8 */
    const uint16_t poll[] = {0x1239, 0x0042, 0x8003, 0xD081, 0x60F6};
    struct rig rig = {bench_with_code(kinds[kind][0], kinds[kind][1], poll, COUNT(poll)),
                      memory_disc_new_lif(USUAL_DISC_BLOCKS)};
    struct problem problem;
    assert_true(machine_insert_disc(rig.machine, 702, 0, rig.disc, &problem));
    return rig;
}

static void rig_free(struct rig rig)
{
    machine_destroy(rig.machine);
    medium_close(rig.disc);
}

/* What a guest gone wild might do to the devices. */
static void rampage(struct machine *machine, uint64_t seed, unsigned steps)
{
    static const uint32_t ranges[][2] = {
        {0x428000, 4},       {0x428000, 4},    {0x478000, 32},    {0x478010, 16},
        {0x500000, 16},      {0x510000, 4},    {0x510000, 65536}, {0x520000, 0x40000},
        {0x200000, 0x80000}, {0x564040, 0xE0}, {0x566080, 0x80},  {0x5F8000, 16},
        {0x5F4000, 12},      {0x690000, 32},   {0x7F0000, 0x40},  {0x440000, 0x2200},
    };
    for (unsigned step = 0; step < steps; step++) {
        const uint32_t *range = ranges[random_below(&seed, COUNT(ranges))];
        enum bus_width width = 1 + random_below(&seed, 2);
        uint32_t address = (range[0] + random_below(&seed, range[1])) & ~(width - 1U);
        uint16_t value = random_below(&seed, 0x10000);
        bench_access(machine, address, width, random_below(&seed, 3) != 0, &value);
        machine_run(machine, machine_now(machine) + random_below(&seed, 400));
    }
}

static void a_restored_machine_does_what_the_original_does(void **unused)
{
    (void)unused;
    for (unsigned round = 0; round < 3 * COUNT(kinds); round++) {
        struct rig original = rig_of_kind(round % COUNT(kinds));
        struct rig copy = rig_of_kind(round % COUNT(kinds));
        rampage(original.machine, round, 3000);
        struct bytes saved = bench_save(original.machine);
        assert_true(bench_load(copy.machine, &saved));
        rampage(original.machine, ~round, 2000);
        rampage(copy.machine, ~round, 2000);
        assert_same_state(original.machine, copy.machine);
        bytes_free(&saved);
        rig_free(original);
        rig_free(copy);
    }
}

static void how_a_run_is_cut_up_changes_nothing(void **unused)
{
    (void)unused;
    const uint64_t end = 1000000;
    for (unsigned kind = 0; kind < COUNT(kinds); kind++) {
        struct rig whole = rig_of_kind(kind);
        struct rig cut = rig_of_kind(kind);
        machine_run(whole.machine, end);
        uint64_t seed = kind;
        for (uint64_t cycle = 0; cycle < end; cycle += random_below(&seed, 300))
            machine_run(cut.machine, cycle);
        machine_run(cut.machine, end);
        assert_same_state(whole.machine, cut.machine);
        rig_free(whole);
        rig_free(cut);
    }
}

/* Spoils a byte in about one record in `rarity`. */
static void damage(struct bytes *saved, uint64_t *seed, unsigned rarity)
{
    for (uint8_t *record = saved->data; record < saved->data + saved->size;) {
        uint8_t *bytes = record + strlen((char *)record) + 5;
        uint32_t length = get_be32(bytes - 4);
        if (length > 0 && random_below(seed, rarity) == 0) {
            uint32_t at = random_below(seed, 2) ? length - 1 : random_below(seed, length);
            bytes[at] = random_below(seed, 2) ? bytes[at] ^ 1 : random_below(seed, 256);
        }
        record = bytes + length;
    }
}

static void a_damaged_state_is_refused_or_harmless(void **unused)
{
    (void)unused;
    uint64_t seed = 1;
    unsigned outcomes[2] = {0};
    for (unsigned round = 0; round < 200; round++) {
        struct rig rig = rig_of_kind(round % COUNT(kinds));
        rampage(rig.machine, round, 300);
        struct bytes saved = bench_save(rig.machine);
        rig_free(rig);
        damage(&saved, &seed, 60);
        rig = rig_of_kind(round % COUNT(kinds));
        bool accepted = bench_load(rig.machine, &saved);
        outcomes[accepted]++;
        if (accepted) {
            rampage(rig.machine, round, 300);
            free(capture_screen(rig.machine->display).pens);
        }
        bytes_free(&saved);
        rig_free(rig);
    }
    assert_true(outcomes[false] > 20 && outcomes[true] > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_found_by_name_whatever_their_order_and_width),
        cmocka_unit_test(a_restored_machine_does_what_the_original_does),
        cmocka_unit_test(how_a_run_is_cut_up_changes_nothing),
        cmocka_unit_test(a_damaged_state_is_refused_or_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
