/* A printer on HP-IB: a listener that hands every byte on.
 *
 * It takes 100 KB a second, so that printing costs a program little more than its formatting.
 * Not modelled: any real printer's speed, escape sequences or status.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/hpib/device.h"

struct hpib_printer {
    struct hpib_device device;
    void (*print)(void *context, uint8_t byte); /* NULL throws the paper away */
    void *context;
};

extern const struct device_ops hpib_printer_ops;

void hpib_printer_init(struct hpib_printer *printer, struct hpib_bus *bus, unsigned address);
