#include "emu/saved_state.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "disks/memory_disc.h"
#include "emu/assemble.h"
#include "peripherals/state.h"

/* Raise the version only for a change that this reader would misread; new fields need none. */
#define FORMAT_NAME "hp9k saved state "
enum {
    FORMAT_VERSION = 1,
    SIZE_LIMIT = 128 << 20,
    CHECKSUM_BLOCKS = 64
};

struct saved_disc {
    uint32_t selector, unit, blocks, checksum;
    char path[PATH_MAX]; /* only ever shown */
};

/* What must be known to build the machine. */
struct setup {
    char model[MACHINE_NAME_SIZE];
    char display[MACHINE_NAME_SIZE];
    uint32_t ram_size;
    uint32_t card_bases[MACHINE_MAX_ROM_CARDS];
    struct fittings fittings;
    uint32_t disc_count;
    struct saved_disc discs[MAX_DISCS];
    uint32_t loan_selector;
    uint32_t loan_blocks;
    struct bytes loan;
};

static void visit_setup(void *context, struct state *state)
{
    struct setup *setup = context;
    state_text(state, "model", setup->model, sizeof setup->model);
    state_text(state, "display", setup->display, sizeof setup->display);
    state_u32(state, "ram_size", &setup->ram_size);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++) {
        state_enter_item(state, "card", i);
        state_u32(state, "base", &setup->card_bases[i]);
        state_leave(state);
    }
    fittings_visit(&setup->fittings, state);
    STATE_BELOW(state, "disc_count", setup->disc_count, MAX_DISCS + 1);
    for (unsigned i = 0; i < setup->disc_count; i++) {
        struct saved_disc *disc = &setup->discs[i];
        state_enter_item(state, "disc", i);
        state_u32(state, "selector", &disc->selector);
        state_u32(state, "unit", &disc->unit);
        state_u32(state, "blocks", &disc->blocks);
        state_u32(state, "checksum", &disc->checksum);
        state_text(state, "path", disc->path, sizeof disc->path);
        state_leave(state);
    }
    state_u32(state, "loan.selector", &setup->loan_selector);
    STATE_BELOW(state, "loan.blocks", setup->loan_blocks, SIZE_LIMIT / BLOCK_BYTES);
    state_growing_bytes(state, "loan.contents", &setup->loan);
    (void)state_require(state, "loan.contents",
                        setup->loan.size <= (size_t)setup->loan_blocks * BLOCK_BYTES);
}

static void visit_machine(void *context, struct state *state)
{
    machine_visit(context, state);
}

static uint32_t checksum_of(struct medium *medium)
{
    uint8_t data[CHECKSUM_BLOCKS * BLOCK_BYTES];
    uLong crc = 0;
    for (uint32_t block = 0; block < medium->blocks; block += CHECKSUM_BLOCKS) {
        uint32_t count = medium->blocks - block;
        count = count < CHECKSUM_BLOCKS ? count : CHECKSUM_BLOCKS;
        if (medium_read(medium, block, count, data))
            crc = crc32(crc, data, count * BLOCK_BYTES);
    }
    return (uint32_t)crc;
}

static void name_card(unsigned index, char name[MACHINE_NAME_SIZE])
{
    (void)snprintf(name, MACHINE_NAME_SIZE, "card%u.rom", index);
}

/* Saving ------------------------------------------------------------------------------------- */

static void describe(struct setup *setup, const struct session *session)
{
    const struct machine_config *config = &session->machine->config;
    const struct discs *discs = &session->discs;
    (void)snprintf(setup->model, sizeof setup->model, "%s", config->model->name);
    (void)snprintf(setup->display, sizeof setup->display, "%s", config->display->name);
    setup->ram_size = config->ram_size;
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++)
        setup->card_bases[i] = config->rom_cards[i].base;
    setup->fittings = session->options.fittings;
    setup->disc_count = discs->count;
    for (unsigned i = 0; i < discs->count; i++) {
        const struct mounted_disc *disc = &discs->mounted[i];
        setup->discs[i] = (struct saved_disc){disc->selector, disc->unit, disc->medium->blocks,
                                              checksum_of(disc->medium), ""};
        (void)snprintf(setup->discs[i].path, PATH_MAX, "%s", disc->path);
    }
    if (discs->loan.medium) {
        const struct bytes *contents = memory_disc_contents(discs->loan.medium);
        setup->loan_selector = discs->loan.selector;
        setup->loan_blocks = discs->loan.medium->blocks;
        bytes_append(&setup->loan, contents->data, contents->size);
    }
}

static bool add_records(struct archive *archive, const char *name,
                        void (*visit)(void *, struct state *), void *subject,
                        struct problem *problem)
{
    struct state *state = state_create();
    visit(subject, state);
    size_t size = 0;
    const uint8_t *data = state_data(state, &size);
    bytes_append(archive_add(archive, name), data, size);
    bool good = !state_error(state) || problem_set(problem, "%s", state_error(state));
    state_destroy(state);
    return good;
}

bool saved_state_write(struct session *session, const char *path, struct problem *problem)
{
    const struct machine_config *config = &session->machine->config;
    struct archive archive = {0};
    char text[MACHINE_NAME_SIZE];
    size_t length = (size_t)snprintf(text, sizeof text, FORMAT_NAME "%d\n", FORMAT_VERSION);
    bytes_append(archive_add(&archive, "format"), text, length);
    bytes_append(archive_add(&archive, "boot.rom"), config->boot_rom.bytes, config->boot_rom.size);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++) {
        const struct rom_image *card = &config->rom_cards[i];
        name_card(i, text);
        if (card->size > 0)
            bytes_append(archive_add(&archive, text), card->bytes, card->size);
    }
    struct setup *setup = allocate(sizeof *setup);
    describe(setup, session);
    bool saved = add_records(&archive, "setup", visit_setup, setup, problem) &&
                 add_records(&archive, "machine", visit_machine, session->machine, problem) &&
                 archive_write(&archive, path, problem);
    bytes_free(&setup->loan);
    free(setup);
    archive_free(&archive);
    return saved;
}

