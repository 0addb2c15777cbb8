/* What the parts of the file service share. For emu/volumes/ alone. */
#pragma once

#include "emu/volumes/folder_files.h"
#include "emu/volumes/volumes.h"

enum {
    ROOT_NAME_MAX = 63
};

struct root {
    enum host_root_kind kind;
    char name[ROOT_NAME_MAX + 1];
    const char *path; /* as the user knows it, for messages */
    int folder;
    struct medium *image;
};

struct named_program {
    char name[PATH_MAX];
    struct text text;
};

struct volumes {
    struct volume_settings settings;
    struct root roots[1 + MAX_MAPPED_VOLUMES];
    unsigned root_count;
    char program_folder[PATH_MAX];
    struct named_program opened;

    struct conversion conversion;
    struct bytes draft;
    struct bytes listed_names; /* of the directory being listed */
    size_t listed_offset;
    uint32_t listed_index;
};
