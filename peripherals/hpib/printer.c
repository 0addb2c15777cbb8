#include "peripherals/hpib/printer.h"

enum {
    BYTE_NS = 10000
};

static void receive(void *context, uint8_t byte, bool end)
{
    (void)end;
    struct hpib_printer *printer = context;
    if (printer->print)
        printer->print(printer->context, byte);
}

static const struct hpib_device_ops listener = {.receive = receive};

void hpib_printer_init(struct hpib_printer *printer, struct hpib_bus *bus, unsigned address)
{
    *printer = (struct hpib_printer){0};
    hpib_device_init(&printer->device, bus, 1U << address, BYTE_NS, &listener, printer);
}

static void hpib_printer_visit(void *device, struct state *state)
{
    struct hpib_printer *printer = device;
    hpib_device_visit(&printer->device, state);
}

const struct device_ops hpib_printer_ops = {.visit = hpib_printer_visit};
