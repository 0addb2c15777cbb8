/* Exception stack frames, shared by exception.c and fault.c. Offsets are in bytes. */
#pragma once

#include "cpu68k/core.h"

enum frame_format {
    FORMAT_NORMAL = 0x0,
    FORMAT_THROWAWAY = 0x1,
    FORMAT_INSTRUCTION = 0x2,
    FORMAT_FAULT_68010 = 0x8,
    FORMAT_COPROCESSOR = 0x9,
    FORMAT_SHORT_FAULT = 0xA,
    FORMAT_LONG_FAULT = 0xB,
};

enum {
    FRAME_SR = 0,
    FRAME_PC = 2,
    FRAME_FORMAT = 6, /* not on the 68000 */
    FRAME_INSTRUCTION_ADDRESS = 8,
    FRAME_MAX_BYTES = 92,
};

struct frame {
    unsigned size;
    uint8_t bytes[FRAME_MAX_BYTES];
};

/* Starts an exception: describes the present state, then enters supervisor mode. */
struct frame frame_begin(struct cpu *cpu, enum frame_format format, unsigned vector, uint32_t pc);
void frame_push(struct cpu *cpu, const struct frame *frame);
void frame_enter_handler(struct cpu *cpu, unsigned vector);

/* After RTE has popped a fault frame: arranges for the instruction to go on where it stopped. */
void frame_resume(struct cpu *cpu, const struct frame *frame);
