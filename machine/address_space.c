#include "machine/address_space.h"

#include "machine/mmu.h"

enum {
    ALL_ONES = 0xFFFF,
    SHORTEST_68000_CYCLE = 4
};

static const struct machine_window *window_at(const struct machine *machine, uint32_t address)
{
    if (address >= MACHINE_IO_END || !machine->windows[address / MACHINE_WINDOW].device)
        return NULL;
    return &machine->windows[address / MACHINE_WINDOW];
}

/* One cycle that is not for RAM, nor a read of ROM. Returns false for a bus error. */
static bool device_cycle(const struct machine *machine, uint32_t address, enum bus_width width,
                         bool write, uint16_t *value)
{
    const struct machine_window *window = window_at(machine, address);
    if (!window) /* ROM takes a write and ignores it */
        return cpu_memory_at(machine->cpu, address, false) != NULL;
    const struct device_ops *ops = window->device->ops;
    void *device = window->device->device;
    uint32_t offset = address - window->origin;
    if (write)
        return !ops->write || ops->write(device, offset, width, *value);
    *value = ALL_ONES;
    bool answered = !ops->read || ops->read(device, offset, width, value);
    if (width == BUS_BYTE)
        *value &= 0xFF;
    return answered;
}

static bool processor_cycle(void *context, struct cpu_access *access)
{
    struct machine *machine = context;
    uint16_t value = (uint16_t)(access->size == BUS_BYTE ? access->data & 0xFF : access->data);
    clock_advance(&machine->clock, cpu_now(machine->cpu));
    bool answered =
        access->space != CPU_SPACE_CPU &&
        device_cycle(machine, access->address, (enum bus_width)access->size, access->write, &value);
    if (!access->write)
        access->data = value;
    if (!answered)
        access->wait_clocks += machine->config.model->timing.timeout_wait;
    /* The device may have started a timer. */
    cpu_shorten_run(machine->cpu, clock_next_due(&machine->clock));
    return answered;
}

static bool translate(void *context, struct cpu_access *access)
{
    const struct machine *machine = context;
    return !machine->mmu || hp_mmu_translate(machine->mmu, access);
}

static void reset_devices(void *context)
{
    struct machine *machine = context;
    clock_advance(&machine->clock, cpu_now(machine->cpu));
    machine_reset_devices(machine);
    cpu_shorten_run(machine->cpu, clock_next_due(&machine->clock));
}

struct cpu_board address_space_board(struct machine *machine)
{
    return (struct cpu_board){
        .context = machine,
        .access = processor_cycle,
        .translate = translate,
        .reset_devices = reset_devices,
    };
}

/* DMA has the 24 address lines of DIO; on Series 300 the top half of them is the top of RAM. */
static uint32_t take_bus_for_dma(struct machine *machine, uint32_t address)
{
    const struct model *model = machine->config.model;
    const uint32_t lines = 0xFFFFFF;
    cpu_stall(machine->cpu, (uint32_t)SHORTEST_68000_CYCLE + model->timing.ram_wait);
    address &= lines;
    return address < MACHINE_IO_END ? address : address | (model->last_address & ~lines);
}

static bool dma_read(void *context, uint32_t address, enum bus_width width, uint16_t *value)
{
    struct machine *machine = context;
    address = take_bus_for_dma(machine, address) & ~((uint32_t)width - 1);
    const uint8_t *bytes = cpu_memory_at(machine->cpu, address, false);
    if (bytes)
        *value = width == BUS_WORD ? (uint16_t)(bytes[0] << 8 | bytes[1]) : bytes[0];
    return bytes != NULL;
}

static bool dma_write(void *context, uint32_t address, enum bus_width width, uint16_t value)
{
    struct machine *machine = context;
    address = take_bus_for_dma(machine, address) & ~((uint32_t)width - 1);
    uint8_t *bytes = cpu_memory_at(machine->cpu, address, true);
    if (!bytes)
        return false;
    if (width == BUS_WORD)
        *bytes++ = (uint8_t)(value >> 8);
    *bytes = (uint8_t)value;
    return true;
}

static void map_rom(struct machine *machine, const struct rom_image *rom)
{
    if (rom->size == 0)
        return;
    cpu_map(machine->cpu, &(struct cpu_region){
                              .base = rom->base,
                              .size = rom->size,
                              .memory = (uint8_t *)rom->bytes,
                              .cacheable = true,
                              .wait_clocks = machine->config.model->timing.rom_wait,
                          });
}

void address_space_map(struct machine *machine)
{
    const struct machine_config *config = &machine->config;
    const struct bus_timing *timing = &config->model->timing;
    cpu_map(machine->cpu,
            &(struct cpu_region){.size = MACHINE_IO_END, .wait_clocks = timing->io_wait});
    cpu_map(machine->cpu, &(struct cpu_region){
                              .base = config->model->last_address - (config->ram_size - 1),
                              .size = config->ram_size,
                              .memory = machine->ram,
                              .writable = true,
                              .cacheable = true,
                              .wait_clocks = timing->ram_wait,
                          });
    map_rom(machine, &config->boot_rom);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++)
        map_rom(machine, &config->rom_cards[i]);
    if (timing->refresh_period != 0)
        cpu_set_refresh(machine->cpu, timing->refresh_period, timing->refresh_clocks);
    machine->dma = (struct bus_master){.read = dma_read, .write = dma_write, .context = machine};
}
