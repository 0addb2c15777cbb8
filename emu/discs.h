/* The discs of a session: the user's images, and one in memory on which a program can arrive. */
#pragma once

#include <limits.h>

#include "disks/medium.h"
#include "emu/options.h"

enum {
    VOLUME_SPECIFIER_SIZE = 32
};

#define LOAN_FILE "PROGRAM"

struct mounted_disc {
    unsigned selector;
    unsigned unit;
    char *path; /* NULL for the loan */
    struct medium *medium;
};

/* Starts as {0}. */
struct discs {
    struct mounted_disc mounted[MAX_DISCS];
    unsigned count;
    struct mounted_disc loan; /* `medium` is NULL without one */
};

/* Adds the discs that other options imply: an image in place of the program, the image of
 * IMAGE:NAME, whose path is kept in `program_image`, and for HP's BASIC, which cannot use the host
 * card, --folder and --volume. */
bool discs_add_implied(struct options *options, char program_image[PATH_MAX],
                       struct problem *problem);

bool discs_open(struct discs *discs, const struct options *options, struct problem *problem);
bool discs_have_system(const struct discs *discs);

/* Gives each disc, the loan too, a drive. */
bool discs_connect(struct discs *discs, struct machine *machine, struct problem *problem);

/* Puts a disc in a drive, which is plugged in if need be; or with no path, takes it out. On failure
 * the drive keeps the disc that it had. */
bool discs_change(struct discs *discs, struct machine *machine, const struct disc_option *disc,
                  struct problem *problem);

/* Plugs in a drive at a free address, whose disc holds `program` as LOAN_FILE. */
bool discs_lend(struct discs *discs, struct machine *machine, const struct text *program,
                struct problem *problem);

/* Unplugs it again. */
void discs_take_back(struct discs *discs, struct machine *machine);

/* As BASIC names it: ":,702,0". */
void disc_specifier(const struct mounted_disc *disc, char specifier[VOLUME_SPECIFIER_SIZE]);

/* After the machine has been destroyed. */
void discs_close(struct discs *discs);
