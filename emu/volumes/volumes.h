/* The host card's file service: the folder :HOST, mapped volumes, and the start-up program.
 *
 * peripherals/hostcard_files.h gives the requests. Notices about a program's text, and its refused
 * lines, go to standard error.
 */
#pragma once

#include "disks/text/text.h"
#include "peripherals/hostcard.h"

enum {
    MAX_MAPPED_VOLUMES = 16
};

/* Strings are borrowed, and null if not given. */
struct volume_settings {
    const char *program; /* FILE or IMAGE:NAME */
    const char *folder;  /* for :HOST; else that of the program's file, else the current one */
    const char *mappings[MAX_MAPPED_VOLUMES]; /* :NAME=FOLDER or :NAME=IMAGE */
    unsigned mapping_count;
    enum text_encoding encoding;
    bool without_folder; /* :HOST does not exist */
};

struct volumes;

/* Null on failure. */
struct volumes *volumes_open(const struct volume_settings *settings, struct problem *problem);
void volumes_close(struct volumes *volumes);

struct hostcard_service volumes_service(struct volumes *volumes);

/* The start-up program, tidied as in disks/text/program.h; it has no lines if there is none. */
const struct text *volumes_program(const struct volumes *volumes);
