#include "machine/model.h"

#include <strings.h>

#include "machine/interfaces.h"
#include "machine/parts.h"
#include "peripherals/dio.h"
#include "peripherals/display/crt.h"
#include "peripherals/display/topcat_registers.h"
#include "peripherals/drives/fd1793_registers.h"
#include "peripherals/hostcard_protocol.h"
#include "peripherals/hpib/card.h"
#include "peripherals/keyboard/controller.h"
#include "peripherals/serial/registers.h"

#define KB(n) ((n)*1024U)

/* clang-format off */
/* The self-test lights are not modelled. */
#define LIGHTS    {"lights", build_empty_space, 0x010000, 0, 0x10000}
#define ROM_SPACE {"rom_space", build_empty_space, 0x020000, 0, 0x3E0000}
#define DMA       {"dma", build_dma, DMA_BASE, 0, 0}
#define PRINTER   {"printer", build_printer, 0, 0, 0}
#define HOST_CARD {"hostcard", build_hostcard, DIO_ADDRESS(HOSTCARD_SELECT_CODE), 0, 0}

static const struct part parts_320[] = {
    LIGHTS,
    {"fpu",      build_68881,       0,        0, 0},
    {"keyboard", build_keyboard,    0x420000, 1, KEYBOARD_8042},
    {"mmu",      build_mmu,         0x5F4000, 0, 0},
    {"timer",    build_6840,        0x5F8000, 6, 0},
    DMA,
    {"hpib7",    build_hpib,        0x478000, 3, HPIB_CARD_300},
    {"serial9",  build_serial,      0x690000, 4, SERIAL_98644_ID},
    PRINTER,
    HOST_CARD,
    {0},
};

static const struct part parts_9816[] = {
    LIGHTS,
    ROM_SPACE,
    {"keyboard", build_keyboard,    0x420000, 1, KEYBOARD_8041},
    {"keyboard", build_mirror,      0x520000, 0, 0x10000},
    {"hpib7",    build_hpib,        0x478000, 3, HPIB_CARD_9816},
    {"hpib7",    build_mirror,      0x570000, 0, 0x10000},
    {"serial9",  build_serial,      0x690000, 4, SERIAL_98626_ID},
    PRINTER,
    HOST_CARD,
    {0},
};

static const struct part parts_9826[] = {
    LIGHTS,
    ROM_SPACE,
    {"io_space", build_empty_space, 0x400000, 0, 0x100000},
    {"keyboard", build_keyboard,    0x420000, 1, KEYBOARD_8041},
    {"floppy",   build_floppy,      FLOPPY_BASE, FLOPPY_LEVEL, 1},
    {"hpib7",    build_hpib,        0x478000, 3, HPIB_CARD_9826},
    {"serial9",  build_serial,      0x690000, 4, SERIAL_98626_ID},
    PRINTER,
    HOST_CARD,
    {0},
};

static const struct part parts_9836[] = {
    LIGHTS,
    ROM_SPACE,
    {"io_space", build_empty_space, 0x400000, 0, 0x100000},
    {"keyboard", build_keyboard,    0x420000, 1, KEYBOARD_8041},
    {"floppy",   build_floppy,      FLOPPY_BASE, FLOPPY_LEVEL, 2},
    DMA,
    {"hpib7",    build_hpib,        0x478000, 3, HPIB_CARD_9826},
    {"serial9",  build_serial,      0x690000, 4, SERIAL_98626_ID},
    PRINTER,
    HOST_CARD,
    {0},
};

#define CRT(name, kind) {name, {"crt", build_crt, 0x510000, 0, kind}}
static const struct display_choice displays_320[]   = {
    CRT("98546A", CRT_9836), {"98543", {"topcat", build_98543, TOPCAT_BUFFER, 0, 0}}, {0}};
static const struct display_choice displays_9816[]  = {CRT("built-in", CRT_9816), {0}};
static const struct display_choice displays_9826[]  = {CRT("built-in", CRT_9826), {0}};
static const struct display_choice displays_9836[]  = {CRT("built-in", CRT_9836), {0}};
static const struct display_choice displays_9836c[] = {CRT("built-in", CRT_9836C), {0}};

/* One wait state, and a refresh cycle every 16 us. */
#define SERIES_200                                                                                 \
    .cpu = CPU_68000, .hz = 8000000, .last_address = 0xFFFFFF,                                     \
    .default_ram = KB(1024), .max_ram = KB(7168), .boot_rom_window = KB(64),                       \
    .timing = {.ram_wait = 1, .rom_wait = 1, .io_wait = 1, .timeout_wait = 32,                     \
               .refresh_period = 128, .refresh_clocks = 4}

/* A 540 ns cycle for whatever misses the external cache, which hides refresh. */
#define SERIES_300                                                                                 \
    .cpu = CPU_68020, .hz = 16666667, .last_address = 0xFFFFFFFF,                                  \
    .default_ram = KB(4096), .max_ram = KB(7680), .boot_rom_window = KB(128),                      \
    .timing = {.ram_wait = 6, .rom_wait = 6, .io_wait = 8, .timeout_wait = 100}

static const struct model models[] = {
    {.name = "320",   SERIES_300, .parts = parts_320,  .displays = displays_320},
    {.name = "9816",  SERIES_200, .parts = parts_9816, .displays = displays_9816},
    {.name = "9826",  SERIES_200, .parts = parts_9826, .displays = displays_9826},
    {.name = "9836",  SERIES_200, .parts = parts_9836, .displays = displays_9836},
    {.name = "9836c", SERIES_200, .parts = parts_9836, .displays = displays_9836c},
};
/* clang-format on */

const struct model *model_at(size_t index)
{
    return index < sizeof models / sizeof *models ? &models[index] : NULL;
}

const struct model *model_named(const char *name)
{
    for (size_t i = 0; model_at(i); i++)
        if (strcasecmp(models[i].name, name) == 0)
            return &models[i];
    return NULL;
}

const struct display_choice *model_display(const struct model *model, const char *name)
{
    for (const struct display_choice *choice = model->displays; choice->name; choice++)
        if (strcasecmp(choice->name, name) == 0)
            return choice;
    return NULL;
}
