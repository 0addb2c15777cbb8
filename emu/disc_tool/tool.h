/* What the subcommands of hp9k disc share. Each returns an exit status. */
#pragma once

#include "disks/files.h"
#include "disks/image.h"
#include "emu/complain.h"

/* The work was done as far as it could be, but the image has faults. */
enum {
    EXIT_FAULTS_FOUND = 1
};

struct disc_arguments {
    char **words; /* those that are not options; the first is the image */
    int word_count;
    bool json, all, raw, typed, force;
    const char *type, *size, *label;
    enum text_encoding encoding;
};

struct open_disc {
    struct image image;
    struct lif_volume volume;
};

/* Complain and return false on failure. The second also refuses a damaged or read-only image. */
bool open_to_read(struct open_disc *disc, const char *path);
bool open_to_write(struct open_disc *disc, const char *path);

/* Writes a host file that is new, or that --force lets it replace; complains if it cannot. */
bool write_output(const struct disc_arguments *arguments, const char *path,
                  const struct bytes *contents);

int disc_ls(const struct disc_arguments *arguments);
int disc_verify(const struct disc_arguments *arguments);
int disc_extract(const struct disc_arguments *arguments);
int disc_insert(const struct disc_arguments *arguments);
int disc_remove(const struct disc_arguments *arguments);
int disc_new(const struct disc_arguments *arguments);
int disc_convert(const struct disc_arguments *arguments);
