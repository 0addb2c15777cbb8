/* A machine on the bench: a few words of code for a boot ROM, and its bus in the test's hands. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "disks/bytes.h"
#include "machine/machine.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
    BENCH_CODE = 0x400,
    BENCH_HANDLER = 0x800 /* of every exception: it counts in D7 and stops */
};

/* Switched on, with 128 KB of RAM. A NULL display is the model's usual one. */
struct machine *bench_with_code(const char *model, const char *display, const uint16_t *code,
                                size_t words);
/* The processor stops at once, with interrupts masked. */
struct machine *bench(const char *model, const char *display);

/* These return false for a bus error. */
bool bench_access(struct machine *machine, uint32_t address, enum bus_width width, bool write,
                  uint16_t *value);
bool answers(struct machine *machine, uint32_t address, enum bus_width width);

uint8_t peek8(struct machine *machine, uint32_t address);
uint16_t peek16(struct machine *machine, uint32_t address);
void poke8(struct machine *machine, uint32_t address, unsigned value);
void poke16(struct machine *machine, uint32_t address, unsigned value);

void run_us(struct machine *machine, uint64_t microseconds);

struct bytes bench_save(struct machine *machine);
/* Whether the state was accepted. */
bool bench_load(struct machine *machine, const struct bytes *saved);
void assert_same_state(struct machine *first, struct machine *second);

/* From 0 to limit - 1. */
uint32_t random_below(uint64_t *seed, uint32_t limit);
