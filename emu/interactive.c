#include "emu/interactive.h"

#include <unistd.h>

#include "emu/desk/desk.h"
#include "emu/run.h"
#include "emu/terminal/terminal.h"
#include "emu/window/window.h"

/* With neither a display nor a terminal, standard input stands in for the keyboard. */
static int run_unwatched(int argc, char **argv)
{
    struct options options;
    if (!options_parse(&options, FRONT_END_BATCH, argc, argv))
        return EXIT_BAD_CALL;
    if (!options.program && !options.keys && !options.script && !options.restore)
        options.keys = "/dev/stdin";
    return run_batch(&options);
}

int interactive_command(int argc, char **argv)
{
    struct options options;
    if (!options_parse(&options, FRONT_END_INTERACTIVE, argc, argv))
        return EXIT_BAD_CALL;

    struct problem problem = {""};
    struct window *window = options.terminal ? NULL : window_create(&problem);
    if (!window && problem.text[0] != '\0')
        (void)complain("no window: %s", problem.text);
    if (!window && !(isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)))
        return run_unwatched(argc, argv);

    struct desk desk;
    bool opened = desk_open(&desk, &options, &problem);
    bool good =
        opened && (window ? window_run(window, &desk, &problem) : terminal_run(&desk, &problem));
    if (window)
        window_destroy(window);
    if (!good)
        (void)complain("%s", problem.text);
    int status = opened ? desk_close(&desk) : EXIT_BAD_CALL;
    return good ? status : EXIT_BAD_CALL;
}
