/* What a 68020 does for its coprocessor.
 *
 * The core calls cpu_coprocessor.execute for opcodes F200-F3FF, with the first word consumed.
 * Inside that call the coprocessor uses these services, and cpu_get_register and cpu_set_register
 * for Dn, An and SR.
 *
 * Any service that touches the bus may meet a bus error, and then does not return (longjmp). The
 * core undoes cpu_operand_address, and RTE restarts the instruction from its first word. So hold
 * no allocation across a service, and change other state only after the last access.
 *
 * Not modelled: the bus cycles of the coprocessor interface; their time is the coprocessor's.
 */
#pragma once

#include "cpu68k/cpu.h"

#include <stdbool.h>
#include <stdint.h>

enum cpu_vector {
    CPU_VECTOR_BUS_ERROR = 2,
    CPU_VECTOR_ADDRESS_ERROR = 3,
    CPU_VECTOR_ILLEGAL = 4,
    CPU_VECTOR_ZERO_DIVIDE = 5,
    CPU_VECTOR_CHK = 6,
    CPU_VECTOR_TRAPCC = 7,
    CPU_VECTOR_PRIVILEGE = 8,
    CPU_VECTOR_TRACE = 9,
    CPU_VECTOR_LINE_A = 10,
    CPU_VECTOR_LINE_F = 11,
    CPU_VECTOR_PROTOCOL = 13,
    CPU_VECTOR_FORMAT_ERROR = 14,
    CPU_VECTOR_SPURIOUS = 24, /* the autovector of level n is 24 + n */
    CPU_VECTOR_TRAP = 32,
};

enum cpu_exception_kind {
    CPU_PRE_INSTRUCTION,  /* format 0; RTE runs this instruction again; (An)+ is undone */
    CPU_MID_INSTRUCTION,  /* format 9; RTE goes on with the next instruction */
    CPU_POST_INSTRUCTION, /* format 2; likewise */
};

/* The address of the opcode, and of the next word that cpu_fetch_word will return. */
uint32_t cpu_instruction_address(const struct cpu *cpu);
uint32_t cpu_fetch_address(const struct cpu *cpu);

/* The next words of the instruction, immediate operands among them. */
uint16_t cpu_fetch_word(struct cpu *cpu);
uint32_t cpu_fetch_long(struct cpu *cpu);

/* The address of a memory operand of so many bytes. `ea` is the mode and register field (the low
 * six bits of the opcode), and must not be Dn, An or immediate. Consumes extension words, steps An
 * for (An)+ and -(An), and charges the calculation. At most once an instruction. */
uint32_t cpu_operand_address(struct cpu *cpu, unsigned ea, uint32_t bytes);

/* A data access of 1, 2 or 4 bytes at any alignment. Charges its bus cycles. */
uint32_t cpu_read(struct cpu *cpu, uint32_t address, unsigned bytes);
void cpu_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value);

void cpu_jump(struct cpu *cpu, uint32_t target);
void cpu_add_clocks(struct cpu *cpu, uint32_t clocks);
bool cpu_is_supervisor(const struct cpu *cpu);

/* Takes the exception and returns; the instruction must then do nothing more. */
void cpu_raise(struct cpu *cpu, unsigned vector, enum cpu_exception_kind kind);
