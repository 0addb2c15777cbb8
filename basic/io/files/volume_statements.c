/* The statements that concern a whole volume. */
#include "basic/drivers/cpu.h"
#include "basic/io/files/confirm.h"
#include "basic/io/files/media.h"
#include "basic/io/files/open_file.h"
#include "basic/io/files/specifier.h"
#include "basic/lang/module.h"

enum {
    USUAL_MEMORY_BLOCKS = 1056,
    FEWEST_MEMORY_BLOCKS = 4
};

static void mass_storage_is(struct value *operands)
{
    struct file directory;

    specifier_parse(&directory, operands[0].string, SPECIFIES_VOLUME);
    volume_check_present(directory.volume);
    if (directory.path_length && !file_resolve(&directory))
        raise_error(ERR_NO_FILE);
    if (directory.path_length && !file_is_directory(&directory))
        raise_error(ERR_NOT_A_DIRECTORY);
    set_current_directory(&directory);
}

/* From an operand that may be absent. */
static void parse_volume(struct file *root, const struct value *specifier)
{
    if (is_given(specifier) && text_find(specifier->string, TEXT(":")) < 0)
        raise_error(ERR_BAD_VOLUME);
    specifier_parse(root, is_given(specifier) ? specifier->string : TEXT(""), SPECIFIES_VOLUME);
}

static void initialize(struct value *operands)
{
    struct file root;
    struct lif_header header;

    parse_volume(&root, &operands[0]);

    struct volume *volume = root.volume;
    const bool is_memory = volume->kind == VOLUME_MEMORY;
    const int16_t number = integer_or(&operands[1], is_memory ? USUAL_MEMORY_BLOCKS : 0);
    const int16_t option = integer_or(&operands[2], 0);
    /* No BASIC statement empties a user's folder. */
    if (is_in_folder(&root))
        raise_error(ERR_DIRECTORY_UNSUPPORTED);
    if (number < 0 || option < 0 || (is_memory && number > 0 && number < FEWEST_MEMORY_BLOCKS))
        raise_error(ERR_STORAGE_ARGUMENT);
    if (!confirm_erasing(volume))
        return;

    if (is_memory)
        memory_volume_resize(volume, (uint32_t)number);
    else if (volume->kind == VOLUME_DRIVE)
        drive_format(volume, (unsigned)number, (unsigned)option);
    if (volume->medium.blocks == 0)
        return;
    lif_default_header(&header, volume->medium.blocks);
    if (is_memory)
        header.directory_blocks = lif_small_directory(volume->medium.blocks);
    lif_require(lif_initialize(&volume->lif, &volume->medium, &header));
}

static void print_label(struct value *operands)
{
    const struct text given = operands[0].string;
    uint8_t bytes[LIF_LABEL_LENGTH];
    struct builder label = BUILDER(bytes);
    struct file root;

    parse_volume(&root, &operands[1]);
    for (uint16_t i = 0; i < given.length; i++)
        if (given.bytes[i] != ' ')
            build_byte(&label, given.bytes[i]);
    if (label.overflowed)
        raise_error(ERR_BAD_LABEL);
    build_blanks_to(&label, LIF_LABEL_LENGTH);
    system_of(&root)->set_label(root.volume, (const char *)bytes);
}

static void read_label(struct value *operands)
{
    char label[LIF_LABEL_LENGTH];
    struct file root;

    parse_volume(&root, &operands[1]);
    system_of(&root)->get_label(root.volume, label);
    target_assign_text(
        &operands[0].target,
        (struct text){(const uint8_t *)label, (uint16_t)lif_unpadded_length(label, sizeof label)});
}

static void checkread(struct value *operands)
{
    drives_verify_writes(operands[0].integer);
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON) {
        open_files_init();
        volumes_init();
    }
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A) {
        volumes_remove_memory();
        drives_verify_writes(false);
        set_current_directory(NULL);
    }
}

static bool describe(struct text topic, struct builder *answer)
{
    /* The first digit counts the internal drives. */
    if (text_is(topic, "MASS MEMORY")) {
        const enum computer_model model = cpu_computer()->model;

        build_integer(answer, model == COMPUTER_9836 ? 2 : model == COMPUTER_9826);
        build_string(answer, "000000000000000");
        return true;
    }
    if (!text_is(topic, "MSI") && !text_is(topic, "MASS STORAGE IS"))
        return false;
    directory_describe(current_directory(), answer);
    return true;
}

static const struct keyword keywords[] = {
    {"MASS STORAGE IS %string", .action = mass_storage_is},
    {"MSI %string", .action = mass_storage_is, .listed_as = "MASS STORAGE IS"},
    {"INITIALIZE %string[,%integer[,%integer]]", .action = initialize},
    {"PRINT LABEL %string[ TO %string]", .action = print_label},
    {"READ LABEL %string_target[ FROM %string]", .action = read_label},
    {"CHECKREAD <ON^1|OFF^0>", .action = checkread},
};

const struct module volume_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
