/* The processor: interrupts, sleep, bus errors and what the machine is.
 *
 * The kernel runs in supervisor mode throughout. Addresses are written as 32-bit numbers; a 68000
 * ignores their top byte. Not used: the MMU's address translation.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Set by every interrupt handler that leaves work for the foreground. The running program tests it
 * between lines; whoever clears it must then look at every source. */
extern volatile uint8_t cpu_attention;

/* Holds off levels 1 to 6 and returns what cpu_restore_interrupts needs. Pairs may nest. */
uint16_t cpu_mask_interrupts(void);
void cpu_restore_interrupts(uint16_t saved);

/* Lets interrupts in, stops until one has been served, and masks them again. Test and sleep under
 * one mask, so that no wake-up is lost:
 *
 *     uint16_t saved = cpu_mask_interrupts();
 *     while (!done) cpu_sleep();
 *     cpu_restore_interrupts(saved);
 */
void cpu_sleep(void);

/* Cards share levels, so every handler of a level is called and must look at its own card. A
 * handler may use integers only: the 68881's registers are not saved. */
struct interrupt_handler {
    void (*serve)(void *context);
    void *context;
    struct interrupt_handler *next; /* the driver's own */
};

/* Adds a handler to a level from 1 to 7, for good. Adding it again changes nothing. */
void cpu_add_handler(unsigned level, struct interrupt_handler *handler);

/* Accesses that return false on a bus error or address error. */
bool cpu_probe(uint32_t address);
bool cpu_peek8(uint32_t address, uint8_t *value);
bool cpu_peek16(uint32_t address, uint16_t *value);
bool cpu_poke8(uint32_t address, uint8_t value);
bool cpu_poke16(uint32_t address, uint16_t value);

/* Registers known to be there. For drivers only. */
static inline uint8_t io_read8(uint32_t address)
{
    return *(volatile uint8_t *)(uintptr_t)address;
}

static inline void io_write8(uint32_t address, uint8_t value)
{
    *(volatile uint8_t *)(uintptr_t)address = value;
}

static inline uint16_t io_read16(uint32_t address)
{
    return *(volatile uint16_t *)(uintptr_t)address;
}

static inline void io_write16(uint32_t address, uint16_t value)
{
    *(volatile uint16_t *)(uintptr_t)address = value;
}

static inline uint32_t io_read32(uint32_t address)
{
    return *(volatile uint32_t *)(uintptr_t)address;
}

static inline void io_write32(uint32_t address, uint32_t value)
{
    *(volatile uint32_t *)(uintptr_t)address = value;
}

enum computer_model {
    COMPUTER_9816,
    COMPUTER_9826,
    COMPUTER_9836,
    COMPUTER_320
};

struct computer {
    enum computer_model model;
    bool has_68020;
    bool has_6840;
    uint32_t boot_device; /* the boot ROM's specifier of the device that the system came from */
    uint8_t *free_ram;    /* all the RAM that the kernel does not occupy, aligned to 8 bytes */
    size_t free_ram_size;
};

const struct computer *cpu_computer(void);

/* Drops what the caches hold, after DMA has written to memory or code was loaded. */
void cpu_flush_caches(void);

/* Both are on from the start, where they are fitted. */
enum cpu_cache {
    CACHE_EXTERNAL,
    CACHE_INSTRUCTION
};
bool cpu_cache_is_on(enum cpu_cache cache);
void cpu_switch_cache(enum cpu_cache cache, bool on);

/* Calls a program's own machine code with a value in d0. False if there is no memory there. */
bool cpu_call(uint32_t address, uint32_t d0);

/* What an unexpected exception was. */
struct cpu_fault {
    uint16_t vector;
    uint32_t pc;
};

/* `report` is called on a fresh stack with interrupts enabled, and must not return. */
void cpu_on_fault(void (*report)(const struct cpu_fault *fault));

/* The bytes of C stack left, for code that recurses on its input. */
size_t cpu_stack_left(void);

/* Hands the machine back to the boot ROM. */
_Noreturn void cpu_reboot(void);

/* Start-up ends by calling this, with interrupts enabled. */
_Noreturn void kernel_main(void);
