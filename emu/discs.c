#include "emu/discs.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "disks/files.h"
#include "disks/image.h"
#include "disks/listing.h"
#include "disks/memory_disc.h"
#include "emu/output_file.h"
#include "machine/interfaces.h"

enum {
    FIRST_DRIVE_SELECTOR = 700,
    LAST_DRIVE_SELECTOR = 707,
    RECORD_OVERHEAD = 3 /* a length word, and perhaps a pad byte */
};

/* The first disc is the default volume. */
static bool add_disc(struct options *options, unsigned place, struct disc_option disc,
                     struct problem *problem)
{
    if (options->disc_count == MAX_DISCS)
        return problem_set(problem, "there is room for %d discs", MAX_DISCS);
    for (unsigned i = options->disc_count++; i > place; i--)
        options->discs[i] = options->discs[i - 1];
    options->discs[place] = disc;
    return true;
}

static bool add_to_free_drive(struct options *options, unsigned place, const char *path,
                              struct problem *problem)
{
    unsigned selector = FIRST_DRIVE_SELECTOR;
    while (selector == PRINTER_SELECTOR || options_use_selector(options, selector))
        selector++;
    return add_disc(options, place, (struct disc_option){.selector = selector, .path = path},
                    problem);
}

static bool add_mapping(struct options *options, const char *mapping, struct problem *problem)
{
    struct disc_option disc = {.path = volume_mapping_path(mapping)};
    char *rest = memchr(mapping, ',', (size_t)(disc.path - mapping));
    if (rest)
        disc.selector = (unsigned)strtoul(rest + 1, &rest, 10);
    else if (strncasecmp(mapping, ":INTERNAL=", strlen(":INTERNAL=")) == 0)
        disc.selector = INTERNAL_DRIVES_SELECTOR;
    else
        return problem_set(problem, "--volume %s: HP's BASIC needs the selector of a drive",
                           mapping);
    if (rest && *rest == ',')
        disc.unit = (unsigned)strtoul(rest + 1, NULL, 10);
    return add_disc(options, options->disc_count, disc, problem);
}

static bool add_host_volumes(struct options *options, struct problem *problem)
{
    const unsigned given = options->disc_count;
    for (unsigned i = 0; i < options->volume_count; i++)
        if (!add_mapping(options, options->volumes[i], problem))
            return false;
    options->volume_count = 0;
    return !options->folder || add_to_free_drive(options, given, options->folder, problem);
}

static bool is_in_use(const struct options *options, const char *image)
{
    for (unsigned i = 0; i < options->disc_count; i++)
        if (same_file(options->discs[i].path, image))
            return true;
    for (unsigned i = 0; i < options->volume_count; i++)
        if (same_file(volume_mapping_path(options->volumes[i]), image))
            return true;
    return false;
}

bool discs_add_implied(struct options *options, char program_image[PATH_MAX],
                       struct problem *problem)
{
    const char *program = options->program;
    if (options->rom_card_count > 0 && !add_host_volumes(options, problem))
        return false;
    if (program && listing_split(program, program_image))
        return is_in_use(options, program_image) ||
               add_to_free_drive(options, 0, program_image, problem);
    if (!program || !image_is_disc(program))
        return true;
    options->program = NULL;
    return add_to_free_drive(options, 0, program, problem);
}

static char *copy_of(const char *path)
{
    return memcpy(allocate(strlen(path) + 1), path, strlen(path) + 1);
}

static void close_disc(struct mounted_disc *disc)
{
    medium_close(disc->medium);
    free(disc->path);
}

bool discs_open(struct discs *discs, const struct options *options, struct problem *problem)
{
    for (unsigned i = 0; i < options->disc_count; i++) {
        const struct disc_option *disc = &options->discs[i];
        for (const struct disc_option *other = options->discs; other < disc; other++) {
            if (other->selector == disc->selector && other->unit == disc->unit)
                return problem_set(problem, "two discs are given for %u.%u", disc->selector,
                                   disc->unit);
            if (same_file(other->path, disc->path))
                return problem_set(problem, "%s: is given for two drives", disc->path);
        }
        struct medium *medium = image_open(disc->path, IMAGE_WRITE_IF_ALLOWED, problem);
        if (!medium)
            return false;
        discs->mounted[discs->count++] =
            (struct mounted_disc){disc->selector, disc->unit, copy_of(disc->path), medium};
    }
    return true;
}

static bool has_system(struct medium *medium)
{
    struct lif_volume volume;
    struct lif_entry entry;
    if (lif_mount(&volume, medium) != LIF_OK)
        return false;
    for (uint32_t cursor = 0; lif_next(&volume, &cursor, &entry) == LIF_OK;)
        if (entry.type == LIF_SYSTM)
            return true;
    return false;
}

