/* Finding the RAM, the processor and the display. */
#include "basic/boot/boot.h"
#include "basic/drivers/bit_map.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/crt.h"
#include "basic/drivers/handover.h"
#include "basic/drivers/processor.h"

#define RAM_STEP         0x10000U
#define LOWEST_RAM_68000 0xFF800000U /* below lie the DIO cards */
#define LOWEST_RAM_68020 0xF0000000U
#define WORK_AREA_SIZE   0x1000U

#define HPIB_SWITCHES 0x478003U
#define HPIB_OPTIONS  0x478005U
#define PTM_STATUS    0x5F8003U
#define SELECT_50_HZ  0x516000U
#define SELECT_60_HZ  0x516004U

enum {
    SWITCH_IS_9816 = 0x04,
    OPTION_60_HZ = 0x01,
    CELL_50_HZ = 0x8000
};

struct crt_timing {
    _Alignas(2) uint8_t system_flags;
    uint8_t registers[12];
    uint8_t rows_50_hz, adjust_50_hz, sync_50_hz; /* replace registers 4, 5 and 7 */
};

static const struct crt_timing crt_9816 = {
    SYSTEM_FLAG_9816, {103, 80, 79, 11, 25, 8, 25, 25, 0, 11, 75, 11}, 31, 0, 30};
static const struct crt_timing crt_9826 = {
    SYSTEM_FLAG_50_COLUMNS, {64, 50, 49, 10, 25, 9, 25, 25, 0, 11, 75, 11}, 25, 9, 25};
static const struct crt_timing crt_9836 = {
    SYSTEM_FLAG_512_GRAPHICS, {114, 80, 76, 6, 26, 10, 25, 25, 0, 14, 76, 13}, 32, 3, 28};

/* Empty ROM and I/O space may answer, but it does not keep what is written. */
static bool is_ram(uint32_t address)
{
    enum {
        PATTERN = 0x5AA5
    };
    return cpu_poke16(address, PATTERN) && io_read16(address) == PATTERN;
}

static void size_ram(void)
{
    const uint32_t limit = cpu_is_68020() ? LOWEST_RAM_68020 : LOWEST_RAM_68000;
    uint32_t lowest = 0 - RAM_STEP;
    while (lowest > limit && is_ram(lowest - RAM_STEP))
        lowest -= RAM_STEP;
    io_write32(HANDOVER_WORK_AREA, lowest);
    io_write32(HANDOVER_LOWEST_RAM, lowest + WORK_AREA_SIZE);
}

static void set_up_crt(const struct crt_timing *timing, bool at_50_hz)
{
    io_write8(HANDOVER_SYSTEM_FLAGS, timing->system_flags);
    for (unsigned number = 0; number < sizeof timing->registers; number++)
        crt_set(number, timing->registers[number]);
    if (at_50_hz) {
        crt_set(4, timing->rows_50_hz);
        crt_set(5, timing->adjust_50_hz);
        crt_set(7, timing->sync_50_hz);
    }
}

static void set_up_display(void)
{
    uint8_t switches = 0;
    uint16_t cell = 0;
    if (bit_map_is_fitted())
        return;
    if (!cpu_is_68020() && cpu_peek8(HPIB_SWITCHES, &switches) && (switches & SWITCH_IS_9816)) {
        set_up_crt(&crt_9816, !(io_read8(HPIB_OPTIONS) & OPTION_60_HZ));
    } else if (cpu_probe(CRT_ALPHA_SHOWN) && cpu_peek16(CRT_ALPHA_SHOWN, &cell)) {
        cpu_probe(cell & CELL_50_HZ ? SELECT_50_HZ : SELECT_60_HZ);
        set_up_crt(&crt_9836, cell & CELL_50_HZ);
    } else {
        set_up_crt(&crt_9826, false);
    }
}

void boot_survey(void)
{
    /* The boot type, the name and the device may hold a request from the last system. */
    const bool named = io_read16(HANDOVER_BOOT_TYPE) == BOOT_TYPE_NAMED;
    const uint32_t end = named ? HANDOVER_BOOT_DEVICE : SLOT_OTHER;
    for (uint32_t address = named ? HANDOVER_LOWEST_RAM : HANDOVER_BOOT_TYPE; address < end;
         address += 2)
        io_write16(address, 0);
    cpu_catch_all_exceptions();
    io_write8(HANDOVER_CPU_FLAGS, (cpu_is_68020() ? CPU_FLAG_68020 : CPU_FLAG_68000) |
                                      (cpu_probe(PTM_STATUS) ? 0 : CPU_FLAG_NO_6840));
    size_ram();
    set_up_display();
}
