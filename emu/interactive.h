/* hp9k with no command: a window if there can be one, and otherwise the terminal. */
#pragma once

/* Returns the exit status. */
int interactive_command(int argc, char **argv);
