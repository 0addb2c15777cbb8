/* Multiplication and division. Where the manuals leave a flag undefined, the word forms follow the
 * chips and the long forms leave it alone. */
#include "cpu68k/integer/alu.h"
#include "cpu68k/integer/variants.h"

/* The extension word of the 68020's long forms. */
enum {
    LONG_SIGNED = 0x0800,
    LONG_64_BITS = 0x0400,
};

/* Two clocks for each one bit of the multiplier or, if it is signed, for each change of bit. */
SPECIALISED unsigned multiply_clocks_68000(uint32_t multiplier, bool is_signed)
{
    if (IS_68010)
        return is_signed ? 38 : 36;
    const uint32_t steps = is_signed ? (multiplier ^ multiplier << 1) & 0xFFFF : multiplier;
    return 34 + 2 * (unsigned)__builtin_popcount(steps);
}

SPECIALISED void multiply_word(struct cpu *cpu, unsigned op, bool is_signed, enum mode form)
{
    const uint32_t source = read_operand(cpu, op, WORD, form).value;
    uint32_t *dn = &cpu->r[upper_register(op)];
    const uint32_t product =
        is_signed ? sign_extend(*dn, WORD) * sign_extend(source, WORD) : (*dn & 0xFFFF) * source;
    *dn = set_logic_flags(cpu, product, LONG);
    prefetch(cpu);
    idle(cpu, IS_68020 ? 0 : multiply_clocks_68000(source, is_signed), 27);
}

/* Follows the microcode's first fifteen shift-and-subtract steps. One that shifts a bit out of the
 * remainder is quickest, and one that subtracts is quicker than one that does not. */
static unsigned divu_clocks_68000(uint32_t dividend, uint32_t divisor)
{
    const uint32_t quotient = dividend / divisor;
    unsigned clocks = 72 + 2 * (30 - (unsigned)__builtin_popcount(quotient >> 1));
    if (divisor <= 0x8000) /* then no remainder has a top bit to shift out */
        return clocks;
    for (unsigned done = 0; done < 15; done++) {
        const uint32_t remainder = (dividend >> (16 - done)) - (quotient >> (16 - done)) * divisor;
        clocks -= remainder >> 15 << 1;
    }
    return clocks;
}

static unsigned divs_clocks_68000(bool negative_dividend, bool negative_divisor, uint32_t quotient)
{
    const unsigned signs =
        negative_dividend ? (negative_divisor ? 4 : 6) : (negative_divisor ? 2 : 0);
    return 116 + signs + 2 * (15 - (unsigned)__builtin_popcount(quotient >> 1));
}

static void divide_by_zero(struct cpu *cpu, uint32_t dividend, bool is_signed)
{
    set_logic_flags(cpu, is_signed ? 0 : dividend >> 16, WORD);
    cpu->flags.v = IS_68020 && !is_signed;
    idle(cpu, 8, 8);
    core_trap(cpu, CPU_VECTOR_ZERO_DIVIDE);
}

static void set_overflow_68000(struct cpu *cpu)
{
    cpu->flags.n = cpu->flags.v = true;
    cpu->flags.z = cpu->flags.c = false;
}

static void divide_unsigned(struct cpu *cpu, uint32_t *dn, uint32_t divisor)
{
    const uint32_t dividend = *dn;
    if (dividend >> 16 < divisor) {
        *dn = dividend % divisor << 16 | set_logic_flags(cpu, dividend / divisor, WORD);
        idle(cpu, IS_68000 ? divu_clocks_68000(dividend, divisor) : 104, 44);
        return;
    }
    if (IS_68020) {
        cpu->flags.v = true;
        cpu->flags.n |= is_negative(dividend, LONG);
    } else {
        set_overflow_68000(cpu);
    }
    idle(cpu, 6, 44);
}

static void divide_signed(struct cpu *cpu, uint32_t *dn, uint32_t divisor)
{
    const bool negative_dividend = is_negative(*dn, LONG);
    const bool negative_divisor = is_negative(divisor, WORD);
    const bool negative = negative_dividend != negative_divisor;
    const uint32_t dividend = negative_dividend ? -*dn : *dn;
    if (negative_divisor)
        divisor = -divisor & 0xFFFF;
    const uint32_t quotient = dividend / divisor;
    const uint32_t remainder = dividend % divisor;

    const bool gives_up = quotient > 0xFFFF;
    if (gives_up)
        idle(cpu, negative_dividend ? 14 : 12, 56);
    else
        idle(cpu, IS_68000 ? divs_clocks_68000(negative_dividend, negative_divisor, quotient) : 118,
             56);

    if (quotient <= 0x7FFFU + negative) {
        *dn = (negative_dividend ? -remainder : remainder) << 16 |
              (set_logic_flags(cpu, negative ? -quotient : quotient, WORD) & 0xFFFF);
    } else if (IS_68020) {
        set_logic_flags(cpu, gives_up ? 1 : quotient, BYTE);
        cpu->flags.v = true;
    } else {
        set_overflow_68000(cpu);
    }
}

