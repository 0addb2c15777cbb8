#include "cpu68k/disasm/decoder.h"

#include "cpu68k/mode_sets.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* An index extension word. */
enum {
    INDEX_IS_LONG = 1 << 11,
    INDEX_FULL_FORMAT = 1 << 8,
    INDEX_NO_BASE = 1 << 7,
    INDEX_NO_INDEX = 1 << 6,
    INDEX_RESERVED = 1 << 3,
    INDEX_AFTER_INDIRECTION = 1 << 2,
};

enum displacement_size {
    DISPLACEMENT_RESERVED, /* for the outer one: no indirection */
    DISPLACEMENT_NULL,
    DISPLACEMENT_WORD,
    DISPLACEMENT_LONG,
};

enum {
    BASE_PC = 16
};

void decoder_print(struct decoder *decoder, const char *format, ...)
{
    const size_t used = strlen(decoder->result.text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(decoder->result.text + used, sizeof decoder->result.text - used, format, arguments);
    va_end(arguments);
}

void decoder_print_signed(struct decoder *decoder, int32_t value)
{
    decoder_print(decoder, value < 0 ? "-$%x" : "$%x",
                  value < 0 ? -(uint32_t)value : (uint32_t)value);
}

void decoder_print_register(struct decoder *decoder, unsigned reg)
{
    if (reg == CPU_SP)
        decoder_print(decoder, "sp");
    else
        decoder_print(decoder, "%c%u", reg < CPU_A0 ? 'd' : 'a', reg & 7);
}

uint16_t decoder_next_word(struct decoder *decoder)
{
    const unsigned at = decoder->result.length;

    if (at + 2 > decoder->available) {
        decoder->cut_short = true;
        return 0;
    }
    decoder->result.length += 2;
    return (uint16_t)(decoder->code[at] << 8 | decoder->code[at + 1]);
}

int32_t decoder_next_offset(struct decoder *decoder, bool is_long)
{
    const uint32_t first = decoder_next_word(decoder);
    return is_long ? (int32_t)(first << 16 | decoder_next_word(decoder)) : (int16_t)first;
}

char decoder_size(const struct decoder *decoder)
{
    const char *end = decoder->result.text + strcspn(decoder->result.text, ". ");
    return *end == '.' ? end[1] : 'b';
}

static unsigned operand_bytes(const struct decoder *decoder)
{
    switch (decoder_size(decoder)) {
    case 'b':
        return 1;
    case 'w':
        return 2;
    case 'l':
    case 's':
        return 4;
    case 'd':
        return 8;
    default:
        return 12;
    }
}

void decoder_print_immediate(struct decoder *decoder)
{
    const unsigned bytes = operand_bytes(decoder);

    if (bytes <= 4) {
        const uint32_t value = (uint32_t)decoder_next_offset(decoder, bytes == 4);
        decoder_print(decoder, "#$%x", value & UINT32_MAX >> (32 - 8 * bytes));
        return;
    }
    decoder_print(decoder, "#$");
    for (unsigned at = 0; at < bytes; at += 2)
        decoder_print(decoder, "%04x", decoder_next_word(decoder));
}

/* `origin` is the value of the PC, if that is the base. */
static void print_based(struct decoder *decoder, unsigned base, uint32_t origin, int32_t offset)
{
    if (base == BASE_PC) {
        decoder_print(decoder, "$%x,pc", origin + (uint32_t)offset);
        return;
    }
    decoder_print_signed(decoder, offset);
    decoder_print(decoder, ",");
    decoder_print_register(decoder, base);
}

static void print_index(struct decoder *decoder, uint16_t extension)
{
    const unsigned scale = decoder->model == CPU_68020 ? 1U << (extension >> 9 & 3) : 1;

    decoder_print(decoder, ",");
    decoder_print_register(decoder, extension >> 12);
    decoder_print(decoder, extension & INDEX_IS_LONG ? ".l" : ".w");
    if (scale > 1)
        decoder_print(decoder, "*%u", scale);
}

static int32_t next_displacement(struct decoder *decoder, enum displacement_size size)
{
    return size < DISPLACEMENT_WORD ? 0 : decoder_next_offset(decoder, size == DISPLACEMENT_LONG);
}

static void print_full_format(struct decoder *decoder, unsigned base, uint32_t origin,
                              uint16_t extension)
{
    const enum displacement_size inner = extension >> 4 & 3;
    const enum displacement_size outer = extension & 3;
    const bool indirect = outer != DISPLACEMENT_RESERVED;
    const bool indexed = !(extension & INDEX_NO_INDEX);
    const bool postindexed = extension & INDEX_AFTER_INDIRECTION;
    const int32_t offset = next_displacement(decoder, inner);

    if (inner == DISPLACEMENT_RESERVED || extension & INDEX_RESERVED ||
        (postindexed && !(indirect && indexed)))
        decoder->result.valid = false;

    if (indirect)
        decoder_print(decoder, "[");
    if (extension & INDEX_NO_BASE)
        decoder_print(decoder, base == BASE_PC ? "$%x,zpc" : "$%x", (uint32_t)offset);
    else
        print_based(decoder, base, origin, offset);
    if (indexed && !postindexed)
        print_index(decoder, extension);
    if (indirect)
        decoder_print(decoder, "]");
    if (postindexed)
        print_index(decoder, extension);
    if (outer >= DISPLACEMENT_WORD) {
        decoder_print(decoder, ",");
        decoder_print_signed(decoder, next_displacement(decoder, outer));
    }
}

static void print_relative(struct decoder *decoder, unsigned base, bool indexed)
{
    const uint32_t origin = decoder->address + decoder->result.length;
    const uint16_t extension = decoder_next_word(decoder);

    decoder_print(decoder, "(");
    if (!indexed) {
        print_based(decoder, base, origin, (int16_t)extension);
    } else if (extension & INDEX_FULL_FORMAT && decoder->model == CPU_68020) {
        print_full_format(decoder, base, origin, extension);
    } else {
        print_based(decoder, base, origin, (int8_t)extension);
        print_index(decoder, extension);
    }
    decoder_print(decoder, ")");
}

static bool register_suits(const struct decoder *decoder, unsigned ea)
{
    const unsigned bytes = operand_bytes(decoder);
    return bytes <= 4 && (bytes > 1 || mode_is(ea, MODE_DATA_REGISTER));
}

void decoder_print_operand(struct decoder *decoder, unsigned ea, unsigned modes)
{
    enum {
        DISPLACED = 050,
        INDEXED = 060,
        ABSOLUTE_WORD = 070,
        ABSOLUTE_LONG,
        PC_INDEXED = 073
    };
    const unsigned base = CPU_A0 + (ea & 7);

    if (!mode_is(ea, modes)) {
        decoder->result.valid = false;
    } else if (mode_is(ea, MODE_DATA_REGISTER | MODE_ADDRESS_REGISTER)) {
        decoder->result.valid &= register_suits(decoder, ea);
        decoder_print_register(decoder, ea);
    } else if (ea < DISPLACED) {
        decoder_print(decoder, mode_is(ea, MODE_PREDECREMENT) ? "-(" : "(");
        decoder_print_register(decoder, base);
        decoder_print(decoder, mode_is(ea, MODE_POSTINCREMENT) ? ")+" : ")");
    } else if (ea < ABSOLUTE_WORD) {
        print_relative(decoder, base, ea >= INDEXED);
    } else if (ea <= ABSOLUTE_LONG) {
        decoder_print(decoder, ea == ABSOLUTE_LONG ? "($%x).l" : "($%x).w",
                      (uint32_t)decoder_next_offset(decoder, ea == ABSOLUTE_LONG));
    } else if (ea <= PC_INDEXED) {
        print_relative(decoder, BASE_PC, ea == PC_INDEXED);
    } else {
        decoder_print_immediate(decoder);
    }
}
