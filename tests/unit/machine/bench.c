#include "tests/unit/machine/bench.h"

#include "disks/endian.h"
#include "machine/address_space.h"
#include "peripherals/state.h"

struct machine *bench_with_code(const char *model, const char *display, const uint16_t *code,
                                size_t words)
{
    static const uint16_t handler[] = {0x5287, 0x4E72, 0x2700}; /* ADDQ.L #1,D7; STOP #$2700 */
    uint8_t rom[2 * BENCH_HANDLER] = {0};
    put_be32(rom, 0xFFFFFF00);
    put_be32(rom + 4, BENCH_CODE);
    for (unsigned vector = 2; vector < 256; vector++)
        put_be32(rom + 4 * vector, BENCH_HANDLER);
    for (size_t i = 0; i < words; i++)
        put_be16(rom + BENCH_CODE + 2 * i, code[i]);
    for (size_t i = 0; i < COUNT(handler); i++)
        put_be16(rom + BENCH_HANDLER + 2 * i, handler[i]);

    struct machine_config config = {
        .model = model_named(model), .ram_size = 128 * 1024, .boot_rom = {rom, sizeof rom, 0}};
    config.display = display ? model_display(config.model, display) : config.model->displays;
    struct machine *machine = machine_create(&config);
    assert_non_null(machine);
    machine_power_on(machine);
    return machine;
}

struct machine *bench(const char *model, const char *display)
{
    static const uint16_t stop[] = {0x4E72, 0x2700};
    return bench_with_code(model, display, stop, COUNT(stop));
}

bool bench_access(struct machine *machine, uint32_t address, enum bus_width width, bool write,
                  uint16_t *value)
{
    struct cpu_access access = {.address = address,
                                .data = *value,
                                .size = width,
                                .space = CPU_SPACE_SUPERVISOR_DATA,
                                .write = write};
    bool answered = address_space_board(machine).access(machine, &access);
    *value = (uint16_t)access.data;
    return answered;
}

bool answers(struct machine *machine, uint32_t address, enum bus_width width)
{
    uint16_t value = 0;
    return bench_access(machine, address, width, false, &value);
}

static uint16_t must_access(struct machine *machine, uint32_t address, enum bus_width width,
                            bool write, uint16_t value)
{
    assert_true(bench_access(machine, address, width, write, &value));
    return value;
}

uint8_t peek8(struct machine *machine, uint32_t address)
{
    return must_access(machine, address, BUS_BYTE, false, 0);
}

uint16_t peek16(struct machine *machine, uint32_t address)
{
    return must_access(machine, address, BUS_WORD, false, 0);
}

void poke8(struct machine *machine, uint32_t address, unsigned value)
{
    must_access(machine, address, BUS_BYTE, true, value);
}

void poke16(struct machine *machine, uint32_t address, unsigned value)
{
    must_access(machine, address, BUS_WORD, true, value);
}

void run_us(struct machine *machine, uint64_t microseconds)
{
    machine_run(machine, machine_now(machine) + clock_from_us(&machine->clock, microseconds));
}

struct bytes bench_save(struct machine *machine)
{
    struct state *state = state_create();
    machine_visit(machine, state);
    assert_null(state_error(state));
    size_t size = 0;
    const uint8_t *data = state_data(state, &size);
    struct bytes saved = {0};
    bytes_append(&saved, data, size);
    state_destroy(state);
    return saved;
}

bool bench_load(struct machine *machine, const struct bytes *saved)
{
    struct state *state = state_open(saved->data, saved->size);
    machine_visit(machine, state);
    bool accepted = state_error(state) == NULL;
    state_destroy(state);
    return accepted;
}

void assert_same_state(struct machine *first, struct machine *second)
{
    struct bytes one = bench_save(first);
    struct bytes other = bench_save(second);
    assert_int_equal(one.size, other.size);
    assert_memory_equal(one.data, other.data, one.size);
    bytes_free(&one);
    bytes_free(&other);
}

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32) % limit;
}
