/* GET and LOAD, and the program that the machine starts with. */
#pragma once

/* Loads the host's program, and has it run if the host asks; or else does both for an AUTOST on
 * the default disc. Raises error 68 if lines were refused. */
void load_first_program(void);
