#include "emu/assemble.h"

#include "basic/images/firmware.h"
#include "emu/roms.h"

enum {
    SMALLEST_RAM = 128 * 1024
};

bool assemble_config(struct machine_config *config, const struct model *model, const char *display,
                     uint32_t ram_size, struct problem *problem)
{
    *config = (struct machine_config){
        .model = model,
        .display = display ? model_display(model, display) : model->displays,
        .ram_size = ram_size ? ram_size : model->default_ram,
    };
    if (!config->display)
        return problem_set(problem, "a %s cannot have the display %s; see hp9k --help", model->name,
                           display);
    if (config->ram_size < SMALLEST_RAM || config->ram_size > model->max_ram ||
        config->ram_size % CPU_PAGE_SIZE != 0)
        return problem_set(problem, "a %s takes from %dK to %uK of RAM", model->name,
                           SMALLEST_RAM / 1024, model->max_ram / 1024);
    return true;
}

static struct rom_image built_in(enum firmware_part part, uint32_t base)
{
    struct firmware_image image = firmware_image(part);
    return (struct rom_image){image.bytes, (uint32_t)image.size, base};
}

static struct rom_image image_of(const struct loaded_rom *rom)
{
    return (struct rom_image){rom->bytes.data, (uint32_t)rom->bytes.size, rom->base};
}

static bool load_cards(struct machine_config *config, const struct options *options,
                       struct loaded_rom cards[MACHINE_MAX_ROM_CARDS], struct problem *problem)
{
    for (unsigned i = 0; i < options->rom_card_count; i++) {
        if (!rom_load(options->rom_cards[i], ROM_CARD, config->model, &cards[i], problem))
            return false;
        /* It calls routines all over that ROM. */
        if (cards[i].name && !options->boot_rom)
            return problem_set(problem, "%s: is %s, which needs HP's boot ROM; add --boot-rom",
                               options->rom_cards[i], cards[i].name);
        const struct rom_image card = config->rom_cards[i] = image_of(&cards[i]);
        for (const struct rom_image *other = config->rom_cards; other < &config->rom_cards[i];
             other++)
            if (card.base < other->base + other->size && other->base < card.base + card.size)
                return problem_set(problem, "%s: overlaps another ROM card", options->rom_cards[i]);
    }
    return true;
}

struct machine *assemble_machine(const struct options *options, bool disc_has_system,
                                 struct problem *problem)
{
    const struct model *model = options->model ? options->model : model_at(0);
    struct machine_config config;
    if (!assemble_config(&config, model, options->display, options->ram_size, problem))
        return NULL;
    config.boot_rom = built_in(FIRMWARE_BOOT_ROM, 0);
    if (!disc_has_system || (options->program && !options->boot_rom))
        config.rom_cards[0] =
            built_in(model->cpu == CPU_68020 ? FIRMWARE_BASIC_68020 : FIRMWARE_BASIC_68000,
                     FIRMWARE_CARD_ADDRESS);

    struct loaded_rom boot = {0};
    struct loaded_rom cards[MACHINE_MAX_ROM_CARDS] = {0};
    struct machine *machine = NULL;
    if ((!options->boot_rom || rom_load(options->boot_rom, ROM_BOOT, model, &boot, problem)) &&
        load_cards(&config, options, cards, problem)) {
        if (options->boot_rom)
            config.boot_rom = image_of(&boot);
        machine = machine_create(&config);
        if (!machine)
            (void)problem_set(problem, "out of memory");
    }
    bytes_free(&boot.bytes);
    for (unsigned i = 0; i < MACHINE_MAX_ROM_CARDS; i++)
        bytes_free(&cards[i].bytes);
    return machine;
}
