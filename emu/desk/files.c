#include "emu/desk/files.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/image.h"
#include "emu/capture.h"
#include "emu/saved_state.h"
#include "emu/script/line.h"
#include "machine/interfaces.h"

enum {
    FIRST_DRIVE = 700,
    LAST_DRIVE = 707,
    COMMAND_SIZE = 32
};

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *extension_of(const char *path)
{
    const char *dot = strrchr(base_name(path), '.');
    return dot ? dot : path + strlen(path);
}

/* As `model`, but with a number and another extension. */
static void name_new_file(char path[PATH_MAX], const char *model, const char *extension)
{
    struct stat status;
    unsigned number = 1;
    int length = 0;
    do
        length = snprintf(path, PATH_MAX, "%.*s-%u%s", (int)(extension_of(model) - model), model,
                          number++, extension);
    while (length < PATH_MAX && lstat(path, &status) == 0);
}

void desk_save_screenshot(struct desk *desk)
{
    char path[PATH_MAX];
    struct problem problem;
    name_new_file(path, desk->recorder.file ? desk->recorder.path : "hp9k", ".png");
    if (!save_screenshot(desk->session->machine->display, path, &problem)) {
        desk_say(desk, "%s", problem.text);
        return;
    }
    struct bytes line = {0};
    bytes_append(&line, "compare screen ", strlen("compare screen "));
    script_quote(&line, base_name(path), strlen(base_name(path)));
    bytes_append_byte(&line, '\0');
    recorder_add(&desk->recorder, desk->session, (const char *)line.data);
    bytes_free(&line);
    desk_say(desk, "Saved the screen as %s", path);
}

void desk_save_state(struct desk *desk)
{
    char path[PATH_MAX];
    struct problem problem;
    name_new_file(path, "hp9k", ".state");
    if (!saved_state_write(desk->session, path, &problem)) {
        desk_say(desk, "%s", problem.text);
        return;
    }
    memcpy(desk->last_state, path, sizeof path);
    desk_say(desk, "Saved the machine as %s", path);
}

/* Replacing the session ---------------------------------------------------------------------- */

/* Another session with the same discs and folder, and nothing to do. Its names are in `names`. */
static struct options options_to_go_on(const struct desk *desk, struct bytes *names)
{
    const struct session *session = desk->session;
    struct options options = session->options;
    char *name = (char *)bytes_extend(names, (size_t)(MAX_DISCS + 1) * PATH_MAX);
    options.disc_count = session->discs.count;
    for (unsigned i = 0; i < options.disc_count; i++, name += PATH_MAX) {
        const struct mounted_disc *disc = &session->discs.mounted[i];
        (void)snprintf(name, PATH_MAX, "%s", disc->path);
        options.discs[i] = (struct disc_option){disc->selector, disc->unit, name};
    }
    options.folder = desk->options.folder;
    if (desk->options.rom_card_count > 0) {
        options.folder = NULL; /* it is among the discs */
    } else if (!options.folder && desk->options.program && !image_is_disc(desk->options.program)) {
        (void)snprintf(name, PATH_MAX, "%s", desk->options.program);
        options.folder = dirname(name);
    }
    options.program = options.keys = options.script = options.record = options.restore = NULL;
    options.trace_cpu = options.trace_hpib = NULL;
    options.accept = options.gdb = false;
    return options;
}

static struct options options_to_restore(struct options options, const char *state)
{
    options.restore = state;
    options.model = NULL;
    options.display = options.boot_rom = NULL;
    options.ram_size = options.rom_card_count = 0;
    return options;
}

static bool save_for_a_moment(struct desk *desk, char path[PATH_MAX], struct problem *problem)
{
    const char *folder = getenv("TMPDIR");
    (void)snprintf(path, PATH_MAX, "%s/hp9k-XXXXXX", folder ? folder : P_tmpdir);
    int fd = mkstemp(path);
    if (fd < 0)
        return problem_from_errno(problem, path);
    (void)close(fd);
    if (saved_state_write(desk->session, path, problem))
        return true;
    (void)unlink(path);
    return false;
}

/* The old session must let go of its discs and ports first, so it is saved in case the new one
 * cannot be had. */
