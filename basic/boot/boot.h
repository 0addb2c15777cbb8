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

#include "basic/drivers/disc.h"
#include "basic/runtime/text.h"

enum {
    BOOT_MESSAGE_ROW = 22
};

/* Fills in the hand-over state. The work area, at the bottom of RAM, becomes the stack. */
void boot_survey(void);
_Noreturn void boot_main(void);
_Noreturn void boot_fault(void);
_Noreturn void boot_refuse_call(void);

/* Replaces a row of the screen with a string. */
void boot_print(unsigned row, const char *text);

/* Shows why, tells the host, and stops. */
_Noreturn void boot_give_up(const char *reason);

/* Starts the first system on a disc whose name begins so. If there is none, returns how opening
 * the drive went. */
enum disc_result boot_try_disc(struct disc_address where, struct text prefix);

_Noreturn void boot_enter(uint32_t entry);
#endif
