/* Results and flags of single instructions, worked out from the programmer's manual. */
#include "tests/unit/cpu/rig.h"

#include <string.h>

enum {
    C = 1,
    V = 2,
    Z = 4,
    N = 8,
    X = 16
};

/* A0 points at `memory`. */
struct values {
    uint32_t d0, d1, d2, ccr;
    uint32_t memory[2];
};

struct example {
    const char *text;
    uint16_t words[5];
    struct values before, after;
};

// clang-format off
static const struct example for_all_models[] = {
    {"add.b d1,d0", {0xD001}, {0x1234567F, 1}, {0x12345680, 1, 0, N | V}},
    {"add.l d1,d0", {0xD081}, {0xFFFFFFFF, 1}, {0, 1, 0, X | Z | C}},
    {"sub.w d1,d0", {0x9041}, {0x10000, 1}, {0x1FFFF, 1, 0, X | N | C}},
    {"cmp.l d1,d0", {0xB081}, {0x80000000, 1, 0, X}, {0x80000000, 1, 0, X | V}},
    {"addx.l d1,d0", {0xD181}, {0xFFFFFFFF, 0, 0, X | Z}, {0, 0, 0, X | Z | C}},
    {"negx.w d0", {0x4040}, {0, 0, 0, X | Z}, {0xFFFF, 0, 0, X | N | C}},
    {"abcd d1,d0", {0xC101}, {0x58, 0x46, 0, X}, {0x05, 0x46, 0, X | C}},
    {"sbcd d1,d0", {0x8101}, {0x42, 0x13}, {0x29, 0x13}},
    {"eor.w d0,(a0)", {0xB150}, {0xFF00, .memory = {0x0F0F1111}}, {0xFF00, 0, 0, N, {0xF00F1111}}},
    {"subq.l #8,(a0)", {0x5190}, {.memory = {8}}, {.ccr = Z}},
    {"muls.w d1,d0", {0xC1C1}, {0xFFFE, 3}, {0xFFFFFFFA, 3, 0, N}},
    {"divu.w d1,d0", {0x80C1}, {100003, 10}, {0x00032710, 10}},
    {"divs.w d1,d0", {0x81C1}, {0xFFFFFFF9, 2}, {0xFFFFFFFD, 2, 0, N}},
    {"divs.w d1,d0 (to -32768)", {0x81C1}, {0x8000, 0xFFFF}, {0x8000, 0xFFFF, 0, N}},
    {"asl.b #2,d0", {0xE500}, {0x41}, {0x04, 0, 0, X | V | C}},
    {"asr.l d1,d0", {0xE2A0}, {0x80000000, 40}, {0xFFFFFFFF, 40, 0, X | N | C}},
    {"lsl.l d1,d0", {0xE3A8}, {1, 32}, {0, 32, 0, X | Z | C}},
    {"lsr.w d1,d0 (by 0)", {0xE268}, {1, 64, 0, X | C}, {1, 64, 0, X}},
    {"roxr.w #1,d0", {0xE250}, {2, 0, 0, X}, {0x8001, 0, 0, N}},
    {"rol.l #8,d0", {0xE198}, {0x81000002}, {0x281, 0, 0, C}},
    {"bchg d1,(a0)", {0x0350}, {0, 9}, {0, 9, 0, Z, {0x02000000}}},
    {"sle d0", {0x5FC0}, {0x100, 0, 0, N}, {0x1FF, 0, 0, N}},
    {"tas (a0)", {0x4AD0}, {0}, {0, 0, 0, Z, {0x80000000}}},
    {"movep.l d0,1(a0)", {0x01C8, 1}, {0x11223344}, {0x11223344, .memory = {0x110022, 0x330044}}},
    {"movem.w (a0),d0/d2", {0x4C90, 5}, {.memory = {0x80007FFF}}, {0xFFFF8000, 0, 0x7FFF, 0, {0x80007FFF}}},
    {"move.w -2(a0,d1.w),d0", {0x3030, 0x10FE}, {0, 0x70006, .memory = {0, 0x12340000}}, {0x1234, 0x70006, .memory = {0, 0x12340000}}},
};