static bool replace_session(struct desk *desk, const struct options *wanted, struct bytes *names)
{
    char fallback[PATH_MAX];
    struct problem problem;
    if (!save_for_a_moment(desk, fallback, &problem)) {
        desk_say(desk, "%s", problem.text);
        bytes_free(names);
        return false;
    }
    if (desk->recorder.file)
        (void)complain("the recording ends here, where the machine was replaced");
    if (!recorder_stop(&desk->recorder, desk->session, &problem))
        (void)complain("%s", problem.text);
    session_discard(desk->session);
    bytes_free(&desk->names);
    desk->names = *names;
    desk->session = session_open(wanted, &problem);
    bool replaced = desk->session != NULL;
    if (!replaced) {
        desk_say(desk, "%s", problem.text);
        const struct options as_before = options_to_restore(*wanted, fallback);
        desk->session = session_open(&as_before, &problem);
    }
    if (desk->session) {
        (void)unlink(fallback);
        desk->session->options.restore = NULL; /* the name does not last */
        throttle_start(&desk->throttle, desk->throttle.speed, session_seconds(desk->session));
    } else {
        (void)complain("%s; the machine is saved in %s", problem.text, fallback);
    }
    return replaced;
}

static void restore(struct desk *desk, const char *path)
{
    struct bytes names = {0};
    const struct options options = options_to_restore(options_to_go_on(desk, &names), path);
    if (!replace_session(desk, &options, &names))
        return;
    desk_say(desk, "Restored %s", path);
    if (path != desk->last_state)
        (void)snprintf(desk->last_state, sizeof desk->last_state, "%s", path);
}

void desk_restore_state(struct desk *desk)
{
    if (desk->last_state[0] != '\0')
        restore(desk, desk->last_state);
    else
        desk_say(desk, "No state has been saved yet");
}

void desk_cycle_power(struct desk *desk)
{
    struct bytes names = {0};
    struct options options = options_to_go_on(desk, &names);
    const struct machine_config *config = &desk->session->machine->config;
    options.model = config->model;
    options.display = config->display->name;
    options.ram_size = config->ram_size;
    options.boot_rom = desk->options.boot_rom;
    options.rom_card_count = desk->options.rom_card_count;
    uint64_t ticks = desk->options.date.ticks +
                     (uint64_t)(host_seconds() - desk->opened) * KEYBOARD_TICKS_PER_SECOND;
    options.date.day = (uint16_t)(desk->options.date.day + ticks / KEYBOARD_TICKS_PER_DAY);
    options.date.ticks = (uint32_t)(ticks % KEYBOARD_TICKS_PER_DAY);
    if (replace_session(desk, &options, &names))
        desk_say(desk, "Switched off and on");
}

/* Opening files ------------------------------------------------------------------------------ */

static bool mount_at(struct desk *desk, unsigned selector, unsigned unit, const char *path)
{
    char command[COMMAND_SIZE];
    char volume[VOLUME_SPECIFIER_SIZE];
    (void)snprintf(command, sizeof command, "disc %u.%u", selector, unit);
    if (!desk_do_with(desk, command, path, strlen(path)))
        return false;
    disc_specifier(&(struct mounted_disc){.selector = selector, .unit = unit}, volume);
    desk_say(desk, "%s is in the drive \"%s\"", base_name(path), volume);
    return true;
}

/* In place of the first disc, as a program that asks for another expects; else in a new drive. */
static void mount(struct desk *desk, const char *path)
{
    const struct session *session = desk->session;
    const struct mounted_disc *first = &session->discs.mounted[0];
    if (session->discs.count > 0 && mount_at(desk, first->selector, first->unit, path))
        return;
    for (unsigned selector = FIRST_DRIVE; selector <= LAST_DRIVE; selector++)
        if (selector != PRINTER_SELECTOR && !machine_drive_unit(session->machine, selector, 0) &&
            mount_at(desk, selector, 0, path))
            return;
}

void desk_open_file(struct desk *desk, const char *path)
{
    struct stat status;
    bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    if (strcmp(extension_of(path), ".state") == 0) {
        restore(desk, path);
    } else if (is_folder || image_is_disc(path)) {
        mount(desk, path);
    } else if (desk_do_with(desk, "load", path, strlen(path))) {
        desk_say(desk, "Loading %s; Alt+R runs it", base_name(path));
    }
}
