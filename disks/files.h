/* Whole LIF files in the host's memory, on their way to or from a disc.
 *
 *     struct medium *disc = memory_disc_new_lif(USUAL_DISC_BLOCKS);
 *     disc_put_text(disc, "PROGRAM", &text, &problem);
 */
#pragma once

#include <time.h>

#include "disks/bytes.h"
#include "disks/lif/volume.h"
#include "disks/text/text.h"

struct lif_file {
    struct lif_entry entry;
    struct bytes data; /* entry.blocks whole blocks, unless the disc ends before the file does */
};

/* An unnamed, undated file that takes over `data` and pads it to whole blocks. */
void lif_file_make(struct lif_file *file, uint16_t type, uint32_t detail, struct bytes *data);
/* An ASCII file with a record for each line. */
void lif_file_from_text(struct lif_file *file, const struct text *text);
/* A file that LOAD takes, as if the lines had been STOREd. */
void lif_file_from_program(struct lif_file *file, const struct text *program);
void lif_file_free(struct lif_file *file);

/* lif_mount(), with words for a failure. */
bool disc_mount(struct lif_volume *volume, struct medium *medium, struct problem *problem);
/* By a name in UTF-8. If only a name in another case matches, that one is taken. */
bool disc_find(struct lif_volume *volume, const char *name, struct lif_entry *entry,
               struct problem *problem);
/* Reads as much of the file as lies on the disc. */
bool disc_get(struct lif_volume *volume, const struct lif_entry *entry, struct lif_file *file,
              struct problem *problem);
/* A file that is replaced stays whole until the new one is. */
bool disc_put(struct lif_volume *volume, const struct lif_file *file, enum overwrite overwrite,
              struct problem *problem);
/* Adds an ASCII file to a disc that has a LIF volume. */
bool disc_put_text(struct medium *medium, const char *name, const struct text *text,
                   struct problem *problem);

/* Sets the date from the host's local time. */
void lif_set_date(struct lif_entry *entry, time_t when);

/* A name or label field as UTF-8, with question marks for control characters. */
struct shown_name {
    char text[3 * LIF_NAME_LENGTH + 1];
};
struct shown_name lif_show(const char *field, size_t width);
/* A file's name, fit for a host file: it has no slash, and does not begin with a dot or dash. */
struct shown_name lif_safe_name(const struct lif_entry *entry);
/* Pads a name given in UTF-8; false if it is empty, too long or not in Roman-8. */
bool lif_name_from_utf8(char name[LIF_NAME_LENGTH], const char *text);
/* A name that BASIC accepts, made from a host file's: no folder or extension, and `_` for
 * the characters that LIF lacks. */
void lif_name_from_path(char name[LIF_NAME_LENGTH], const char *path);
