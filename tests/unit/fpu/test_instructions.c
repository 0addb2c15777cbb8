/* The 68881's instructions, run on a 68020. */
#include "cpu68k/fpu/instructions.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum {
    HANDLERS = 0x400, /* four bytes for each vector */
    CODE = 0x1000,
    DATA = 0x2000,
    STACK = 0x3000,
    NOP = 0x4E71,
    RTE = 0x4E73,
};

enum {
    VECTOR_BSUN = 48,
    VECTOR_INEX = 49,
    VECTOR_DZ = 50,
    VECTOR_OPERR = 52,
    VECTOR_OVFL = 53,
};

#define TOP FLOAT80_INTEGER_BIT

struct bench {
    struct cpu *cpu;
    struct fpu fpu;
    uint8_t ram[CPU_PAGE_SIZE];
};

static void poke(struct bench *bench, uint32_t address, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        bench->ram[address + i] = (uint8_t)(value >> (24 - 8 * i));
}

static uint32_t peek(const struct bench *bench, uint32_t address)
{
    const uint8_t *at = &bench->ram[address];
    return (uint32_t)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];
}

static bool bus_error(void *context, struct cpu_access *access)
{
    (void)context;
    (void)access;
    return false;
}

static int set_up(void **state)
{
    struct bench *bench = calloc(1, sizeof *bench);
    const struct cpu_coprocessor coprocessor = fpu_coprocessor(&bench->fpu);

    bench->cpu = cpu_create(CPU_68020, &(struct cpu_board){.access = bus_error});
    cpu_map(bench->cpu, &(struct cpu_region){.size = CPU_PAGE_SIZE,
                                             .memory = bench->ram,
                                             .writable = true,
                                             .port = CPU_PORT_32});
    for (uint32_t vector = 0; vector < 64; vector++) {
        poke(bench, 4 * vector, HANDLERS + 4 * vector);
        poke(bench, HANDLERS + 4 * vector, RTE << 16);
    }
    poke(bench, 0, STACK);
    cpu_attach_coprocessor(bench->cpu, &coprocessor);
    cpu_reset(bench->cpu);
    cpu_set_register(bench->cpu, CPU_A0, DATA);
    *state = bench;
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    cpu_destroy(bench->cpu);
    free(bench);
    return 0;
}

static uint32_t get(const struct bench *bench, enum cpu_register reg)
{
    return cpu_get_register(bench->cpu, reg);
}

static int step(struct bench *bench)
{
    const uint64_t start = cpu_now(bench->cpu);
    cpu_run(bench->cpu, start + 1);
    return (int)(cpu_now(bench->cpu) - start);
}

static void load(struct bench *bench, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        poke(bench, CODE + 2 * i, (uint32_t)words[i] << 16 | NOP);
    cpu_set_register(bench->cpu, CPU_PC, CODE);
}

#define LOAD(bench, ...)                                                                           \
    load(bench, (const uint16_t[]){__VA_ARGS__}, sizeof((const uint16_t[]){__VA_ARGS__}) / 2)
#define RUN(bench, ...) (LOAD(bench, __VA_ARGS__), step(bench))

static void assert_register(const struct bench *bench, unsigned reg, uint16_t sign_exponent,
                            uint64_t mantissa)
{
    assert_int_equal(bench->fpu.sign_exponent[reg], sign_exponent);
    assert_int_equal(bench->fpu.mantissa[reg], mantissa);
}

static void assert_trapped(const struct bench *bench, unsigned vector, unsigned format, uint32_t pc)
{
    assert_int_equal(get(bench, CPU_PC), HANDLERS + 4 * vector);
    assert_int_equal(peek(bench, get(bench, CPU_SP) + 2), pc);
    assert_int_equal(peek(bench, get(bench, CPU_SP) + 6) >> 16, format << 12 | 4 * vector);
}

/* fmove.w #value,FPn */
static void set(struct bench *bench, unsigned reg, int value)
{
    RUN(bench, 0xF23C, 0x5000 | reg << 7, (uint16_t)value);
}

