/* Runs the 68000 against the single-instruction vectors in the folder HP9K_VECTORS.
 *
 * Each vector runs twice: with every cycle going to the board, which checks the bus log, and with
 * memory in the page table, which checks the fast paths. An argument picks files by their prefix.
 */
#include "cpu68k/core.h"
#include "tests/cpu/vector_file.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SKIPPED = 77,
    MEMORY_BYTES = 1 << 24,
    FAILURES_SHOWN = 3, /* of each file */
};

struct rig {
    struct cpu *logged, *mapped;
    uint8_t *memory;
    uint64_t start;
    uint32_t cycle_count;
    struct vector_cycle cycles[VECTOR_MAX_CYCLES];
    char complaint[160];
};

static bool logged_access(void *context, struct cpu_access *access)
{
    struct rig *rig = context;
    uint8_t *bytes = rig->memory + access->address;
    for (unsigned i = 0; i < access->size; i++) {
        if (access->write)
            bytes[i] = (uint8_t)(access->data >> 8 * (access->size - 1 - i));
        else
            access->data = access->data << 8 | bytes[i];
    }
    if (rig->cycle_count < VECTOR_MAX_CYCLES)
        rig->cycles[rig->cycle_count++] = (struct vector_cycle){
            (uint32_t)(cpu_now(rig->logged) - rig->start),
            access->write,
            access->space,
            access->address,
            access->size,
            access->data,
        };
    return true;
}

static enum cpu_register register_of(unsigned index)
{
    return index < VECTOR_USP    ? CPU_D0 + index
           : index == VECTOR_USP ? CPU_USP
           : index == VECTOR_SSP ? CPU_ISP
                                 : CPU_SR;
}

static void put_words(struct rig *rig, const struct vector_state *state, uint16_t mask)
{
    for (unsigned i = 0; i < state->word_count; i++) {
        uint8_t *bytes = rig->memory + (state->words[i].address & (MEMORY_BYTES - 2));
        bytes[0] = (uint8_t)((state->words[i].value & mask) >> 8);
        bytes[1] = (uint8_t)(state->words[i].value & mask);
    }
}

static void load(struct rig *rig, struct cpu *cpu, const struct vector *vector)
{
    const uint32_t *registers = vector->before.registers;
    put_words(rig, &vector->after, 0);
    put_words(rig, &vector->before, 0xFFFF);
    for (unsigned i = 0; i <= VECTOR_SR; i++)
        cpu_set_register(cpu, register_of(i), registers[i]);
    cpu_set_register(cpu, CPU_PC, registers[VECTOR_PC] - 4);
    cpu->ird = (uint16_t)registers[VECTOR_IRD];
    cpu->irc = (uint16_t)registers[VECTOR_IRC];
    rig->start = cpu_now(cpu);
    rig->cycle_count = 0;
}

static bool same(struct rig *rig, const char *what, uint32_t where, uint32_t got, uint32_t wanted)
{
    if (got != wanted)
        snprintf(rig->complaint, sizeof rig->complaint, "%s (%X) is %X, not %X", what, where, got,
                 wanted);
    return got == wanted;
}

static bool state_matches(struct rig *rig, const struct cpu *cpu, const struct vector *vector)
{
    const struct vector_state *after = &vector->after;
    for (unsigned i = 0; i <= VECTOR_SR; i++)
        if (!same(rig, cpu_register_name(register_of(i)), i, cpu_get_register(cpu, register_of(i)),
                  after->registers[i]))
            return false;
    for (unsigned i = 0; i < after->word_count; i++) {
        const uint32_t address = after->words[i].address & (MEMORY_BYTES - 2);
        if (!same(rig, "memory", address, rig->memory[address] << 8 | rig->memory[address + 1],
                  after->words[i].value))
            return false;
    }
    return same(rig, "PC", 0, cpu->pc + 2, after->registers[VECTOR_PC]) &&
           same(rig, "queue", 0, cpu->ird, after->registers[VECTOR_IRD]) &&
           same(rig, "queue", 1, cpu->irc, after->registers[VECTOR_IRC]) &&
           same(rig, "clocks", 0, (uint32_t)(cpu_now(cpu) - rig->start), vector->clocks);
}

static bool log_matches(struct rig *rig, const struct vector *vector)
{
    for (unsigned i = 0; i < rig->cycle_count && i < vector->cycle_count; i++) {
        const struct vector_cycle *got = &rig->cycles[i];
        const struct vector_cycle *wanted = &vector->cycles[i];
        if (!same(rig, "address of cycle", i, got->address, wanted->address) ||
            !same(rig, "direction of cycle", i, got->write, wanted->write) ||
            !same(rig, "start of cycle", i, got->start, wanted->start) ||
            !same(rig, "space of cycle", i, got->space, wanted->space) ||
            !same(rig, "size of cycle", i, got->size, wanted->size) ||
            !same(rig, "data of cycle", i, got->data, wanted->data))
            return false;
    }
    return same(rig, "count of cycles", 0, rig->cycle_count, vector->cycle_count);
}

static bool passes(struct rig *rig, const struct vector *vector)
{
    load(rig, rig->logged, vector);
    cpu_run(rig->logged, rig->start + 1);
    if (!log_matches(rig, vector) || !state_matches(rig, rig->logged, vector))
        return false;
    load(rig, rig->mapped, vector);
    cpu_run(rig->mapped, rig->start + 1);
    return state_matches(rig, rig->mapped, vector);
}

struct tally {
    unsigned run, failed, unreadable;
};

static void run_file(struct rig *rig, const char *path, struct tally *tally)
{
    gzFile file = gzopen(path, "rb");
    const uint32_t count = file ? vector_read_header(file) : 0;
    struct vector vector;
    unsigned run = 0;
    unsigned failed = 0;
    for (; run < count && vector_read(file, &vector); run++)
        if (!passes(rig, &vector) && failed++ < FAILURES_SHOWN)
            printf("  %s: %s\n", vector.name, rig->complaint);
    gzclose(file);

    if (failed)
        printf("%s: %u of %u differ\n", path, failed, run);
    if (!count || run < count) {
        printf("%s: unreadable after %u vectors\n", path, run);
        tally->unreadable++;
    }
    tally->run += run;
    tally->failed += failed;
}

int main(int argc, char **argv)
{
    const char *folder = getenv("HP9K_VECTORS");
    if (!folder) {
        puts("Skipped: HP9K_VECTORS is not set");
        return SKIPPED;
    }
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/%s*.json.bin*", folder, argc > 1 ? argv[1] : "");
    glob_t files;
    if (glob(pattern, 0, NULL, &files)) {
        printf("Nothing matches %s\n", pattern);
        return EXIT_FAILURE;
    }

    struct rig rig = {.memory = calloc(MEMORY_BYTES, 1)};
    const struct cpu_board board = {.context = &rig, .access = logged_access};
    rig.logged = cpu_create(CPU_68000, &board);
    rig.mapped = cpu_create(CPU_68000, &board);
    cpu_map(rig.mapped,
            &(struct cpu_region){.size = MEMORY_BYTES, .memory = rig.memory, .writable = true});

    struct tally tally = {0};
    for (size_t i = 0; i < files.gl_pathc; i++)
        run_file(&rig, files.gl_pathv[i], &tally);
    printf("%u of %u vectors match\n", tally.run - tally.failed, tally.run);

    cpu_destroy(rig.logged);
    cpu_destroy(rig.mapped);
    free(rig.memory);
    globfree(&files);
    return tally.failed || tally.unreadable ? EXIT_FAILURE : EXIT_SUCCESS;
}
