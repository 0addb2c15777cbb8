#include "machine/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machine/address_space.h"
#include "machine/parts.h"
#include "peripherals/state.h"

/* Some 2000 years at any model's rate: a state beyond this is damaged. */
#define LAST_CYCLE (UINT64_C(1) << 60)

static void interrupt_changed(void *context, unsigned level)
{
    const struct machine *machine = context;
    cpu_set_interrupt_level(machine->cpu, level);
}

/* The rest of the last page reads as an erased EPROM. */
static bool copy_rom(struct rom_image *copy, const struct rom_image *rom)
{
    if (rom->size == 0)
        return true;
    uint32_t size = (rom->size + CPU_PAGE_SIZE - 1) & ~(uint32_t)(CPU_PAGE_SIZE - 1);
    uint8_t *bytes = malloc(size);
    if (!bytes)
        return false;
    memcpy(bytes, rom->bytes, rom->size);
    memset(bytes + rom->size, 0xFF, size - rom->size);
    *copy = (struct rom_image){.bytes = bytes, .size = size, .base = rom->base};
    return true;
}

static bool build(struct machine *machine, const struct machine_config *config)
{
    const struct model *model = config->model;
    const struct cpu_board board = address_space_board(machine);
    machine->cpu = cpu_create(model->cpu, &board);
    machine->ram = calloc(config->ram_size, 1);
    bool built = machine->cpu && machine->ram;
    built = built && copy_rom(&machine->config.boot_rom, &config->boot_rom);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++)
        built = built && copy_rom(&machine->config.rom_cards[i], &config->rom_cards[i]);
    if (!built)
        return false;
    address_space_map(machine);
    for (const struct part *part = model->parts; part->name; part++)
        if (!part->build(machine, part))
            return false;
    return config->display->part.build(machine, &config->display->part);
}

struct machine *machine_create(const struct machine_config *config)
{
    struct machine *machine = calloc(1, sizeof *machine);
    if (!machine)
        return NULL;
    machine->config = (struct machine_config){
        .model = config->model, .display = config->display, .ram_size = config->ram_size};
    clock_init(&machine->clock, config->model->hz);
    machine->irq = (struct irq_wires){.changed = interrupt_changed, .context = machine};
    if (build(machine, config))
        return machine;
    machine_destroy(machine);
    return NULL;
}

void machine_destroy(struct machine *machine)
{
    if (!machine)
        return;
    for (unsigned i = machine->device_count; i-- > 0;) {
        const struct machine_device *entry = &machine->devices[i];
        if (entry->ops->destroy)
            entry->ops->destroy(entry->device);
    }
    for (unsigned i = 0; i < machine->device_count; i++)
        free(machine->devices[i].device);
    if (machine->cpu)
        cpu_destroy(machine->cpu);
    free((void *)machine->config.boot_rom.bytes);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++)
        free((void *)machine->config.rom_cards[i].bytes);
    free(machine->ram);
    free(machine);
}

void machine_reset_devices(struct machine *machine)
{
    for (unsigned i = 0; i < machine->device_count; i++) {
        const struct machine_device *entry = &machine->devices[i];
        if (entry->ops->reset)
            entry->ops->reset(entry->device);
    }
}

void machine_power_on(struct machine *machine)
{
    machine_reset_devices(machine);
    cpu_reset(machine->cpu);
}

void machine_run(struct machine *machine, uint64_t cycle)
{
    struct cpu *cpu = machine->cpu;
    machine->interrupted = false;
    clock_advance(&machine->clock, cpu_now(cpu));
    while (cpu_now(cpu) < cycle && !machine->interrupted && cpu_status(cpu) != CPU_HALTED) {
        uint64_t due = clock_next_due(&machine->clock);
        cpu_run(cpu, due < cycle ? due : cycle);
        clock_advance(&machine->clock, cpu_now(cpu));
    }
}

void machine_interrupt_run(struct machine *machine)
{
    machine->interrupted = true;
    cpu_shorten_run(machine->cpu, 0);
}

uint64_t machine_now(const struct machine *machine)
{
    return cpu_now(machine->cpu);
}

void machine_visit(struct machine *machine, struct state *state)
{
    struct clock *clock = &machine->clock;
    state_enter(state, "clock");
    STATE_BELOW(state, "now", clock->now, LAST_CYCLE);
    state_u64(state, "starts", &clock->starts);
    state_leave(state);
    state_bytes(state, "ram", machine->ram, machine->config.ram_size);
    for (unsigned i = 0; i < machine->device_count; i++) {
        const struct machine_device *entry = &machine->devices[i];
        state_enter(state, entry->name);
        if (entry->ops->visit)
            entry->ops->visit(entry->device, state);
        state_leave(state);
    }
    /* Last, since restoring a device's interrupt line looks like an edge to the processor. */
    state_enter(state, "cpu");
    cpu_visit_state(machine->cpu, visit_processor_field, state);
    state_leave(state);
    (void)state_require(state, "clock.now", cpu_now(machine->cpu) - clock->now < clock->hz);
}

static struct machine_device *entry_of(struct machine *machine, const void *device)
{
    struct machine_device *entry = machine->devices;
    while (entry < machine->devices + machine->device_count && entry->device != device)
        entry++;
    return entry;
}

void *machine_add(struct machine *machine, const char *name, const struct device_ops *ops,
                  size_t size)
{
    struct machine_device *entry = entry_of(machine, NULL);
    void *device = entry < machine->devices + MACHINE_MAX_DEVICES ? calloc(1, size) : NULL;
    if (!device)
        return NULL;
    if (entry == machine->devices + machine->device_count)
        machine->device_count++;
    *entry = (struct machine_device){.ops = ops, .device = device, .size = size};
    (void)snprintf(entry->name, sizeof entry->name, "%s", name);
    return device;
}

void machine_remove(struct machine *machine, void *device)
{
    static const struct device_ops nothing = {0};
    struct machine_device *entry = entry_of(machine, device);
    for (struct timer *timer = machine->clock.pending; timer; timer = timer->next)
        if ((uintptr_t)timer - (uintptr_t)device < entry->size)
            timer_stop(timer);
    if (entry->ops->destroy)
        entry->ops->destroy(device);
    free(device);
    *entry = (struct machine_device){.ops = &nothing};
}

void machine_map_part_of(struct machine *machine, const void *device, uint32_t origin,
                         uint32_t offset, uint32_t size)
{
    const struct machine_device *entry = entry_of(machine, device);
    for (uint32_t at = origin + offset; at < origin + offset + size; at += MACHINE_WINDOW)
        machine->windows[at / MACHINE_WINDOW] = (struct machine_window){entry, origin};
}

void machine_map(struct machine *machine, const void *device, uint32_t base, uint32_t size)
{
    machine_map_part_of(machine, device, base, 0, size);
}

void *machine_find(const struct machine *machine, const char *name)
{
    for (unsigned i = 0; i < machine->device_count; i++)
        if (strcmp(machine->devices[i].name, name) == 0)
            return machine->devices[i].device;
    return NULL;
}
