/* hp9k disc: looking into disc images and changing them, with no machine. */
#pragma once

/* Given the arguments after "disc"; returns the exit status. */
int disc_command(int argc, char **argv);
