/* The memory maps, their timing, the MMU and the host card. */
#include "tests/unit/machine/bench.h"

#include "disks/endian.h"
#include "machine/mmu.h"
#include "peripherals/hostcard.h"

enum {
    MMU = 0x5F4000,
    MMU_CONTROL = 0x5F400E
};

static void empty_addresses_fault_as_on_each_model(void **unused)
{
    (void)unused;
    const struct {
        const char *model;
        uint32_t address;
        bool answered;
    } cases[] = {
        {"320", 0x020000, false},  {"320", 0x440000, false},   {"320", 0x5F8000, true},
        {"320", 0x1428002, false}, {"320", 0xFFFD0000, false}, {"9816", 0x020000, true},
        {"9816", 0x528002, true},  {"9816", 0x450000, false},  {"9816", 0x5F8000, false},
        {"9826", 0x450000, true},  {"9836", 0x520000, false},  {"9836c", 0x520000, true},
        {"9836", 0x740000, false}, {"9836", 0xFD0000, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct machine *machine = bench(cases[i].model, NULL);
        assert_int_equal(answers(machine, cases[i].address, BUS_WORD), cases[i].answered);
        machine_destroy(machine);
    }
}

static void a_fault_reaches_the_processor_and_a_write_to_rom_does_not(void **unused)
{
    (void)unused;
    /* CLR.W $400; MOVEQ #1,D0; TST.W $740000; MOVEQ #2,D0 */
    const uint16_t code[] = {0x4278, 0x0400, 0x7001, 0x4A79, 0x0074, 0x0000, 0x7002};
    for (size_t i = 0; model_at(i); i++) {
        struct machine *machine = bench_with_code(model_at(i)->name, NULL, code, COUNT(code));
        run_us(machine, 1000);
        assert_int_equal(cpu_get_register(machine->cpu, CPU_D0), 1);
        assert_int_equal(cpu_get_register(machine->cpu, CPU_D0 + 7), 1);
        assert_int_equal(get_be16(cpu_memory_at(machine->cpu, BENCH_CODE, false)), code[0]);
        machine_destroy(machine);
    }
}

static uint32_t passes_in_a_second(const char *model, unsigned mmu_control)
{
    const uint16_t loop[] = {0x5280, 0x60FC}; /* ADDQ.L #1,D0; BRA.S *-2 */
    struct machine *machine = bench_with_code(model, NULL, loop, COUNT(loop));
    if (machine->mmu)
        poke16(machine, MMU_CONTROL, mmu_control);
    run_us(machine, 1000000);
    uint32_t passes = cpu_get_register(machine->cpu, CPU_D0);
    machine_destroy(machine);
    return passes;
}

static void wait_states_refresh_and_the_external_cache_count(void **unused)
{
    (void)unused;
    /* 18 clocks and three bus cycles a pass, with 4 clocks in 128 lost. */
    const uint32_t expected = 8000000 / 128 * 124 / 21;
    assert_in_range(passes_in_a_second("9816", 0), expected - 5, expected + 5);
    assert_true(passes_in_a_second("320", 0x04) > 3 * passes_in_a_second("320", 0) / 2);
}

static bool translates(struct machine *machine, uint32_t address, bool write, uint32_t *physical)
{
    struct cpu_access access = {.address = address, .space = CPU_SPACE_USER_DATA, .write = write};
    poke16(machine, MMU_CONTROL, 1);
    bool valid = hp_mmu_translate(machine->mmu, &access);
    *physical = access.address;
    return valid;
}

static void the_mmu_walks_its_tables_and_names_each_fault(void **unused)
{
    (void)unused;
    struct machine *machine = bench("320", NULL);
    uint8_t *segments = cpu_memory_at(machine->cpu, 0xFFFE0000, true);
    uint8_t *pages = segments + 0x1000;
    put_be32(segments + 4 * 1, 0xFFFE1001);
    put_be32(pages + 4 * 2, 0xFFFF5001);
    put_be32(pages + 4 * 3, 0xFFFF6005);
    poke16(machine, MMU + 4, 0x000F);
    poke16(machine, MMU + 6, 0xFFE0);

    uint32_t physical = 0;
    assert_true(translates(machine, 0x402ABC, true, &physical));
    assert_int_equal(physical, 0xFFFF5ABC);
    assert_int_equal(get_be32(pages + 4 * 2), 0xFFFF5019);
    assert_true(translates(machine, 0x403000, false, &physical));
    const uint32_t faults[][2] = {{0x403000, 0x2009}, {0x404000, 0x4009}, {0x802000, 0x8009}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        assert_false(translates(machine, faults[i][0], true, &physical));
        assert_int_equal(peek16(machine, MMU_CONTROL), faults[i][1]);
    }
    poke16(machine, MMU_CONTROL, 0x81);
    assert_int_equal(peek16(machine, MMU_CONTROL), 0x01);
    machine_destroy(machine);
}

static enum hostcard_status shout(void *context, struct hostcard_mailbox *mailbox)
{
    (void)context;
    mailbox->args[1] = mailbox->args[0] + mailbox->length;
    mailbox->data[0] ^= 'a' ^ 'A';
    mailbox->reply_length = 1;
    return HOSTCARD_END;
}

/* The numbers are spelt out, since kernels on users' discs depend on them. */
static void the_host_card_keeps_its_registers(void **unused)
{
    (void)unused;
    const uint32_t card = 0x7F0000;
    struct machine *machine = bench("9816", NULL);
    hostcard_attach(machine->hostcard, 5, (struct hostcard_service){shout, NULL});
    assert_int_equal(peek8(machine, card + 1), 0x0E);
    assert_int_equal(peek16(machine, card + 0x10), 'H' << 8 | 'P');
    poke16(machine, card + 0x20, 0x1234);
    poke16(machine, card + 0x22, 0x0001);
    poke8(machine, card + 0x1000, 'q');
    poke16(machine, card + 0x1A, 0xFFFF);
    poke16(machine, card + 0x16, 0x0507);
    assert_int_equal(peek16(machine, card + 0x18), 2);
    assert_int_equal(peek16(machine, card + 0x1A), 1);
    assert_int_equal(peek16(machine, card + 0x24), 0x1234);
    assert_int_equal(peek16(machine, card + 0x26), 0x1001);
    assert_int_equal(peek8(machine, card + 0x1000), 'Q');
    poke16(machine, card + 0x16, 0xFF00);
    assert_int_equal(peek16(machine, card + 0x18), 1);
    machine_destroy(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(empty_addresses_fault_as_on_each_model),
        cmocka_unit_test(a_fault_reaches_the_processor_and_a_write_to_rom_does_not),
        cmocka_unit_test(wait_states_refresh_and_the_external_cache_count),
        cmocka_unit_test(the_mmu_walks_its_tables_and_names_each_fault),
        cmocka_unit_test(the_host_card_keeps_its_registers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
