/* Reads the binary files of SingleStepTests/m68000, gzipped or not. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <zlib.h>

enum {
    VECTOR_USP = 15,
    VECTOR_SSP,
    VECTOR_SR,
    VECTOR_PC, /* of the next prefetch: 4 past the opcode */
    VECTOR_IRD,
    VECTOR_IRC,
    VECTOR_REGISTERS, /* D0-D7 and A0-A6 come first */
    VECTOR_MAX_WORDS = 128,
    VECTOR_MAX_CYCLES = 128,
};

struct vector_state {
    uint32_t registers[VECTOR_REGISTERS];
    uint32_t word_count;
    struct {
        uint32_t address;
        uint16_t value;
    } words[VECTOR_MAX_WORDS];
};

/* A cycle that reached the bus. Idle time and address errors show as gaps between starts. */
struct vector_cycle {
    uint32_t start, write, space, address, size, data;
};

struct vector {
    char name[128];
    struct vector_state before, after;
    uint32_t clocks;
    uint32_t cycle_count;
    struct vector_cycle cycles[VECTOR_MAX_CYCLES];
};

/* Returns the number of vectors that follow, or 0 if this is no vector file. */
uint32_t vector_read_header(gzFile file);
bool vector_read(gzFile file, struct vector *vector);