static void every_format_loads(void **state)
{
    struct bench *bench = *state;

    RUN(bench, 0xF23C, 0x5800, 0x00FD); /* fmove.b #-3,fp0 */
    RUN(bench, 0xF23C, 0x4080, 0xFFFF, 0xFFFD);
    RUN(bench, 0xF23C, 0x4500, 0xC040, 0);
    RUN(bench, 0xF23C, 0x5580, 0xC008, 0, 0, 0);
    RUN(bench, 0xF23C, 0x4A00, 0xC001, 0, 0x6000, 0, 0, 0); /* not normalised */
    RUN(bench, 0xF23C, 0x4E80, 0x8001, 0, 0x3000, 0, 0, 0); /* -0.3E1 */
    set(bench, 6, -3);
    for (unsigned reg = 0; reg <= 6; reg++)
        assert_register(bench, reg, 0xC000, UINT64_C(3) << 62);
    assert_int_equal(bench->fpu.fpsr, FPSR_NEGATIVE);
}

static void every_format_stores(void **state)
{
    static const uint32_t expected[] = {0x03000300, 0x00000340, 0x490FDB40, 0x0921FB54, 0x442D1840,
                                        0x000000C9, 0x0FDAA221, 0x68C23500, 0x00000314, 0x16000000};
    static const uint16_t commands[] = {0x7800, 0x7000, 0x6000, 0x6400, 0x7400, 0x6800, 0x6C7C};
    struct bench *bench = *state;

    RUN(bench, 0xF200, 0x5C00); /* fmovecr pi,fp0 */
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        RUN(bench, 0xF218, commands[i]); /* fmove fp0,(a0)+ as b, w, l, s, d, x and p{#-4} */
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++)
        assert_int_equal(peek(bench, DATA + 4 * i), expected[i]);
    assert_int_equal(get(bench, CPU_A0), DATA + 43);
}

static void fpcr_sets_the_rounding(void **state)
{
    static const struct {
        uint16_t fpcr;
        uint64_t third;
    } cases[] = {{0x00, 0xAAAAAAAAAAAAAAAB}, {0x10, 0xAAAAAAAAAAAAAAAA},
                 {0x40, 0xAAAAAB0000000000}, {0x60, 0xAAAAAA0000000000},
                 {0x80, 0xAAAAAAAAAAAAA800}, {0xB0, 0xAAAAAAAAAAAAB000}};
    struct bench *bench = *state;

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        RUN(bench, 0xF23C, 0x9000, 0, cases[i].fpcr);
        set(bench, 0, 1);
        RUN(bench, 0xF23C, 0x5020, 3); /* fdiv.w #3,fp0 */
        assert_register(bench, 0, 0x3FFD, cases[i].third);
        assert_int_equal(bench->fpu.fpsr, FPU_INEX2 | FPSR_ACCRUED_INEX);
    }
}

static void whole_numbers_and_constants_escape_the_single_range(void **state)
{
    struct bench *bench = *state;

    bench->fpu.fpcr = FPU_SINGLE << FPCR_PRECISION_SHIFT;
    RUN(bench, 0xF23C, 0x4001, 0x7FFF, 0xFFFF); /* fint.l */
    assert_register(bench, 0, 0x401D, 0xFFFFFFFE00000000);
    RUN(bench, 0xF200, 0x5C3C); /* fmovecr 1E512 */
    assert_register(bench, 0, 0x46A3, 0xE319A10000000000);
}

static void operations_with_side_results(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, -11);
    RUN(bench, 0xF23C, 0x5021, 3); /* fmod */
    assert_register(bench, 0, 0xC000, TOP);
    assert_int_equal(bench->fpu.fpsr, FPSR_NEGATIVE | 0x83 << FPSR_QUOTIENT_SHIFT);
    set(bench, 0, 11);
    RUN(bench, 0xF23C, 0x5025, 3); /* frem */
    assert_register(bench, 0, 0xBFFF, TOP);
    assert_int_equal(bench->fpu.fpsr, FPSR_NEGATIVE | 4 << FPSR_QUOTIENT_SHIFT);

    RUN(bench, 0xF23C, 0x50B2, 0); /* fsincos.w #0,fp2:fp1 */
    assert_register(bench, 1, 0, 0);
    assert_register(bench, 2, 0x3FFF, TOP);
    assert_true(bench->fpu.fpsr & FPSR_ZERO);
}

