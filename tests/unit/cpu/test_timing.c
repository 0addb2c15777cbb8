/* Clock counts against the manuals, and against loops measured on a real 68EC020. */
#include "tests/unit/cpu/rig.h"

#include "cpu68k/core.h"

/* For the 68020, the manual's cache case. 0 marks an instruction that a 68000 lacks. */
static const struct timing {
    const char *text;
    uint16_t words[4];
    unsigned clocks_68000, clocks_68020;
} timings[] = {
    {"moveq #1,d0", {0x7001}, 4, 2},
    {"move.l d1,d0", {0x2001}, 4, 2},
    {"move.w #1,d0", {0x303C, 1}, 8, 4},
    {"move.l #1,d0", {0x203C, 0, 1}, 12, 6},
    {"move.l (a0),d0", {0x2010}, 12, 6},
    {"move.l 4(a0),d0", {0x2028, 4}, 16, 7},
    {"move.l (a0,d2.w),d0", {0x2030, 0x2000}, 18, 9},
    {"move.l d0,(a0)", {0x2080}, 12, 4},
    {"move.l d0,(a0)+", {0x20C0}, 12, 4},
    {"move.l d0,-(a0)", {0x2100}, 12, 5},
    {"move.l d0,4(a0)", {0x2140, 4}, 16, 5},
    {"move.l d0,(a0,d2.w)", {0x2180, 0x2000}, 18, 7},
    {"move.l d0,DATA.w", {0x21C0, DATA}, 16, 4},
    {"move.l d0,DATA.l", {0x23C0, 0, DATA}, 20, 6},
    {"move.l (a0),(a0)", {0x2090}, 20, 7},
    {"move.l (a0),4(a0)", {0x2150, 4}, 24, 7},
    {"move.l 4(a0),-(a0)", {0x2128, 4}, 24, 8},
    {"move.l (a0,d2.w),(a0,d2.w)", {0x21B0, 0x2000, 0x2000}, 32, 12},
    {"move.w #1,-(a0)", {0x313C, 1}, 12, 7},
    {"add.l d1,d0", {0xD081}, 8, 2},
    {"add.w (a0)+,d0", {0xD058}, 8, 6},
    {"add.w -(a0),d0", {0xD060}, 10, 7},
    {"add.w DATA.l,d0", {0xD079, 0, DATA}, 16, 6},
    {"add.l d0,(a0)", {0xD190}, 20, 8},
    {"addi.w #1,d0", {0x0640, 1}, 8, 4},
    {"addi.l #1,(a0)", {0x0690, 0, 1}, 28, 8},
    {"addi.w #1,(a0)+", {0x0658, 1}, 16, 10},
    {"addi.l #1,4(a0)", {0x06A8, 0, 1, 4}, 32, 11},
    {"neg.l (a0)", {0x4490}, 20, 8},
    {"swap d0", {0x4840}, 4, 4},
    {"lsl.l #8,d0", {0xE188}, 24, 4},
    {"lsr.w d1,d0", {0xE268}, 12, 6},
    {"asr.w #1,d0", {0xE240}, 8, 6},
    {"asl.w #1,d0", {0xE340}, 8, 8},
    {"rol.w #1,d0", {0xE358}, 8, 8},
    {"mulu.w d1,d0", {0xC0C1}, 42, 27},
    {"divu.w d1,d0", {0x80C1}, 136, 44},
    {"divs.w d1,d0", {0x81C1}, 150, 56},
    {"mulu.l d1,d0", {0x4C01, 0}, 0, 45},
    {"divu.l d1,d0", {0x4C41, 0}, 0, 80},
    {"divs.l d1,d0", {0x4C41, 0x0800}, 0, 92},
    {"bra.s", {0x6002}, 10, 6},
    {"beq.s (not taken)", {0x6702}, 8, 4},
    {"beq.w (not taken)", {0x6700, 2}, 12, 6},
};

/* Runs the instruction twice, first to fill the cache, and counts until the bus is idle. */
static uint64_t clocks_of(enum cpu_model model, const struct timing *timing)
{
    struct rig *rig = rig_create(model, timing->words, COUNT(timing->words));
    set(rig, CPU_CACR, CACR_ENABLE);
    uint64_t start = 0;
    for (unsigned pass = 0; pass < 2; pass++) {
        cpu_stall(rig->cpu, 100);
        set(rig, CPU_PC, CODE);
        set(rig, CPU_SR, 0);
        set(rig, CPU_D0, 0);
        set(rig, CPU_D0 + 1, 3);
        set(rig, CPU_A0, DATA);
        start = cpu_now(rig->cpu);
        step(rig, 1);
    }
    const uint64_t clocks = later_of(cpu_now(rig->cpu), rig->cpu->bus_free) - start;
    rig_destroy(rig);
    return clocks;
}

