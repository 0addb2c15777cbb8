/* Addressing modes, as the six-bit mode and register field of an opcode names them.
 * Mode n is bit n in the sets of mode_sets.h. */
#pragma once

#include <stdbool.h>

enum mode {
    EA_REGISTER, /* Dn; as a form, An too */
    EA_ADDRESS_REGISTER,
    EA_INDIRECT,
    EA_POSTINCREMENT,
    EA_PREDECREMENT,
    EA_DISPLACEMENT,
    EA_INDEX,
    EA_ABSOLUTE_SHORT,
    EA_ABSOLUTE_LONG,
    EA_PC_DISPLACEMENT,
    EA_PC_INDEX,
    EA_IMMEDIATE,
    EA_OTHER, /* as a form: EA_ABSOLUTE_SHORT to EA_PC_INDEX */
    EA_COUNT,
};

/* The three unassigned fields give values above EA_IMMEDIATE, which are in no set. */
static inline enum mode mode_of(unsigned ea)
{
    const unsigned field = ea >> 3 & 7;
    return field < 7 ? field : EA_ABSOLUTE_SHORT + (ea & 7);
}

static inline enum mode form_of(unsigned ea)
{
    const enum mode mode = mode_of(ea);
    if (mode == EA_ADDRESS_REGISTER)
        return EA_REGISTER;
    return mode > EA_INDEX && mode != EA_IMMEDIATE ? EA_OTHER : mode;
}

static inline bool is_indexed(enum mode mode)
{
    return mode == EA_INDEX || mode == EA_PC_INDEX;
}
