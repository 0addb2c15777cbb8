/* The processor's state, and the parts of the core that all models share. Private to cpu68k/.
 *
 * Instructions (integer/) are compiled once for each model and take the common case inline.
 * What is rare comes here and tests cpu->model at run time: device cycles, exceptions, faults.
 */
#pragma once

#include "cpu68k/coprocessor.h"
#include "cpu68k/cpu.h"

#include <setjmp.h>

#define LIKELY(condition)   (!UNLIKELY(!(condition)))
#define UNLIKELY(condition) __builtin_expect_with_probability(!!(condition), 0, 0.999)

enum size {
    BYTE = 1,
    WORD = 2,
    LONG = 4,
};

enum {
    SR_TRACE = 0x8000,
    SR_TRACE_FLOW = 0x4000,
    SR_SUPERVISOR = 0x2000,
    SR_MASTER = 0x1000,
    SR_LEVEL = 0x0700,
    SR_LEVEL_SHIFT = 8,
};

enum {
    CACR_ENABLE = 1,
    CACR_FREEZE = 2,
    CACR_CLEAR_ENTRY = 4,
    CACR_CLEAR = 8,
};

enum {
    CYCLE_CLOCKS_68000 = 4,
    CYCLE_CLOCKS_68020 = 3,
    ADDRESS_MASK_68000 = 0xFFFFFF,
    PAGE_OFFSET_MASK = CPU_PAGE_SIZE - 1,
    CACHE_WORDS = 128,
    EXTERNAL_CACHE_LINES = CPU_EXTERNAL_CACHE_BYTES / 4,
    JOURNAL_READS = 7,
    OPCODE_COUNT = 0x10000,
    NO_ADDRESS = 1, /* matches no instruction word */
};

/* How an operand is accessed. These matter only off the fast path. */
enum {
    ACCESS_DATA = 0,
    ACCESS_PROGRAM = 1 << 0,
    ACCESS_FETCH = 1 << 1,     /* of the instruction stream */
    ACCESS_LOW_FIRST = 1 << 2, /* a 68000 takes the words of a long in descending order */
    ACCESS_LOCKED = 1 << 3,    /* read-modify-write */
    ACCESS_ALTERNATE = 1 << 4, /* in the space that SFC or DFC names */
    ACCESS_PC_AHEAD = 1 << 5,  /* a fault on a 68000 stacks pc + 2 */
    ACCESS_PC_BEHIND = 1 << 6, /* ... or pc - 2 */
};

/* 32 bytes, whatever the width of the host's pointers. */
struct page {
    _Alignas(8) const uint8_t *read; /* NULL sends the access down the slow path */
    _Alignas(8) uint8_t *write;
    _Alignas(8) uint8_t *memory;
    uint16_t cycle_clocks;             /* 0 until the page is mapped */
    uint16_t word_clocks, long_clocks; /* of an aligned operand */
    uint8_t port_shift;                /* log2 of the port's width in bytes */
    bool writable : 1;
    bool cacheable : 1;
};

/* The page from which a 68000 last prefetched. */
struct code_window {
    const uint8_t *bytes;
    uint32_t base;
    uint32_t size; /* 0 when there is none */
    uint64_t cycle_clocks;
};

/* A cached word's tag is its address XOR one of these. The last two change bits that the word's
 * place in the cache implies, so they match nothing. */
enum {
    CACHE_KEY_USER = 0,
    CACHE_KEY_SUPERVISOR = 1,
    CACHE_KEY_OFF = 2,   /* in look-ups only */
    CACHE_KEY_EMPTY = 4, /* in tags only */
};

/* The chip has a tag for each longword. One for each word makes the look-up shorter. */
struct instruction_cache {
    uint32_t key;
    bool filling;          /* neither off nor frozen */
    uint32_t held_address; /* otherwise, the last longword fetched serves for both its words */
    uint32_t held;
    uint32_t tags[CACHE_WORDS];
    uint16_t words[CACHE_WORDS];
};

/* The 68010 and 68020 continue an instruction after a bus fault. Here it is restarted instead,
 * which takes two records: what to undo, and which device accesses not to repeat. Each record is
 * stamped with the count of instructions, so that nothing has to clear it. */
enum undo_slot {
    UNDO_SOURCE,
    UNDO_DESTINATION,
    UNDO_FLAGS,
    UNDO_SLOTS,
};

struct undo {
    uint64_t instruction;
    uint32_t reg;
    uint32_t value;
};

struct journal {
    uint64_t instruction;
    uint16_t next;                  /* index of the instruction's next slow access */
    uint16_t completed;             /* how many of them were done before the fault */
    uint32_t values[JOURNAL_READS]; /* the latest, by index modulo JOURNAL_READS */
};

/* One operand on its way over the bus. */
struct transfer {
    uint32_t address;
    uint32_t data;
    enum size size;
    unsigned how;
    uint8_t space;
    bool write;
};

struct fault {
    struct transfer transfer;
    enum cpu_vector vector;
};

struct flags {
    bool c, v, z, n, x;
};

typedef void handler(struct cpu *cpu, unsigned op);