static void instructions_take_the_manuals_times(void **state)
{
    (void)state;
    for (const struct timing *timing = timings; timing < timings + COUNT(timings); timing++) {
        const uint64_t clocks_68000 = timing->clocks_68000 ? clocks_of(CPU_68000, timing) : 0;
        const uint64_t clocks_68020 = clocks_of(CPU_68020, timing);
        if (clocks_68000 != timing->clocks_68000 || clocks_68020 != timing->clocks_68020)
            fail_msg("%s takes %u and %u clocks", timing->text, (unsigned)clocks_68000,
                     (unsigned)clocks_68020);
    }
}

/* Each is a body followed by DBRA, whose opcode is at the start of a longword or not. The clocks
 * of a pass were measured on an Amiga 1200 by the Copperline project. */
static const struct loop {
    const char *text;
    uint16_t words[3];
    uint32_t count;
    bool aligned;
    double clocks;
} loops[] = {
    {"nothing", {0}, 0, false, 6.01},
    {"nothing", {0}, 0, true, 7.01},
    {"move.w", {0x3002}, 1, false, 8.01},
    {"move.w", {0x3002}, 1, true, 9.01},
    {"two move.w", {0x3002, 0x3203}, 2, false, 10.01},
    {"two move.w", {0x3002, 0x3203}, 2, true, 11.02},
    {"two dependent move.l", {0x2002, 0x2200}, 2, true, 11.01},
    {"move.l, movea.l", {0x2002, 0x2243}, 2, false, 10.01},
    {"add.w, move.w", {0xD042, 0x3200}, 2, true, 11.01},
    {"move.w, cmp.w", {0x3002, 0xB243}, 2, false, 10.01},
    {"moveq, move.w", {0x7005, 0x3203}, 2, false, 10.01},
    {"move.w, nop, move.w", {0x3002, NOP, 0x3203}, 3, true, 13.08},
    {"three move.w", {0x3002, 0x3203, 0x3802}, 3, true, 13.01},
    {"lsl.l #8,d3", {0xE18B}, 1, true, 11.01},
    {"bfset d1{0:1}", {0xEEC1, 0x0001}, 2, false, 20.02},
};

static void cached_loops_take_what_they_take_on_a_real_chip(void **state)
{
    (void)state;
    enum {
        PASSES = 8192
    };
    for (const struct loop *loop = loops; loop < loops + COUNT(loops); loop++) {
        const uint32_t branch = CODE + (loop->aligned ? 8 : 10);
        const uint32_t head = branch - 2 * loop->count;
        struct rig *rig = rig_create(CPU_68020, WORDS(NOP));
        poke_words(rig, head, loop->words, loop->count);
        poke_words(rig, branch, WORDS(0x51CE, (uint16_t)(head - branch - 2), STOP, 0x2700));
        rig_map_ram(rig, CPU_PORT_32, 5); /* chip RAM */
        set(rig, CPU_CACR, CACR_ENABLE);
        set(rig, CPU_D0 + 6, PASSES - 1);
        set(rig, CPU_PC, head);
        cpu_run(rig->cpu, UINT32_MAX);
        const double ratio = (double)cpu_now(rig->cpu) / PASSES / loop->clocks;
        rig_destroy(rig);
        if (ratio < 0.99 || ratio > 1.01)
            fail_msg("a loop of %s takes %.3f of its real time", loop->text, ratio);
    }
}

static void without_its_cache_a_68020_is_bound_by_the_bus(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(NOP));
    for (uint32_t i = 0; i < 200; i++)
        poke(rig, CODE + 2 * i, 2, 0x7001); /* moveq #1,d0 */
    step(rig, 10);
    assert_int_equal(step(rig, 50), 50 * 2);
    rig_map_ram(rig, CPU_PORT_16, 6);
    step(rig, 10);
    assert_int_equal(step(rig, 50), 50 * 9);
    rig_destroy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instructions_take_the_manuals_times),
        cmocka_unit_test(cached_loops_take_what_they_take_on_a_real_chip),
        cmocka_unit_test(without_its_cache_a_68020_is_bound_by_the_bus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
