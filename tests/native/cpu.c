#include "basic/drivers/cpu.h"

#include <signal.h>

#include "tests/native/native.h"

/* Frames are several times as big as on the 680x0, most of all under a sanitizer. */
enum {
    RAM_SIZE = 4 << 20,
    STACK_SIZE = 512 << 10
};

volatile uint8_t cpu_attention;

static volatile sig_atomic_t is_masked;
static uintptr_t stack_top;

uint16_t cpu_mask_interrupts(void)
{
    const uint16_t saved = (uint16_t)is_masked;
    is_masked = 1;
    return saved;
}

void cpu_restore_interrupts(uint16_t saved)
{
    is_masked = saved;
}

bool native_interrupts_masked(void)
{
    return is_masked;
}

void cpu_sleep(void)
{
    if (!native_serve_idle() && !native_skip_to_timer())
        native_finish(NATIVE_LIMIT);
}

void cpu_add_handler(unsigned level, struct interrupt_handler *handler)
{
    (void)level;
    (void)handler;
}

/* No address answers. */
bool cpu_probe(uint32_t address)
{
    (void)address;
    return false;
}

bool cpu_peek8(uint32_t address, uint8_t *value)
{
    *value = 0;
    return cpu_probe(address);
}

bool cpu_peek16(uint32_t address, uint16_t *value)
{
    *value = 0;
    return cpu_probe(address);
}

bool cpu_poke8(uint32_t address, uint8_t value)
{
    (void)value;
    return cpu_probe(address);
}

bool cpu_poke16(uint32_t address, uint16_t value)
{
    (void)value;
    return cpu_probe(address);
}

const struct computer *cpu_computer(void)
{
    static _Alignas(16) uint8_t ram[RAM_SIZE];
    static const struct computer computer = {
        .model = COMPUTER_9836, .free_ram = ram, .free_ram_size = sizeof ram};
    return &computer;
}

void cpu_flush_caches(void)
{
}

bool cpu_cache_is_on(enum cpu_cache cache)
{
    (void)cache;
    return false;
}

void cpu_switch_cache(enum cpu_cache cache, bool on)
{
    (void)cache;
    (void)on;
}

bool cpu_call(uint32_t address, uint32_t d0)
{
    (void)d0;
    return cpu_probe(address);
}

void cpu_on_fault(void (*report)(const struct cpu_fault *fault))
{
    (void)report;
}

void native_mark_stack(void)
{
    stack_top = (uintptr_t)__builtin_frame_address(0);
    is_masked = 0;
}

size_t cpu_stack_left(void)
{
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    const uintptr_t used = stack_top > here ? stack_top - here : 0;
    return used < STACK_SIZE ? STACK_SIZE - used : 0;
}

void cpu_reboot(void)
{
    native_finish(NATIVE_DONE);
}
