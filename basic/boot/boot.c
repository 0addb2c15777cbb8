/* Choosing a system and starting it. The first one found is started, in HP's order:
 *
 *   1. the right-hand internal drive
 *   2. unit 0 of the drive at address 0, on each HP-IB card
 *   3. ROM cards
 *   4. the left-hand internal drive
 *   5. every other unit on HP-IB, by select code and address
 *
 * A system that SYSBOOT named comes before these, and then ROM cards if the host has a program.
 */
#include "basic/boot/boot.h"

#include "basic/drivers/boot_device.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/drivers/handover.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/hpib_link.h"
#include "basic/drivers/processor.h"
#include "basic/runtime/text.h"

#define SELF_TEST_LEDS 0x01FFFFU
#define FIRST_ROM_CARD 0x020000U
#define ROM_SPACE_END  0x400000U
#define ROM_CARD_STEP  0x4000U

enum {
    LEDS_OFF = 0xFF,
    DRIVE_ADDRESSES = 8,
    DRIVE_UNITS = 4,
    EXIT_UNUSABLE = 2
};
enum rom_header {
    ROM_MARK = 0,
    ROM_FLAGS = 3,
    ROM_ENTRY = 8
};
enum {
    ROM_MARK_VALUE = 0xF0FF,
    ROM_BOOTABLE = 0x01
};

void boot_print(unsigned row, const char *text)
{
    for (unsigned column = 0; row < DISPLAY_ROWS && column < display_columns(); column++)
        display_fill(row, column, *text ? (uint8_t)*text++ : ' ', 1);
}

void boot_give_up(const char *reason)
{
    boot_print(BOOT_MESSAGE_ROW, reason);
    hostcard_diagnostic(reason, strlen(reason));
    if (hostcard_settings().batch)
        hostcard_exit(EXIT_UNUSABLE);
    cpu_halt();
}

void boot_fault(void)
{
    display_init();
    boot_give_up("Unexpected processor exception");
}

void boot_refuse_call(void)
{
    display_init();
    hostcard_init();
    boot_give_up("This system needs HP's boot ROM: add --boot-rom");
}

static void try_rom_cards(void)
{
    for (uint32_t card = FIRST_ROM_CARD; card < ROM_SPACE_END; card += ROM_CARD_STEP) {
        uint16_t mark = 0;
        if (cpu_peek16(card + ROM_MARK, &mark) && mark == ROM_MARK_VALUE &&
            (io_read8(card + ROM_FLAGS) & ROM_BOOTABLE)) {
            io_write32(HANDOVER_BOOT_DEVICE, BOOT_DEVICE_ROM);
            boot_enter(card + ROM_ENTRY + io_read32(card + ROM_ENTRY));
        }
    }
}

static enum disc_result try_disc(struct disc_address where)
{
    return boot_try_disc(where, TEXT("SYS"));
}

static void try_internal_drive(uint8_t unit)
{
    try_disc((struct disc_address){.select_code = DISC_INTERNAL, .unit = unit});
}

/* Returns one bit for the select code of each card, which it has made ready. */
static uint32_t start_hpib_cards(void)
{
    uint32_t cards = 0;
    for (uint8_t select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        if (card_id(select_code) == HPIB_CARD_ID) {
            hpib_link_start(select_code);
            cards |= 1UL << select_code;
        }
    }
    return cards;
}

static void try_other_units(uint8_t select_code)
{
    for (unsigned address = 0; address < DRIVE_ADDRESSES; address++) {
        for (unsigned unit = address == 0; unit < DRIVE_UNITS; unit++) {
            enum disc_result result =
                try_disc((struct disc_address){select_code, (uint8_t)address, (uint8_t)unit, 0});
            if (result == DISC_NO_DRIVE || result == DISC_NO_UNIT || result == DISC_TIMEOUT)
                break;
        }
    }
}

static void try_named_system(void)
{
    io_write16(HANDOVER_BOOT_TYPE, 0);
    start_hpib_cards();
    boot_try_disc(
        boot_device_address(io_read32(HANDOVER_BOOT_DEVICE)),
        (struct text){(const uint8_t *)(uintptr_t)HANDOVER_SYSTEM_NAME, BOOT_NAME_LENGTH});
}

void boot_main(void)
{
    display_init();
    hostcard_init();
    cpu_poke8(SELF_TEST_LEDS, LEDS_OFF);
    if (io_read16(HANDOVER_BOOT_TYPE) == BOOT_TYPE_NAMED)
        try_named_system();
    if (hostcard_settings().has_program)
        try_rom_cards();

    try_internal_drive(0);
    const uint32_t cards = start_hpib_cards();
    for (uint8_t select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        if (cards >> select_code & 1)
            try_disc((struct disc_address){.select_code = select_code});
    }
    try_rom_cards();
    try_internal_drive(1);
    for (uint8_t select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        if (cards >> select_code & 1)
            try_other_units(select_code);
    }
    boot_give_up("No system found");
}
