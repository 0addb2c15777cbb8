#include "basic/io/files/volume.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/io/files/host.h"
#include "basic/io/files/media.h"
#include "basic/runtime/error.h"
#include "basic/runtime/heap.h"

enum {
    SPECIFIER_MAX = 64,
    SELECTOR_MAX = 999999,
    FIRST_DRIVE = 700,
    BOOT_FORMAT_SHIFT = 29, /* the top bits of the boot ROM's device are 0 for a LIF disc */
};

static struct volume *volumes;

static struct text type_of(const struct volume_name *name)
{
    return (struct text){name->type, name->type_length};
}

/* Parsing */

/* Takes the colon or comma that `rest` starts with, and returns the text up to the next comma. */
static struct text next_field(struct text *rest)
{
    struct text field = text_slice(*rest, 1, rest->length);
    const int32_t comma = text_find(field, TEXT(","));

    if (comma >= 0)
        field.length = (uint16_t)comma;
    *rest = text_slice(*rest, (uint16_t)(field.length + 1), rest->length);
    return field;
}

/* -1 unless the field is a number up to `limit`. */
static int32_t field_number(struct text field, int32_t limit)
{
    int32_t number = field.length ? 0 : -1;

    for (uint16_t i = 0; i < field.length && number >= 0; i++) {
        number = number * 10 + (field.bytes[i] - '0');
        if (!is_digit(field.bytes[i]) || number > limit)
            number = -1;
    }
    return number;
}

static enum error parse_address(struct text rest, struct volume_name *name)
{
    name->selector = field_number(next_field(&rest), SELECTOR_MAX);

    const int32_t unit = rest.length ? field_number(next_field(&rest), UINT8_MAX) : 0;
    const int32_t number = rest.length ? field_number(next_field(&rest), UINT8_MAX) : 0;
    name->unit = (uint8_t)unit;
    name->number = (uint8_t)number;
    if (name->selector < 0)
        return ERR_BAD_SELECTOR;
    if (rest.length)
        return ERR_BAD_VOLUME;
    return unit < 0 ? ERR_BAD_UNIT : number < 0 ? ERR_BAD_VOLUME_NUMBER : ERR_NONE;
}

static bool is_amigo_type(struct text type)
{
    return text_is(type, "HP9895") || text_is(type, "HP9121") || text_is(type, "HP913X") ||
           text_starts_with(type, "HP8290");
}

static bool is_drive_type(struct text type)
{
    return text_is(type, "CS80") || is_amigo_type(type);
}

/* The type is filled in even if the rest is at fault. */
static enum error parse_name(struct text specifier, struct volume_name *name)
{
    uint8_t bytes[SPECIFIER_MAX];
    struct builder packed = BUILDER(bytes);

    for (uint16_t i = 0; i < specifier.length; i++)
        if (specifier.bytes[i] != ' ')
            build_byte(&packed, ascii_upper(specifier.bytes[i]));

    struct text rest = built_text(&packed);
    const struct text type = text_slice(next_field(&rest), 0, VOLUME_TYPE_MAX);
    *name = (struct volume_name){.type_length = (uint8_t)type.length, .selector = NO_SELECTOR};
    memcpy(name->type, type.bytes, type.length);
    if (packed.overflowed)
        return ERR_BAD_VOLUME;
    if (text_starts_with(type, "REMOTE"))
        return ERR_NO_INTERFACE;
    if (rest.length)
        return parse_address(rest, name);
    if (text_is(type, "INTERNAL")) {
        name->selector = DISC_INTERNAL;
        return ERR_NONE;
    }
    return text_is(type, "MEMORY") || is_drive_type(type) ? ERR_BAD_VOLUME : ERR_DEVICE_TYPE;
}

/* The list */

static struct volume *add_volume(enum volume_kind kind, const struct volume_name *name)
{
    struct volume *volume = heap_allocate_zeroed(sizeof *volume);

    volume->kind = kind;
    volume->name = *name;
    volume->next = volumes;
    medium_attach(volume);
    return volumes = volume;
}

/* A volume that was mapped by a word alone, such as :REMOTE, answers whatever follows the word. */
static bool answers_to(const struct volume *volume, const struct volume_name *name, bool is_sound)
{
    const struct volume_name *own = &volume->name;
    const struct text word = text_slice(type_of(name), 0, own->type_length);

    if (own->selector == NO_SELECTOR)
        return text_equal(word, type_of(own)) &&
               (word.length == name->type_length || !is_upper(name->type[word.length]));
    return is_sound && own->selector == name->selector && own->unit == name->unit &&
           own->number == name->number;
}

static struct volume *find_volume(const struct volume_name *name, bool is_sound)
{
    struct volume *volume = volumes;

