/* A file as statements name it, and the two file systems that hold files.
 *
 * On either, a file is what it would be on a LIF disc: a directory entry and a row of blocks. In a
 * host folder it also has a path, and grows as it is written.
 */
#pragma once

#include "basic/io/files/volume.h"
#include "basic/runtime/error.h"
#include "peripherals/hostcard_files.h"

struct file {
    struct volume *volume;
    /* A LIF name, or a path from the folder's root with no slash at either end. It is empty for the
     * volume itself. */
    uint8_t path[HOST_PATH_MAX];
    uint16_t path_length;
    uint16_t protect_code; /* as the specifier gave it */
    bool is_pattern;       /* its last name has wildcards */

    /* Known once the file has been found. */
    struct lif_entry entry;
    uint16_t permissions;
    bool is_plain; /* the host keeps it without a header */
};

struct file_system {
    bool (*find)(struct file *file);
    /* The next file in a directory; *cursor starts at 0. */
    bool (*next)(const struct file *directory, uint32_t *cursor, struct file *found);
    void (*read)(const struct file *file, uint32_t block, uint32_t count, uint8_t *data);
    /* A folder takes just `bytes`, and a LIF volume the whole blocks that hold them. */
    void (*write)(const struct file *file, uint32_t block, const uint8_t *data, uint32_t bytes);
    /* Records entry.detail, and the time. */
    void (*update)(struct file *file);
    void (*purge)(const struct file *file);
    void (*rename)(struct file *file, const struct file *to);

    /* The steps of making a file, whose type, blocks and detail are set. Blocks are filled in order
     * from the first. Nothing shows, and `old` stays whole, until the last step. */
    void (*reserve)(struct file *file);
    void (*fill)(const struct file *file, uint32_t block, uint32_t count, const uint8_t *data);
    void (*commit)(const struct file *file, const struct file *old);

    void (*get_label)(struct volume *volume, char label[LIF_LABEL_LENGTH]);
    void (*set_label)(struct volume *volume, const char label[LIF_LABEL_LENGTH]);
    uint32_t (*free_blocks)(struct volume *volume);
};

extern const struct file_system lif_system, folder_system;

static inline bool is_in_folder(const struct file *file)
{
    return file->volume->kind == VOLUME_FOLDER;
}

static inline const struct file_system *system_of(const struct file *file)
{
    return is_in_folder(file) ? &folder_system : &lif_system;
}

static inline struct text file_path(const struct file *file)
{
    return (struct text){file->path, file->path_length};
}

static inline bool file_is_directory(const struct file *file)
{
    return is_in_folder(file) && file->entry.type == HOST_TYPE_DIRECTORY;
}

/* The last name of the path. */
struct text file_name(const struct file *file);
/* Error 53 if the name does not suit the volume, or the path grows too long. */
void file_add_name(struct file *file, struct text name);
void file_drop_name(struct file *file);
bool file_is_same(const struct file *a, const struct file *b);

/* The next file that a name or a pattern stands for; *cursor starts at 0. */
bool file_next_match(const struct file *wanted, uint32_t *cursor, struct file *found);
/* Calls `visit` for each; error 56 if there is none. If it fails for some of several files, the
 * rest are still visited, and the error is 293. */
void file_for_each(const struct file *wanted, void (*visit)(struct file *file, void *data),
                   void *data);
/* Finds the one file that `file` names or matches; error 294 if there are several. */
bool file_resolve(struct file *file);
/* specifier_parse(), then file_resolve() or error 56. */
void file_locate(struct file *file, struct text specifier);

/* Error 62 if the file has a protect code other than that given, or has none but was given one. */
void file_check_code(const struct file *file);

/* The records and the end of a BDAT file. */
struct lif_bdat_header file_bdat_header(const struct file *file);

/* Sets the entry's date from the clock. */
void file_stamp(struct file *file);

/* Only folders have these. */
void folder_make_directory(const struct file *directory);
void folder_link(const struct file *file, const struct file *to);
void folder_permit(const struct file *file, uint16_t permissions);
/* Has the host decode a program's text, for HOST_PROGRAM_LINE. */
void folder_open_program(const struct file *file);
