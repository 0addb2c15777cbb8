/* File specifiers, as in "Dir/Name<code>:,700,1", and the directory that they start from. */
#pragma once

#include "basic/io/files/file.h"

/* What a statement wants named. */
enum specifies {
    SPECIFIES_NEW_FILE, /* a name, with no wildcards (292) */
    SPECIFIES_FILES,    /* a name or a pattern */
    SPECIFIES_ANYTHING, /* that, a directory, or a volume alone */
    SPECIFIES_VOLUME,   /* a volume, or a directory in a folder (52) */
};

void specifier_parse(struct file *file, struct text specifier, enum specifies wanted);
/* The same for the second name of RENAME and LINK, which is on the first one's volume unless it
 * says otherwise. */
void specifier_parse_beside(struct file *file, struct text specifier, enum specifies wanted,
                            const struct file *first);

/* The first two characters that are not blanks. */
uint16_t protect_code_from(struct text text);

/* MASS STORAGE IS. */
const struct file *current_directory(void);
/* Null restores the one of power-on. */
void set_current_directory(const struct file *directory);

/* A specifier that names the directory from anywhere. */
void directory_describe(const struct file *directory, struct builder *out);
/* The same for a file, from a specifier that is known to be good. */
void specifier_describe(struct text specifier, struct builder *out);