    while (volume && !answers_to(volume, name, is_sound))
        volume = volume->next;
    return volume;
}

static struct volume *find_or_add(const struct volume_name *name)
{
    struct volume *volume = find_volume(name, true);

    if (volume)
        return volume;
    if (name->selector == MEMORY_SELECTOR && name->unit >= MEMORY_UNITS)
        raise_error(ERR_BAD_UNIT);
    return add_volume(name->selector == MEMORY_SELECTOR ? VOLUME_MEMORY : VOLUME_DRIVE, name);
}

/* The host picks a drive by the size of its image, so a disc that a CS/80 drive wrote may well be
 * in an Amigo one. Only the contradictions that cannot arise that way are errors. */
static void check_type(struct text type, struct volume *volume)
{
    const int32_t selector = volume->name.selector;

    if (volume->kind != VOLUME_DRIVE && volume->kind != VOLUME_MEMORY)
        return;
    if ((text_is(type, "MEMORY") && selector != MEMORY_SELECTOR) ||
        (text_is(type, "INTERNAL") && selector != DISC_INTERNAL) ||
        (is_drive_type(type) && selector == MEMORY_SELECTOR))
        raise_error(ERR_BAD_SELECTOR);
    if (is_amigo_type(type)) {
        volume_check_present(volume);
        if (volume->disc.protocol != DISC_AMIGO)
            raise_error(ERR_NO_DRIVE);
    }
}

struct volume *volume_named(struct text specifier)
{
    struct volume_name name;
    const enum error error = parse_name(specifier, &name);
    struct volume *volume = error ? find_volume(&name, false) : find_or_add(&name);

    if (!volume)
        raise_error(error);
    check_type(type_of(&name), volume);
    return volume;
}

void volumes_init(void)
{
    struct host_root root;

    volumes = NULL;
    for (uint32_t index = 0; host_describe_root(index, &root); index++) {
        struct volume_name name;

        if (root.kind == HOST_ROOT_ABSENT)
            continue;
        parse_name((struct text){root.name, root.name_length}, &name);

        struct volume *volume =
            add_volume(root.kind == HOST_ROOT_FOLDER ? VOLUME_FOLDER : VOLUME_IMAGE, &name);
        volume->root = index;
        volume->medium.blocks = root.blocks;
        volume->medium.sector_bytes = root.sector_bytes;
    }
}

void volumes_remove_memory(void)
{
    for (struct volume *volume = volumes; volume; volume = volume->next)
        if (volume->kind == VOLUME_MEMORY)
            memory_volume_resize(volume, 0);
}

/* Where a machine with no host card has most likely found its system. */
static struct volume_name boot_drive(void)
{
    const struct computer *computer = cpu_computer();
    const uint32_t device = computer->boot_device;
    const uint8_t select_code = (uint8_t)(device >> 8);
    const bool has_internal = computer->model == COMPUTER_9826 || computer->model == COMPUTER_9836;

    if (device >> BOOT_FORMAT_SHIFT == 0 && select_code >= FIRST_DRIVE / 100)
        return (struct volume_name){.selector = select_code * 100 + (uint8_t)device,
                                    .unit = device >> 16 & 0xF};
    return (struct volume_name){.selector = has_internal ? DISC_INTERNAL : FIRST_DRIVE};
}

struct volume *volume_at_power_on(void)
{
    const struct hostcard_settings settings = hostcard_settings();
    struct volume_name name = {.selector = settings.disc_selector, .unit = settings.disc_unit};

    if (!settings.disc_selector) {
        parse_name(TEXT(":HOST"), &name);
        if (!find_volume(&name, false))
            name = boot_drive();
    }
    return find_or_add(&name);
}

void volume_check_present(struct volume *volume)
{
    if (volume->kind == VOLUME_DRIVE)
        drive_identify(volume);
    else if (volume->kind == VOLUME_MEMORY && !volume->memory)
        raise_error(ERR_BAD_UNIT);
}

static void identify(void *volume)
{
    volume_check_present(volume);
}

static void build_field(struct builder *out, int32_t number)
{
    build_string(out, ", ");
    build_integer(out, number);
}

void volume_describe(struct volume *volume, struct builder *out)
{
    const struct volume_name *name = &volume->name;

    build_byte(out, ':');
    if (volume->kind == VOLUME_MEMORY)
        build_string(out, "MEMORY");
    else if (volume->kind != VOLUME_DRIVE)
        build_text(out, type_of(name));
    else if (volume->is_identified || error_catch(identify, volume) == ERR_NONE)
        build_string(out, volume->disc.type);

    if (name->selector == NO_SELECTOR)
        return;
    build_field(out, name->selector);
    if (name->unit || name->number)
        build_field(out, name->unit);
    if (name->number)
        build_field(out, name->number);
}
