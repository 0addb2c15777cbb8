#include "tests/unit/arithmetic/guest.h"

#include <stdio.h>
#include <stdlib.h>

#include "cpu68k/cpu.h"
#include "cpu68k/fpu/fpu.h"

enum {
    MEMORY_SIZE = 2 * CPU_PAGE_SIZE,
    CLOCK_LIMIT = 10000000
};

struct guest {
    struct cpu *cpu;
    struct fpu fpu;
    uint64_t random;
    uint8_t memory[MEMORY_SIZE];
};

static bool bus_error(void *context, struct cpu_access *access)
{
    (void)context;
    fail_msg("access to %#x", access->address);
    return false;
}

static int start(void **state, enum cpu_model model, const char *path)
{
    struct guest *guest = calloc(1, sizeof *guest);
    assert_non_null(guest);
    FILE *image = fopen(path, "rb");
    assert_non_null(image);
    assert_true(fread(guest->memory, 1, MEMORY_SIZE, image) > 0);
    fclose(image);

    guest->cpu = cpu_create(model, &(struct cpu_board){.access = bus_error});
    cpu_map(guest->cpu,
            &(struct cpu_region){.size = MEMORY_SIZE, .memory = guest->memory, .writable = true});
    if (model == CPU_68020) {
        const struct cpu_coprocessor coprocessor = fpu_coprocessor(&guest->fpu);
        cpu_attach_coprocessor(guest->cpu, &coprocessor);
    }
    *state = guest;
    return 0;
}

int guest_start_68000(void **state)
{
    return start(state, CPU_68000, HP9K_BINARY_DIR "/arithmetic-68000.bin");
}

int guest_start_68020(void **state)
{
    return start(state, CPU_68020, HP9K_BINARY_DIR "/arithmetic-68020.bin");
}

int guest_stop(void **state)
{
    struct guest *guest = *state;
    cpu_destroy(guest->cpu);
    free(guest);
    return 0;
}

static void put(struct guest *guest, size_t offset, uint64_t value)
{
    for (unsigned i = 0; i < sizeof value; i++)
        guest->memory[EXCHANGE_ADDRESS + offset + i] = (uint8_t)(value >> (56 - 8 * i));
}

static uint64_t get(const struct guest *guest, size_t offset)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < sizeof value; i++)
        value = value << 8 | guest->memory[EXCHANGE_ADDRESS + offset + i];
    return value;
}

struct answer guest_call(struct guest *guest, enum routine routine, uint64_t a, uint64_t b)
{
    put(guest, offsetof(struct exchange, routine), routine);
    put(guest, offsetof(struct exchange, a), a);
    put(guest, offsetof(struct exchange, b), b);
    put(guest, offsetof(struct exchange, error), 0);
    cpu_reset(guest->cpu);
    const uint64_t began = cpu_now(guest->cpu);
    cpu_run(guest->cpu, began + CLOCK_LIMIT);
    assert_int_equal(cpu_status(guest->cpu), CPU_STOPPED);
    return (struct answer){get(guest, offsetof(struct exchange, result)),
                           (int)get(guest, offsetof(struct exchange, error)),
                           cpu_now(guest->cpu) - began};
}

struct answer guest_calculate(struct guest *guest, enum routine routine, double x, double y)
{
    return guest_call(guest, routine, double_bits(x), double_bits(y));
}

/* SplitMix64 */
uint64_t draw_bits(struct guest *guest)
{
    uint64_t z = guest->random += 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return z ^ z >> 31;
}

uint64_t draw_runs(struct guest *guest)
{
    uint64_t bits = 0;
    for (uint64_t runs = draw_bits(guest) % 5; runs > 0; runs--) {
        const uint64_t choice = draw_bits(guest);
        const uint64_t tail = UINT64_MAX >> choice % 64;
        const uint64_t fills[] = {0, UINT64_MAX, draw_bits(guest), draw_bits(guest)};
        bits = (bits & ~tail) | (fills[choice >> 62] & tail);
    }
    return draw_bits(guest) % 2 ? bits : ~bits;
}

double draw_double(struct guest *guest, int lowest, int highest)
{
    const uint64_t fraction = draw_bits(guest) % 3 ? draw_runs(guest) : draw_bits(guest);
    const int exponent = lowest + (int)(draw_bits(guest) % (uint64_t)(highest - lowest + 1));
    return double_from_bits((uint64_t)(exponent + DOUBLE_EXPONENT_BIAS) << 52 | fraction >> 12);
}

double draw_sign(struct guest *guest, double x)
{
    return draw_bits(guest) % 2 ? x : -x;
}

int trials(int usual)
{
    const char *effort = getenv("HP9K_TEST_EFFORT");
    return effort ? usual * (int)strtol(effort, NULL, 10) : usual;
}
