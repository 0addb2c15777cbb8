/* The boot ROM: it finds out what the machine is, sets up the display, and starts a system with
 * the state that HP's ROM hands over (drivers/handover.h).
 *
 * One image serves every model. Of the routines that HP's ROM offers to systems it has two: print
 * at 0150 and reboot at 01A4. Not modelled: the self-test, and choosing a system with the keyboard.
 */
#pragma once

#define BOOT_ROM_REVISION 3

#ifndef __ASSEMBLER__
#include <stdint.h>

/* Fills in the hand-over state. The work area, at the bottom of RAM, becomes the stack. */
void boot_survey(void);
_Noreturn void boot_main(void);
_Noreturn void boot_fault(void);

/* Replaces a row of the screen with a string. */
void boot_print(unsigned row, const char *text);

/* The entry point of the first bootable ROM card, or 0. */
uint32_t boot_find_rom_system(void);

_Noreturn void boot_enter(uint32_t entry);
#endif