bool discs_have_system(const struct discs *discs)
{
    for (unsigned i = 0; i < discs->count; i++)
        if (has_system(discs->mounted[i].medium))
            return true;
    return false;
}

static bool insert(const struct mounted_disc *disc, struct machine *machine,
                   struct problem *problem)
{
    return machine_insert_disc(machine, disc->selector, disc->unit, disc->medium, problem) ||
           problem_about(problem, disc->path ? disc->path : "the program's disc");
}

/* The first disc decides a drive's type, so those for the drives that take any disc go first. */
bool discs_connect(struct discs *discs, struct machine *machine, struct problem *problem)
{
    for (int particular = false; particular <= true; particular++)
        for (const struct mounted_disc *disc = discs->mounted; disc < discs->mounted + discs->count;
             disc++)
            if (drive_type_describes(drive_type_for(disc->medium, false)) != particular &&
                !insert(disc, machine, problem))
                return false;
    return !discs->loan.medium || insert(&discs->loan, machine, problem);
}

static bool eject(struct discs *discs, struct machine *machine, struct mounted_disc *disc,
                  struct problem *problem)
{
    if (!machine_insert_disc(machine, disc->selector, disc->unit, NULL, problem))
        return false;
    close_disc(disc);
    memmove(disc, disc + 1, (size_t)(discs->mounted + --discs->count - disc) * sizeof *disc);
    return true;
}

bool discs_change(struct discs *discs, struct machine *machine, const struct disc_option *disc,
                  struct problem *problem)
{
    struct mounted_disc *const end = discs->mounted + discs->count;
    struct mounted_disc *place = end;
    for (struct mounted_disc *other = discs->mounted; other < end; other++) {
        bool same_drive = other->selector == disc->selector && other->unit == disc->unit;
        if (disc->path && same_file(other->path, disc->path))
            return same_drive || problem_set(problem, "%s: is already in the drive at %u",
                                             disc->path, other->selector);
        if (same_drive)
            place = other;
    }
    if (!disc->path)
        return place < end
                   ? eject(discs, machine, place, problem)
                   : problem_set(problem, "there is no disc at %u.%u", disc->selector, disc->unit);
    if (place == discs->mounted + MAX_DISCS)
        return problem_set(problem, "there is room for %d discs", MAX_DISCS);
    if (discs->loan.medium && discs->loan.selector == disc->selector)
        return problem_set(problem, "the drive at %u holds the program", disc->selector);
    struct mounted_disc fresh = {disc->selector, disc->unit, copy_of(disc->path),
                                 image_open(disc->path, IMAGE_WRITE_IF_ALLOWED, problem)};
    if (!fresh.medium || !insert(&fresh, machine, problem)) {
        close_disc(&fresh);
        return false;
    }
    if (place == end)
        discs->count++;
    else
        close_disc(place);
    *place = fresh;
    return true;
}

static uint32_t blocks_to_lend(const struct text *program)
{
    size_t bytes = 0;
    for (size_t i = 0; i < program->count; i++)
        bytes += program->lines[i].length + RECORD_OVERHEAD;
    return USUAL_DISC_BLOCKS * (uint32_t)(1 + 2 * bytes / BLOCK_BYTES / USUAL_DISC_BLOCKS);
}

bool discs_lend(struct discs *discs, struct machine *machine, const struct text *program,
                struct problem *problem)
{
    discs_take_back(discs, machine);
    unsigned selector = LAST_DRIVE_SELECTOR;
    while (selector > PRINTER_SELECTOR && !machine_bus_for(machine, selector, problem))
        selector--;
    if (selector == PRINTER_SELECTOR)
        return problem_set(problem, "the program arrives on a disc: leave one of 702 to 707 free");
    discs->loan = (struct mounted_disc){.selector = selector,
                                        .medium = memory_disc_new_lif(blocks_to_lend(program))};
    return disc_put_text(discs->loan.medium, LOAN_FILE, program, problem) &&
           insert(&discs->loan, machine, problem);
}

void discs_take_back(struct discs *discs, struct machine *machine)
{
    if (!discs->loan.medium)
        return;
    machine_remove_drive(machine, discs->loan.selector);
    medium_close(discs->loan.medium);
    discs->loan.medium = NULL;
}

void disc_specifier(const struct mounted_disc *disc, char specifier[VOLUME_SPECIFIER_SIZE])
{
    (void)snprintf(specifier, VOLUME_SPECIFIER_SIZE, ":%s,%u,%u",
                   disc->selector == INTERNAL_DRIVES_SELECTOR ? "INTERNAL" : "", disc->selector,
                   disc->unit);
}

void discs_close(struct discs *discs)
{
    for (unsigned i = 0; i < discs->count; i++)
        close_disc(&discs->mounted[i]);
    medium_close(discs->loan.medium);
    *discs = (struct discs){0};
}
