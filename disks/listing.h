/* Whatever holds a program, as text: a host file, or IMAGE:NAME for a file on a disc. */
#pragma once

#include <limits.h>

#include "disks/files.h"

/* Whether the lines that SECURE hid come out, to be run, or stay hidden, to be shown. */
enum secrets {
    SECRETS_HIDDEN,
    SECRETS_OPEN
};

/* The lines of an ASCII, PROG or HP-UX file. On failure `text` keeps those that could be read. */
bool listing_from_file(struct text *text, const char *name, const struct lif_file *file,
                       enum text_encoding encoding, enum secrets secrets, struct problem *problem);
/* The same for FILE or IMAGE:NAME. The text must be freed whatever the outcome. */
bool listing_load(struct text *text, const char *source, enum text_encoding encoding,
                  enum secrets secrets, struct problem *problem);

/* The same, tidied for GET (text/program.h). On failure there is nothing to free. */
bool listing_load_program(struct text *text, const char *source, enum text_encoding encoding,
                          struct problem *problem);

/* False for IMAGE:NAME, for an image, and for a PROG file. */
bool listing_is_host_text(const char *source);

/* If `source` is not a file but has the form IMAGE:NAME, stores the one and returns the other. */
const char *listing_split(const char *source, char image[PATH_MAX]);

/* Appends the lines as UTF-8. */
void listing_encode(const struct text *text, struct bytes *utf8);
