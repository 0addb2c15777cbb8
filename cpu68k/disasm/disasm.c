#include "cpu68k/disasm/disasm.h"

#include "cpu68k/disasm/decoder.h"
#include "cpu68k/disasm/forms.h"
#include "cpu68k/mode_sets.h"

#include <string.h>

static const char *const sizes[4] = {"b", "w", "l"};
static const char *const formats[8] = {"l", "s", "x", "p", "w", "d", "b"};
static const char *const shifts[4] = {"as", "ls", "rox", "ro"};

static const char *const conditions[16] = {
    "t", "f", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le",
};

static const char *const predicates[32] = {
    "f",   "eq",  "ogt",  "oge", "olt", "ole", "ogl", "or",  "un",  "ueq", "ugt",
    "uge", "ult", "ule",  "ne",  "t",   "sf",  "seq", "gt",  "ge",  "lt",  "le",
    "gl",  "gle", "ngle", "ngl", "nle", "nlt", "nge", "ngt", "sne", "st",
};

static const char *const operations[64] = {
    "fmove",  "fint",    "fsinh",   "fintrz",  "fsqrt",   NULL,    "flognp1",
    NULL,     "fetoxm1", "ftanh",   "fatan",   NULL,      "fasin", "fatanh",
    "fsin",   "ftan",    "fetox",   "ftwotox", "ftentox", NULL,    "flogn",
    "flog10", "flog2",   NULL,      "fabs",    "fcosh",   "fneg",  NULL,
    "facos",  "fcos",    "fgetexp", "fgetman", "fdiv",    "fmod",  "fadd",
    "fmul",   "fsgldiv", "frem",    "fscale",  "fsglmul", "fsub",  [0x38] = "fcmp",
};

/* No name means no such instruction. */
static void print_name(struct decoder *decoder, const char *name)
{
    if (name)
        decoder_print(decoder, "%s", name);
    else
        decoder->result.valid = false;
}

static void print_target(struct decoder *decoder)
{
    const uint32_t origin = decoder->address + decoder->result.length;
    const char size = decoder_size(decoder);
    const int32_t offset =
        size == 's' ? (int8_t)decoder->opcode : decoder_next_offset(decoder, size == 'l');

    decoder_print(decoder, "$%x", origin + (uint32_t)offset);
}

static unsigned reversed(unsigned bits, unsigned count)
{
    unsigned result = 0;
    for (; count > 0; count--, bits >>= 1)
        result = result << 1 | (bits & 1);
    return result;
}

/* Bit n of `list` is register n, in banks of eight. */
static void print_list(struct decoder *decoder, unsigned list, const char *const banks[])
{
    const char *separator = "";

    if (list == 0)
        decoder_print(decoder, "#0");
    for (unsigned reg = 0; list >> reg; reg++) {
        const unsigned first = reg;
        if (!(list >> reg & 1))
            continue;
        while (reg % 8 < 7 && list >> (reg + 1) & 1)
            reg++;
        decoder_print(decoder, "%s%s%u", separator, banks[first / 8], first % 8);
        if (reg > first)
            decoder_print(decoder, "-%s%u", banks[reg / 8], reg % 8);
        separator = "/";
    }
}

/* Offset or width: six bits that hold a number, or name a data register. */
static void print_field_part(struct decoder *decoder, unsigned bits, unsigned zero_means)
{
    enum {
        IN_REGISTER = 0x20,
        NUMBER = 0x1F
    };

    if (bits & IN_REGISTER) {
        decoder->result.valid &= (bits & NUMBER) < 8;
        decoder_print_register(decoder, bits & 7);
    } else {
        decoder_print(decoder, "%u", bits & NUMBER ? bits & NUMBER : zero_means);
    }
}

static void print_bit_field(struct decoder *decoder)
{
    decoder_print(decoder, "{");
    print_field_part(decoder, decoder->second >> 6, 0);
    decoder_print(decoder, ":");
    print_field_part(decoder, decoder->second, 32);
    decoder_print(decoder, "}");
}

static const char *control_register(const struct decoder *decoder)
{
    static const struct {
        const char *name;
        unsigned code;
        enum cpu_model since;
    } registers[] = {
        {"sfc", 0x000, CPU_68010}, {"dfc", 0x001, CPU_68010}, {"cacr", 0x002, CPU_68020},
        {"usp", 0x800, CPU_68010}, {"vbr", 0x801, CPU_68010}, {"caar", 0x802, CPU_68020},
        {"msp", 0x803, CPU_68020}, {"isp", 0x804, CPU_68020},
    };

    for (size_t i = 0; i < sizeof registers / sizeof *registers; i++) {
        if (registers[i].code == (decoder->second & 0xFFFU) && decoder->model >= registers[i].since)
            return registers[i].name;
    }
    return NULL;
}

