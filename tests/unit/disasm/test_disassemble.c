#include "cpu68k/disasm/disasm.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum {
    ORIGIN = 0x1000
};

/* The encodings are those of GNU as. */
static const struct {
    const char *words;
    const char *text;
} samples[] = {
    {"2f30 1410", "move.l ($10,a0,d1.w*4),-(sp)"},
    {"1d7c 00fe fffe", "move.b #$fe,(-$2,a6)"},
    {"3678 1234", "movea.w ($1234).w,a3"},
    {"43f9 1234 5678", "lea ($12345678).l,a1"},
    {"39b2 bb26 1000 fffc 5123 0008 0001 2345",
     "move.w ([$1000,a2],a3.l*2,-$4),([$8,a4,d5.w],$12345)"},
    {"487a 0020", "pea ($1022,pc)"},
    {"083b 0003 0804", "btst #$3,($1008,pc,d0.l)"},
    {"7eff", "moveq #-$1,d7"},
    {"5048", "addq.w #8,a0"},
    {"0c99 1234 5678", "cmpi.l #$12345678,(a1)+"},
    {"48e7 3fb0", "movem.l d2-d7/a0/a2-a3,-(sp)"},
    {"4c98 ff81", "movem.w (a0)+,d0/d7/a0-a7"},
    {"03ca 0006", "movep.l d1,($6,a2)"},
    {"60fc", "bra.s $ffe"},
    {"61ff 0001 fffe", "bsr.l $21000"},
    {"6600 01fe", "bne.w $1200"},
    {"51cb fffe", "dbf.w d3,$1000"},
    {"e332", "roxl.b d1,d2"},
    {"e0d5", "asr.w (a5)"},
    {"e18c", "lsl.l #8,d4"},
    {"c38a", "exg d1,a2"},
    {"4e56 fff8", "link.w a6,#-$8"},
    {"4e72 2700", "stop #$2700"},
    {"4e4f", "trap #$f"},
    {"4e7a 9801", "movec vbr,a1"},
    {"0e53 2800", "moves.w d2,(a3)"},
    {"4c50 2801", "divsl.l (a0),d1:d2"},
    {"4c00 4403", "mulu.l d0,d3:d4"},
    {"e9d0 2840", "bfextu (a0){d1:32},d2"},
    {"efc4 3025", "bfins d3,d4{0:d5}"},
    {"0cd3 0081", "cas.w d1,d2,(a3)"},
    {"0efc c080 50c1", "cas2.l d0:d1,d2:d3,(a4):(d5)"},
    {"00d0 9800", "chk2.b (a0),a1"},
    {"8549 3030", "pack -(a1),-(a2),#$3030"},
    {"f200 0522", "fadd.x fp1,fp2"},
    {"f23c 5423 4000 0000 0000 0000", "fmul.d #$4000000000000000,fp0"},
    {"f201 51b2", "fsincos.w d1,fp2:fp3"},
    {"f218 443a", "ftst.s (a0)+"},
    {"f200 5fb2", "fmovecr.x #$32,fp7"},
    {"f210 6cfd", "fmove.p fp1,(a0){#-3}"},
    {"f210 7cc0", "fmove.p fp1,(a0){d4}"},
    {"f200 a800", "fmove.l fpsr,d0"},
    {"f227 b800", "fmovem.l fpcr/fpsr,-(sp)"},
    {"f227 e09c", "fmovem.x fp2-fp4/fp7,-(sp)"},
    {"f21f d086", "fmovem.x (sp)+,fp0/fp5-fp6"},
    {"f210 f830", "fmovem.x d3,(a0)"},
    {"f298 0006", "fbngle.w $1008"},
    {"f249 0002 fffc", "fdbogt.w d1,$1000"},
    {"f27b 0001 0000 0005", "ftrapeq.l #$5"},
    {"f240 0008", "fsun d0"},
    {"f280 0000", "fnop"},
    {"f327", "fsave -(sp)"},
};

