/* The page table, bus sizing, caches, and how a run is timed and ended. */
#include "tests/unit/cpu/rig.h"

static void a_misaligned_long_is_cut_to_the_port(void **state)
{
    (void)state;
    static const struct {
        enum cpu_port port;
        uint32_t data[4];
        size_t cycles;
    } ports[] = {
        {CPU_PORT_8, {0x11, 0x22, 0x33, 0x44}, 4},
        {CPU_PORT_16, {0x11, 0x2233, 0x44}, 3},
        {CPU_PORT_32, {0x112233, 0x44}, 2},
    };
    for (size_t i = 0; i < COUNT(ports); i++) {
        struct rig *rig = rig_create(CPU_68020, WORDS(0x2080)); /* move.l d0,(a0) */
        cpu_map(rig->cpu, &(struct cpu_region){.base = DEVICE,
                                               .size = CPU_PAGE_SIZE,
                                               .wait_clocks = 2,
                                               .port = ports[i].port});
        rig->device_wait = 10;
        set(rig, CPU_D0, 0x11223344);
        set(rig, CPU_A0, DEVICE + 1);
        step(rig, 1);
        assert_int_equal(rig->cycle_count, ports[i].cycles);
        for (size_t cycle = 0; cycle < rig->cycle_count; cycle++) {
            assert_int_equal(rig->cycles[cycle].data, ports[i].data[cycle]);
            assert_int_equal(rig->times[cycle] - rig->times[0], 15 * cycle);
        }
        rig_destroy(rig);
    }
}

static void moves_names_its_space_and_tas_locks_the_bus(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68010, WORDS(0x0E50, 0x0800, 0x4AD0));
    set(rig, CPU_A0, DEVICE);
    set(rig, CPU_DFC, 3);
    step(rig, 2);
    assert_int_equal(rig->cycles[0].space, 3);
    assert_false(rig->cycles[0].locked);
    assert_true(rig->cycles[1].locked && rig->cycles[2].locked);
    rig_destroy(rig);
}

static void a_write_to_rom_goes_to_the_board(void **state)
{
    (void)state;
    static uint8_t rom[CPU_PAGE_SIZE] = {7};
    struct rig *rig = rig_create(CPU_68000, WORDS(0x5210)); /* addq.b #1,(a0) */
    cpu_map(rig->cpu, &(struct cpu_region){.base = DEVICE, .size = sizeof rom, .memory = rom});
    set(rig, CPU_A0, 0xFF000000 | DEVICE);
    step(rig, 1);
    assert_int_equal(rom[0], 7);
    assert_int_equal(rig->cycle_count, 1);
    assert_int_equal(rig->cycles[0].data, 8);
    assert_null(cpu_memory_at(rig->cpu, DEVICE, true));
    rig_destroy(rig);
}

static void the_mmu_moves_operands(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x2010, 0x2210)); /* (a0) to d0, then d1 */
    poke(rig, DATA, 4, 1);
    poke(rig, DATA + 0x1000, 4, 2);
    rig->translation = 0x1000;
    set(rig, CPU_A0, DATA);
    cpu_set_translation(rig->cpu, true);
    step(rig, 1);
    cpu_set_translation(rig->cpu, false);
    step(rig, 1);
    assert_int_equal(get(rig, CPU_D0), 2);
    assert_int_equal(get(rig, CPU_D0 + 1), 1);
    rig_destroy(rig);
}

static void a_68000_runs_the_word_that_it_has_prefetched(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68000, WORDS(0x2080, 0x7201, 0x7401)); /* move.l d0,(a0) */
    set(rig, CPU_A0, CODE + 2);
    set(rig, CPU_D0, 0x72027402); /* moveq #2,d1; moveq #2,d2 */
    step(rig, 3);
    assert_int_equal(get(rig, CPU_D0 + 1), 1);
    assert_int_equal(get(rig, CPU_D0 + 2), 2);
    rig_destroy(rig);
}

static uint32_t result_of_rewritten_loop(struct rig *rig, uint8_t value)
{
    poke(rig, CODE + 1, 1, value);
    set(rig, CPU_PC, CODE);
    step(rig, 2);
    return get(rig, CPU_D0);
}

