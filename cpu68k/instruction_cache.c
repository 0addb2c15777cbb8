/* The 68020's instruction cache and prefetch: what happens when a look-up misses.
 *
 * Words are fetched when they are needed, and the pipeline appears in the timing only: a fetch is
 * backdated, as far as the bus was idle, to when the prefetcher would have asked for it.
 */
#include "cpu68k/memory.h"

/* The pipeline runs two short instructions ahead. */
enum {
    PREFETCH_LEAD_CLOCKS = 4
};

static inline uint64_t prefetch_start(const struct cpu *cpu)
{
    return later_of(cpu->clock, cpu->bus_free + PREFETCH_LEAD_CLOCKS) - PREFETCH_LEAD_CLOCKS;
}

static inline void fill(struct instruction_cache *cache, uint32_t address, uint32_t longword)
{
    const size_t slot = address / 2 % CACHE_WORDS;
    const uint32_t tag = address ^ cache->key;
    cache->tags[slot] = tag;
    cache->tags[slot + 1] = tag + 2;
    cache->words[slot] = (uint16_t)(longword >> 16);
    cache->words[slot + 1] = (uint16_t)longword;
}

static void receive(struct instruction_cache *cache, uint32_t address, uint32_t longword)
{
    if (cache->filling) {
        fill(cache, address, longword);
    } else {
        cache->held_address = address;
        cache->held = longword;
    }
}

/* A device must not see time run backwards, so here the fetch is backdated afterwards. */
static __attribute__((noinline)) bool fetch_slowly(struct cpu *cpu, uint32_t address)
{
    const uint64_t now = cpu->clock;
    const uint64_t lead = later_of(now, cpu->bus_free) - prefetch_start(cpu);
    struct transfer transfer = core_transfer(cpu, address, LONG, ACCESS_FETCH);
    const bool fetched = core_try_transfer(cpu, &transfer);
    cpu->bus_free -= lead;
    cpu->clock = now;
    if (fetched)
        receive(&cpu->cache, address, transfer.data);
    return fetched;
}

/* Leaves the longword in the cache or the holding register, and its time of arrival in bus_free. */
static bool fetch_longword(struct cpu *cpu, uint32_t address)
{
    const struct page *page = &cpu->pages[address >> CPU_PAGE_BITS];
    if (!page->read)
        return fetch_slowly(cpu, address);
    cpu->bus_free = prefetch_start(cpu) + read_clocks(cpu, page, address, LONG);
    receive(&cpu->cache, address, memory_load(page->read + (address & PAGE_OFFSET_MASK), LONG));
    return true;
}

/* The same for the usual case, a hit in the external cache; false if that is not the case. */
static inline __attribute__((always_inline)) bool fill_quickly(struct cpu *cpu, uint32_t address)
{
    const uint8_t *bytes = cpu->pages[address >> CPU_PAGE_BITS].read;
    if (UNLIKELY(!bytes || !cpu->cache.filling || !external_cache_hits(cpu, address, LONG)))
        return false;
    cpu->bus_free = prefetch_start(cpu) + CYCLE_CLOCKS_68020;
    fill(&cpu->cache, address, memory_load(bytes + (address & PAGE_OFFSET_MASK), LONG));
    return true;
}

/* After fill_quickly. The host reads the word sooner from memory than from the line just stored. */
static inline uint32_t await_word(struct cpu *cpu, uint32_t address)
{
    cpu->clock = later_of(cpu->clock, cpu->bus_free);
    return memory_load(cpu->pages[address >> CPU_PAGE_BITS].read + (address & PAGE_OFFSET_MASK),
                       WORD);
}

static __attribute__((noinline)) uint32_t fetch_word(struct cpu *cpu, uint32_t address)
{
    if (cpu->cache.held_address != (address & ~3U)) {
        const bool fetched = fetch_longword(cpu, address & ~3U);
        cpu->clock = later_of(cpu->clock, cpu->bus_free);
        if (!fetched)
            core_abort_fetch(cpu, CPU_VECTOR_BUS_ERROR, address);
        if (cpu->cache.filling)
            return cpu->cache.words[address / 2 % CACHE_WORDS];
    }
    return address & 2 ? cpu->cache.held & 0xFFFF : cpu->cache.held >> 16;
}

uint32_t core_fetch_miss(struct cpu *cpu, uint32_t address)
{
    return fill_quickly(cpu, address & ~3U) ? await_word(cpu, address) : fetch_word(cpu, address);
}

static __attribute__((noinline)) void dispatch_slowly(struct cpu *cpu, uint32_t address)
{
    const unsigned op = fetch_word(cpu, address);
    cpu->handlers[op](cpu, op);
}

void core_dispatch_miss(struct cpu *cpu)
{
    const uint32_t address = cpu->pc;
    cpu->pc = address + 2;
    if (fill_quickly(cpu, address & ~3U)) {
        const unsigned op = await_word(cpu, address);
        cpu->handlers[op](cpu, op);
    } else {
        dispatch_slowly(cpu, address);
    }
}

/* The longword after a taken branch occupies the bus and a cache line, but cannot fault. */
void core_prefetch_in_vain(struct cpu *cpu, uint32_t address)
{
    if (!fill_quickly(cpu, address & ~3U) && cpu->cache.held_address != (address & ~3U))
        (void)fetch_longword(cpu, address & ~3U);
}

void core_update_cache_key(struct cpu *cpu)
{
    if (!(cpu->cacr & CACR_ENABLE) || !cpu->cache_allowed)
        cpu->cache.key = CACHE_KEY_OFF;
    else
        cpu->cache.key = cpu->system & SR_SUPERVISOR ? CACHE_KEY_SUPERVISOR : CACHE_KEY_USER;
    cpu->cache.filling = cpu->cache.key != CACHE_KEY_OFF && !(cpu->cacr & CACR_FREEZE);
    if (cpu->cache.filling)
        cpu->cache.held_address = NO_ADDRESS;
}

void core_set_cacr(struct cpu *cpu, uint32_t value)
{
    for (uint32_t slot = 0; slot < CACHE_WORDS; slot++) {
        const bool named = slot / 2 == cpu->caar / 4 % (CACHE_WORDS / 2);
        if ((value & CACR_CLEAR) || ((value & CACR_CLEAR_ENTRY) && named))
            cpu->cache.tags[slot] = 2 * slot ^ CACHE_KEY_EMPTY;
    }
    cpu->cacr = value & (CACR_ENABLE | CACR_FREEZE);
    core_update_cache_key(cpu);
}

void cpu_allow_cache(struct cpu *cpu, bool allowed)
{
    cpu->cache_allowed = allowed;
    core_update_cache_key(cpu);
}
