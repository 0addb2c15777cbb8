/* Runs the routines of tests/arithmetic/ on an emulated processor, and draws their operands. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "basic/runtime/maths.h"
#include "tests/arithmetic/routines.h"

struct guest;

/* Fixtures that put a guest in cmocka's state. */
int guest_start_68000(void **state);
int guest_start_68020(void **state);
int guest_stop(void **state);

struct answer {
    uint64_t bits;
    int error; /* BASIC's, or 0 */
    uint64_t clocks;
};

struct answer guest_call(struct guest *guest, enum routine routine, uint64_t a, uint64_t b);
struct answer guest_calculate(struct guest *guest, enum routine routine, double x, double y);

/* The same sequence in every run. */
uint64_t draw_bits(struct guest *guest);

/* Bits in runs of ones and zeros, which find carries and halfway cases. */
uint64_t draw_runs(struct guest *guest);

/* A positive number whose power of two is from `lowest` to `highest`. */
double draw_double(struct guest *guest, int lowest, int highest);

/* The number with either sign. */
double draw_sign(struct guest *guest, double x);

/* `usual` times the number in HP9K_TEST_EFFORT, if that is set. */
int trials(int usual);
