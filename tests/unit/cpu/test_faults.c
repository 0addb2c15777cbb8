/* Bus errors and address errors, and what a handler can do about them. */
#include "tests/unit/cpu/rig.h"

static void a_68000_describes_the_cycle(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68000, WORDS(0x3010)); /* move.w (a0),d0 */
    set(rig, CPU_A0, EMPTY);
    step(rig, 1);
    assert_in_handler(rig, CPU_VECTOR_BUS_ERROR);
    assert_int_equal(get(rig, CPU_SP), STACK - 14);
    assert_int_equal(stacked(rig, 0, 2) & 0x1F, 0x15);
    assert_int_equal(stacked(rig, 2, 4), EMPTY);
    assert_int_equal(stacked(rig, 6, 2), 0x3010);
    assert_int_equal(stacked(rig, 10, 4), CODE + 2);
    rig_destroy(rig);
}

static void a_68020_describes_the_cycle(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x3080)); /* move.w d0,(a0) */
    set(rig, CPU_A0, EMPTY);
    set(rig, CPU_D0, 0x1234);
    step(rig, 1);
    assert_in_handler(rig, CPU_VECTOR_BUS_ERROR);
    assert_int_equal(get(rig, CPU_SP), STACK - 92);
    assert_int_equal(stacked(rig, 0x06, 2), 0xB008);
    assert_int_equal(stacked(rig, 0x0A, 2), 0x0125);
    assert_int_equal(stacked(rig, 0x10, 4), EMPTY);
    assert_int_equal(stacked(rig, 0x18, 4), 0x1234);
    rig_destroy(rig);
}

static void only_a_68020_takes_odd_operands_and_none_odd_code(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x3010, 0x4ED0)); /* move.w (a0),d0; jmp (a0) */
        set(rig, CPU_A0, DATA + 1);
        step(rig, model == CPU_68020 ? 2 : 1);
        assert_in_handler(rig, CPU_VECTOR_ADDRESS_ERROR);
        rig_destroy(rig);
    }
}

static void a_fault_while_stacking_a_fault_halts(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x2F00)); /* move.l d0,-(sp) */
        set(rig, CPU_SP, EMPTY + 0x1000);
        cpu_run(rig->cpu, 1000000);
        assert_int_equal(cpu_status(rig->cpu), CPU_HALTED);
        cpu_reset(rig->cpu);
        assert_int_equal(cpu_status(rig->cpu), CPU_RUNNING);
        assert_int_equal(get(rig, CPU_SP), STACK);
        rig_destroy(rig);
    }
}

static void rte_reruns_the_cycle_and_nothing_before_it(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68010; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x3318)); /* move.w (a0)+,-(a1) */
        set(rig, CPU_A0, DEVICE);
        set(rig, CPU_A0 + 1, EMPTY + 2);
        step(rig, 3); /* the fault, RTE, and the same fault */
        assert_in_handler(rig, CPU_VECTOR_BUS_ERROR);
        rig->empty_answers = true;
        step(rig, 2);
        assert_int_equal(get(rig, CPU_PC), CODE + 2);
        assert_int_equal(get(rig, CPU_A0), DEVICE + 2);
        assert_int_equal(get(rig, CPU_A0 + 1), EMPTY);
        assert_int_equal(rig->cycle_count, 2);
        assert_int_equal(rig->cycles[1].data, 1);
        rig_destroy(rig);
    }
}

/* What a handler does to say that it has run the cycle itself. */
static void complete_cycle(struct rig *rig, enum cpu_model model, uint16_t input)
{
    const uint32_t frame = get(rig, CPU_SP);
    if (model == CPU_68020) {
        poke(rig, frame + 0x0A, 2, stacked(rig, 0x0A, 2) & ~0x0100U);
        poke(rig, frame + 0x2C, 4, input);
    } else {
        poke(rig, frame + 0x08, 2, stacked(rig, 0x08, 2) | 0x8000);
        poke(rig, frame + 0x14, 2, input);
    }
}

static void a_handler_can_supply_a_read_and_skip_a_write(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68010; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x4058)); /* negx.w (a0)+ */
        set(rig, CPU_A0, EMPTY);
        step(rig, 1);
        complete_cycle(rig, model, 0xFFFF);
        step(rig, 2);
        assert_int_equal(stacked(rig, model == CPU_68020 ? 0x1A : 0x10, 2), 1);
        complete_cycle(rig, model, 0);
        step(rig, 2);
        assert_int_equal(get(rig, CPU_PC), CODE + 2);
        assert_int_equal(get(rig, CPU_A0), EMPTY + 2);
        assert_int_equal(get(rig, CPU_SR), 0x2711);
        rig_destroy(rig);
    }
}

static void movem_gets_through_a_fault_on_every_register(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x48D0, 0xFFFF)); /* movem.l d0-a7,(a0) */
    set(rig, CPU_A0, EMPTY);
    step(rig, 1);
    for (uint32_t i = 0; i < 16; i++) {
        assert_int_equal(stacked(rig, 0x10, 4), EMPTY + 4 * i);
        complete_cycle(rig, CPU_68020, 0);
        step(rig, 2);
    }
    assert_int_equal(get(rig, CPU_PC), CODE + 4);
    rig_destroy(rig);
}

static void no_interrupt_comes_between_rte_and_the_rest_of_the_instruction(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x3010)); /* move.w (a0),d0 */
    set(rig, CPU_A0, EMPTY);
    step(rig, 1);
    complete_cycle(rig, CPU_68020, 42);
    step(rig, 1);
    cpu_set_interrupt_level(rig->cpu, 7);
    step(rig, 2);
    assert_int_equal(get(rig, CPU_D0), 42);
    assert_int_equal(stacked(rig, 2, 4), CODE + 2);
    rig_destroy(rig);
}

static void a_failed_prefetch_faults_only_when_its_word_is_needed(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68010; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(NOP));
        poke_words(rig, RAM_BYTES - 4, WORDS(0x5280, 0x5280)); /* addq.l #1,d0 */
        set(rig, CPU_PC, RAM_BYTES - 4);
        step(rig, 3);
        assert_in_handler(rig, CPU_VECTOR_BUS_ERROR);
        assert_int_equal(get(rig, CPU_D0), 2);
        assert_int_equal(stacked(rig, 2, 4), RAM_BYTES);
        assert_int_equal(stacked(rig, model == CPU_68020 ? 0x24 : 0x0A, 4), RAM_BYTES);
        rig_destroy(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_68000_describes_the_cycle),
        cmocka_unit_test(a_68020_describes_the_cycle),
        cmocka_unit_test(only_a_68020_takes_odd_operands_and_none_odd_code),
        cmocka_unit_test(a_fault_while_stacking_a_fault_halts),
        cmocka_unit_test(rte_reruns_the_cycle_and_nothing_before_it),
        cmocka_unit_test(a_handler_can_supply_a_read_and_skip_a_write),
        cmocka_unit_test(movem_gets_through_a_fault_on_every_register),
        cmocka_unit_test(no_interrupt_comes_between_rte_and_the_rest_of_the_instruction),
        cmocka_unit_test(a_failed_prefetch_faults_only_when_its_word_is_needed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
