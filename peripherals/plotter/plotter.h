/* An HP-GL plotter on HP-IB.
 *
 * It takes 100 KB a second and draws at once. Not modelled: the time that a pen takes, service
 * requests and parallel poll.
 */
#pragma once

#include "peripherals/device.h"
#include "peripherals/hpib/device.h"
#include "peripherals/plotter/hpgl.h"

struct hpib_plotter {
    struct hpib_device device;
    struct hpgl hpgl;
};

extern const struct device_ops hpib_plotter_ops;

/* `plotter` must be zeroed. */
void hpib_plotter_init(struct hpib_plotter *plotter, struct hpib_bus *bus, unsigned address);
