/* bench_core 68000|68020 IMAGE: runs a workload with all timing on, and prints its checksum, the
 * host's CPU seconds, and the counts of instructions and clocks. */
#include "cpu68k/cpu.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MEMORY_BYTES = 1 << 20,
    SLICE_CLOCKS = 10000, /* as if a device had an event every millisecond */
};

static bool nothing_there(void *context, struct cpu_access *access)
{
    (void)context;
    (void)access;
    return false;
}

/* Memory as slow as that of the 9816 and of the Model 320. */
static struct cpu *build(enum cpu_model model, struct cpu_region memory)
{
    struct cpu *cpu = cpu_create(model, &(struct cpu_board){.access = nothing_there});
    memory.writable = memory.cacheable = true;
    memory.wait_clocks = model == CPU_68020 ? 6 : 1;
    cpu_map(cpu, &memory);
    cpu_set_external_cache(cpu, true);
    cpu_set_refresh(cpu, 128, 4);
    cpu_reset(cpu);
    return cpu;
}

int main(int argc, char **argv)
{
    FILE *file = argc == 3 ? fopen(argv[2], "rb") : NULL;
    if (!file) {
        fputs("usage: bench_core 68000|68020 IMAGE\n", stderr);
        return 2;
    }
    uint8_t *memory = calloc(MEMORY_BYTES, 1);
    const size_t size = fread(memory, 1, MEMORY_BYTES, file);
    fclose(file);
    struct cpu *cpu = build(strcmp(argv[1], "68020") == 0 ? CPU_68020 : CPU_68000,
                            (struct cpu_region){.size = MEMORY_BYTES, .memory = memory});

    const clock_t start = clock();
    while (size && cpu_status(cpu) == CPU_RUNNING)
        cpu_run(cpu, cpu_now(cpu) + SLICE_CLOCKS);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;

    printf("%08" PRIX32 " %.6f %" PRIu64 " %" PRIu64 "\n", cpu_get_register(cpu, CPU_D0), seconds,
           cpu_instructions(cpu), cpu_now(cpu));
    const bool finished = cpu_status(cpu) == CPU_STOPPED;
    cpu_destroy(cpu);
    free(memory);
    return finished ? EXIT_SUCCESS : EXIT_FAILURE;
}
