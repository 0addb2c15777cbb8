/* The host card's file service: the folder :HOST, mapped volumes, and the start-up program.
 *
 * peripherals/hostcard_files.h gives the requests.
 */
#pragma once

#include "disks/text/text.h"
#include "peripherals/hostcard.h"

enum {
    MAX_MAPPED_VOLUMES = 16
};

/* Everything is borrowed, and null if not given. */
struct volume_settings {
    const struct text *program; /* the start-up program; it may be filled in later */
    const char *program_name;   /* FILE or IMAGE:NAME */
    const char *folder;         /* for :HOST; else that of the program, else the current one */
    bool without_folder;        /* there is no :HOST */
    const char *const *mappings;
    unsigned mapping_count;
    enum text_encoding encoding;
    FILE *messages;        /* for notices about a program's text, and for its refused lines */
    const uint8_t *system; /* the SYSTM file that STORE SYSTEM writes */
    size_t system_size;
};

/* The path in :NAME=FOLDER or :NAME=IMAGE, or null if the mapping has not that form. */
const char *volume_mapping_path(const char *mapping);

struct volumes;

/* Null on failure. */
struct volumes *volumes_open(const struct volume_settings *settings, struct problem *problem);
void volumes_close(struct volumes *volumes);

/* Saves or loads what the guest is in the middle of reading or writing. */
void volumes_visit(struct volumes *volumes, struct state *state);

struct hostcard_service volumes_service(struct volumes *volumes);
