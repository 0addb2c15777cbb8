#include "machine/mmu.h"

#include "cpu68k/cpu.h"
#include "peripherals/state.h"

enum mmu_register {
    REG_SUPERVISOR_TABLE = 0x0,
    REG_USER_TABLE = 0x4,
    REG_PURGE = 0x8,
    REG_CONTROL_WORD = 0xE,
    REGISTER_MASK = 0xE
};

enum control {
    CONTROL_MAP_USER = 0x0001,
    CONTROL_MAP_SUPERVISOR = 0x0002,
    CONTROL_EXTERNAL_CACHE = 0x0004,
    CONTROL_FAULT = 0x0008,
    CONTROL_68020_CACHE = 0x0020,
    CONTROL_68881 = 0x0040,
    CONTROL_WRITE_PROTECT_FAULT = 0x2000,
    CONTROL_PAGE_FAULT = 0x4000,
    CONTROL_TABLE_FAULT = 0x8000,
    CONTROL_BITS = 0xE06F
};

/* All in the last byte of an entry. */
enum entry {
    ENTRY_VALID = 0x03,
    ENTRY_READ_ONLY = 0x04,
    ENTRY_REFERENCED = 0x08,
    ENTRY_MODIFIED = 0x10,
    ENTRY_NO_CACHE = 0x40
};

enum {
    PAGE_BITS = 12,
    INDEX_BITS = 10,
    ENTRY_SIZE = 4,
    ENTRY_FLAGS = 3
};

/* NULL unless the entry is valid. */
static uint8_t *find_entry(const struct hp_mmu *mmu, uint32_t table_page, uint32_t index)
{
    uint32_t address = (table_page << PAGE_BITS) + index % (1U << INDEX_BITS) * ENTRY_SIZE;
    uint8_t *entry = cpu_memory_at(mmu->cpu, address, true);
    return entry && (entry[ENTRY_FLAGS] & ENTRY_VALID) ? entry : NULL;
}

static uint32_t entry_page(const uint8_t *entry)
{
    return (uint32_t)entry[0] << 12 | (uint32_t)entry[1] << 4 | (uint32_t)entry[2] >> 4;
}

static bool fault(struct hp_mmu *mmu, enum control cause)
{
    mmu->control |= (uint16_t)(CONTROL_FAULT | cause);
    return false;
}

bool hp_mmu_translate(struct hp_mmu *mmu, struct cpu_access *access)
{
    bool user = !(access->space & CPU_SPACE_SUPERVISOR_BIT);
    if (access->space == CPU_SPACE_CPU ||
        !(mmu->control & (user ? CONTROL_MAP_USER : CONTROL_MAP_SUPERVISOR)))
        return true;
    uint32_t page = access->address >> PAGE_BITS;
    const uint8_t *segment = find_entry(mmu, mmu->segment_tables[user], page >> INDEX_BITS);
    if (!segment)
        return fault(mmu, CONTROL_TABLE_FAULT);
    uint8_t *entry = find_entry(mmu, entry_page(segment), page);
    if (!entry)
        return fault(mmu, CONTROL_PAGE_FAULT);
    if (access->write && ((segment[ENTRY_FLAGS] | entry[ENTRY_FLAGS]) & ENTRY_READ_ONLY))
        return fault(mmu, CONTROL_WRITE_PROTECT_FAULT);
    entry[ENTRY_FLAGS] |= ENTRY_REFERENCED | (access->write ? ENTRY_MODIFIED : 0);
    access->uncached = (entry[ENTRY_FLAGS] & ENTRY_NO_CACHE) != 0;
    access->address = entry_page(entry) << PAGE_BITS | access->address % (1U << PAGE_BITS);
    return true;
}

static void set_control(struct hp_mmu *mmu, uint16_t control)
{
    mmu->control = control & CONTROL_BITS;
    cpu_set_translation(mmu->cpu, (control & (CONTROL_MAP_USER | CONTROL_MAP_SUPERVISOR)) != 0);
    cpu_set_external_cache(mmu->cpu, (control & CONTROL_EXTERNAL_CACHE) != 0);
    cpu_allow_cache(mmu->cpu, (control & CONTROL_68020_CACHE) != 0);
    cpu_allow_coprocessor(mmu->cpu, (control & CONTROL_68881) != 0);
}

static unsigned half_shift(uint32_t offset)
{
    return (offset & 2) ? 0 : 16;
}

static uint16_t load_word(const struct hp_mmu *mmu, uint32_t offset)
{
    uint32_t reg = offset & REGISTER_MASK;
    if (reg < REG_PURGE)
        return (uint16_t)(mmu->segment_tables[reg >= REG_USER_TABLE] >> half_shift(reg));
    return reg == REG_CONTROL_WORD ? mmu->control : 0;
}

static bool mmu_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    *value = bus_extract(load_word(device, offset), offset, width);
    return true;
}

static bool mmu_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    struct hp_mmu *mmu = device;
    uint32_t reg = offset & REGISTER_MASK;
    uint16_t word = bus_merge(load_word(mmu, offset), offset, width, value);
    if (reg < REG_PURGE) {
        uint32_t *table = &mmu->segment_tables[reg >= REG_USER_TABLE];
        *table = (*table & ~(0xFFFFU << half_shift(reg))) | (uint32_t)word << half_shift(reg);
    } else if (reg == REG_CONTROL_WORD) {
        set_control(mmu, word);
    }
    return true;
}

static void mmu_reset(void *device)
{
    set_control(device, 0);
}

static void mmu_visit(void *device, struct state *state)
{
    struct hp_mmu *mmu = device;
    state_u32s(state, "segment_tables", mmu->segment_tables, 2);
    state_u16(state, "control", &mmu->control);
    if (state_loading(state))
        set_control(mmu, mmu->control);
}

const struct device_ops hp_mmu_ops = {
    .read = mmu_read,
    .write = mmu_write,
    .reset = mmu_reset,
    .visit = mmu_visit,
};
