/* A processor on a small board: RAM, a device that records its cycles, and empty space. */
#pragma once

#include "cpu68k/coprocessor.h"
#include "cpu68k/cpu.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define WORDS(...)   (const uint16_t[]){__VA_ARGS__}, COUNT(((const uint16_t[]){__VA_ARGS__}))

enum {
    RAM_BYTES = 0x20000, /* from 0; 32 bits wide, without wait states */
    HANDLERS = 0x1000,   /* vector n leads to an RTE at HANDLERS + 4n */
    CODE = 0x2000,
    DATA = 0x3000,
    USER_STACK = 0x6000,
    MASTER_STACK = 0x7000,
    STACK = 0x8000,
    DEVICE = 0x100000, /* its page reads as 1, 2, 3 and so on */
    EMPTY = 0x200000,
    MAX_CYCLES = 64,
};

enum {
    NOP = 0x4E71,
    STOP = 0x4E72,
    RTE = 0x4E73,
};

struct rig {
    struct cpu *cpu;
    uint8_t ram[RAM_BYTES];
    struct cpu_access cycles[MAX_CYCLES]; /* that the device saw */
    uint64_t times[MAX_CYCLES];
    size_t cycle_count;
    uint32_t device_reads;
    uint32_t device_wait;
    bool device_ends_run;
    bool empty_answers;   /* like the device */
    uint32_t translation; /* what the MMU adds to data addresses */
    int interrupt_answer;
    unsigned resets;
};

/* In supervisor mode with interrupts masked, about to run the given words at CODE. */
struct rig *rig_create(enum cpu_model model, const uint16_t *words, size_t count);
void rig_destroy(struct rig *rig);

void rig_map_ram(struct rig *rig, enum cpu_port port, uint8_t wait_clocks);
void poke_words(struct rig *rig, uint32_t address, const uint16_t *words, size_t count);
void poke(struct rig *rig, uint32_t address, unsigned bytes, uint32_t value);
uint32_t peek(const struct rig *rig, uint32_t address, unsigned bytes);
uint32_t get(const struct rig *rig, enum cpu_register reg);
void set(struct rig *rig, enum cpu_register reg, uint32_t value);

/* Runs so many instructions or exceptions, and returns their clocks. */
uint64_t step(struct rig *rig, unsigned count);

/* A field of the frame on the stack. */
uint32_t stacked(const struct rig *rig, uint32_t offset, unsigned bytes);

#define assert_in_handler(rig, vector) assert_int_equal(get(rig, CPU_PC), HANDLERS + 4 * (vector))
