/* MC68881 floating-point coprocessor, on the clock of its 68020.
 *
 *     fpu_reset(&fpu);
 *     const struct cpu_coprocessor coprocessor = fpu_coprocessor(&fpu);
 *     cpu_attach_coprocessor(cpu, &coprocessor);
 *
 * An operation's result is computed at once. The processor runs on after handing its operands
 * over, and the next floating-point instruction waits out the rest of the manual's time.
 * Not modelled: times that depend on the operands, interrupts during that wait, and the busy
 * frame of FSAVE, which waits too. docs/fpu.md has the details.
 */
#pragma once

#include "cpu68k/cpu.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    FPU_REGISTER_COUNT = 8
};

struct fpu {
    uint64_t busy_until; /* in cpu_now()'s clocks */
    uint64_t mantissa[FPU_REGISTER_COUNT];
    uint16_t sign_exponent[FPU_REGISTER_COUNT];
    uint32_t fpcr;
    uint32_t fpsr;
    uint32_t fpiar;
    uint32_t exceptional_operand[3]; /* for a trap handler, as FSAVE stores it */
    uint16_t trapped_command;        /* likewise */
    uint8_t trap_pending;            /* an enabled exception awaits the next instruction */
    uint8_t in_use;                  /* 0 in the null state, which FSAVE tells apart */
};

void fpu_reset(struct fpu *fpu);

/* For cpu_attach_coprocessor. */
struct cpu_coprocessor fpu_coprocessor(struct fpu *fpu);

/* As cpu_visit_state. */
void fpu_visit_state(struct fpu *fpu, cpu_state_visitor *visit, void *context);
