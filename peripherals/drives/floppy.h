/* The disc controller of the 9826 and 9836: an FD1793, a sector buffer and one or two 5.25-inch
 * drives (fd1793_registers.h).
 *
 * Not modelled: the read margin test, whose error bit is always 0.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/drives/fd1793.h"
#include "peripherals/irq.h"

struct floppy {
    struct fd1793 chip;
    struct drive_unit units[DRIVE_UNITS];
    struct irq_line irq;
    uint8_t control;
    uint8_t buffer[BLOCK_BYTES];
    uint8_t pointer;
};

extern const struct device_ops floppy_ops;

void floppy_init(struct floppy *floppy, unsigned units, struct clock *clock, struct irq_line irq);
