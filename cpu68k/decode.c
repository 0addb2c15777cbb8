#include "cpu68k/decode.h"

#include <string.h>

static bool bits_match(const char *bits, unsigned op)
{
    unsigned bit = 0x8000;
    for (; *bits; bits++) {
        if (*bits == (op & bit ? '0' : '1'))
            return false;
        if (*bits != ' ')
            bit >>= 1;
    }
    return true;
}

static bool matches(const struct pattern *pattern, enum cpu_model model, unsigned op)
{
    if (model < pattern->since || !bits_match(pattern->bits, op))
        return false;
    if (pattern->modes && !mode_is(op & 077, pattern->modes))
        return false;
    if (!strstr(pattern->bits, "ss"))
        return true;
    const unsigned size = op >> 6 & 3;
    return size != 3 && !(size == 0 && pattern->modes && mode_of(op) == EA_ADDRESS_REGISTER);
}

static handler *choose(const struct variants *variants, unsigned op)
{
    static const enum mode forms[] = {FORM_ORDER};
    size_t index = variants->fields & BY_SIZE ? op >> 6 & 3 : 0;
    if (variants->fields & BY_FORM) {
        index *= sizeof forms / sizeof *forms;
        for (const enum mode *form = forms; *form != form_of(op); form++)
            index++;
    }
    if (variants->fields & BY_CONDITION)
        index = index * 16 + (op >> 8 & 15);
    return variants->handlers[index];
}

handler *core_decode(const struct pattern *patterns, enum cpu_model model, unsigned op)
{
    for (; patterns->bits; patterns++)
        if (matches(patterns, model, op))
            return choose(patterns->variants, op);
    return NULL;
}
