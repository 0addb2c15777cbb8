/* The slow way to the bus: an operand is cut into cycles, and each is translated, timed and given
 * to memory or to the board. For plain memory the result equals that of the fast paths. */
#include "cpu68k/memory.h"

static const struct page *page_at(const struct cpu *cpu, const struct cpu_access *access)
{
    static const struct page empty_68000 = {.cycle_clocks = CYCLE_CLOCKS_68000, .port_shift = 1};
    static const struct page empty_68020 = {.cycle_clocks = CYCLE_CLOCKS_68020, .port_shift = 1};
    const struct page *page = &cpu->pages[access->address >> CPU_PAGE_BITS];
    if (page->cycle_clocks && access->space != CPU_SPACE_CPU)
        return page;
    return cpu->model == CPU_68020 ? &empty_68020 : &empty_68000;
}

static void clip_to_port(struct cpu_access *access, unsigned mask)
{
    const unsigned room = mask + 1 - (access->address & mask);
    if (access->size > room) {
        access->data >>= 8 * (access->size - room);
        access->size = (uint8_t)room;
    }
}

static void memory_cycles(struct cpu *cpu, const struct page *page, struct cpu_access *access,
                          uint32_t logical)
{
    uint8_t *bytes = page->memory + (access->address & PAGE_OFFSET_MASK);
    for (unsigned i = 0; i < access->size; i++) {
        if (access->write)
            bytes[i] = (uint8_t)(access->data >> 8 * (access->size - 1 - i));
        else
            access->data = access->data << 8 | bytes[i];
    }
    const bool cached = !access->write && !access->uncached && !access->locked;
    cpu->clock += access->wait_clocks + (cached ? read_clocks(cpu, page, logical, access->size)
                                                : port_clocks(page, logical, access->size));
}

enum outcome {
    FROM_MEMORY,
    FROM_BOARD,
    BUS_ERROR,
};

/* Moves the leading bytes of `access`, and leaves in it how many and which. */
static enum outcome run_cycle(struct cpu *cpu, struct cpu_access *access)
{
    const uint32_t logical = access->address;
    clip_to_port(access, cpu->model == CPU_68020 ? 3 : 1);
    if (cpu->translating && !cpu->board.translate(cpu->board.context, access)) {
        cpu->clock += access->wait_clocks + CYCLE_CLOCKS_68020;
        return BUS_ERROR;
    }
    const struct page *page = page_at(cpu, access);
    if (page->memory && (page->writable || !access->write)) {
        memory_cycles(cpu, page, access, logical);
        return FROM_MEMORY;
    }
    clip_to_port(access, port_mask(page));
    const uint32_t clocks = page->cycle_clocks; /* the board may map this page anew */
    const bool acknowledged = cpu->board.access(cpu->board.context, access);
    cpu->clock += access->wait_clocks + clocks;
    return acknowledged ? FROM_BOARD : BUS_ERROR;
}

/* After a bus error, `transfer` is what remained of it. */
static enum outcome run_ascending(struct cpu *cpu, struct transfer *transfer)
{
    const uint32_t address_mask = cpu->model == CPU_68020 ? UINT32_MAX : ADDRESS_MASK_68000;
    enum outcome outcome = FROM_MEMORY;
    uint64_t value = 0;
    for (unsigned done = 0; done < transfer->size;) {
        const unsigned left = transfer->size - done;
        struct cpu_access access = {
            .address = (transfer->address + done) & address_mask,
            .data = transfer->write ? transfer->data & size_mask(left) : 0,
            .size = (uint8_t)left,
            .space = transfer->space,
            .write = transfer->write,
            .locked = transfer->how & ACCESS_LOCKED,
        };
        const enum outcome cycle = run_cycle(cpu, &access);
        if (cycle == BUS_ERROR) {
            transfer->address += done;
            transfer->size = left;
            return BUS_ERROR;
        }
        if (cycle == FROM_BOARD)
            outcome = FROM_BOARD;
        value = value << 8 * access.size | (access.data & size_mask(access.size));
        done += access.size;
    }
    if (!transfer->write)
        transfer->data = (uint32_t)value;
    return outcome;
}

bool core_try_transfer(struct cpu *cpu, struct transfer *transfer)
{
    const uint64_t start = later_of(cpu->clock, cpu->bus_free);
    cpu->clock = start;
    const enum outcome outcome = run_ascending(cpu, transfer);
    if (cpu->model == CPU_68020 && transfer->write && outcome == FROM_MEMORY) {
        const uint32_t clocks = (uint32_t)(cpu->clock - start);
        cpu->clock = start;
        post_write(cpu, clocks);
    } else if (cpu->model == CPU_68020) {
        cpu->bus_free = cpu->clock;
    }
    return outcome != BUS_ERROR;
}

struct transfer core_transfer(const struct cpu *cpu, uint32_t address, enum size size, unsigned how)
{
    unsigned space =
        how & (ACCESS_PROGRAM | ACCESS_FETCH) ? CPU_SPACE_USER_PROGRAM : CPU_SPACE_USER_DATA;
    if (cpu->system & SR_SUPERVISOR)
        space |= CPU_SPACE_SUPERVISOR_BIT;
    return (struct transfer){.address = address, .size = size, .how = how, .space = (uint8_t)space};
}