static size_t parse(const char *words, uint8_t *code)
{
    size_t size = 0;

    for (char *end = NULL; *words; words = end) {
        const unsigned long word = strtoul(words, &end, 16);
        code[size++] = (uint8_t)(word >> 8);
        code[size++] = (uint8_t)word;
    }
    return size;
}

static struct disassembly decode(enum cpu_model model, const char *words)
{
    uint8_t code[DISASM_MAX_BYTES];
    return disassemble(model, ORIGIN, code, parse(words, code));
}

static void samples_read_back(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        const struct disassembly result = decode(CPU_68020, samples[i].words);
        assert_string_equal(result.text, samples[i].text);
        assert_int_equal(result.length, (strlen(samples[i].words) + 1) / 5 * 2);
        assert_true(result.valid);
    }
}

static void instructions_cut_short_are_invalid(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        uint8_t code[DISASM_MAX_BYTES];
        const size_t size = parse(samples[i].words, code);

        for (size_t part = 0; part < size; part++) {
            const struct disassembly result = disassemble(CPU_68020, ORIGIN, code, part);
            assert_false(result.valid);
            assert_int_equal(result.length, part < 2 ? 0 : 2);
        }
    }
}

static void each_model_has_its_own_instructions(void **state)
{
    (void)state;
    assert_string_equal(decode(CPU_68000, "4e74 0004").text, "dc.w $4e74");
    assert_string_equal(decode(CPU_68010, "4e74 0004").text, "rtd #$4");
    assert_false(decode(CPU_68010, "4e7a 0002").valid);
    assert_string_equal(decode(CPU_68020, "4e7a 0002").text, "movec cacr,d0");
    assert_false(decode(CPU_68010, "f200 0422").valid);
    assert_string_equal(decode(CPU_68000, "60ff").text, "bra.s $1001");
    assert_string_equal(decode(CPU_68000, "2030 1710").text, "move.l ($10,a0,d1.w),d0");
}

static void forbidden_operands_are_invalid(void **state)
{
    (void)state;
    static const char *const forbidden[] = {
        "5308",      /* subq.b to An */
        "39c0 0000", /* move to an immediate */
        "2030 0100", /* reserved displacement size */
        "f200 5400", /* a double in Dn */
        "f200 9800", /* two control registers from Dn */
        "f200 0040", /* a 68040 operation */
    };

    for (size_t i = 0; i < sizeof forbidden / sizeof *forbidden; i++)
        assert_false(decode(CPU_68020, forbidden[i]).valid);
}

static void the_longest_instruction_fits(void **state)
{
    (void)state;
    const struct disassembly result =
        decode(CPU_68020, "2db6 ef37 8000 0000 8000 0000 ef37 8000 0000 8000 0000");

    assert_int_equal(result.length, DISASM_MAX_BYTES);
    assert_string_equal(result.text, "move.l ([-$80000000,a6],a6.l*8,-$80000000),"
                                     "([-$80000000,a6],a6.l*8,-$80000000)");
}

static void the_68000_has_45816_opcodes(void **state)
{
    (void)state;
    unsigned count = 0;

    for (unsigned opcode = 0; opcode <= UINT16_MAX; opcode++) {
        const uint8_t code[DISASM_MAX_BYTES] = {(uint8_t)(opcode >> 8), (uint8_t)opcode};
        count += disassemble(CPU_68000, ORIGIN, code, sizeof code).valid;
    }
    assert_int_equal(count, 45816); /* ILLEGAL among them */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_read_back),
        cmocka_unit_test(instructions_cut_short_are_invalid),
        cmocka_unit_test(each_model_has_its_own_instructions),
        cmocka_unit_test(forbidden_operands_are_invalid),
        cmocka_unit_test(the_longest_instruction_fits),
        cmocka_unit_test(the_68000_has_45816_opcodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
