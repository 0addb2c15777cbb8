/* The statements of HFS and SRM. A host folder does those that it can. On any other volume they
 * raise error 1, as on a workstation without those binaries. */
#include "basic/io/files/specifier.h"
#include "basic/io/path.h"
#include "basic/lang/module.h"

/* PERMIT's operands: a class, as 8 plus the place of its bits, followed by its rights. */
enum {
    CLASS_TAG = 8,
    CLASS_BITS = 7,
    FILE_DEFAULT = 0666,
    DIRECTORY_DEFAULT = 0777
};

static void parse_in_folder(struct file *file, struct text specifier, enum specifies wanted)
{
    specifier_parse(file, specifier, wanted);
    if (!is_in_folder(file))
        raise_error(ERR_MISSING_OPTION);
}

static void create_directory(struct value *operands)
{
    struct file directory;

    parse_in_folder(&directory, operands[0].string, SPECIFIES_NEW_FILE);
    folder_make_directory(&directory);
}

static void permit_one(struct file *file, void *data)
{
    const struct value *operand = data;
    unsigned permissions = file->permissions;
    unsigned shift = 0;

    if (!is_given(operand))
        permissions = file_is_directory(file) ? DIRECTORY_DEFAULT : FILE_DEFAULT;
    for (; is_given(operand); operand++) {
        if (operand->integer >= CLASS_TAG) {
            shift = (unsigned)operand->integer - CLASS_TAG;
            permissions &= ~((unsigned)CLASS_BITS << shift);
        } else {
            permissions |= (unsigned)operand->integer << shift;
        }
    }
    folder_permit(file, (uint16_t)permissions);
}

static void permit(struct value *operands)
{
    struct file wanted;

    parse_in_folder(&wanted, operands[0].string, SPECIFIES_FILES);
    file_for_each(&wanted, permit_one, &operands[1]);
}

/* The host's files stay its user's. */
static void change_owner(struct value *operands)
{
    struct file file;

    parse_in_folder(&file, operands[1].string, SPECIFIES_FILES);
    raise_error(ERR_PERMISSION);
}

static void set_passwords(struct value *operands)
{
    struct file file;

    parse_in_folder(&file, operands[0].string, SPECIFIES_FILES);
    raise_error(ERR_NO_PASSWORDS);
}

static void lock(struct value *operands)
{
    raise_error(operands[0].path->path ? ERR_MISSING_OPTION : ERR_PATH_NOT_ASSIGNED);
}

#define RIGHT      "<READ^4|WRITE^2|SEARCH^1>"
#define CAPABILITY "<MANAGER|READ|WRITE|DELETE>"
#define PASSWORD   "(%string:" CAPABILITY "{," CAPABILITY "})"

static const struct keyword keywords[] = {
    {"CREATE DIR %string", .action = create_directory},
    {"PERMIT %string{; <OWNER^14|GROUP^11|OTHER^8>:<" RIGHT "{," RIGHT "}|^0>}", .action = permit},
    {"CHGRP %integer,%string", .action = change_owner},
    {"CHOWN %integer,%string", .action = change_owner},
    {"PROTECT %string," PASSWORD "{," PASSWORD "}", .action = set_passwords},
    {"LOCK %path;CONDITIONAL %numeric_target", .action = lock},
    {"UNLOCK %path", .action = lock},
};

const struct module hierarchy_module = {KEYWORDS(keywords)};
