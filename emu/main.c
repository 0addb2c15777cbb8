/* The hp9k program: picks a command by its first argument. */
#include <stdio.h>
#include <string.h>

#include "emu/complain.h"
#include "emu/config.h"
#include "emu/disc_tool/command.h"
#include "emu/interactive.h"
#include "emu/list.h"
#include "emu/options.h"
#include "emu/run.h"

struct command {
    const char *name;
    const char *usage;
    const char *summary;
    int (*main)(int argc, char **argv); /* given the arguments after its name */
    bool has_own_help;
};

static const struct command commands[] = {
    {"run", "run [PROGRAM] [options]", "run a program with no window, at full speed", run_command,
     false},
    {"list", "list FILE | IMAGE:NAME", "show a program as text", list_command, false},
    {"disc", "disc ls|get|put|rm|new|check|convert", "work on disc images; see disc --help",
     disc_command, true},
};

#define COMMANDS_END (commands + sizeof commands / sizeof *commands)

static int print_help(void)
{
    (void)puts("hp9k: an HP 9000 Series 200/300 with its own HP BASIC\n\nUsage:");
    (void)printf("  hp9k %-37s %s\n", "[PROGRAM | IMAGE] [options]",
                 "a window; runs the program, or boots the disc");
    for (const struct command *command = commands; command < COMMANDS_END; command++)
        (void)printf("  hp9k %-37s %s\n", command->usage, command->summary);
    (void)puts("  hp9k --help | --version");
    options_print_help(stdout);
    (void)puts("\nExit status: 0 done, 1 a BASIC error, 2 a wrong call or an unusable file,\n"
               "3 a limit reached or a wait for input that cannot come, 4 a failed expectation.");
    return EXIT_DONE;
}

static bool has_argument(int argc, char **argv, const char *wanted)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], wanted) == 0)
            return true;
    return false;
}

static const struct command *find_command(const char *name)
{
    for (const struct command *command = commands; command < COMMANDS_END; command++)
        if (strcmp(command->name, name) == 0)
            return command;
    return NULL;
}

static int run_configured(int (*command)(int argc, char **argv), int argc, char **argv,
                          bool reads_users_file)
{
    struct configured_arguments arguments;
    struct problem problem;
    int status = EXIT_BAD_CALL;
    if (config_apply(&arguments, argc, argv, reads_users_file, &problem))
        status = command(arguments.count, arguments.words);
    else
        (void)complain("%s", problem.text);
    config_free(&arguments);
    return status;
}

int main(int argc, char **argv)
{
    const struct command *command = argc > 1 ? find_command(argv[1]) : NULL;
    bool wants_help = has_argument(argc, argv, "--help") || has_argument(argc, argv, "-h");
    if (wants_help && !(command && command->has_own_help))
        return print_help();
    if (has_argument(argc, argv, "--version")) {
        (void)puts("hp9k " HP9K_VERSION);
        return EXIT_DONE;
    }
    if (!command)
        return run_configured(interactive_command, argc - 1, argv + 1, true);
    /* The user's own file is left out, so that a test gives the same result for everybody. */
    return run_configured(command->main, argc - 2, argv + 2, false);
}
