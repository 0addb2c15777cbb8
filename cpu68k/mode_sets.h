/* Sets of addressing modes, under the manual's names for their categories. */
#pragma once

#include <stdbool.h>

enum {
    MODE_DATA_REGISTER = 1 << 0,
    MODE_ADDRESS_REGISTER = 1 << 1,
    MODE_POSTINCREMENT = 1 << 3,
    MODE_PREDECREMENT = 1 << 4,
    MODES_CONTROL_ALTERABLE = 1 << 2 | 0xF << 5,
    MODES_PC_RELATIVE = 3 << 9,
    MODE_IMMEDIATE = 1 << 11,

    MODES_CONTROL = MODES_CONTROL_ALTERABLE | MODES_PC_RELATIVE,
    MODES_MEMORY_ALTERABLE = MODES_CONTROL_ALTERABLE | MODE_POSTINCREMENT | MODE_PREDECREMENT,
    MODES_MEMORY = MODES_MEMORY_ALTERABLE | MODES_PC_RELATIVE | MODE_IMMEDIATE,
    MODES_DATA_ALTERABLE = MODES_MEMORY_ALTERABLE | MODE_DATA_REGISTER,
    MODES_DATA = MODES_MEMORY | MODE_DATA_REGISTER,
    MODES_ALTERABLE = MODES_DATA_ALTERABLE | MODE_ADDRESS_REGISTER,
    MODES_ALL = MODES_DATA | MODE_ADDRESS_REGISTER,
};

/* `ea` is a mode and register field, as in the low six bits of an opcode. */
static inline bool mode_is(unsigned ea, unsigned modes)
{
    return modes >> (ea < 070 ? ea >> 3 : 7 + (ea & 7)) & 1;
}