static const struct example for_68020[] = {
    {"extb.l d0", {0x49C0}, {0x1280}, {0xFFFFFF80, 0, 0, N}},
    {"mulu.l d1,d2:d0", {0x4C01, 0x0402}, {0xFFFFFFFF, 0xFFFFFFFF}, {1, 0xFFFFFFFF, 0xFFFFFFFE, N}},
    {"muls.l d1,d0", {0x4C01, 0x0800}, {0x10000, 0x8000}, {0x80000000, 0x8000, 0, N | V}},
    {"divu.l d1,d2:d0", {0x4C41, 0x0402}, {5, 2, 1}, {0x80000002, 2, 1, N}},
    {"divsl.l d1,d2:d0", {0x4C41, 0x0802}, {0xFFFFFFF9, 2}, {0xFFFFFFFD, 2, 0xFFFFFFFF, N}},
    {"pack d1,d0,#0xCFD0", {0x8141, 0xCFD0}, {0xAA00, 0x3437}, {0xAA47, 0x3437}},
    {"unpk d1,d0,#0x3030", {0x8181, 0x3030}, {0, 0x47}, {0x3437, 0x47}},
    {"bfextu d1{28:8},d0", {0xE9C1, 0x0708}, {0, 0x5000000A}, {0xA5, 0x5000000A, 0, N}},
    {"bfexts (a0){7:32},d0", {0xEBD0, 0x01C0}, {.memory = {0x01000000, 0x02000000}}, {0x80000001, 0, 0, N, {0x01000000, 0x02000000}}},
    {"bfins d0,4(a0){d1:12}", {0xEFE8, 0x084C, 4}, {0x7BC, 0xFFFFFFFC}, {0x7BC, 0xFFFFFFFC, .memory = {0x7, 0xBC000000}}},
    {"bfffo d1{4:16},d0", {0xEDC1, 0x0110}, {0, 0xF0100000}, {11, 0xF0100000}},
    {"bfchg (a0){4:20}", {0xEAD0, 0x0114}, {0}, {0, 0, 0, Z, {0x0FFFFF00}}},
    {"cas.l d0,d1,(a0) (equal)", {0x0ED0, 0x0040}, {5, 9, .memory = {5}}, {5, 9, 0, Z, {9}}},
    {"cas.w d0,d1,(a0) (unequal)", {0x0CD0, 0x0040}, {5, 9, .memory = {0x60000}}, {6, 9, 0, 0, {0x60000}}},
    {"cas2.l d0:d0,d1:d1,(a0):(d2)", {0x0EFC, 0x8040, 0x2040}, {0, 7, DATA + 4}, {0, 7, DATA + 4, Z, {7, 7}}},
    {"cmp2.b (a0),d0 (signed)", {0x00D0, 0}, {0x60, .memory = {0xF0700000}}, {0x60, .memory = {0xF0700000}}},
    {"cmp2.b (a0),d0 (unsigned)", {0x00D0, 0}, {0x0F, .memory = {0x10F00000}}, {0x0F, 0, 0, C, {0x10F00000}}},
    {"move.l 1(a0),d0", {0x2028, 1}, {.memory = {0x112233, 0x44000000}}, {0x11223344, .memory = {0x112233, 0x44000000}}},
    {"move.l (a0,d1.l*4),d0", {0x2030, 0x1C00}, {0, 1, .memory = {0, 9}}, {9, 1, .memory = {0, 9}}},
    {"move.l (DATA,d1.w*2),d0", {0x2030, 0x13A0, DATA}, {0, 2, .memory = {0, 9}}, {9, 2, .memory = {0, 9}}},
    {"move.l ([a0],d1.l,1),d0", {0x2030, 0x1916, 1}, {0, 3, .memory = {DATA, 9}}, {9, 3, .memory = {DATA, 9}}},
    {"move.l ([-3,a0,d1.l],4),d0", {0x2030, 0x1922, 0xFFFD, 4}, {0, 3, .memory = {DATA, 9}}, {9, 3, .memory = {DATA, 9}}},
    {"move.l (DATA.l,pc),d0", {0x203B, 0x0170, 0, DATA - CODE - 2}, {.memory = {9}}, {9, .memory = {9}}},
};
// clang-format on

