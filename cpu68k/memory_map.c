/* The page table, and the switches that change the way to memory. */
#include "cpu68k/memory.h"

static void empty_external_cache(struct cpu *cpu)
{
    memset(cpu->external_tags, 0, sizeof cpu->external_tags);
}

static void set_fast_paths(struct cpu *cpu, struct page *page)
{
    cpu->window.size = 0;
    page->read = cpu->translating ? NULL : page->memory;
    page->write = cpu->translating || !page->writable ? NULL : page->memory;
}

static uint32_t page_index(const struct cpu *cpu, uint32_t address)
{
    return (cpu->model == CPU_68020 ? address : address & ADDRESS_MASK_68000) >> CPU_PAGE_BITS;
}

void cpu_map(struct cpu *cpu, const struct cpu_region *region)
{
    static const uint8_t port_shifts[] = {[CPU_PORT_8] = 0, [CPU_PORT_16] = 1, [CPU_PORT_32] = 2};
    const bool sized = cpu->model == CPU_68020;
    const uint8_t shift = port_shifts[sized ? region->port : CPU_PORT_16];

    for (uint32_t i = 0; i < region->size >> CPU_PAGE_BITS; i++) {
        const uint32_t offset = i << CPU_PAGE_BITS;
        struct page *page = &cpu->pages[page_index(cpu, region->base + offset)];
        *page = (struct page){
            .memory = region->memory ? region->memory + offset : NULL,
            .cycle_clocks =
                (uint16_t)(region->wait_clocks + (sized ? CYCLE_CLOCKS_68020 : CYCLE_CLOCKS_68000)),
            .port_shift = shift,
            .writable = region->writable,
            .cacheable = region->cacheable && sized,
        };
        page->word_clocks = (uint16_t)port_clocks(page, 0, WORD);
        page->long_clocks = (uint16_t)port_clocks(page, 0, LONG);
        set_fast_paths(cpu, page);
    }
    if (cpu->external_cache_on)
        empty_external_cache(cpu);
}

uint8_t *cpu_memory_at(const struct cpu *cpu, uint32_t address, bool write)
{
    const struct page *page = &cpu->pages[page_index(cpu, address)];
    if (!page->memory || (write && !page->writable))
        return NULL;
    return page->memory + (address & PAGE_OFFSET_MASK);
}

void cpu_set_translation(struct cpu *cpu, bool on)
{
    if (on == cpu->translating || !cpu->board.translate)
        return;
    cpu->translating = on;
    empty_external_cache(cpu);
    for (size_t i = 0; i < CPU_PAGE_COUNT; i++)
        if (cpu->pages[i].memory)
            set_fast_paths(cpu, &cpu->pages[i]);
}

void cpu_set_external_cache(struct cpu *cpu, bool on)
{
    if (cpu->external_cache_on && !on)
        empty_external_cache(cpu);
    cpu->external_cache_on = on;
}
