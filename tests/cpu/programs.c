/* Runs the self-checking programs of Musashi's test/mc68040, from the folder HP9K_CPU_PROGRAMS, on
 * the 68020: once with its cache off and once with it on. They report through a device. */
#include "cpu68k/cpu.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SKIPPED = 77,
    PROGRAM_START = 0x10000,
    STACK_TOP = 0x3F0,
    MEMORY_BYTES = 0x400000,
    DEVICE = 0x100000,
    DEVICE_FAIL = DEVICE,
    DEVICE_PASS = DEVICE + 4,
    DEVICE_INTERRUPT = DEVICE + 12,
    CLOCK_LIMIT = 500000000,
};

struct rig {
    struct cpu *cpu;
    bool passed, failed;
};

static bool device_access(void *context, struct cpu_access *access)
{
    struct rig *rig = context;
    rig->failed |= access->address == DEVICE_FAIL;
    rig->passed |= access->address == DEVICE_PASS;
    if (access->address == DEVICE_INTERRUPT)
        cpu_set_interrupt_level(rig->cpu, access->data & 7);
    return access->address / CPU_PAGE_SIZE == DEVICE / CPU_PAGE_SIZE;
}

/* Checks that contradict the programmer's manual, and how to mend them: see docs/cpu.md. */
static const struct erratum {
    const char *file;
    uint32_t address;
    uint8_t wrong, right;
} errata[] = {
    {"/chk2.bin", 0x100EC, 0x02, 0x04}, /* CHK2.W on long bounds: make it CHK2.L */
    {"/cmp2.bin", 0x100A6, 0x02, 0x04}, /* likewise */
    {"/cmp2.bin", 0x100BA, 0x64, 0x65}, /* 60 is within -10 to 70: BCC becomes BCS */
    {"/cmp2.bin", 0x100C8, 0x64, 0x65}, /* so is -10 */
    {"/cmp2.bin", 0x100E4, 0x64, 0x65}, /* so is 70 */
};

static bool mend(const char *path, uint8_t *memory)
{
    bool mended = false;
    for (size_t i = 0; i < sizeof errata / sizeof *errata; i++) {
        if (strstr(path, errata[i].file) && memory[errata[i].address] == errata[i].wrong) {
            memory[errata[i].address] = errata[i].right;
            mended = true;
        }
    }
    return mended;
}

static bool passes(const char *path, bool cached)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    uint8_t *memory = calloc(MEMORY_BYTES, 1);
    struct rig rig = {.failed = !fread(memory + PROGRAM_START, 1, DEVICE - PROGRAM_START, file)};
    fclose(file);
    if (mend(path, memory) && !cached)
        printf("%s runs with its wrong checks mended\n", path);

    rig.cpu = cpu_create(CPU_68020, &(struct cpu_board){.context = &rig, .access = device_access});
    cpu_map(rig.cpu,
            &(struct cpu_region){.size = MEMORY_BYTES, .memory = memory, .writable = true});
    cpu_map(rig.cpu,
            &(struct cpu_region){.base = DEVICE, .size = CPU_PAGE_SIZE, .port = CPU_PORT_32});
    cpu_set_register(rig.cpu, CPU_SP, STACK_TOP);
    cpu_set_register(rig.cpu, CPU_PC, PROGRAM_START);
    cpu_set_register(rig.cpu, CPU_CACR, cached);
    cpu_run(rig.cpu, CLOCK_LIMIT);

    cpu_destroy(rig.cpu);
    free(memory);
    return rig.passed && !rig.failed;
}

int main(void)
{
    const char *folder = getenv("HP9K_CPU_PROGRAMS");
    if (!folder) {
        puts("Skipped: HP9K_CPU_PROGRAMS is not set");
        return SKIPPED;
    }
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/*.bin", folder);
    glob_t files;
    if (glob(pattern, 0, NULL, &files)) {
        printf("Nothing matches %s\n", pattern);
        return EXIT_FAILURE;
    }
    const size_t count = files.gl_pathc;
    size_t passed = 0;
    for (size_t i = 0; i < count; i++) {
        if (passes(files.gl_pathv[i], false) && passes(files.gl_pathv[i], true))
            passed++;
        else
            printf("%s fails\n", files.gl_pathv[i]);
    }
    printf("%zu of %zu programs pass\n", passed, count);
    globfree(&files);
    return passed == count ? EXIT_SUCCESS : EXIT_FAILURE;
}