static void check(enum cpu_model model, const struct example *example)
{
    struct rig *rig = rig_create(model, example->words, COUNT(example->words));
    const struct values *before = &example->before;
    set(rig, CPU_D0, before->d0);
    set(rig, CPU_D0 + 1, before->d1);
    set(rig, CPU_D0 + 2, before->d2);
    set(rig, CPU_A0, DATA);
    set(rig, CPU_SR, before->ccr);
    poke(rig, DATA, 4, before->memory[0]);
    poke(rig, DATA + 4, 4, before->memory[1]);
    step(rig, 1);

    const struct values got = {get(rig, CPU_D0),
                               get(rig, CPU_D0 + 1),
                               get(rig, CPU_D0 + 2),
                               get(rig, CPU_SR),
                               {peek(rig, DATA, 4), peek(rig, DATA + 4, 4)}};
    rig_destroy(rig);
    if (memcmp(&got, &example->after, sizeof got) != 0)
        fail_msg("%s on model %d gives %X %X %X, SR %X, memory %X %X", example->text, model, got.d0,
                 got.d1, got.d2, got.ccr, got.memory[0], got.memory[1]);
}

static void all_models_agree_with_the_manual(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++)
        for (size_t i = 0; i < COUNT(for_all_models); i++)
            check(model, &for_all_models[i]);
}

static void the_68020s_additions_agree_with_the_manual(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(for_68020); i++)
        check(CPU_68020, &for_68020[i]);
}

static void earlier_models_refuse_later_instructions(void **state)
{
    (void)state;
    static const struct {
        uint16_t opcode;
        enum cpu_model since;
    } additions[] = {
        {0x42C0, CPU_68010}, /* move ccr,d0 */
        {0x4E74, CPU_68010}, /* rtd */
        {0x4E7A, CPU_68010}, /* movec */
        {0x49C0, CPU_68020}, /* extb.l d0 */
        {0x4A48, CPU_68020}, /* tst.w a0 */
        {0xE8C0, CPU_68020}, /* bftst d0 */
    };
    for (size_t i = 0; i < COUNT(additions); i++) {
        for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
            struct rig *rig = rig_create(model, WORDS(additions[i].opcode, 0));
            step(rig, 1);
            assert_int_equal(get(rig, CPU_PC) == HANDLERS + 4 * CPU_VECTOR_ILLEGAL,
                             model < additions[i].since);
            rig_destroy(rig);
        }
    }
}

static void only_a_68020_pushes_its_base_register_decremented(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68000; model <= CPU_68020; model++) {
        struct rig *rig = rig_create(model, WORDS(0x48E0, 0x0080)); /* movem.l a0,-(a0) */
        set(rig, CPU_A0, DATA + 4);
        step(rig, 1);
        assert_int_equal(peek(rig, DATA, 4), model == CPU_68020 ? DATA : DATA + 4);
        rig_destroy(rig);
    }
}

static void a_module_is_called_and_returns(void **state)
{
    (void)state;
    struct rig *rig = rig_create(CPU_68020, WORDS(0x06F8, 8, DATA));  /* callm #8,DATA */
    poke_words(rig, DATA, WORDS(0, 0, 0, DATA + 16, 0x1234, 0x5678)); /* the descriptor */
    poke_words(rig, DATA + 16, WORDS(0xD000, 0x06CD)); /* entry word for A5; rtm a5 */
    set(rig, CPU_A0 + 5, 99);
    step(rig, 1);
    assert_int_equal(get(rig, CPU_A0 + 5), 0x12345678);
    assert_int_equal(get(rig, CPU_SP), STACK - 24);
    step(rig, 1);
    assert_int_equal(get(rig, CPU_A0 + 5), 99);
    assert_int_equal(get(rig, CPU_SP), STACK + 8);
    assert_int_equal(get(rig, CPU_PC), CODE + 6);
    rig_destroy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_models_agree_with_the_manual),
        cmocka_unit_test(the_68020s_additions_agree_with_the_manual),
        cmocka_unit_test(earlier_models_refuse_later_instructions),
        cmocka_unit_test(only_a_68020_pushes_its_base_register_decremented),
        cmocka_unit_test(a_module_is_called_and_returns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