static void operations_on_exponent_and_mantissa(void **state)
{
    struct bench *bench = *state;

    RUN(bench, 0xF23C, 0x501E, 24); /* fgetexp */
    assert_register(bench, 0, 0x4001, TOP);
    RUN(bench, 0xF23C, 0x501F, 24); /* fgetman */
    assert_register(bench, 0, 0x3FFF, UINT64_C(3) << 62);
    RUN(bench, 0xF23C, 0x5026, 1000); /* fscale */
    RUN(bench, 0xF23C, 0x5024, 9);    /* fsgldiv keeps the extended range */
    assert_register(bench, 0, 0x3FFF + 997, 0xAAAAAB0000000000);
    RUN(bench, 0xF23C, 0x5027, 3); /* fsglmul */
    assert_register(bench, 0, 0x3FFF + 999, TOP);
}

static void a_signalling_nan_is_quietened(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, 1);
    RUN(bench, 0xF23C, 0x4422, 0x7F80, 1); /* fadd.s */
    assert_register(bench, 0, 0x7FFF, 0x4000010000000000);
    assert_int_equal(bench->fpu.fpsr, FPSR_NAN | FPU_SNAN | FPSR_ACCRUED_IOP);
}

static void predicates_follow_the_comparison(void **state)
{
    /* The manual's predicates 0 to 15, for equal, greater, less and unordered. */
    static const char *const truth[] = {"0101010101010101", "0011001100110011", "0000111100001111",
                                        "0000000011111111"};
    static const uint16_t singles[] = {0x3F80, 0, 0x4000, 0x7FFF};
    struct bench *bench = *state;

    set(bench, 0, 1);
    for (int relation = 0; relation < 4; relation++) {
        for (uint16_t predicate = 0; predicate < 32; predicate++) {
            const bool holds = truth[relation][predicate % 16] == '1';
            RUN(bench, 0xF23C, 0x4438, singles[relation], 0); /* fcmp.s */
            RUN(bench, 0xF240, predicate);                    /* fscc d0 */
            assert_int_equal(get(bench, CPU_D0), holds ? 0xFF : 0);
            assert_int_equal(!!(bench->fpu.fpsr & FPU_BSUN), relation == 3 && predicate >= 16);
            RUN(bench, 0xF2C0 | predicate, 0, 0x100); /* fbcc.l */
            assert_int_equal(get(bench, CPU_PC), CODE + (holds ? 0x102 : 6));
        }
    }
}

static void fdbcc_counts_and_ftrapcc_traps(void **state)
{
    struct bench *bench = *state;

    cpu_set_register(bench->cpu, CPU_D0 + 1, 0x50001);
    RUN(bench, 0xF249, 0, 0xFFFC); /* fdbf d1,* */
    assert_int_equal(get(bench, CPU_PC), CODE);
    step(bench);
    assert_int_equal(get(bench, CPU_PC), CODE + 6);
    assert_int_equal(get(bench, CPU_D0 + 1), 0x5FFFF);

    RUN(bench, 0xF27B, 0x000F, 1, 2); /* ftrapt.l */
    assert_trapped(bench, CPU_VECTOR_TRAPCC, 2, CODE + 8);
}

static void fmovem_keeps_registers_in_order(void **state)
{
    struct bench *bench = *state;

    set(bench, 1, 2);
    set(bench, 6, -4);
    RUN(bench, 0xF220, 0xE042); /* fmovem.x fp1/fp6,-(a0) */
    assert_int_equal(peek(bench, DATA - 24), 0x40000000);
    assert_int_equal(peek(bench, DATA - 12), 0xC0010000);
    cpu_set_register(bench->cpu, CPU_D0 + 5, 0x81);
    RUN(bench, 0xF218, 0xD850); /* fmovem.x (a0)+,d5 */
    assert_register(bench, 0, 0x4000, TOP);
    assert_register(bench, 7, 0xC001, TOP);
    assert_int_equal(get(bench, CPU_A0), DATA);

    RUN(bench, 0xF23C, 0x9C00, 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF, 0x1234, 0x5678);
    RUN(bench, 0xF220, 0xBC00); /* fmovem.l fpcr/fpsr/fpiar,-(a0) */
    assert_int_equal(peek(bench, DATA - 12), 0xFFF0);
    assert_int_equal(peek(bench, DATA - 8), 0x0FFFFFF8);
    assert_int_equal(peek(bench, DATA - 4), 0x12345678);
}

