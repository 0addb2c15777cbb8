#include "emu/disc_tool/command.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emu/disc_tool/tool.h"
#include "emu/output_file.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const struct subcommand {
    const char *name;
    const char *usage; /* every option that it takes is named here */
    const char *summary;
    int fewest_words, most_words;
    int (*run)(const struct disc_arguments *arguments);
} subcommands[] = {
    {"ls", "IMAGE [--json]", "list the files", 1, 1, disc_ls},
    {"get", "IMAGE NAME [FILE] | IMAGE --all [FOLDER] [--raw|--typed] [--force] [--encoding NAME]",
     "copy files out: ASCII and PROG as text, others as typed files; without FILE, to standard\n"
     "      output. --typed keeps every file's type, and --raw gives its bare blocks",
     1, 3, disc_extract},
    {"put", "IMAGE FILE [NAME] [--type TYPE] [--force] [--encoding NAME]",
     "copy a file in: text as ASCII, a typed file as its type, anything else as HP-UX.\n"
     "      TYPE is ascii, prog, bdat, hpux, systm or four hex digits",
     2, 3, disc_insert},
    {"rm", "IMAGE NAME...", "purge files", 2, INT_MAX, disc_remove},
    {"new", "IMAGE [--size DRIVE|BLOCKS] [--label LABEL] [--force]",
     "make an empty disc; DRIVE is 9121, 9122 (the default), 9122c, 9895, 9133 or 7958", 1, 1,
     disc_new},
    {"check", "IMAGE", "look for overlaps, bad entries and missing blocks", 1, 1, disc_verify},
    {"convert", "IMAGE RAW-IMAGE [--force]",
     "write a raw image of a Teledisk, ImageDisk, zipped or damaged one, or of a folder", 2, 2,
     disc_convert},
};

static int print_help(void)
{
    puts("Usage:");
    for (size_t i = 0; i < COUNT(subcommands); i++)
        printf("  hp9k disc %s %s\n      %s\n", subcommands[i].name, subcommands[i].usage,
               subcommands[i].summary);
    puts("\nNothing is overwritten without --force.\n"
         "Exit status: 0 done, 1 the image has faults, 2 a wrong call or an unusable file.");
    return EXIT_DONE;
}

static bool take_flag(struct disc_arguments *arguments, const char *name)
{
    bool *flag = strcmp(name, "--json") == 0    ? &arguments->json
                 : strcmp(name, "--all") == 0   ? &arguments->all
                 : strcmp(name, "--raw") == 0   ? &arguments->raw
                 : strcmp(name, "--typed") == 0 ? &arguments->typed
                 : strcmp(name, "--force") == 0 ? &arguments->force
                                                : NULL;
    if (flag)
        *flag = true;
    return flag != NULL;
}

static bool take_value(struct disc_arguments *arguments, const char *name, const char *value)
{
    if (!value)
        return complain("%s needs a value", name);
    if (strcmp(name, "--type") == 0)
        arguments->type = value;
    else if (strcmp(name, "--size") == 0)
        arguments->size = value;
    else if (strcmp(name, "--label") == 0)
        arguments->label = value;
    else if (!text_encoding_named(value, &arguments->encoding))
        return complain("--encoding %s: expected utf-8, roman8 or windows-1252", value);
    return true;
}

static bool takes_option(const struct subcommand *command, const char *name)
{
    const char *found = strstr(command->usage, name);

    return name[1] == '-' && found && strchr(" |]", found[strlen(name)]);
}

/* Moves the words that are not options to the front of argv. */
static bool parse(const struct subcommand *command, int argc, char **argv,
                  struct disc_arguments *arguments)
{
    bool options_ended = false;

    *arguments = (struct disc_arguments){.words = argv};
    for (int i = 0; i < argc; i++) {
        char *word = argv[i];

        if (options_ended || word[0] != '-' || word[1] == '\0') {
            argv[arguments->word_count++] = word;
            continue;
        }

        char *value = strchr(word, '=');
        if (value)
            *value++ = '\0';
        options_ended = strcmp(word, "--") == 0;
        if (!options_ended && !takes_option(command, word))
            return complain("disc %s has no option %s; see hp9k disc --help", command->name, word);
        if (!options_ended && !take_flag(arguments, word) &&
            !take_value(arguments, word, value || i + 1 == argc ? value : argv[++i]))
            return false;
    }
    return (arguments->word_count >= command->fewest_words &&
            arguments->word_count <= command->most_words) ||
           complain("usage: hp9k disc %s %s", command->name, command->usage);
}

int disc_command(int argc, char **argv)
{
    struct disc_arguments arguments;

    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return print_help();
    for (size_t i = 0; argc > 0 && i < COUNT(subcommands); i++) {
        if (strcmp(argv[0], subcommands[i].name) != 0)
            continue;
        if (!parse(&subcommands[i], argc - 1, argv + 1, &arguments))
            return EXIT_BAD_CALL;

        const int status = subcommands[i].run(&arguments);
        return fflush(stdout) == 0 || complain("standard output: %s", strerror(errno))
                   ? status
                   : EXIT_BAD_CALL;
    }
    complain("expected disc ls, get, put, rm, new, check or convert; see hp9k disc --help");
    return EXIT_BAD_CALL;
}

static bool open_disc(struct open_disc *disc, const char *path, enum image_access access)
{
    struct problem problem;

    if (!image_examine(&disc->image, path, access, &problem))
        return complain("%s", problem.text);
    if (image_mount(&disc->image, &disc->volume, &problem))
        return true;
    image_close(&disc->image);
    return complain("%s: %s", path, problem.text);
}

bool open_to_read(struct open_disc *disc, const char *path)
{
    return open_disc(disc, path, IMAGE_READ);
}

bool open_to_write(struct open_disc *disc, const char *path)
{
    if (!open_disc(disc, path, IMAGE_WRITE_IF_ALLOWED))
        return false;

    const struct image *image = &disc->image;
    if (image->damage.text[0])
        complain("%s: %s; `hp9k disc convert` makes a usable copy of what is left", path,
                 image->damage.text);
    else if (image->medium->write_protected && strcmp(image->container, "raw") != 0)
        complain("%s: a %s image cannot be changed; `hp9k disc convert` makes a raw copy that can",
                 path, image->container);
    else if (image->medium->write_protected)
        complain("%s: the image is read-only", path);
    else
        return true;
    image_close(&disc->image);
    return false;
}

/* An image that a machine has in a drive is locked. */
static bool is_in_use(const char *path)
{
    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    const bool is_locked = fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;

    if (fd >= 0)
        close(fd);
    return is_locked;
}

bool write_output(const struct disc_arguments *arguments, const char *path,
                  const struct bytes *contents)
{
    struct stat status;
    struct problem problem;

    /* A device or pipe is the user's choice, unless the name came from the image. */
    if (!arguments->all && stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return output_file_write(path, contents->data, contents->size, &problem) ||
               complain("%s", problem.text);
    if (arguments->force && is_in_use(path))
        return complain("%s: is in use by another hp9k", path);
    if (save_atomically(AT_FDCWD, path, contents->data, contents->size,
                        arguments->force ? REPLACE_EXISTING : KEEP_EXISTING))
        return true;
    return complain("%s: %s", path,
                    errno == EEXIST ? "exists already; --force replaces it" : strerror(errno));
}
