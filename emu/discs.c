#include "emu/discs.h"

#include "disks/files.h"
#include "disks/image.h"
#include "disks/memory_disc.h"
#include "emu/output_file.h"
#include "machine/interfaces.h"

enum {
    LAST_DRIVE_SELECTOR = 707,
    RECORD_OVERHEAD = 3 /* a length word, and perhaps a pad byte */
};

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
            (struct mounted_disc){disc->selector, disc->unit, disc->path, medium};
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
        medium_close(discs->mounted[i].medium);
    medium_close(discs->loan.medium);
    *discs = (struct discs){0};
}
