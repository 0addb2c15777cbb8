/* HP-94 BASIC: the language of HP's handheld, as a second front end of the kernel.
 *
 * Programs are compiled to trees (tree.h) before the run. Not modelled: the handheld's processor,
 * its operating system's commands, and so programs and handlers in machine code.
 */
#pragma once

/* Takes the screen and the keyboard for good, and runs the host's program, or else MAIN. */
_Noreturn void hp94_main(void);