SPECIALISED void divide_word(struct cpu *cpu, unsigned op, bool is_signed, enum mode form)
{
    const uint32_t divisor = read_operand(cpu, op, WORD, form).value;
    uint32_t *dn = &cpu->r[upper_register(op)];
    if (!divisor) {
        divide_by_zero(cpu, *dn, is_signed);
        return;
    }
    if (is_signed)
        divide_signed(cpu, dn, divisor);
    else
        divide_unsigned(cpu, dn, divisor);
    prefetch(cpu);
}

static void multiply_long(struct cpu *cpu, unsigned op)
{
    const uint32_t extension = fetch_word(cpu);
    const uint32_t source = read_operand(cpu, op, LONG, form_of(op)).value;
    uint32_t *low = &cpu->r[extension >> 12 & 7];
    const bool is_signed = extension & LONG_SIGNED;
    const uint64_t product =
        is_signed ? (uint64_t)((int64_t)(int32_t)*low * (int32_t)source) : (uint64_t)*low * source;
    *low = set_logic_flags(cpu, (uint32_t)product, LONG);
    if (extension & LONG_64_BITS) {
        cpu->r[extension & 7] = (uint32_t)(product >> 32);
        cpu->flags.n = product >> 63;
        cpu->flags.z = !product;
    } else {
        cpu->flags.v = product != (is_signed ? (uint64_t)(int32_t)*low : *low);
    }
    idle(cpu, 0, 45);
}

static void divide_long(struct cpu *cpu, unsigned op)
{
    const uint32_t extension = fetch_word(cpu);
    const uint32_t source = read_operand(cpu, op, LONG, form_of(op)).value;
    uint32_t *low = &cpu->r[extension >> 12 & 7];
    uint32_t *high = &cpu->r[extension & 7];
    const bool is_signed = extension & LONG_SIGNED;
    uint64_t dividend = is_signed ? (uint64_t)(int32_t)*low : *low;
    if (extension & LONG_64_BITS)
        dividend = (uint64_t)*high << 32 | *low;
    cpu->flags.c = false;
    if (!source) {
        idle(cpu, 0, 10);
        core_trap(cpu, CPU_VECTOR_ZERO_DIVIDE);
        return;
    }
    idle(cpu, 0, is_signed ? 92 : 80);

    const bool negative_dividend = is_signed && dividend >> 63;
    const bool negative_divisor = is_signed && is_negative(source, LONG);
    const bool negative = negative_dividend != negative_divisor;
    const uint64_t magnitude = negative_dividend ? -dividend : dividend;
    const uint32_t divisor = negative_divisor ? -source : source;
    const uint64_t quotient = magnitude / divisor;
    const uint32_t remainder = (uint32_t)(magnitude % divisor);
    if (quotient > (is_signed ? (uint32_t)INT32_MAX + negative : UINT32_MAX)) {
        cpu->flags.v = true;
        return;
    }
    *high = negative_dividend ? -remainder : remainder;
    *low = set_logic_flags(cpu, (uint32_t)(negative ? -quotient : quotient), LONG);
}

SOURCES(mulu, multiply_word, false);
SOURCES(muls, multiply_word, true);
SOURCES(divu, divide_word, false);
SOURCES(divs, divide_word, true);
SINGLE(mul_long, multiply_long);
SINGLE(div_long, divide_long);

const struct pattern PER_MODEL(multiply_patterns)[] = {
    ROW("1100 rrr0 11ee eeee", MODES_DATA, mulu),
    ROW("1100 rrr1 11ee eeee", MODES_DATA, muls),
    ROW("1000 rrr0 11ee eeee", MODES_DATA, divu),
    ROW("1000 rrr1 11ee eeee", MODES_DATA, divs),
    ROW_68020("0100 1100 00ee eeee", MODES_DATA, mul_long),
    ROW_68020("0100 1100 01ee eeee", MODES_DATA, div_long),
    END_OF_ROWS,
};