static void a_trap_waits_for_the_next_operation(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, 1);
    bench->fpu.fpcr = FPU_DZ;
    RUN(bench, 0xF23C, 0x5020, 0, 0xF200, 0xA800, 0xF280, 0); /* fdiv #0; fmove fpsr,d0; fnop */
    assert_register(bench, 0, 0x3FFF, TOP);
    step(bench);
    assert_true(get(bench, CPU_D0) & FPU_DZ);
    step(bench);
    assert_trapped(bench, VECTOR_DZ, 0, CODE + 10);
    assert_int_equal(bench->fpu.fpiar, CODE);
    step(bench);
    step(bench);
    assert_int_equal(get(bench, CPU_PC), CODE + 14);
}

static void a_store_traps_at_once(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, 300);
    bench->fpu.fpcr = FPU_OPERR;
    RUN(bench, 0xF218, 0x7800); /* fmove.b fp0,(a0)+ */
    assert_int_equal(bench->ram[DATA], 0x7F);
    assert_int_equal(get(bench, CPU_PC), HANDLERS + 4 * VECTOR_OPERR);
    assert_int_equal(peek(bench, get(bench, CPU_SP) + 6) >> 16, 0x9000 | 4 * VECTOR_OPERR);
    step(bench);
    assert_int_equal(get(bench, CPU_PC), CODE + 4);
    assert_int_equal(get(bench, CPU_A0), DATA + 1);
}

static void an_unordered_branch_traps_before_it_is_taken(void **state)
{
    struct bench *bench = *state;

    bench->fpu.fpcr = FPU_BSUN;
    RUN(bench, 0xF200, 0x003A); /* ftst of the NaN that reset left */
    RUN(bench, 0xF29D, 0x100);  /* fbngt */
    assert_trapped(bench, VECTOR_BSUN, 0, CODE);
}

static void an_exact_overflow_takes_the_inexact_trap(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, 1);
    bench->fpu.fpcr = FPU_INEX2;
    RUN(bench, 0xF23C, 0x5026, 0x4000); /* fscale */
    RUN(bench, 0xF280, 0);
    assert_trapped(bench, VECTOR_INEX, 0, CODE);
}

static void fsave_carries_a_pending_trap(void **state)
{
    struct bench *bench = *state;

    RUN(bench, 0xF310); /* fsave (a0) */
    assert_int_equal(peek(bench, DATA), 0x00180000);

    set(bench, 0, 1);
    bench->fpu.fpcr = FPU_OVFL;
    RUN(bench, 0xF23C, 0x5026, 0x4000); /* fscale */
    RUN(bench, 0xF320);                 /* fsave -(a0) */
    assert_int_equal(peek(bench, DATA - 28), 0x1F180000);
    assert_int_equal(peek(bench, DATA - 20) >> 16, 0x3FFF + 0x4000 - 0x6000);
    RUN(bench, 0xF280, 0);
    assert_int_equal(get(bench, CPU_PC), CODE + 4);

    RUN(bench, 0xF358); /* frestore (a0)+ */
    assert_int_equal(get(bench, CPU_A0), DATA);
    RUN(bench, 0xF280, 0);
    assert_trapped(bench, VECTOR_OVFL, 0, CODE);

    RUN(bench, 0xF358); /* the null frame */
    assert_int_equal(get(bench, CPU_A0), DATA + 4);
    assert_int_equal(bench->fpu.fpcr, 0);
    assert_register(bench, 0, 0x7FFF, UINT64_MAX);
}

static void bad_instructions_are_refused(void **state)
{
    static const uint16_t refused[][2] = {{0xF200, 0x5400}, {0xF208, 0x4000}, {0xF200, 0x0040},
                                          {0xF200, 0x2000}, {0xF23A, 0x6000}, {0xF200, 0x9800},
                                          {0xF218, 0xF001}, {0xF27D, 0},      {0xF380, 0}};
    struct bench *bench = *state;

    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        RUN(bench, refused[i][0], refused[i][1]);
        assert_trapped(bench, CPU_VECTOR_LINE_F, 0, CODE);
    }
    poke(bench, DATA, 0x1F380000); /* a 68882's frame */
    RUN(bench, 0xF358);
    assert_trapped(bench, CPU_VECTOR_FORMAT_ERROR, 0, CODE);
    assert_int_equal(get(bench, CPU_A0), DATA);
    cpu_set_register(bench->cpu, CPU_SR, 0);
    RUN(bench, 0xF310);
    assert_trapped(bench, CPU_VECTOR_PRIVILEGE, 0, CODE);
}

