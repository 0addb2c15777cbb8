#include "emu/volumes/volumes.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "disks/image.h"
#include "disks/listing.h"
#include "emu/saved_text.h"
#include "emu/volumes/service.h"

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

/* A name is a type, and then perhaps the numbers of a selector, a unit and a volume. */
const char *volume_mapping_path(const char *mapping)
{
    const size_t type = strcspn(mapping, ",=");
    const size_t length = type + strspn(mapping + type, "0123456789, ");
    const bool has_name =
        mapping[0] == ':' && length > 1 && length <= ROOT_NAME_MAX && mapping[length - 1] != ',';

    return has_name && mapping[length] == '=' && mapping[length + 1] ? mapping + length + 1 : NULL;
}

static bool open_mapping(struct root *root, const char *mapping, struct problem *problem)
{
    const char *path = volume_mapping_path(mapping);
    struct stat status;

    memcpy(root->name, mapping, (size_t)(path - 1 - mapping));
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
    if (settings->folder && !open_folder(host, settings->folder, problem))
        return false;
    /* A folder that the user did not name may well be unreadable; then there is no :HOST. */
    if (!settings->folder && !settings->without_folder)
        open_folder(host, folder_of_program(volumes, settings->program_name), problem);
    for (unsigned i = 0; i < settings->mapping_count; i++)
        if (!open_mapping(&volumes->roots[volumes->root_count++], settings->mappings[i], problem))
            return false;
    return true;
}

struct volumes *volumes_open(const struct volume_settings *settings, struct problem *problem)
{
    struct volumes *volumes = allocate(sizeof *volumes);

    volumes->conversion.encoding = settings->encoding;
    volumes->settings = *settings;
    if (open_all(volumes, settings, problem))
        return volumes;
    volumes_close(volumes);
    return NULL;
}

void volumes_visit(struct volumes *volumes, struct state *state)
{
    state_growing_bytes(state, "draft", &volumes->draft);
    state_text(state, "opened_name", volumes->opened.name, sizeof volumes->opened.name);
    state_text_lines(state, "opened", &volumes->opened.text);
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
    text_free(&volumes->opened.text);
    lif_file_free(&volumes->conversion.file);
    bytes_free(&volumes->draft);
    bytes_free(&volumes->listed_names);
    free(volumes);
}
