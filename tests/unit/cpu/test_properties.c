/* Random code must come to the same end however it is run. */
#include "tests/unit/cpu/rig.h"

#include <stdlib.h>
#include <string.h>

enum {
    SEEDS = 12,
    BURSTS = 400,
    BURST_CLOCKS = 600,
    STATE_BYTES = 32768,
};

static uint32_t next_random(uint32_t *state)
{
    *state ^= *state << 13;
    *state ^= *state >> 17;
    return *state ^= *state << 5;
}

struct saved {
    uint8_t bytes[STATE_BYTES];
    size_t size;
    bool restoring;
};

static void visit(void *context, const char *name, void *values, size_t width, size_t count)
{
    (void)name;
    struct saved *saved = context;
    assert_in_range(saved->size + width * count, 0, STATE_BYTES);
    if (saved->restoring)
        memcpy(values, saved->bytes + saved->size, width * count);
    else
        memcpy(saved->bytes + saved->size, values, width * count);
    saved->size += width * count;
}

static struct rig *random_rig(enum cpu_model model, uint32_t seed)
{
    struct rig *rig = rig_create(model, WORDS(NOP));
    for (uint32_t address = CODE; address < RAM_BYTES; address += 4)
        poke(rig, address, 4, next_random(&seed));
    rig_map_ram(rig, seed % 3, (uint8_t)(seed % 5));
    cpu_set_external_cache(rig->cpu, seed & 0x100);
    cpu_set_refresh(rig->cpu, 128, 4);
    set(rig, CPU_CACR, seed >> 9 & 1);
    return rig;
}

/* Random code soon traps or strays, so it is set on its way again and again. */
static void relaunch(struct rig *rig, uint32_t seed)
{
    for (enum cpu_register reg = CPU_D0; reg < CPU_SP; reg++)
        set(rig, reg, next_random(&seed) % RAM_BYTES);
    set(rig, CPU_SR, 0x2000);
    set(rig, CPU_SP, STACK);
    set(rig, CPU_PC, CODE + next_random(&seed) % (RAM_BYTES - CODE - 4));
    cpu_set_interrupt_level(rig->cpu, seed % 16 ? 0 : 7);
}

typedef void runner(struct rig *rig, uint64_t deadline);

static void run_plainly(struct rig *rig, uint64_t deadline)
{
    while (cpu_now(rig->cpu) < deadline)
        cpu_run(rig->cpu, deadline);
}

static void run_in_steps(struct rig *rig, uint64_t deadline)
{
    while (cpu_now(rig->cpu) < deadline)
        step(rig, 1);
}

static bool outside_bus_error_handler(void *context, struct cpu *cpu)
{
    (void)context;
    return cpu_get_register(cpu, CPU_PC) != HANDLERS + 4 * CPU_VECTOR_BUS_ERROR;
}

/* Only slow accesses are journalled, so the two paths differ in a fault's frame and its restart.
 * This run ends at the first, and wipes the frame. */
static void run_to_fault(struct rig *rig, uint64_t deadline)
{
    enum {
        LONGEST_FRAME = 92
    };
    poke(rig, 4 * CPU_VECTOR_BUS_ERROR, 4, HANDLERS + 4 * CPU_VECTOR_BUS_ERROR);
    poke(rig, 4 * CPU_VECTOR_ADDRESS_ERROR, 4, HANDLERS + 4 * CPU_VECTOR_BUS_ERROR);
    cpu_set_hook(rig->cpu, outside_bus_error_handler, NULL);
    cpu_run(rig->cpu, deadline);
    if (!outside_bus_error_handler(NULL, rig->cpu) && get(rig, CPU_SP) < RAM_BYTES - LONGEST_FRAME)
        memset(rig->ram + get(rig, CPU_SP), 0, LONGEST_FRAME);
}

static void run_translated(struct rig *rig, uint64_t deadline)
{
    cpu_set_translation(rig->cpu, true);
    run_to_fault(rig, deadline);
}

/* Runs ahead, then goes back to the saved state and runs again. */
static void run_twice(struct rig *rig, uint64_t deadline)
{
    struct saved saved = {0};
    struct rig *before = malloc(sizeof *before);
    run_plainly(rig, deadline - BURST_CLOCKS / 2);
    *before = *rig;
    cpu_visit_state(rig->cpu, visit, &saved);
    relaunch(rig, (uint32_t)deadline);
    run_plainly(rig, deadline + BURST_CLOCKS);

    *rig = *before;
    free(before);
    saved.size = 0;
    saved.restoring = true;
    cpu_visit_state(rig->cpu, visit, &saved);
    run_plainly(rig, deadline);
}

static void compare(enum cpu_model model, uint32_t seed, runner *run)
{
    struct rig *plain = random_rig(model, seed);
    struct rig *other = random_rig(model, seed);
    for (unsigned burst = 0; burst < BURSTS; burst++) {
        const uint64_t deadline = cpu_now(plain->cpu) + BURST_CLOCKS;
        relaunch(plain, next_random(&seed));
        relaunch(other, seed);
        (run == run_translated ? run_to_fault : run_plainly)(plain, deadline);
        run(other, deadline);
        assert_int_equal(cpu_now(other->cpu), cpu_now(plain->cpu));
        assert_int_equal(cpu_instructions(other->cpu), cpu_instructions(plain->cpu));
        for (enum cpu_register reg = CPU_D0; reg < CPU_REGISTER_COUNT; reg++)
            assert_int_equal(get(other, reg), get(plain, reg));
    }
    assert_memory_equal(other->ram, plain->ram, RAM_BYTES);
    rig_destroy(plain);
    rig_destroy(other);
}

static void compare_all(runner *run)
{
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++)
        for (uint32_t seed = 1; seed <= SEEDS; seed++)
            compare(model, seed, run);
}

static void cutting_a_run_into_steps_changes_nothing(void **state)
{
    (void)state;
    compare_all(run_in_steps);
}

static void the_slow_path_equals_the_fast_ones(void **state)
{
    (void)state;
    compare_all(run_translated);
}

static void saved_state_is_complete(void **state)
{
    (void)state;
    compare_all(run_twice);
}

static void every_opcode_takes_time(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(NOP));
        for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
            relaunch(rig, opcode + 1);
            cpu_set_interrupt_level(rig->cpu, 0);
            poke(rig, CODE, 2, opcode);
            set(rig, CPU_PC, CODE);
            const uint64_t before = cpu_instructions(rig->cpu);
            step(rig, 1);
            assert_int_equal(cpu_instructions(rig->cpu), before + 1);
        }
        rig_destroy(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cutting_a_run_into_steps_changes_nothing),
        cmocka_unit_test(the_slow_path_equals_the_fast_ones),
        cmocka_unit_test(saved_state_is_complete),
        cmocka_unit_test(every_opcode_takes_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
