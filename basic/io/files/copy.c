/* COPY, of files and of whole volumes, and LINK, which names its files in the same way. */
#include "basic/io/files/confirm.h"
#include "basic/io/files/media.h"
#include "basic/io/files/new_file.h"
#include "basic/io/files/specifier.h"
#include "basic/io/files/wildcards.h"
#include "basic/lang/module.h"

struct destination {
    struct file place;
    bool is_directory; /* files keep their names in it */
    bool keeps_codes;
    enum existing existing;
};

static void name_copy(struct new_file *new, const struct file *source,
                      const struct destination *destination)
{
    struct file place = destination->place;

    if (file_is_directory(source))
        raise_error(ERR_IS_A_DIRECTORY);
    if (destination->is_directory)
        file_add_name(&place, file_name(source));
    if (destination->keeps_codes)
        place.protect_code = lif_protect_code(&source->entry);
    new_file_at(new, &place, file_is_same(source, &place) ? MUST_BE_NEW : destination->existing);
}

static void copy_one(struct file *source, void *data)
{
    const struct destination *destination = data;
    const struct lif_entry *entry = &source->entry;
    struct new_file new;

    name_copy(&new, source, destination);
    new.file.is_plain = source->is_plain;
    /* An empty file of the host's has no blocks, and a LIF file must have one. */
    new_file_begin(&new, entry->type, entry->blocks ? entry->blocks : 1, entry->detail);
    if (destination->keeps_codes)
        memcpy(new.file.entry.date, entry->date, LIF_DATE_BYTES);
    new_file_add_contents(&new, source);
    new_file_commit(&new);
}

static void link_one(struct file *source, void *destination)
{
    struct new_file new;

    name_copy(&new, source, destination);
    if (new.replaces)
        folder_system.purge(&new.old);
    folder_link(source, &new.file);
}

static bool has_several_matches(const struct file *wanted)
{
    struct file found;
    uint32_t cursor = 0;
    unsigned matches = 0;

    while (wanted->is_pattern && matches < 2 && file_next_match(wanted, &cursor, &found))
        matches++;
    return matches == 2;
}

/* Only with wildcards on can files go into a directory under their own names. */
static void settle_destination(struct destination *destination, const struct file *sources)
{
    struct file *place = &destination->place;

    if (place->is_pattern && !file_resolve(place))
        raise_error(ERR_NO_FILE);
    destination->is_directory =
        wildcards_are_on() &&
        (place->path_length == 0 ||
         (is_in_folder(place) && file_resolve(place) && file_is_directory(place)));
    if (!destination->is_directory && place->path_length == 0)
        raise_error(ERR_BAD_FILE_NAME);
    if (!destination->is_directory && has_several_matches(sources))
        raise_error(ERR_DESTINATION_TYPE);
}

/* Gives a LIF volume the source's label and size of directory, if all the files will fit. */
static bool prepare_volume(const struct file *from, struct volume *to)
{
    struct lif_header header;
    struct file file;
    uint32_t needed = 0;

    if (to->kind == VOLUME_DRIVE)
        drive_identify(to);
    volume_check_present(to);
    lif_default_header(&header, to->medium.blocks);
    system_of(from)->get_label(from->volume, header.label);
    if (!is_in_folder(from))
        header.directory_blocks = from->volume->lif.header.directory_blocks;
    for (uint32_t cursor = 0; system_of(from)->next(from, &cursor, &file);) {
        struct file copy = {.volume = to};

        if (!file_is_directory(&file))
            file_add_name(&copy, file_name(&file));
        needed += file.entry.blocks;
    }
    if (!medium_holds(&to->medium, header.directory_start + header.directory_blocks, needed))
        raise_error(to->medium.blocks ? ERR_MEDIUM_FULL : ERR_NOT_INITIALIZED);
    if (!confirm_erasing(to))
        return false;
    lif_require(lif_initialize(&to->lif, &to->medium, &header));
    return true;
}

/* A folder is never emptied: it only gains the files. */
static void copy_volume(const struct file *from, struct destination *destination)
{
    const struct file *to = &destination->place;
    struct file file;

    if (to->path_length != 0 || to->volume == from->volume)
        raise_error(ERR_BAD_VOLUME);
    if (!is_in_folder(to) && !prepare_volume(from, to->volume))
        return;
    destination->is_directory = destination->keeps_codes = true;
    for (uint32_t cursor = 0; system_of(from)->next(from, &cursor, &file);)
        if (!file_is_directory(&file))
            copy_one(&file, destination);
}

static enum existing existing_from(const struct value *option)
{
    return is_given(option) ? MAY_REPLACE : MUST_BE_NEW;
}

static void copy(struct value *operands)
{
    struct file sources;
    struct destination destination = {.existing = existing_from(&operands[2])};

    if (text_trim(operands[0].string).length == 0 || text_trim(operands[1].string).length == 0)
        raise_error(ERR_BAD_FILE_NAME);
    specifier_parse(&sources, operands[0].string, SPECIFIES_ANYTHING);
    specifier_parse(&destination.place, operands[1].string, SPECIFIES_ANYTHING);
    if (sources.path_length == 0) {
        copy_volume(&sources, &destination);
        return;
    }
    settle_destination(&destination, &sources);
    file_for_each(&sources, copy_one, &destination);
}

static void link(struct value *operands)
{
    struct file sources;
    struct destination destination = {.existing = existing_from(&operands[2])};

    specifier_parse(&sources, operands[0].string, SPECIFIES_FILES);
    if (!is_in_folder(&sources))
        raise_error(ERR_MISSING_OPTION);
    specifier_parse_beside(&destination.place, operands[1].string, SPECIFIES_ANYTHING, &sources);
    if (destination.place.volume != sources.volume)
        raise_error(ERR_RENAME_ACROSS_VOLUMES);
    settle_destination(&destination, &sources);
    file_for_each(&sources, link_one, &destination);
}

static const struct keyword keywords[] = {
    {"COPY %string TO %string[;PURGE^1]", .action = copy},
    {"LINK %string TO %string[;PURGE^1]", .action = link},
};

const struct module copy_module = {KEYWORDS(keywords)};