struct cpu {
    uint32_t r[16]; /* D0-D7, A0-A7 */
    struct flags flags;
    bool flow_changed;
    uint16_t system; /* the upper byte of SR, in place */

    /* The address of the first word not yet consumed. A 68000 or 68010 holds that word in irc,
     * and between instructions it has consumed the next opcode already, into ird. */
    uint32_t pc;
    uint32_t instruction_pc; /* a 68000 sets it only for an exception */
    uint32_t ird, irc;
    struct code_window window;

    uint64_t clock;    /* without the time lost to refresh */
    uint64_t limit;    /* of the inner loop; 0 makes it return for an interrupt, trace or STOP */
    uint64_t bus_free; /* when the 68020's bus finishes its last cycle */
    uint64_t instructions;
    struct undo undo[UNDO_SLOTS];
    struct instruction_cache cache;

    enum cpu_model model;
    uint8_t status; /* enum cpu_status */
    uint8_t interrupt_level;
    bool nmi_pending;
    bool trace_pending;
    bool in_fault; /* another one now halts the processor */
    bool cache_allowed, coprocessor_allowed, external_cache_on, translating;
    uint32_t stacks[3]; /* USP, ISP, MSP; the active one is stale, and lives in A7 */
    uint32_t vbr, sfc, dfc, cacr, caar;
    uint32_t bad_prefetch; /* a word that a 68010 failed to fetch, and faults on if it needs */
    struct journal journal;
    struct fault fault;

    uint64_t deadline;
    uint32_t refresh_gap, refresh_clocks;
    struct cpu_board board;
    struct cpu_coprocessor coprocessor;
    cpu_hook *hook;
    void *hook_context;
    jmp_buf abort;

    uint32_t external_tags[EXTERNAL_CACHE_LINES];
    handler *handlers[OPCODE_COUNT];   /* each is decoded at its first use */
    struct page pages[CPU_PAGE_COUNT]; /* mostly zeros that are never touched */
};

static inline uint32_t size_mask(enum size size)
{
    return 0xFFFFFFFFU >> (32 - 8 * size);
}

static inline uint32_t sign_extend(uint32_t value, enum size size)
{
    return size == BYTE ? (uint32_t)(int8_t)value : size == WORD ? (uint32_t)(int16_t)value : value;
}

static inline uint64_t later_of(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* registers.c */
uint16_t core_ccr(const struct cpu *cpu);
uint16_t core_sr(const struct cpu *cpu);
void core_set_ccr(struct cpu *cpu, uint32_t ccr);
void core_set_sr(struct cpu *cpu, uint32_t sr);
uint32_t core_next_pc(const struct cpu *cpu);

/* cpu.c */
bool core_interrupt_pending(const struct cpu *cpu);

/* bus_cycle.c: any access, one bus cycle at a time. A fault does not return. */
uint32_t core_read(struct cpu *cpu, uint32_t address, enum size size, unsigned how);
void core_write(struct cpu *cpu, uint32_t address, enum size size, uint32_t value, unsigned how);
uint32_t core_prefetch(struct cpu *cpu, uint32_t address);
bool core_try_transfer(struct cpu *cpu, struct transfer *transfer);
struct transfer core_transfer(const struct cpu *cpu, uint32_t address, enum size size,
                              unsigned how);
/* Continues at `target`, with the 68000's pause between its two prefetches. */
void core_jump(struct cpu *cpu, uint32_t target, unsigned pause);

/* The same for a 68020, with a short cut for misaligned operands and external cache misses. */
uint32_t core_read_68020(struct cpu *cpu, uint32_t address, enum size size, unsigned how);
void core_write_68020(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                      unsigned how);

/* instruction_cache.c */
uint32_t core_fetch_miss(struct cpu *cpu, uint32_t address);
void core_dispatch_miss(struct cpu *cpu); /* fetches an opcode, and runs its handler */
void core_prefetch_in_vain(struct cpu *cpu, uint32_t address);
void core_set_cacr(struct cpu *cpu, uint32_t value);
void core_update_cache_key(struct cpu *cpu);

/* exception.c */
void core_reject(struct cpu *cpu, unsigned vector); /* stacks the instruction's own address */
void core_trap(struct cpu *cpu, unsigned vector);   /* stacks the next one's */
void core_take_trace(struct cpu *cpu);
void core_take_interrupt(struct cpu *cpu);
void core_return_from_exception(struct cpu *cpu);

/* fault.c */
_Noreturn void core_abort(struct cpu *cpu, enum cpu_vector vector, const struct transfer *transfer);
_Noreturn void core_abort_fetch(struct cpu *cpu, enum cpu_vector vector, uint32_t address);
void core_take_fault(struct cpu *cpu);
void core_undo(struct cpu *cpu);
bool core_resuming(const struct cpu *cpu);

/* integer/execute.c. `execute` runs at least one instruction, and more while clock < limit.
 * `decode` is the handler of an opcode that has not been met yet. */
void execute_68000(struct cpu *cpu);
void execute_68010(struct cpu *cpu);
void execute_68020(struct cpu *cpu);
handler decode_68000, decode_68010, decode_68020;