static void expand_fpu_code(struct decoder *decoder, char code)
{
    enum {
        LIST_STARTS_AT_FP0 = 1 << 12,
        K_SIGN = 0x40
    };
    static const char *const control_lists[8] = {
        [3] = "fpsr/fpiar", [5] = "fpcr/fpiar", [6] = "fpcr/fpsr", [7] = "fpcr/fpsr/fpiar"};
    static const char *const banks[] = {"fp"};
    const unsigned command = decoder->second;

    switch (code) {
    case 'f':
        print_name(decoder, operations[command & 0x3F]);
        break;
    case 'g':
        print_name(decoder, formats[command >> 10 & 7]);
        break;
    case 'p':
    case 'P':
        print_name(decoder, predicates[(code == 'p' ? decoder->opcode : command) & 0x1F]);
        break;
    case 'k':
        decoder_print(decoder, "%d", (int)(command & (K_SIGN - 1)) - (int)(command & K_SIGN));
        break;
    case 'L':
        print_list(decoder, command & LIST_STARTS_AT_FP0 ? reversed(command, 8) : command & 0xFF,
                   banks);
        break;
    default:
        print_name(decoder, control_lists[command >> 10 & 7]);
    }
}

/* The codes that a digit follows. */
static void expand_field(struct decoder *decoder, char code, unsigned digit)
{
    const unsigned word = code >= 'a' ? decoder->opcode : decoder->second;

    switch (code) {
    case 'd':
    case 'D':
        decoder_print_register(decoder, word >> digit & 7);
        break;
    case 'a':
        decoder_print_register(decoder, CPU_A0 + (word >> digit & 7));
        break;
    case 'r':
    case 'R':
        decoder_print_register(decoder, word >> digit & 0xF);
        break;
    case 'F':
        decoder_print(decoder, "fp%u", word >> digit & 7);
        break;
    default:
        decoder_print(decoder, "$%x", word & ((1U << digit) - 1));
    }
}

static void expand_code(struct decoder *decoder, const struct form *form, char code)
{
    static const char *const banks[] = {"d", "a"};
    const unsigned opcode = decoder->opcode;

    switch (code) {
    case 'z':
        print_name(decoder, sizes[opcode >> 6 & 3]);
        break;
    case 'e':
        decoder_print_operand(decoder, opcode & 077, form->modes);
        break;
    case 'm':
        decoder_print_operand(decoder, (opcode >> 3 & 070) | (opcode >> 9 & 7),
                              MODES_DATA_ALTERABLE);
        break;
    case 'i':
        decoder_print_immediate(decoder);
        break;
    case 'q':
        decoder_print(decoder, "%u", (((opcode >> 9) - 1) & 7) + 1);
        break;
    case 'b':
        decoder_print_signed(decoder, (int8_t)opcode);
        break;
    case 'o':
        decoder_print_signed(decoder, decoder_next_offset(decoder, false));
        break;
    case 'u':
        decoder_print(decoder, "$%x", decoder_next_word(decoder));
        break;
    case 'c':
        print_name(decoder, conditions[opcode >> 8 & 0xF]);
        break;
    case 't':
        print_target(decoder);
        break;
    case 's':
    case 'S':
        decoder_print(decoder, "%s%c", shifts[opcode >> (code == 's' ? 3 : 9) & 3],
                      "rl"[opcode >> 8 & 1]);
        break;
    case 'l':
        print_list(decoder,
                   mode_is(opcode & 077, MODE_PREDECREMENT) ? reversed(decoder->second, 16)
                                                            : decoder->second,
                   banks);
        break;
    case 'B':
        print_bit_field(decoder);
        break;
    case 'C':
        print_name(decoder, control_register(decoder));
        break;
    case 'x':
        decoder->opcode = decoder->second;
        decoder->second = decoder_next_word(decoder);
        break;
    default:
        expand_fpu_code(decoder, code);
    }
}

static void expand(struct decoder *decoder, const struct form *form)
{
    for (const char *text = form->text; *text && decoder->result.valid; text++) {
        if (*text != '%') {
            decoder_print(decoder, "%c", *text);
        } else if (strchr("dDarRFnN", *++text)) {
            const char code = *text++;
            expand_field(decoder, code, (unsigned)(*text <= '9' ? *text - '0' : *text - 'A' + 10));
        } else {
            expand_code(decoder, form, *text);
        }
    }
}

/* How many bytes the pattern covers, or 0 if the code does not fit it. */
static unsigned match(const char *pattern, const uint8_t *code, size_t size)
{
    unsigned bit = 0;

    for (; *pattern; pattern++) {
        if (*pattern == ' ')
            continue;
        if (bit / 8 >= size ||
            (*pattern != '.' && *pattern - '0' != (code[bit / 8] >> (7 - bit % 8) & 1)))
            return 0;
        bit++;
    }
    return bit / 8;
}

struct disassembly disassemble(enum cpu_model model, uint32_t address, const uint8_t *code,
                               size_t size)
{
    struct decoder start = {.model = model, .address = address, .code = code, .available = size};

    if (size < 2)
        return start.result;
    start.opcode = decoder_next_word(&start);

    for (const struct form *form = disasm_forms; form->bits; form++) {
        const unsigned matched = model >= form->since ? match(form->bits, code, size) : 0;
        if (matched == 0)
            continue;

        struct decoder attempt = start;
        attempt.result.valid = true;
        if (matched > 2)
            attempt.second = decoder_next_word(&attempt);
        expand(&attempt, form);
        if (attempt.result.valid && attempt.cut_short)
            break;
        if (attempt.result.valid)
            return attempt.result;
    }
    decoder_print(&start, "dc.w $%04x", start.opcode);
    return start.result;
}
