/* hp9k run: a session with nobody watching. */
#pragma once

int run_command(int argc, char **argv);
