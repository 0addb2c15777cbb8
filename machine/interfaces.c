#include "machine/interfaces.h"

#include <stdio.h>

#include "peripherals/dio.h"
#include "peripherals/drives/amigo.h"
#include "peripherals/drives/cs80.h"
#include "peripherals/drives/floppy.h"
#include "peripherals/gpio.h"
#include "peripherals/hpib/card.h"
#include "peripherals/keyboard/controller.h"
#include "peripherals/serial/card.h"

enum {
    FIRST_SLOT = 8,
    CARD_LEVEL = 3,
    SERIAL_LEVEL = 4,
    PAGE_MASK = DIO_CARD_SIZE - 1
};

struct name {
    char text[MACHINE_NAME_SIZE];
};

static struct name numbered(const char *kind, unsigned number)
{
    struct name name;
    snprintf(name.text, sizeof name.text, "%s%u", kind, number);
    return name;
}

/* Each of these parts fills the 64 KB in which its base lies. */
static void *add_mapped(struct machine *machine, const struct part *part,
                        const struct device_ops *ops, size_t size)
{
    void *device = machine_add(machine, part->name, ops, size);
    if (device)
        machine_map(machine, device, part->base & ~(uint32_t)PAGE_MASK, DIO_CARD_SIZE);
    return device;
}

static void connect_dma(const struct machine *machine, struct dma_port *port)
{
    struct dma *dma = machine_find(machine, "dma");
    if (dma)
        dma_connect(dma, port);
}

bool build_dma(struct machine *machine, const struct part *part)
{
    struct dma *dma = add_mapped(machine, part, &dma_ops, sizeof *dma);
    if (dma)
        dma_init(dma, &machine->clock, &machine->irq, &machine->dma);
    return dma;
}

static bool keyboard_nmi(const void *keyboard)
{
    return keyboard_controller_nmi(keyboard);
}

bool build_hpib(struct machine *machine, const struct part *part)
{
    struct hpib_card *card = add_mapped(machine, part, &hpib_card_ops, sizeof *card);
    if (!card)
        return false;
    hpib_card_init(card, part->variant, &machine->clock, irq_connect(&machine->irq, part->level));
    card->keyboard_nmi = keyboard_nmi;
    card->keyboard = machine->keyboard;
    connect_dma(machine, &card->dma);
    return true;
}

bool build_serial(struct machine *machine, const struct part *part)
{
    struct serial_card *card = add_mapped(machine, part, &serial_card_ops, sizeof *card);
    if (card)
        serial_card_init(card, (uint8_t)part->variant, &machine->clock,
                         irq_connect(&machine->irq, part->level));
    return card;
}

static bool build_gpio(struct machine *machine, const struct part *part)
{
    struct gpio_card *card = add_mapped(machine, part, &gpio_card_ops, sizeof *card);
    if (!card)
        return false;
    gpio_card_init(card, &machine->clock, irq_connect(&machine->irq, part->level));
    connect_dma(machine, &card->dma);
    return true;
}

bool build_floppy(struct machine *machine, const struct part *part)
{
    struct floppy *floppy = add_mapped(machine, part, &floppy_ops, sizeof *floppy);
    if (floppy)
        floppy_init(floppy, part->variant, &machine->clock,
                    irq_connect(&machine->irq, part->level));
    return floppy;
}

bool build_printer(struct machine *machine, const struct part *part)
{
    struct hpib_card *card = machine_find(machine, "hpib7");
    struct hpib_printer *printer =
        machine_add(machine, part->name, &hpib_printer_ops, sizeof *printer);
    if (printer)
        hpib_printer_init(printer, &card->bus, PRINTER_SELECTOR % ADDRESSES_PER_SELECT_CODE);
    return printer;
}

struct hpib_printer *machine_printer(const struct machine *machine)
{
    return machine_find(machine, "printer");
}

static const struct part slot_cards[CARD_KINDS] = {
    [CARD_HPIB] = {"hpib", build_hpib, 0, CARD_LEVEL, HPIB_CARD_98624},
    [CARD_SERIAL] = {"serial", build_serial, 0, SERIAL_LEVEL, SERIAL_98626_ID},
    [CARD_GPIO] = {"gpio", build_gpio, 0, CARD_LEVEL, 0},
};

const char *card_kind_name(enum card_kind kind)
{
    return slot_cards[kind].name;
}

static bool plug_card(struct machine *machine, struct part part, unsigned select_code,
                      struct problem *problem)
{
    if (select_code < FIRST_SLOT || select_code >= DIO_SELECT_CODES)
        return problem_set(problem, "a card's select code is from %d to %d, not %u", FIRST_SLOT,
                           DIO_SELECT_CODES - 1, select_code);
    part.base = DIO_ADDRESS(select_code);
    const struct machine_device *tenant = machine->windows[part.base / MACHINE_WINDOW].device;
    if (tenant)
        return problem_set(problem, "select code %u is taken by %s", select_code, tenant->name);
    return part.build(machine, &part) || problem_set(problem, "the machine has too many devices");
}

void *machine_card(struct machine *machine, enum card_kind kind, unsigned select_code,
                   struct problem *problem)
{
    struct part part = slot_cards[kind];
    struct name name = numbered(part.name, select_code);
    part.name = name.text;
    if (!machine_find(machine, name.text))
        plug_card(machine, part, select_code, problem);
    return machine_find(machine, name.text);
}

