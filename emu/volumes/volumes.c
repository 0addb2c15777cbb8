#include "emu/volumes/volumes.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "disks/image.h"
#include "disks/listing.h"
#include "disks/text/program.h"
#include "emu/volumes/service.h"

void volumes_show_notice(const struct text *text)
{
    if (text->notice.text[0])
        fprintf(stderr, "hp9k: %s\n", text->notice.text);
}

static bool load_program(struct volumes *volumes, const char *source, struct problem *problem)
{
    struct named_program *program = &volumes->startup;

    snprintf(program->name, sizeof program->name, "%s", source);
    if (!listing_load(&program->text, source, volumes->conversion.encoding, SECRETS_OPEN,
                      problem) ||
        !program_tidy(&program->text, source, problem))
        return false;
    volumes_show_notice(&program->text);
    return true;
}

/* A program from a pipe or a device has no folder of its own. */
static const char *folder_of_program(struct volumes *volumes, const char *source)
{
    char image[PATH_MAX];
    const char *file = source && listing_split(source, image) ? image : source;
    const char *slash = file ? strrchr(file, '/') : NULL;
    struct stat status;

    if (!slash || stat(file, &status) != 0 || !S_ISREG(status.st_mode) ||
        strncmp(file, "/dev/", strlen("/dev/")) == 0)
        return ".";
    snprintf(volumes->program_folder, PATH_MAX, "%.*s", slash == file ? 1 : (int)(slash - file),
             file);
    return volumes->program_folder;
}

static bool open_folder(struct root *root, const char *path, struct problem *problem)
{
    root->path = path;
    root->folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (root->folder < 0)
        return problem_from_errno(problem, path);
    root->kind = HOST_ROOT_FOLDER;
    return true;
}

/* As BASIC takes it: a type, then perhaps a selector, a unit and a volume, all but the first being
 * numbers. */
static bool is_volume_name(const char *name, size_t length)
{
    const size_t type = strcspn(name, ",=");

    return name[0] == ':' && length > 1 && length <= ROOT_NAME_MAX &&
           type + strspn(name + type, "0123456789, ") == length;
}

static bool open_mapping(struct root *root, const char *mapping, struct problem *problem)
{
    const size_t length = strcspn(mapping, "=");
    const char *path = mapping + length + 1;
    struct stat status;

    if (!mapping[length] || !*path || !is_volume_name(mapping, length))
        return problem_set(problem,
                           "--volume %s: expected a volume name and a folder or image, "
                           "as in :INTERNAL=data or :,700,1=disc.lif",
                           mapping);
    memcpy(root->name, mapping, length);
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return open_folder(root, path, problem);
    root->path = path;
    root->image = image_open(path, IMAGE_WRITE_IF_ALLOWED, problem);
    root->kind = HOST_ROOT_IMAGE;
    return root->image != NULL;
}

static bool open_all(struct volumes *volumes, const struct volume_settings *settings,
                     struct problem *problem)
{
    struct root *host = &volumes->roots[volumes->root_count++];

    strcpy(host->name, ":HOST");
    if (settings->program && !load_program(volumes, settings->program, problem))
        return false;
    if (settings->folder && !open_folder(host, settings->folder, problem))
        return false;
    /* A folder that the user did not name may well be unreadable; then there is no :HOST. */
    if (!settings->folder && !settings->without_folder)
        open_folder(host, folder_of_program(volumes, settings->program), problem);
    for (unsigned i = 0; i < settings->mapping_count; i++)
        if (!open_mapping(&volumes->roots[volumes->root_count++], settings->mappings[i], problem))
            return false;
    return true;
}

struct volumes *volumes_open(const struct volume_settings *settings, struct problem *problem)
{
    struct volumes *volumes = allocate(sizeof *volumes);

    volumes->conversion.encoding = settings->encoding;
    volumes->being_read = &volumes->startup;
    if (open_all(volumes, settings, problem))
        return volumes;
    volumes_close(volumes);
    return NULL;
}

void volumes_close(struct volumes *volumes)
{
    if (!volumes)
        return;
    for (unsigned i = 0; i < volumes->root_count; i++) {
        if (volumes->roots[i].kind == HOST_ROOT_FOLDER)
            close(volumes->roots[i].folder);
        medium_close(volumes->roots[i].image);
    }
    text_free(&volumes->startup.text);
    text_free(&volumes->opened.text);
    lif_file_free(&volumes->conversion.file);
    bytes_free(&volumes->draft);
    bytes_free(&volumes->listed_names);
    free(volumes);
}

const struct text *volumes_program(const struct volumes *volumes)
{
    return &volumes->startup.text;
}
