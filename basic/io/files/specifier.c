#include "basic/io/files/specifier.h"

#include "basic/io/files/wildcards.h"

static struct file current;

const struct file *current_directory(void)
{
    return &current;
}

void set_current_directory(const struct file *directory)
{
    current = directory ? *directory : (struct file){.volume = volume_at_power_on()};
    current.protect_code = LIF_NO_PROTECT_CODE;
}

void directory_describe(const struct file *directory, struct builder *out)
{
    if (directory->path_length)
        build_byte(out, '/');
    build_text(out, file_path(directory));
    volume_describe(directory->volume, out);
}

uint16_t protect_code_from(struct text text)
{
    uint8_t code[2] = {' ', ' '};

    for (uint16_t i = 0, taken = 0; i < text.length && taken < sizeof code; i++)
        if (text.bytes[i] != ' ')
            code[taken++] = text.bytes[i];
    return (uint16_t)(code[0] << 8 | code[1]);
}

/* Cuts `text` before the first `mark`, and returns the rest, which starts with it or is empty. */
static struct text cut_at(struct text *text, struct text mark)
{
    const int32_t found = text_find(*text, mark);
    const uint16_t at = found < 0 ? text->length : (uint16_t)found;
    const struct text rest = text_slice(*text, at, text->length);

    text->length = at;
    return rest;
}

static uint16_t parse_code(struct text bracketed)
{
    struct text code = text_slice(bracketed, 1, bracketed.length);

    if (bracketed.length && cut_at(&code, TEXT(">")).length == 0)
        raise_error(ERR_BAD_FILE_NAME);
    return protect_code_from(code);
}

/* LIF drops all blanks. A host's name may have some inside. */
static void add_name(struct file *file, struct text name)
{
    uint8_t bytes[HOST_PATH_MAX];
    struct builder kept = BUILDER(bytes);

    for (uint16_t i = 0; i < name.length; i++)
        if (name.bytes[i] != ' ' || is_in_folder(file))
            build_byte(&kept, name.bytes[i]);
    if (kept.overflowed)
        raise_error(ERR_BAD_FILE_NAME);
    if (file->is_pattern)
        raise_error(ERR_WILDCARDS_NOT_ALLOWED);
    file->is_pattern = wildcards_present(built_text(&kept));
    if (!file->is_pattern)
        wildcards_unescape(&kept);
    file_add_name(file, built_text(&kept));
}

static void follow_path(struct file *file, struct text path)
{
    if (text_starts_with(path, "/"))
        file->path_length = 0;
    while (path.length) {
        struct text name = path;

        path = text_slice(cut_at(&name, TEXT("/")), 1, path.length);
        name = text_trim(name);
        if (text_is(name, "..") && file->path_length == 0)
            raise_error(ERR_PERMISSION);
        if (text_is(name, ".."))
            file_drop_name(file);
        else if (name.length && !text_is(name, "."))
            add_name(file, name);
    }
}

static void parse_from(struct file *file, struct text specifier, enum specifies wanted,
                       const struct file *start)
{
    struct text name = specifier;
    const struct text volume = cut_at(&name, TEXT(":"));
    const uint16_t code = parse_code(cut_at(&name, TEXT("<")));
    const bool needs_name = wanted == SPECIFIES_NEW_FILE || wanted == SPECIFIES_FILES;

    name = text_trim(name);
    if (needs_name && name.length == 0)
        raise_error(ERR_BAD_FILE_NAME);
    *file = volume.length ? (struct file){.volume = volume_named(volume)} : *start;
    file->protect_code = code;
    if (is_in_folder(file) || (text_is(name, "/") && !needs_name))
        follow_path(file, name);
    else if (name.length && wanted == SPECIFIES_VOLUME)
        raise_error(ERR_BAD_VOLUME);
    else if (name.length)
        add_name(file, name);

    if (file->is_pattern && wanted == SPECIFIES_NEW_FILE)
        raise_error(ERR_WILDCARDS_NOT_ALLOWED);
    if (needs_name && file->path_length == 0)
        raise_error(ERR_BAD_FILE_NAME);
}

void specifier_parse(struct file *file, struct text specifier, enum specifies wanted)
{
    parse_from(file, specifier, wanted, &current);
}

void specifier_parse_beside(struct file *file, struct text specifier, enum specifies wanted,
                            const struct file *first)
{
    const struct file root = {.volume = first->volume};

    parse_from(file, specifier, wanted, first->volume == current.volume ? &current : &root);
}

void specifier_describe(struct text specifier, struct builder *out)
{
    struct file file;

    specifier_parse(&file, specifier, SPECIFIES_FILES);
    if (is_in_folder(&file))
        build_byte(out, '/');
    build_text(out, file_path(&file));
    volume_describe(file.volume, out);
}
