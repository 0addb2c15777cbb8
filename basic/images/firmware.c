#include "basic/images/firmware.h"

#define EMBED(name, file)                                                                          \
    __asm__(".pushsection .rodata\n" #name ": .incbin \"" file "\"\n" #name "_end:\n.popsection"); \
    extern const uint8_t name[], name##_end[] /* NOLINT(bugprone-macro-parentheses) */

EMBED(boot_rom, "boot.bin");
EMBED(basic_68000, "basic-68000.bin");
EMBED(basic_68020, "basic-68020.bin");
EMBED(basic_systm, "basic-systm.bin");

struct firmware_image firmware_image(enum firmware_part part)
{
    static const struct {
        const uint8_t *start, *end;
    } parts[] = {
        [FIRMWARE_BOOT_ROM] = {boot_rom, boot_rom_end},
        [FIRMWARE_BASIC_68000] = {basic_68000, basic_68000_end},
        [FIRMWARE_BASIC_68020] = {basic_68020, basic_68020_end},
        [FIRMWARE_BASIC_SYSTM] = {basic_systm, basic_systm_end},
    };
    return (struct firmware_image){parts[part].start,
                                   (size_t)(parts[part].end - parts[part].start)};
}
