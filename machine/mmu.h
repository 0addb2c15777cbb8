/* The Model 320's memory manager, whose control register also switches the caches and the 68881.
 *
 * Four longs: the supervisor's and the user's segment table, TLB purge, control. Translation has
 * two levels of 1024 entries and 4 KB pages.
 * Not modelled: the TLB. Every cycle walks the tables, and the walk takes no time.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "cpu68k/bus.h"
#include "peripherals/device.h"

struct hp_mmu {
    struct cpu *cpu;
    uint32_t segment_tables[2]; /* page numbers: the supervisor's, then the user's */
    uint16_t control;
};

extern const struct device_ops hp_mmu_ops;

/* As `translate` in struct cpu_board. */
bool hp_mmu_translate(struct hp_mmu *mmu, struct cpu_access *access);
