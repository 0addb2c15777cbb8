/* Traps, interrupts, trace and STOP. */
#include "tests/unit/cpu/rig.h"

static void a_trap_stacks_the_models_frame_and_rte_undoes_it(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x4E43)); /* trap #3 */
        set(rig, CPU_SR, 0x0015);
        step(rig, 1);
        assert_in_handler(rig, CPU_VECTOR_TRAP + 3);
        assert_int_equal(get(rig, CPU_SP), STACK - (model == CPU_68000 ? 6 : 8));
        assert_int_equal(stacked(rig, 0, 2), 0x0015);
        assert_int_equal(stacked(rig, 2, 4), CODE + 2);
        assert_int_equal(stacked(rig, 6, 2), model == CPU_68000 ? 0 : 4 * (CPU_VECTOR_TRAP + 3));
        step(rig, 1);
        assert_int_equal(get(rig, CPU_PC), CODE + 2);
        assert_int_equal(get(rig, CPU_SP), USER_STACK);
        assert_int_equal(get(rig, CPU_ISP), STACK);
        rig_destroy(rig);
    }
}

static void division_by_zero_stacks_the_next_address(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x80FC, 0)); /* divu.w #0,d0 */
        const uint64_t clocks = step(rig, 1);
        assert_in_handler(rig, CPU_VECTOR_ZERO_DIVIDE);
        assert_int_equal(stacked(rig, 2, 4), CODE + 4);
        if (model == CPU_68000)
            assert_int_equal(clocks, 38 + 4);
        if (model == CPU_68020) {
            assert_int_equal(stacked(rig, 6, 2), 0x2014);
            assert_int_equal(stacked(rig, 8, 4), CODE);
        }
        rig_destroy(rig);
    }
}

static void refused_instructions_stack_their_own_address(void **state)
{
    (void)state;
    static const struct {
        uint16_t opcode;
        unsigned vector;
    } refusals[] = {
        {0x4AFC, CPU_VECTOR_ILLEGAL},   {0xA123, CPU_VECTOR_LINE_A}, {0xF200, CPU_VECTOR_LINE_F},
        {0x46C0, CPU_VECTOR_PRIVILEGE}, {RTE, CPU_VECTOR_PRIVILEGE}, {STOP, CPU_VECTOR_PRIVILEGE},
    };
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        for (size_t i = 0; i < COUNT(refusals); i++) {
            struct rig *rig = rig_create(model, WORDS(NOP, refusals[i].opcode));
            set(rig, CPU_SR, 0);
            step(rig, 2);
            assert_in_handler(rig, refusals[i].vector);
            assert_int_equal(stacked(rig, 2, 4), CODE + 2);
            rig_destroy(rig);
        }
    }
}

static void vbr_moves_the_vectors(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68010, WORDS(0x4E7B, 0x0801, 0x4E40)); /* movec d0,vbr; trap */
    set(rig, CPU_D0, 8);
    step(rig, 2);
    assert_in_handler(rig, CPU_VECTOR_TRAP + 2);
    rig_destroy(rig);
}

static void rte_refuses_an_unknown_format(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(RTE));
    poke_words(rig, STACK, WORDS(0, 0, CODE, 0x7000));
    step(rig, 1);
    assert_in_handler(rig, CPU_VECTOR_FORMAT_ERROR);
    assert_int_equal(get(rig, CPU_SP), STACK - 8);
    rig_destroy(rig);
}

static void an_interrupt_waits_for_the_mask(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x46FC, 0x2300, 0x46FC, 0x2200, NOP));
        cpu_set_interrupt_level(rig->cpu, 3);
        step(rig, 3);
        assert_in_handler(rig, CPU_VECTOR_SPURIOUS + 3);
        assert_int_equal(stacked(rig, 2, 4), CODE + 8);
        assert_int_equal(get(rig, CPU_SR), 0x2300);
        rig_destroy(rig);
    }
}

static void level_7_is_taken_once_for_each_edge(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68000, WORDS(NOP, NOP));
    for (uint32_t edge = 1; edge <= 2; edge++) {
        cpu_set_interrupt_level(rig->cpu, 7);
        step(rig, 1);
        assert_in_handler(rig, CPU_VECTOR_SPURIOUS + 7);
        cpu_set_interrupt_level(rig->cpu, 7);
        step(rig, 2);
        assert_int_equal(get(rig, CPU_PC), CODE + 2 * edge);
        cpu_set_interrupt_level(rig->cpu, 0);
    }
    rig_destroy(rig);
}

static void the_board_chooses_the_vector(void **state)
{
    (void)state;
    static const int answers[][2] = {{64, 64}, {CPU_SPURIOUS_INTERRUPT, CPU_VECTOR_SPURIOUS}};
    for (size_t i = 0; i < COUNT(answers); i++) {
        struct rig *rig = rig_create(CPU_68000, WORDS(NOP));
        rig->interrupt_answer = answers[i][0];
        cpu_set_interrupt_level(rig->cpu, 7);
        assert_int_equal(step(rig, 1), 44);
        assert_in_handler(rig, answers[i][1]);
        rig_destroy(rig);
    }
}