/* Restoring ---------------------------------------------------------------------------------- */

static bool check_format(const struct archive *archive, struct problem *problem)
{
    const struct bytes *format = archive_find(archive, "format");
    char text[2 * sizeof FORMAT_NAME] = "";
    if (format && format->size > 0 && format->size < sizeof text)
        memcpy(text, format->data, format->size);
    if (strncmp(text, FORMAT_NAME, strlen(FORMAT_NAME)) != 0)
        return problem_set(problem, "not a saved state");
    unsigned long version = strtoul(text + strlen(FORMAT_NAME), NULL, 10);
    if (version > FORMAT_VERSION)
        return problem_set(problem,
                           "saved by a newer hp9k: its format is %lu, and this one reads %d",
                           version, FORMAT_VERSION);
    return version > 0 || problem_set(problem, "damaged: it has no version");
}

static bool load_records(const struct archive *archive, const char *name,
                         void (*visit)(void *, struct state *), void *subject,
                         struct problem *problem)
{
    const struct bytes *records = archive_find(archive, name);
    if (!records || records->size == 0)
        return problem_set(problem, "damaged: it lacks its part \"%s\"", name);
    struct state *state = state_open(records->data, records->size);
    visit(subject, state);
    bool good = !state_error(state) || problem_set(problem, "damaged: %s", state_error(state));
    state_destroy(state);
    return good;
}

static bool find_roms(struct machine_config *config, const struct setup *setup,
                      const struct archive *archive, struct problem *problem)
{
    const struct bytes *rom = archive_find(archive, "boot.rom");
    if (!rom || rom->size == 0 || rom->size > config->model->boot_rom_window)
        return problem_set(problem, "damaged: it has no usable boot ROM");
    config->boot_rom = (struct rom_image){rom->data, (uint32_t)rom->size, 0};
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++) {
        char name[MACHINE_NAME_SIZE];
        name_card(i, name);
        rom = archive_find(archive, name);
        if (!rom && setup->card_bases[i] == 0)
            continue;
        if (!rom || !machine_rom_card_fits(setup->card_bases[i], rom->size))
            return problem_set(problem, "damaged: %s is missing or out of place", name);
        config->rom_cards[i] =
            (struct rom_image){rom->data, (uint32_t)rom->size, setup->card_bases[i]};
    }
    return true;
}

static bool check_options(const struct options *options, const struct machine_config *config,
                          struct problem *problem)
{
    if (options->model && options->model != config->model)
        return problem_set(problem, "is of a %s, not a %s", config->model->name,
                           options->model->name);
    if ((options->ram_size && options->ram_size != config->ram_size) ||
        (options->display && model_display(config->model, options->display) != config->display))
        return problem_set(problem, "is of a machine with %uK of RAM and the %s display",
                           config->ram_size / 1024, config->display->name);
    if (options->boot_rom || options->rom_card_count > 0)
        return problem_set(problem, "brings its own ROMs; leave out --boot-rom and --rom-card");
    return true;
}

static bool check_disc(const struct saved_disc *saved, const struct discs *discs,
                       struct problem *problem)
{
    for (const struct mounted_disc *disc = discs->mounted; disc < discs->mounted + discs->count;
         disc++) {
        if (disc->selector != saved->selector || disc->unit != saved->unit)
            continue;
        if (disc->medium->blocks != saved->blocks)
            return problem_set(problem, "%s is not of the size of the disc that was at %u, %s",
                               disc->path, saved->selector, saved->path);
        if (checksum_of(disc->medium) != saved->checksum)
            (void)complain("%s has changed since the state was saved", disc->path);
        return true;
    }
    return problem_set(problem, "was saved with a disc; add --disc %u.%u=%s", saved->selector,
                       saved->unit, saved->path);
}

static bool assemble(struct session *session, const struct archive *archive, struct setup *setup,
                     struct problem *problem)
{
    if (!check_format(archive, problem) ||
        !load_records(archive, "setup", visit_setup, setup, problem))
        return false;
    const struct model *model = model_named(setup->model);
    if (!model)
        return problem_set(problem, "is of a model that this hp9k does not have");
    struct machine_config config;
    if (!assemble_config(&config, model, setup->display, setup->ram_size, problem) ||
        !find_roms(&config, setup, archive, problem) ||
        !check_options(&session->options, &config, problem))
        return false;
    for (unsigned i = 0; i < setup->disc_count; i++)
        if (!check_disc(&setup->discs[i], &session->discs, problem))
            return false;
    if (setup->loan_blocks > 0)
        session->discs.loan = (struct mounted_disc){
            .selector = setup->loan_selector,
            .medium = memory_disc_from(&setup->loan, setup->loan_blocks),
        };
    session->options.fittings = setup->fittings;
    session->machine = machine_create(&config);
    return session->machine || problem_set(problem, "out of memory");
}

bool saved_state_assemble(struct session *session, struct archive *archive, struct problem *problem)
{
    const char *path = session->options.restore;
    if (!archive_read(archive, path, SIZE_LIMIT, problem))
        return false;
    struct setup *setup = allocate(sizeof *setup);
    bool good = assemble(session, archive, setup, problem) || problem_about(problem, path);
    bytes_free(&setup->loan);
    free(setup);
    return good;
}

bool saved_state_load(struct session *session, const struct archive *archive,
                      struct problem *problem)
{
    return load_records(archive, "machine", visit_machine, session->machine, problem) ||
           problem_about(problem, session->options.restore);
}
