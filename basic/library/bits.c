/* An INTEGER as 16 bits. */
#include "basic/lang/module.h"

enum {
    WORD_BITS = 16
};

static void binand(struct value *operands)
{
    operands[0].integer &= operands[1].integer;
}

static void binior(struct value *operands)
{
    operands[0].integer |= operands[1].integer;
}

static void bineor(struct value *operands)
{
    operands[0].integer ^= operands[1].integer;
}

static void bincmp(struct value *operands)
{
    operands->integer = (int16_t)~operands->integer;
}

static void bit(struct value *operands)
{
    const uint16_t position = (uint16_t)operands[1].integer;
    if (position >= WORD_BITS)
        raise_error(ERR_BAD_VALUE);
    operands->integer = (int16_t)((uint16_t)operands->integer >> position & 1);
}

static void shift(struct value *operands)
{
    const uint16_t word = (uint16_t)operands[0].integer;
    const int16_t right = operands[1].integer;
    if (right <= -WORD_BITS || right >= WORD_BITS)
        operands->integer = 0;
    else
        operands->integer = (int16_t)(right < 0 ? word << -right : word >> right);
}

static void rotate(struct value *operands)
{
    const uint32_t word = (uint16_t)operands[0].integer;
    const unsigned right = (uint16_t)operands[1].integer % WORD_BITS;
    operands->integer = (int16_t)((word << WORD_BITS | word) >> right);
}

static const struct keyword keywords[] = {
    {"BINAND(%integer,%integer)", .action = binand, .result = TYPE_INTEGER},
    {"BINIOR(%integer,%integer)", .action = binior, .result = TYPE_INTEGER},
    {"BINEOR(%integer,%integer)", .action = bineor, .result = TYPE_INTEGER},
    {"BINCMP(%integer)", .action = bincmp, .result = TYPE_INTEGER},
    {"BIT(%integer,%integer)", .action = bit, .result = TYPE_INTEGER},
    {"SHIFT(%integer,%integer)", .action = shift, .result = TYPE_INTEGER},
    {"ROTATE(%integer,%integer)", .action = rotate, .result = TYPE_INTEGER},
};

const struct module bits_module = {KEYWORDS(keywords)};