static void an_autovector_keeps_step_with_the_e_clock(void **state)
{
    (void)state;
    uint64_t phase = 0;
    for (uint32_t delay = 0; delay < 10; delay++) {
        struct rig *rig = rig_create(CPU_68000, WORDS(NOP));
        cpu_stall(rig->cpu, delay);
        cpu_set_interrupt_level(rig->cpu, 7);
        assert_in_range(step(rig, 1), 50, 59);
        if (!delay)
            phase = cpu_now(rig->cpu) % 10;
        assert_int_equal(cpu_now(rig->cpu) % 10, phase);
        rig_destroy(rig);
    }
}

static void an_interrupt_leaves_the_master_stack(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(NOP));
    set(rig, CPU_SR, 0x1000);
    cpu_set_interrupt_level(rig->cpu, 1);
    step(rig, 1);
    cpu_set_interrupt_level(rig->cpu, 0);
    assert_int_equal(get(rig, CPU_SR), 0x2100);
    assert_int_equal(stacked(rig, 0, 2), 0x3000);
    assert_int_equal(stacked(rig, 6, 2), 0x1064);
    assert_int_equal(peek(rig, MASTER_STACK - 2, 2), 0x0064);
    step(rig, 2);
    assert_int_equal(get(rig, CPU_PC), CODE);
    assert_int_equal(get(rig, CPU_SR), 0x1000);
    assert_int_equal(get(rig, CPU_MSP), MASTER_STACK);
    assert_int_equal(get(rig, CPU_ISP), STACK);
    rig_destroy(rig);
}

static void stop_ends_the_run_and_an_interrupt_ends_stop(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(STOP, 0x2000));
        cpu_run(rig->cpu, 1000000);
        assert_int_equal(cpu_status(rig->cpu), CPU_STOPPED);
        assert_in_range(cpu_now(rig->cpu), 1, 100);
        cpu_run(rig->cpu, 1000000);
        assert_int_equal(cpu_now(rig->cpu), 1000000);
        cpu_set_interrupt_level(rig->cpu, 1);
        step(rig, 1);
        assert_in_handler(rig, CPU_VECTOR_SPURIOUS + 1);
        assert_int_equal(stacked(rig, 2, 4), CODE + 4);
        rig_destroy(rig);
    }
}

static void trace_follows_an_instruction_but_not_a_refusal(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(NOP, 0x4AFC));
        set(rig, CPU_SR, 0x8000);
        step(rig, 2);
        assert_in_handler(rig, CPU_VECTOR_TRACE);
        assert_int_equal(stacked(rig, 2, 4), CODE + 2);
        step(rig, 3); /* RTE, ILLEGAL, RTE */
        assert_int_equal(get(rig, CPU_PC), CODE + 2);
        rig_destroy(rig);
    }
}

static void a_68020_can_trace_jumps_alone(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(NOP, 0x6702, 0x6010)); /* beq; bra */
    set(rig, CPU_SR, 0x4000);
    step(rig, 4);
    assert_in_handler(rig, CPU_VECTOR_TRACE);
    assert_int_equal(stacked(rig, 2, 4), CODE + 0x16);
    assert_int_equal(stacked(rig, 8, 4), CODE + 4);
    rig_destroy(rig);
}

static void reset_reaches_the_board(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68000, WORDS(0x4E70));
    assert_int_equal(step(rig, 1), 132);
    assert_int_equal(rig->resets, 1);
    rig_destroy(rig);
}

static void double_d0(void *context, struct cpu *cpu, uint16_t opcode)
{
    (void)context;
    (void)opcode;
    cpu_set_register(cpu, CPU_D0, 2 * cpu_get_register(cpu, CPU_D0));
    cpu_add_clocks(cpu, 10);
}

static void the_coprocessor_can_be_gated(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0xF200, 0xF200));
    cpu_attach_coprocessor(rig->cpu, &(struct cpu_coprocessor){.execute = double_d0});
    set(rig, CPU_D0, 21);
    step(rig, 1);
    cpu_allow_coprocessor(rig->cpu, false);
    step(rig, 1);
    assert_int_equal(get(rig, CPU_D0), 42);
    assert_in_handler(rig, CPU_VECTOR_LINE_F);
    rig_destroy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trap_stacks_the_models_frame_and_rte_undoes_it),
        cmocka_unit_test(division_by_zero_stacks_the_next_address),
        cmocka_unit_test(refused_instructions_stack_their_own_address),
        cmocka_unit_test(vbr_moves_the_vectors),
        cmocka_unit_test(rte_refuses_an_unknown_format),
        cmocka_unit_test(an_interrupt_waits_for_the_mask),
        cmocka_unit_test(level_7_is_taken_once_for_each_edge),
        cmocka_unit_test(the_board_chooses_the_vector),
        cmocka_unit_test(an_autovector_keeps_step_with_the_e_clock),
        cmocka_unit_test(an_interrupt_leaves_the_master_stack),
        cmocka_unit_test(stop_ends_the_run_and_an_interrupt_ends_stop),
        cmocka_unit_test(trace_follows_an_instruction_but_not_a_refusal),
        cmocka_unit_test(a_68020_can_trace_jumps_alone),
        cmocka_unit_test(reset_reaches_the_board),
        cmocka_unit_test(the_coprocessor_can_be_gated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
