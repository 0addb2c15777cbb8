/* A disassembler for the 68000, 68010, 68020 and 68881, in Motorola's syntax.
 *
 *     move.l ($10,a0,d1.w*4),-(sp)
 *     fmul.d #$4000000000000000,fp0
 *
 * Numbers are hexadecimal; branches and PC-relative operands show their target address.
 * The 68881 goes with the 68020. Encodings that the manuals reserve count as invalid.
 * Not modelled: other coprocessors.
 */
#pragma once

#include "cpu68k/cpu.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    DISASM_MAX_BYTES = 22
};

struct disassembly {
    char text[96];
    unsigned length; /* bytes */
    bool valid;
};

/* Decodes the instruction in the `size` bytes at `code`, which the guest sees at `address`.
 * One that is invalid or cut short gives "dc.w" and its first word, or no text and length 0 if
 * there is not even a word. */
struct disassembly disassemble(enum cpu_model model, uint32_t address, const uint8_t *code,
                               size_t size);
