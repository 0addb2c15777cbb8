/* The assembly routines behind cpu.h, and the C that they call. For drivers and the boot ROM. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Raises the interrupt mask to `level` if it is lower. Undo it with cpu_restore_interrupts. */
uint16_t cpu_mask_level(unsigned level);

/* Tells by executing an instruction, so the boot ROM can use it. */
bool cpu_is_68020(void);

/* Only on a 68020, and only with the 68881 enabled. */
void cpu_restart_instruction_cache(void);
void cpu_start_fpu(void);

/* Stops for good, with interrupts masked. */
_Noreturn void cpu_halt(void);

/* Each pass takes 18 clocks and three bus cycles on a 68000. */
void cpu_spin(uint32_t passes);

/* For the slots of the bus error and the address error, as the target of a JSR. It ends a guarded
 * access, or else goes on to cpu_fault_entry, which the kernel and the boot ROM each have. */
void cpu_access_error_entry(void);
void cpu_fault_entry(void);
extern void (*const cpu_level_entries[7])(void);

void cpu_start(void);
void cpu_serve_level(unsigned level);
void cpu_record_fault(uint32_t after_slot, const uint16_t *frame);
_Noreturn void cpu_report_fault(void);

/* Writes a JMP or a JSR into a vector slot. */
void cpu_set_slot(uint32_t slot, uint16_t opcode, void (*target)(void));

/* Points every slot at the two entries above. */
void cpu_catch_all_exceptions(void);

void cpu_call_saving_registers(uint32_t address, uint32_t d0);