struct hpib_bus *machine_bus_for(struct machine *machine, unsigned selector,
                                 struct problem *problem)
{
    unsigned address = selector % ADDRESSES_PER_SELECT_CODE;
    if (selector < ADDRESSES_PER_SELECT_CODE || address > HPIB_MAX_ADDRESS) {
        problem_set(problem, "%u is not a select code and an HP-IB address, such as 702", selector);
        return NULL;
    }
    struct hpib_card *card =
        machine_card(machine, CARD_HPIB, selector / ADDRESSES_PER_SELECT_CODE, problem);
    if (!card)
        return NULL;
    if (selector == PRINTER_SELECTOR)
        hpib_device_unplug(&machine_printer(machine)->device);
    if (card->bus.addresses >> address & 1) {
        problem_set(problem, "there is already a device at %u", selector);
        return NULL;
    }
    return &card->bus;
}

struct hpib_plotter *machine_plotter(const struct machine *machine)
{
    return machine_find(machine, "plotter");
}

bool machine_add_plotter(struct machine *machine, unsigned selector, struct problem *problem)
{
    if (machine_plotter(machine))
        return problem_set(problem, "there is room for one plotter");
    struct hpib_bus *bus = machine_bus_for(machine, selector, problem);
    if (!bus)
        return false;
    struct hpib_plotter *plotter =
        machine_add(machine, "plotter", &hpib_plotter_ops, sizeof *plotter);
    if (!plotter)
        return problem_set(problem, "the machine has too many devices");
    hpib_plotter_init(plotter, bus, selector % ADDRESSES_PER_SELECT_CODE);
    return true;
}

bool machine_add_drive(struct machine *machine, unsigned selector, const struct drive_type *type,
                       struct problem *problem)
{
    unsigned address = selector % ADDRESSES_PER_SELECT_CODE;
    if (type->protocol == DRIVE_INTERNAL)
        return problem_set(problem, "the internal drives are at %d", INTERNAL_DRIVES_SELECTOR);
    struct hpib_bus *bus = machine_bus_for(machine, selector, problem);
    if (!bus)
        return false;
    if (address >= HPIB_DRIVE_ADDRESSES)
        return problem_set(problem, "a drive's HP-IB address is from 0 to %d, not %u",
                           HPIB_DRIVE_ADDRESSES - 1, address);
    bool amigo = type->protocol == DRIVE_AMIGO;
    void *drive = machine_add(machine, numbered("drive", selector).text,
                              amigo ? &amigo_drive_ops : &cs80_drive_ops,
                              amigo ? sizeof(struct amigo_drive) : sizeof(struct cs80_drive));
    if (!drive)
        return problem_set(problem, "the machine has too many devices");
    if (amigo)
        amigo_drive_init(drive, bus, address, type);
    else
        cs80_drive_init(drive, bus, address, type);
    return true;
}

void machine_remove_drive(struct machine *machine, unsigned selector)
{
    struct hpib_drive *drive = machine_find(machine, numbered("drive", selector).text);
    if (!drive)
        return;
    hpib_device_unplug(&drive->device);
    timer_stop(&drive->busy);
    machine_remove(machine, drive);
}

const struct drive_unit *machine_drive_unit(const struct machine *machine, unsigned selector,
                                            unsigned unit)
{
    if (unit >= DRIVE_UNITS)
        return NULL;
    if (selector == INTERNAL_DRIVES_SELECTOR) {
        const struct floppy *floppy = machine_find(machine, "floppy");
        return floppy ? &floppy->units[unit] : NULL;
    }
    const struct hpib_drive *drive = machine_find(machine, numbered("drive", selector).text);
    return drive ? &drive->units[unit] : NULL;
}

static bool refuse_size(const struct drive_type *type, const struct medium *medium,
                        struct problem *problem)
{
    return problem_set(problem, "the %s drive takes discs of %u bytes, not %llu", type->name,
                       geometry_blocks(type->layouts[0].geometry) * BLOCK_BYTES,
                       (unsigned long long)medium->blocks * BLOCK_BYTES);
}

static bool insert_internal(struct machine *machine, unsigned unit, struct medium *medium,
                            struct problem *problem)
{
    struct floppy *floppy = machine_find(machine, "floppy");
    if (!floppy || !floppy->units[unit].type)
        return problem_set(problem, "the %s has no %sinternal drive", machine->config.model->name,
                           floppy ? "second " : "");
    if (medium && !drive_type_takes(floppy->units[unit].type, medium))
        return refuse_size(floppy->units[unit].type, medium, problem);
    drive_unit_insert(&floppy->units[unit], medium);
    return true;
}

bool machine_insert_disc(struct machine *machine, unsigned selector, unsigned unit,
                         struct medium *medium, struct problem *problem)
{
    if (unit >= DRIVE_UNITS)
        return problem_set(problem, "a drive's units are 0 and 1, not %u", unit);
    if (selector == INTERNAL_DRIVES_SELECTOR)
        return insert_internal(machine, unit, medium, problem);
    struct name name = numbered("drive", selector);
    if (!machine_find(machine, name.text)) {
        if (!medium)
            return problem_set(problem, "there is no drive at %u", selector);
        if (!machine_add_drive(machine, selector, drive_type_for(medium, false), problem))
            return false;
    }
    struct hpib_drive *drive = machine_find(machine, name.text);
    return hpib_drive_insert(drive, unit, medium) || refuse_size(drive->type, medium, problem);
}
