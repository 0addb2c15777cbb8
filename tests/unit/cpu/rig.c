#include "tests/unit/cpu/rig.h"

#include <stdlib.h>

static bool device_access(void *context, struct cpu_access *access)
{
    struct rig *rig = context;
    const uint32_t page = access->address & ~(CPU_PAGE_SIZE - 1U);
    if (page != DEVICE && !(page == EMPTY && rig->empty_answers))
        return false;
    if (!access->write)
        access->data = ++rig->device_reads;
    access->wait_clocks += rig->device_wait;
    if (rig->device_ends_run)
        cpu_shorten_run(rig->cpu, cpu_now(rig->cpu));
    if (rig->cycle_count < MAX_CYCLES) {
        rig->times[rig->cycle_count] = cpu_now(rig->cpu);
        rig->cycles[rig->cycle_count++] = *access;
    }
    return true;
}

static bool translate(void *context, struct cpu_access *access)
{
    const struct rig *rig = context;
    if (access->space == CPU_SPACE_SUPERVISOR_DATA)
        access->address += rig->translation;
    return true;
}

static int acknowledge(void *context, unsigned level)
{
    (void)level;
    return ((const struct rig *)context)->interrupt_answer;
}

static void reset_devices(void *context)
{
    ((struct rig *)context)->resets++;
}

struct rig *rig_create(enum cpu_model model, const uint16_t *words, size_t count)
{
    struct rig *rig = calloc(1, sizeof *rig);
    rig->interrupt_answer = CPU_AUTOVECTOR;
    rig->cpu = cpu_create(
        model, &(struct cpu_board){rig, device_access, translate, acknowledge, reset_devices});
    rig_map_ram(rig, CPU_PORT_32, 0);
    poke(rig, 0, 4, STACK);
    poke(rig, 4, 4, CODE);
    for (uint32_t vector = 2; vector < 256; vector++) {
        poke(rig, 4 * vector, 4, HANDLERS + 4 * vector);
        poke(rig, HANDLERS + 4 * vector, 2, RTE);
    }
    poke_words(rig, CODE, words, count);
    cpu_reset(rig->cpu);
    set(rig, CPU_USP, USER_STACK);
    set(rig, CPU_MSP, MASTER_STACK);
    return rig;
}

void rig_destroy(struct rig *rig)
{
    cpu_destroy(rig->cpu);
    free(rig);
}

void rig_map_ram(struct rig *rig, enum cpu_port port, uint8_t wait_clocks)
{
    cpu_map(rig->cpu, &(struct cpu_region){.size = RAM_BYTES,
                                           .memory = rig->ram,
                                           .writable = true,
                                           .cacheable = true,
                                           .wait_clocks = wait_clocks,
                                           .port = port});
}

void poke_words(struct rig *rig, uint32_t address, const uint16_t *words, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        poke(rig, address + 2 * i, 2, words[i]);
}

void poke(struct rig *rig, uint32_t address, unsigned bytes, uint32_t value)
{
    for (; bytes--; value >>= 8)
        rig->ram[address + bytes] = (uint8_t)value;
}

uint32_t peek(const struct rig *rig, uint32_t address, unsigned bytes)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value = value << 8 | rig->ram[address + i];
    return value;
}

uint32_t get(const struct rig *rig, enum cpu_register reg)
{
    return cpu_get_register(rig->cpu, reg);
}

void set(struct rig *rig, enum cpu_register reg, uint32_t value)
{
    cpu_set_register(rig->cpu, reg, value);
}

uint64_t step(struct rig *rig, unsigned count)
{
    const uint64_t start = cpu_now(rig->cpu);
    while (count--)
        cpu_run(rig->cpu, cpu_now(rig->cpu) + 1);
    return cpu_now(rig->cpu) - start;
}

uint32_t stacked(const struct rig *rig, uint32_t offset, unsigned bytes)
{
    return peek(rig, get(rig, CPU_SP) + offset, bytes);
}
