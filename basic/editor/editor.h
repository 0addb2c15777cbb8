/* The top level: what the machine does when no program is running, and the keys that steer one. */
#pragma once

/* Loads and runs the start-up program, then serves the keyboard for ever. */
_Noreturn void editor_main(void);

/* Says that the run is about to go on, so that the screen can show it. */
void editor_resume(void);
