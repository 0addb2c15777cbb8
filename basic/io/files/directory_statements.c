/* The statements that make, remove, rename and protect files. */
#include "basic/io/files/new_file.h"
#include "basic/io/files/open_file.h"
#include "basic/io/files/specifier.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

enum {
    RECORD_LENGTH_MAX = 65534
};

static uint32_t size_from(const struct value *operand)
{
    const int32_t size = real_to_clamped(operand->real, 0, INT32_MAX);

    if (operand->real > INT32_MAX)
        raise_error(ERR_BAD_VALUE);
    if (size < 1)
        raise_error(ERR_STORAGE_ARGUMENT);
    return (uint32_t)size;
}

static void create_ascii(struct value *operands)
{
    const uint32_t records = size_from(&operands[1]);
    struct new_file new;

    new_file_name(&new, operands[0].string, MUST_BE_NEW);
    new_file_begin(&new, LIF_ASCII, records, 0);
    new_file_add(&new, "\xFF\xFF", 2);
    new_file_commit(&new);
}

static void create_bdat(struct value *operands)
{
    const uint32_t records = size_from(&operands[1]);
    const uint32_t length = is_given(&operands[2]) ? size_from(&operands[2]) : BLOCK_BYTES;
    struct new_file new;

    if (length > RECORD_LENGTH_MAX)
        raise_error(ERR_STORAGE_ARGUMENT);
    new_file_name(&new, operands[0].string, MUST_BE_NEW);
    new_bdat_begin(&new, records, length == 1 ? 1 : length + (length & 1), 0);
    new_file_commit(&new);
}

static void create_hpux(struct value *operands)
{
    const uint32_t bytes = size_from(&operands[1]);
    struct new_file new;

    new_file_name(&new, operands[0].string, MUST_BE_NEW);
    new_file_begin(&new, LIF_HPUX, lif_blocks_for(bytes), 0);
    new_file_commit(&new);
}

static void purge_one(struct file *file, void *unused)
{
    (void)unused;
    file_check_code(file);
    if (file_is_open(file))
        raise_error(ERR_FILE_OPEN);
    system_of(file)->purge(file);
}

static void purge(struct value *operands)
{
    struct file wanted;

    specifier_parse(&wanted, operands[0].string, SPECIFIES_FILES);
    file_for_each(&wanted, purge_one, NULL);
}

static void rename_file(struct value *operands)
{
    struct file file;
    struct file to;

    file_locate(&file, operands[0].string);
    specifier_parse_beside(&to, operands[1].string, SPECIFIES_NEW_FILE, &file);
    /* LIF takes no notice of a volume in the new name. */
    if (!is_in_folder(&file) && !is_in_folder(&to))
        to.volume = file.volume;
    if (to.volume != file.volume)
        raise_error(ERR_RENAME_ACROSS_VOLUMES);
    file_check_code(&file);
    if (system_of(&to)->find(&to))
        raise_error(ERR_DUPLICATE_FILE);
    system_of(&file)->rename(&file, &to);
    open_files_rename(&file, &to);
}

static void protect(struct value *operands)
{
    const uint16_t code = protect_code_from(operands[1].string);
    struct file file;

    file_locate(&file, operands[0].string);
    if (!lif_type_takes_protect_code(file.entry.type))
        raise_error(ERR_FILE_TYPE);
    file_check_code(&file);
    if (code >> 8 == '>' || (uint8_t)code == '>')
        raise_error(ERR_PROTECT_CODE);
    lif_set_protect_code(&file.entry, code);
    file_update(&file);
}

static const struct keyword keywords[] = {
    {"CREATE ASCII %string,%real", .action = create_ascii},
    {"CREATE BDAT %string,%real[,%real]", .action = create_bdat},
    {"CREATE %string,%real", .action = create_hpux},
    {"PURGE %string", .action = purge},
    {"RENAME %string TO %string", .action = rename_file},
    {"PROTECT %string,%string", .action = protect},
};

const struct module directory_module = {KEYWORDS(keywords)};
