/* Interface cards, and what is plugged into them.
 *
 * A selector is BASIC's: 702 is address 2 on the HP-IB card at select code 7, and 4 is the internal
 * drives. Cards are added before power-on or loading a state; drives and discs change at any time.
 */
#pragma once

#include "disks/problem.h"
#include "machine/machine.h"
#include "peripherals/drives/types.h"
#include "peripherals/hpib/printer.h"
#include "peripherals/plotter/plotter.h"

enum {
    ADDRESSES_PER_SELECT_CODE = 100,
    INTERNAL_DRIVES_SELECTOR = 4,
    PRINTER_SELECTOR = 701,
    PLOTTER_SELECTOR = 705
};

enum card_kind {
    CARD_HPIB,   /* 98624 */
    CARD_SERIAL, /* 98626 */
    CARD_GPIO,   /* 98622 */
    CARD_KINDS
};

/* For the models' tables. DMA comes before the cards, and the keyboard before the internal port.
 * A card's name is its kind and select code, such as "hpib7". */
bool build_dma(struct machine *machine, const struct part *part);
bool build_hpib(struct machine *machine, const struct part *part);   /* enum hpib_card_kind */
bool build_serial(struct machine *machine, const struct part *part); /* the card's ID */
bool build_floppy(struct machine *machine, const struct part *part); /* how many drives */
bool build_printer(struct machine *machine, const struct part *part);

/* "hpib", "serial" or "gpio". */
const char *card_kind_name(enum card_kind kind);

/* The struct hpib_card, serial_card or gpio_card at a select code. One is plugged in if the slot
 * is empty. NULL if it holds something else. */
void *machine_card(struct machine *machine, enum card_kind kind, unsigned select_code,
                   struct problem *problem);

/* The bus on which a new device can have that selector, or NULL. The printer makes way. */
struct hpib_bus *machine_bus_for(struct machine *machine, unsigned selector,
                                 struct problem *problem);

struct hpib_printer *machine_printer(const struct machine *machine);

/* A machine has one plotter at most, and NULL stands for none. */
bool machine_add_plotter(struct machine *machine, unsigned selector, struct problem *problem);
struct hpib_plotter *machine_plotter(const struct machine *machine);

/* An empty drive on HP-IB. Only needed to overrule the choice that machine_insert_disc makes. */
bool machine_add_drive(struct machine *machine, unsigned selector, const struct drive_type *type,
                       struct problem *problem);

/* Unplugs the drive on HP-IB at that selector, if there is one. */
void machine_remove_drive(struct machine *machine, unsigned selector);

/* NULL where there is no drive. */
const struct drive_unit *machine_drive_unit(const struct machine *machine, unsigned selector,
                                            unsigned unit);

/* Puts a disc in a drive, or with NULL takes it out. Where there is no drive yet, it adds the
 * kind that such a disc came from. The medium stays the caller's. */
bool machine_insert_disc(struct machine *machine, unsigned selector, unsigned unit,
                         struct medium *medium, struct problem *problem);
