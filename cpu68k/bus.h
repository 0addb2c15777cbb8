/* The processor's view of the address space.
 *
 * The space is a table of 64 KB pages. RAM and ROM pages point at host memory, which the core
 * reads and writes with no call. That memory is in guest byte order and stays the owner's: DMA
 * writes straight into it, and nothing needs to be told.
 *
 * Every other bus cycle (an unmapped page, a write to ROM) goes to the board's `access` callback.
 * The core does the bus sizing, so a callback sees one real cycle at a time: on a 16-bit port,
 * which is what a page is until it is mapped, that is a byte or an aligned word.
 *
 * Not modelled: bus arbitration (a bus master charges its time with cpu_stall), retried cycles,
 * and stale data in the external cache, which holds tags only and so changes nothing but time.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct cpu;

enum {
    CPU_PAGE_BITS = 16,
    CPU_PAGE_SIZE = 1 << CPU_PAGE_BITS,
    CPU_PAGE_COUNT = 1 << (32 - CPU_PAGE_BITS),
    CPU_EXTERNAL_CACHE_BYTES = 16 * 1024,
};

/* The function code pins. */
enum cpu_space {
    CPU_SPACE_USER_DATA = 1,
    CPU_SPACE_USER_PROGRAM = 2,
    CPU_SPACE_SUPERVISOR_DATA = 5,
    CPU_SPACE_SUPERVISOR_PROGRAM = 6,
    CPU_SPACE_CPU = 7,
};
enum {
    CPU_SPACE_SUPERVISOR_BIT = 4
};

/* One bus cycle. During a callback, cpu_now() is the time at which the cycle starts. */
struct cpu_access {
    uint32_t address; /* 24 bits on the 68000 and 68010 */
    uint32_t data;    /* right-aligned; the callback fills it in on a read */
    uint8_t size;     /* bytes */
    uint8_t space;    /* enum cpu_space */
    bool write;
    bool locked;          /* part of TAS, CAS or CAS2 */
    bool uncached;        /* set by `translate` to keep the cycle out of the external cache */
    uint32_t wait_clocks; /* added to by a callback, on top of the page's own */
};

enum {
    CPU_AUTOVECTOR = -1,
    CPU_SPURIOUS_INTERRUPT = -2,
};

/* What the processor is wired to. Only `access` is required. */
struct cpu_board {
    void *context;
    /* Performs a cycle. Returns false for a bus error. */
    bool (*access)(void *context, struct cpu_access *access);
    /* An external MMU, called for every cycle while cpu_set_translation is on: replaces
     * access->address by the physical one. Returns false for a bus error. */
    bool (*translate)(void *context, struct cpu_access *access);
    /* Returns a vector number, CPU_AUTOVECTOR (the default) or CPU_SPURIOUS_INTERRUPT. */
    int (*acknowledge)(void *context, unsigned level);
    /* The RESET instruction pulses the reset line. */
    void (*reset_devices)(void *context);
};

enum cpu_port {
    CPU_PORT_16,
    CPU_PORT_8,
    CPU_PORT_32,
};

/* A range of whole pages. Without memory it only sets the timing of the board's cycles. */
struct cpu_region {
    uint32_t base;
    uint32_t size;
    uint8_t *memory; /* `size` bytes, or NULL */
    bool writable;
    bool cacheable;      /* by the external cache */
    uint8_t wait_clocks; /* a bus cycle, beyond the 4 clocks of a 68000 or the 3 of a 68020 */
    enum cpu_port port;  /* 68020 only */
};

/* Replaces what was mapped there. May be called from a callback. */
void cpu_map(struct cpu *cpu, const struct cpu_region *region);

/* The host byte behind a physical address, or NULL: for DMA, debuggers and table walks. The
 * pointer is good to the end of its page. */
uint8_t *cpu_memory_at(const struct cpu *cpu, uint32_t address, bool write);

/* Sends every cycle through the board's `translate`, or none. */
void cpu_set_translation(struct cpu *cpu, bool on);

/* A direct-mapped, write-through cache of longwords in front of a 68020's cacheable pages, indexed
 * by logical address. A read that hits has no wait states. Switching it off empties it. */
void cpu_set_external_cache(struct cpu *cpu, bool on);

/* DRAM refresh holds the processor for `clocks` out of every `period`. Call before running. */
void cpu_set_refresh(struct cpu *cpu, uint32_t period, uint32_t clocks);

/* Another bus master holds the processor for so long. */
void cpu_stall(struct cpu *cpu, uint32_t clocks);
