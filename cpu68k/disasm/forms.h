/* The table of instruction forms. The first form that fits an instruction wins.
 *
 * `bits` gives the first word, or the first two, with a dot for each bit that may vary.
 * In `text`, the size letter after the mnemonic's dot also sizes the operands (byte if there is
 * none), and these codes take further words from left to right, or reject the form:
 *
 *     %dN %aN  Dn or An from bit N (a hex digit) of the opcode    %rN  either, in four bits
 *     %DN %RN  the same from the second word, %FN  FPn            %b   the opcode's signed byte
 *     %nN %NN  the low N bits of the opcode or second word
 *     %x   moves on a word: the second then counts as the opcode, and the third as the second
 *     %z   size from bits 7-6              %e  operand, one of `modes`
 *     %i   immediate                       %m  MOVE's destination
 *     %q   count from 1 to 8               %o  signed word; %u unsigned
 *     %c   condition                       %t  branch target of the instruction's size
 *     %s   shift and direction, register form; %S memory form
 *     %l   MOVEM's list                    %B  bit field
 *     %C   control register
 *   and for the 68881:
 *     %f   operation                       %g  format
 *     %p %P  predicate in the opcode or second word
 *     %k   k-factor                        %L  list of FPn      %K  list of control registers
 */
#pragma once

#include "cpu68k/cpu.h"

struct form {
    const char *bits;
    const char *text;
    unsigned modes;
    enum cpu_model since;
};

/* Ends with a form that has no bits. */
extern const struct form disasm_forms[];