static void a_bus_error_leaves_the_registers_alone(void **state)
{
    struct bench *bench = *state;

    set(bench, 0, 1);
    cpu_set_register(bench->cpu, CPU_A0, CPU_PAGE_SIZE - 16);
    RUN(bench, 0xF218, 0xD0C0); /* fmovem.x (a0)+,fp0-fp1 */
    assert_int_equal(get(bench, CPU_PC), HANDLERS + 4 * CPU_VECTOR_BUS_ERROR);
    assert_register(bench, 0, 0x3FFF, TOP);
    assert_int_equal(get(bench, CPU_A0), CPU_PAGE_SIZE - 16);
}

/* The time of one pass through a cached loop. */
static int loop_clocks(struct bench *bench, int instructions)
{
    const uint32_t clear_and_enable = 9;
    int clocks = 0;

    cpu_set_register(bench->cpu, CPU_CACR, clear_and_enable);
    for (int i = 0; i < 4 * instructions; i++)
        clocks = (i % instructions ? clocks : 0) + step(bench);
    return clocks;
}

static void the_processor_runs_on_meanwhile(void **state)
{
    struct bench *bench = *state;

    LOAD(bench, 0xF200, 0x0023, 0x60FA); /* fmul.x fp0,fp0; bra */
    assert_int_equal(loop_clocks(bench, 2), 71);
    LOAD(bench, 0xF200, 0x000E, 0xC0C0, 0xC0C0, 0x60F6); /* fsin; mulu; mulu; bra */
    assert_int_equal(loop_clocks(bench, 4), 391);
    LOAD(bench, 0xF210, 0x5422, 0x60FA); /* fadd.d (a0),fp0; bra */
    assert_int_equal(loop_clocks(bench, 2), 78 + 2);
}

struct image {
    uint8_t bytes[sizeof(struct fpu)];
    size_t used;
    bool restoring;
};

static void copy_field(void *context, const char *name, void *values, size_t width, size_t count)
{
    struct image *image = context;
    uint8_t *stored = image->bytes + image->used;

    (void)name;
    memcpy(image->restoring ? values : stored, image->restoring ? stored : values, width * count);
    image->used += width * count;
}

static void the_visitor_reaches_all_state(void **state)
{
    struct bench *bench = *state;
    struct image image = {0};
    struct fpu restored = {0};

    memset(&bench->fpu, 0x5A, sizeof bench->fpu);
    fpu_visit_state(&bench->fpu, copy_field, &image);
    image.used = 0;
    image.restoring = true;
    fpu_visit_state(&restored, copy_field, &image);
    assert_memory_equal(&restored, &bench->fpu, offsetof(struct fpu, in_use) + 1);
}

#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(every_format_loads),
        BENCH_TEST(every_format_stores),
        BENCH_TEST(fpcr_sets_the_rounding),
        BENCH_TEST(whole_numbers_and_constants_escape_the_single_range),
        BENCH_TEST(operations_with_side_results),
        BENCH_TEST(operations_on_exponent_and_mantissa),
        BENCH_TEST(a_signalling_nan_is_quietened),
        BENCH_TEST(predicates_follow_the_comparison),
        BENCH_TEST(fdbcc_counts_and_ftrapcc_traps),
        BENCH_TEST(fmovem_keeps_registers_in_order),
        BENCH_TEST(a_trap_waits_for_the_next_operation),
        BENCH_TEST(a_store_traps_at_once),
        BENCH_TEST(an_unordered_branch_traps_before_it_is_taken),
        BENCH_TEST(an_exact_overflow_takes_the_inexact_trap),
        BENCH_TEST(fsave_carries_a_pending_trap),
        BENCH_TEST(bad_instructions_are_refused),
        BENCH_TEST(a_bus_error_leaves_the_registers_alone),
        BENCH_TEST(the_processor_runs_on_meanwhile),
        BENCH_TEST(the_visitor_reaches_all_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
