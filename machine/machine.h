/* A whole computer: processor, memory, clock and devices. It does no host I/O.
 *
 * A machine is a value. Given the same inputs at the same cycles it behaves the same, however its
 * running is cut up.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "machine/model.h"
#include "peripherals/clock.h"
#include "peripherals/device.h"
#include "peripherals/irq.h"

enum {
    MACHINE_MAX_DEVICES = 64,
    MACHINE_MAX_ROM_CARDS = 4,
    MACHINE_NAME_SIZE = 24,
    MACHINE_ROM_CARDS_START = 0x020000,
    MACHINE_ROM_CARDS_END = 0x400000,
    MACHINE_IO_END = 0x800000, /* devices lie below this */
    MACHINE_WINDOW = 0x4000    /* and are decoded in units of this */
};

/* The machine copies it. */
struct rom_image {
    const uint8_t *bytes;
    uint32_t size;
    uint32_t base; /* a multiple of 64 KB */
};

struct machine_config {
    const struct model *model;
    const struct display_choice *display;
    uint32_t ram_size; /* a multiple of 64 KB, up to the model's limit */
    struct rom_image boot_rom;
    struct rom_image rom_cards[MACHINE_MAX_ROM_CARDS]; /* unused ones have size 0 */
};

static inline bool machine_rom_card_fits(uint32_t base, size_t size)
{
    return base >= MACHINE_ROM_CARDS_START && base % CPU_PAGE_SIZE == 0 &&
           base < MACHINE_ROM_CARDS_END && size <= MACHINE_ROM_CARDS_END - base;
}

struct machine_device {
    char name[MACHINE_NAME_SIZE];
    const struct device_ops *ops;
    void *device; /* NULL in a free entry */
    size_t size;
};

struct machine_window {
    const struct machine_device *device; /* NULL where nothing answers */
    uint32_t origin;                     /* the address of the device's offset 0 */
};

struct machine {
    struct machine_config config; /* its ROMs are the machine's copies, in whole pages */
    struct cpu *cpu;
    struct clock clock;
    struct irq_wires irq;
    struct bus_master dma;
    uint8_t *ram;

    /* The parts that front ends talk to. */
    struct keyboard_controller *keyboard;
    struct display *display;
    struct hostcard *hostcard;
    struct hp_mmu *mmu; /* NULL on Series 200 */

    struct machine_device devices[MACHINE_MAX_DEVICES];
    unsigned device_count;
    struct machine_window windows[MACHINE_IO_END / MACHINE_WINDOW];
    bool interrupted;
};

/* Builds the model's parts; NULL without memory. Add what is plugged in, such as drives, and then
 * either power it on or load a state into it. */
struct machine *machine_create(const struct machine_config *config);
void machine_destroy(struct machine *machine);

/* Resets every device, then the processor. */
void machine_power_on(struct machine *machine);

/* Pulses the RESET wire, as the instruction does. */
void machine_reset_devices(struct machine *machine);

/* Runs until `machine_now() >= cycle`, the processor halts, or `machine_interrupt_run` is called.
 */
void machine_run(struct machine *machine, uint64_t cycle);

/* From a device's callback or a timer: ends the run after the current instruction. */
void machine_interrupt_run(struct machine *machine);

uint64_t machine_now(const struct machine *machine);

/* Saves or loads everything but the configuration (peripherals/state.h). Between runs only. */
void machine_visit(struct machine *machine, struct state *state);

/* For the functions that build parts -------------------------------------------------------- */

/* Returns `size` zeroed bytes for a device, which the machine then resets, saves and frees; or
 * NULL. A device need not be mapped: a drive on HP-IB is added in the same way. */
void *machine_add(struct machine *machine, const char *name, const struct device_ops *ops,
                  size_t size);

/* Stops the timers of a device that was never mapped, and frees it. */
void machine_remove(struct machine *machine, void *device);

/* Puts a device's offset 0 at `base`. Call it again for a mirror. Whole MACHINE_WINDOWs. */
void machine_map(struct machine *machine, const void *device, uint32_t base, uint32_t size);

/* Likewise, for a device that answers at only some offsets from its `origin`. */
void machine_map_part_of(struct machine *machine, const void *device, uint32_t origin,
                         uint32_t offset, uint32_t size);

/* The device that was added under this name, or NULL. */
void *machine_find(const struct machine *machine, const char *name);
