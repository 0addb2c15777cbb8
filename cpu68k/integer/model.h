/* Every file of this folder is compiled three times, with CPU_MODEL set to 68000, 68010 and 68020.
 * Tests of the model are plain `if`s that the compiler folds away. */
#pragma once

#include "cpu68k/core.h"

#ifndef CPU_MODEL
#define CPU_MODEL 68020
#endif

enum {
    IS_68000 = CPU_MODEL == 68000,
    IS_68010 = CPU_MODEL == 68010,
    IS_68020 = CPU_MODEL == 68020,
};

/* An external name, made unique to the model: PER_MODEL(execute) is execute_68020. */
#define PER_MODEL(name)          PER_MODEL_1(name, CPU_MODEL)
#define PER_MODEL_1(name, model) PER_MODEL_2(name, model)
#define PER_MODEL_2(name, model) name##_##model

/* A function that is copied into each caller, where its size and mode arguments are constants.
 * The 68010, which no machine here needs at speed, and sanitizer builds save the compile time. */
#if CPU_MODEL == 68010 || defined(CPU_UNSPECIALISED)
#define SPECIALISED static __attribute__((noinline, unused))
#else
#define SPECIALISED static inline __attribute__((always_inline))
#endif

/* Clocks spent off the bus, by a 68000 or 68010 and by a 68020. The 68020's are the manual's
 * cache case, less three for each operand cycle. */
static inline void idle(struct cpu *cpu, unsigned clocks_68000, unsigned clocks_68020)
{
    cpu->clock += IS_68020 ? clocks_68020 : clocks_68000;
}