static void the_instruction_cache_is_stale_until_cleared_or_gated(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x7000, 0x60FC)); /* moveq #0,d0; bra */
    assert_int_equal(result_of_rewritten_loop(rig, 1), 1);
    set(rig, CPU_CACR, 1);
    assert_int_equal(result_of_rewritten_loop(rig, 2), 2);
    assert_int_equal(result_of_rewritten_loop(rig, 3), 2);
    cpu_allow_cache(rig->cpu, false);
    assert_int_equal(result_of_rewritten_loop(rig, 4), 4);
    cpu_allow_cache(rig->cpu, true);
    assert_int_equal(result_of_rewritten_loop(rig, 5), 2);
    set(rig, CPU_CAAR, CODE);
    set(rig, CPU_CACR, 1 | 4); /* clear the entry */
    assert_int_equal(result_of_rewritten_loop(rig, 6), 6);
    set(rig, CPU_CACR, 1 | 2 | 8); /* clear and freeze */
    assert_int_equal(result_of_rewritten_loop(rig, 7), 7);
    assert_int_equal(result_of_rewritten_loop(rig, 8), 8);
    rig_destroy(rig);
}

static uint64_t clocks_of_read(struct rig *rig, uint32_t address)
{
    set(rig, CPU_PC, CODE);
    set(rig, CPU_A0, address);
    return step(rig, 1);
}

static void the_external_cache_saves_wait_states(void **state)
{
    (void)state;
    enum {
        HIT = 6,
        MISS = 3 + 2 * 9
    };
    struct rig *rig = rig_create(CPU_68020, WORDS(0x3010)); /* move.w (a0),d0 */
    rig_map_ram(rig, CPU_PORT_16, 6);
    set(rig, CPU_CACR, 1);
    clocks_of_read(rig, DATA);
    assert_int_equal(clocks_of_read(rig, DATA), 3 + 9);
    cpu_set_external_cache(rig->cpu, true);
    assert_int_equal(clocks_of_read(rig, DATA), MISS);
    poke(rig, DATA + 2, 2, 42); /* as DMA would */
    assert_int_equal(clocks_of_read(rig, DATA + 2), HIT);
    assert_int_equal(get(rig, CPU_D0), 42);
    assert_int_equal(clocks_of_read(rig, DATA + CPU_EXTERNAL_CACHE_BYTES), MISS);
    assert_int_equal(clocks_of_read(rig, DATA), MISS);
    cpu_set_external_cache(rig->cpu, false);
    cpu_set_external_cache(rig->cpu, true);
    assert_int_equal(clocks_of_read(rig, DATA), MISS);
    rig_destroy(rig);
}

static void wait_states_and_refresh_slow_a_68000(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68000, WORDS(0x60FE)); /* 10 clocks, 2 bus cycles */
    rig_map_ram(rig, CPU_PORT_16, 1);
    cpu_set_refresh(rig->cpu, 125, 5);
    assert_int_equal(step(rig, 100), 1250);
    rig_destroy(rig);
}

static void a_device_can_end_the_run(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(NOP, 0x4A10, NOP, 0x60FE)); /* tst.b (a0) */
        set(rig, CPU_A0, DEVICE);
        rig->device_ends_run = true;
        cpu_run(rig->cpu, 1000000);
        assert_int_equal(cpu_instructions(rig->cpu), 2);
        rig_destroy(rig);
    }
}

static bool before_breakpoint(void *context, struct cpu *cpu)
{
    return cpu_get_register(cpu, CPU_PC) != *(const uint32_t *)context;
}

static void the_hook_makes_a_breakpoint(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(NOP, NOP, NOP, 0x60FE));
        uint32_t breakpoint = CODE + 4;
        cpu_set_hook(rig->cpu, before_breakpoint, &breakpoint);
        cpu_run(rig->cpu, 10000);
        assert_int_equal(cpu_instructions(rig->cpu), 2);
        cpu_set_hook(rig->cpu, NULL, NULL);
        cpu_run(rig->cpu, 10000);
        assert_int_equal(get(rig, CPU_PC), CODE + 6);
        rig_destroy(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_misaligned_long_is_cut_to_the_port),
        cmocka_unit_test(moves_names_its_space_and_tas_locks_the_bus),
        cmocka_unit_test(a_write_to_rom_goes_to_the_board),
        cmocka_unit_test(the_mmu_moves_operands),
        cmocka_unit_test(a_68000_runs_the_word_that_it_has_prefetched),
        cmocka_unit_test(the_instruction_cache_is_stale_until_cleared_or_gated),
        cmocka_unit_test(the_external_cache_saves_wait_states),
        cmocka_unit_test(wait_states_and_refresh_slow_a_68000),
        cmocka_unit_test(a_device_can_end_the_run),
        cmocka_unit_test(the_hook_makes_a_breakpoint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
