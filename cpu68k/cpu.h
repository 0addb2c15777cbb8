/* MC68000, MC68010 and MC68020 processors.
 *
 * The 68000 is exact to the bus cycle. The 68020 follows its manual's internal times, with the
 * instruction cache, prefetch, bus sizing and wait states modelled. docs/cpu.md has the details.
 *
 *     struct cpu *cpu = cpu_create(CPU_68020, &board);
 *     cpu_map(cpu, &rom);
 *     cpu_reset(cpu);
 *     while (cpu_status(cpu) != CPU_HALTED)
 *         cpu_run(cpu, next_event);
 *
 * The 68020's instruction cache holds data, as the real one does: a guest that rewrites code must
 * clear it.
 */
#pragma once

#include "cpu68k/bus.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum cpu_model {
    CPU_68000,
    CPU_68010,
    CPU_68020,
};

enum cpu_status {
    CPU_RUNNING,
    CPU_STOPPED, /* by STOP, until an interrupt */
    CPU_HALTED,  /* by a double bus fault, until cpu_reset */
};

enum cpu_register {
    CPU_D0 = 0, /* CPU_D0 + n is Dn */
    CPU_A0 = 8, /* CPU_A0 + n is An */
    CPU_SP = 15,
    CPU_PC, /* of the next instruction */
    CPU_SR,
    CPU_USP,
    CPU_ISP, /* the 68000's supervisor stack pointer */
    CPU_MSP,
    CPU_VBR,
    CPU_SFC,
    CPU_DFC,
    CPU_CACR,
    CPU_CAAR,
    CPU_REGISTER_COUNT,
};

/* Returns NULL when out of memory. The board is copied. Map memory, then call cpu_reset. */
struct cpu *cpu_create(enum cpu_model model, const struct cpu_board *board);
void cpu_destroy(struct cpu *cpu);

/* Pulses the RESET pin: loads the stack pointer and PC from addresses 0 and 4. Time goes on.
 * Not for use in a callback. */
void cpu_reset(struct cpu *cpu);

/* Runs whole instructions until cpu_now() >= deadline, so cpu_run(cpu, cpu_now(cpu) + 1) is a
 * single step. A stopped or halted processor jumps to the deadline. The run also ends early, at
 * that moment, when the processor stops or halts. How a run is cut up never changes its result. */
void cpu_run(struct cpu *cpu, uint64_t deadline);

/* From a callback: brings the deadline of the current run forward. A later one is ignored. */
void cpu_shorten_run(struct cpu *cpu, uint64_t deadline);

/* Clocks and instructions since cpu_create. Both are current inside callbacks. */
uint64_t cpu_now(const struct cpu *cpu);
uint64_t cpu_instructions(const struct cpu *cpu);

/* A stopped processor with an interrupt waiting counts as running. */
enum cpu_status cpu_status(const struct cpu *cpu);

/* The level on the interrupt pins, 0 to 7. Level 7 is taken on its edge whatever the mask. */
void cpu_set_interrupt_level(struct cpu *cpu, unsigned level);

/* The 68020's CDIS pin. The cache is allowed after cpu_create. */
void cpu_allow_cache(struct cpu *cpu, bool allowed);

/* A coprocessor with ID 1 on a 68020; cpu68k/coprocessor.h has the services that it may use. */
struct cpu_coprocessor {
    void *context;
    void (*execute)(void *context, struct cpu *cpu, uint16_t opcode);
    void (*reset)(void *context); /* by cpu_reset and the RESET instruction */
};
void cpu_attach_coprocessor(struct cpu *cpu, const struct cpu_coprocessor *coprocessor);

/* While not allowed, its instructions take the line F exception. Allowed after cpu_create. */
void cpu_allow_coprocessor(struct cpu *cpu, bool allowed);

/* Between runs, or in the hook. Setting the PC refills the prefetch queue and takes no time. */
uint32_t cpu_get_register(const struct cpu *cpu, enum cpu_register reg);
void cpu_set_register(struct cpu *cpu, enum cpu_register reg, uint32_t value);
const char *cpu_register_name(enum cpu_register reg);

/* Called before each instruction; returning false ends the run without executing it.
 * NULL removes the hook, which then costs nothing. */
typedef bool cpu_hook(void *context, struct cpu *cpu);
void cpu_set_hook(struct cpu *cpu, cpu_hook *hook, void *context);

/* Presents all state as named arrays of `count` unsigned host integers, each `width` (1, 2, 4 or
 * 8) bytes wide. The visitor may read them (to save) or overwrite them (to restore). The wiring
 * (map, refresh, coprocessor) is not state. Between runs only. */
typedef void cpu_state_visitor(void *context, const char *name, void *values, size_t width,
                               size_t count);
void cpu_visit_state(struct cpu *cpu, cpu_state_visitor *visit, void *context);
