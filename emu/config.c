#include "emu/config.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu/options.h"

/* The index of --NAME or --NAME=VALUE, or `argc`. */
static int find_option(int argc, char **argv, const char *name)
{
    const size_t length = strlen(name);
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        const char *word = argv[i];
        if (strncmp(word, "--", 2) == 0 && strncmp(word + 2, name, length) == 0 &&
            strchr("=", word[2 + length]))
            return i;
    }
    return argc;
}

static const char *named_path(int argc, char **argv)
{
    const int index = find_option(argc, argv, "config");
    if (index == argc)
        return NULL;
    const char *equals = strchr(argv[index], '=');
    return equals ? equals + 1 : index + 1 < argc ? argv[index + 1] : NULL;
}

static const char *default_path(char path[PATH_MAX])
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (folder && *folder)
        (void)snprintf(path, PATH_MAX, "%s/hp9k/config", folder);
    else
        (void)snprintf(path, PATH_MAX, "%s/.config/hp9k/config", home ? home : "");
    return access(path, F_OK) == 0 ? path : NULL;
}

static char *trimmed(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, " \t");
}

static void add_word(struct configured_arguments *arguments, char *word)
{
    bytes_append(&arguments->pointers, &word, sizeof word);
    arguments->words = (char **)arguments->pointers.data;
    arguments->count += word != NULL;
}

static bool add_line(struct configured_arguments *arguments, char *line, int argc, char **argv,
                     struct problem *problem)
{
    char *name = trimmed(line);
    if (*name == '\0' || *name == '#')
        return true;
    name += strspn(name, "-");
    char *value = name + strcspn(name, " \t=");
    if (*value != '\0')
        *value++ = '\0';
    value = trimmed(value);

    struct options trial = {0};
    if (!options_set(&trial, name, *value ? value : NULL, problem))
        return false;
    if (find_option(argc, argv, name) < argc)
        return true;
    const size_t size = strlen(name) + strlen(value) + sizeof "--=";
    char *word = allocate(size);
    (void)snprintf(word, size, *value ? "--%s=%s" : "--%s%s", name, value);
    add_word(arguments, word);
    arguments->added++;
    return true;
}

/* Its values are host paths and names, so its bytes are taken as they are. */
static bool add_file(struct configured_arguments *arguments, const char *path, int argc,
                     char **argv, struct problem *problem)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    FILE *file = fopen(path, "r");
    if (!file)
        return problem_from_errno(problem, path);
    bool good = true;
    char line[2 * PATH_MAX];
    for (unsigned number = 1; good && fgets(line, sizeof line, file); number++) {
        const size_t mark = number == 1 && strncmp(line, byte_order_mark, 3) == 0 ? 3 : 0;
        if (strchr(line, '\n') || feof(file))
            good = add_line(arguments, line + mark, argc, argv, problem);
        else
            good = problem_set(problem, "the line is too long, or the file is not UTF-8 text");
        if (!good) {
            char place[PATH_MAX + 16];
            (void)snprintf(place, sizeof place, "%s:%u", path, number);
            problem_about(problem, place);
        }
    }
    if (good && ferror(file))
        good = problem_from_errno(problem, path);
    (void)fclose(file);
    return good;
}

bool config_apply(struct configured_arguments *arguments, int argc, char **argv, bool has_default,
                  struct problem *problem)
{
    *arguments = (struct configured_arguments){0};
    char buffer[PATH_MAX];
    const char *path = named_path(argc, argv);
    if (!path && has_default)
        path = default_path(buffer);
    if (path && !add_file(arguments, path, argc, argv, problem))
        return false;
    for (int i = 0; i < argc; i++)
        add_word(arguments, argv[i]);
    add_word(arguments, NULL);
    return true;
}

void config_free(struct configured_arguments *arguments)
{
    for (int i = 0; i < arguments->added; i++)
        free(arguments->words[i]);
    bytes_free(&arguments->pointers);
}