/* Performs a data transfer, unless a restarted instruction had done it before its fault. */
static uint32_t perform(struct cpu *cpu, struct transfer transfer)
{
    struct journal *journal = &cpu->journal;
    if (journal->instruction != cpu->instructions)
        *journal = (struct journal){.instruction = cpu->instructions};
    uint32_t *logged = &journal->values[journal->next % JOURNAL_READS];

    if (journal->next < journal->completed) {
        const bool remembered = journal->completed - journal->next <= JOURNAL_READS;
        journal->next++;
        if (transfer.write || remembered)
            return *logged & size_mask(transfer.size);
        (void)core_try_transfer(cpu, &transfer);
        return transfer.data;
    }
    if (cpu->model != CPU_68020 && transfer.size != BYTE && (transfer.address & 1)) {
        cpu->clock += CYCLE_CLOCKS_68000;
        core_abort(cpu, CPU_VECTOR_ADDRESS_ERROR, &transfer);
    }
    if (!core_try_transfer(cpu, &transfer))
        core_abort(cpu, CPU_VECTOR_BUS_ERROR, &transfer);
    journal->next++;
    return *logged = transfer.data;
}

/* To a 68000 or 68010, a long is two operands. */
static uint32_t perform_operand(struct cpu *cpu, struct transfer transfer)
{
    if (transfer.how & ACCESS_ALTERNATE)
        transfer.space = (uint8_t)(transfer.write ? cpu->dfc : cpu->sfc);
    if (transfer.size != LONG || cpu->model == CPU_68020)
        return perform(cpu, transfer);

    struct transfer high = transfer;
    struct transfer low = transfer;
    high.size = low.size = WORD;
    high.data >>= 16;
    low.data &= 0xFFFF;
    low.address += 2;
    if (transfer.how & ACCESS_LOW_FIRST) {
        const uint32_t value = perform(cpu, low);
        return value | perform(cpu, high) << 16;
    }
    const uint32_t value = perform(cpu, high) << 16;
    return value | perform(cpu, low);
}

uint32_t core_read(struct cpu *cpu, uint32_t address, enum size size, unsigned how)
{
    return perform_operand(cpu, core_transfer(cpu, address, size, how));
}

void core_write(struct cpu *cpu, uint32_t address, enum size size, uint32_t value, unsigned how)
{
    struct transfer transfer = core_transfer(cpu, address, size, how);
    transfer.write = true;
    transfer.data = value & size_mask(size);
    perform_operand(cpu, transfer);
}

static bool within_page(uint32_t address, enum size size)
{
    return (address & PAGE_OFFSET_MASK) <= CPU_PAGE_SIZE - size;
}

uint32_t core_read_68020(struct cpu *cpu, uint32_t address, enum size size, unsigned how)
{
    const struct page *page = &cpu->pages[address >> CPU_PAGE_BITS];
    if (!page->read || !within_page(address, size))
        return core_read(cpu, address, size, how);
    wait_for_read(cpu, read_clocks(cpu, page, address, size));
    return memory_load(page->read + (address & PAGE_OFFSET_MASK), size);
}

void core_write_68020(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                      unsigned how)
{
    const struct page *page = &cpu->pages[address >> CPU_PAGE_BITS];
    if (!page->write || !within_page(address, size)) {
        core_write(cpu, address, size, value, how);
        return;
    }
    post_write(cpu, port_clocks(page, address, size));
    memory_store(page->write + (address & PAGE_OFFSET_MASK), size, value);
}

uint32_t core_prefetch(struct cpu *cpu, uint32_t address)
{
    const struct page *page = &cpu->pages[(address & ADDRESS_MASK_68000) >> CPU_PAGE_BITS];
    if (page->read) {
        const uint32_t offset = address & PAGE_OFFSET_MASK;
        cpu->window =
            (struct code_window){page->read, address - offset, CPU_PAGE_SIZE, page->cycle_clocks};
        cpu->clock += page->cycle_clocks;
        return memory_load(page->read + offset, WORD);
    }
    struct transfer transfer = core_transfer(cpu, address, WORD, ACCESS_FETCH);
    if (core_try_transfer(cpu, &transfer))
        return transfer.data;
    if (cpu->model == CPU_68000 || cpu->in_fault)
        core_abort(cpu, CPU_VECTOR_BUS_ERROR, &transfer);
    if (cpu->bad_prefetch == NO_ADDRESS)
        cpu->bad_prefetch = address;
    return 0;
}

void core_jump(struct cpu *cpu, uint32_t target, unsigned pause)
{
    if (target & 1)
        core_abort_fetch(cpu, CPU_VECTOR_ADDRESS_ERROR, target);
    cpu->flow_changed = true;
    cpu->pc = target;
    if (cpu->model == CPU_68020) {
        cpu->cache.held_address = NO_ADDRESS;
        if (cpu->in_fault) /* a handler that cannot be fetched is a double fault */
            core_fetch_miss(cpu, target);
        return;
    }
    cpu->bad_prefetch = NO_ADDRESS;
    cpu->ird = core_prefetch(cpu, target);
    cpu->clock += pause;
    cpu->pc = target + 2;
    cpu->irc = core_prefetch(cpu, cpu->pc);
}
