/* Choosing a system and starting it. */
#include "basic/boot/boot.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"

#define SELF_TEST_LEDS 0x01FFFFU
#define FIRST_ROM_CARD 0x020000U
#define ROM_SPACE_END  0x400000U
#define ROM_CARD_STEP  0x4000U

enum {
    LEDS_OFF = 0xFF,
    MESSAGE_ROW = 22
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

uint32_t boot_find_rom_system(void)
{
    for (uint32_t card = FIRST_ROM_CARD; card < ROM_SPACE_END; card += ROM_CARD_STEP) {
        uint16_t mark = 0;
        if (cpu_peek16(card + ROM_MARK, &mark) && mark == ROM_MARK_VALUE &&
            (io_read8(card + ROM_FLAGS) & ROM_BOOTABLE))
            return card + ROM_ENTRY + io_read32(card + ROM_ENTRY);
    }
    return 0;
}

static _Noreturn void give_up(const char *reason)
{
    boot_print(MESSAGE_ROW, reason);
    for (;;)
        cpu_sleep();
}

void boot_fault(void)
{
    display_init();
    give_up("Unexpected processor exception");
}

void boot_main(void)
{
    display_init();
    cpu_poke8(SELF_TEST_LEDS, LEDS_OFF);
    const uint32_t entry = boot_find_rom_system();
    if (entry != 0)
        boot_enter(entry);
    give_up("No system found");
}
