/* The rule by which a file in a host folder is a file of HP's, and the other way round.
 *
 *     on the host                    to BASIC
 *     a program as plain text        an ASCII file
 *     a typed file (typed_file.h)    the type in its header
 *     anything else                  an HP-UX file of the same bytes
 */
#pragma once

#include "disks/files.h"

/* Whether text is a program: by the name .bas, or by rising line numbers and a statement
 * such as END or PRINT. */
bool host_text_is_program(const char *name, const struct text *text);
/* A quick test on a plain file's first bytes, true for all that may be programs. */
bool host_file_may_be_program(const char *name, const uint8_t *start, size_t size);

/* `notice` is set, as in struct text, if there is something to say about a program's text. */
bool host_file_decode(struct lif_file *file, const char *name, const struct bytes *contents,
                      enum text_encoding encoding, struct problem *notice, struct problem *problem);
void host_file_encode(const struct lif_file *file, const char *name, struct bytes *contents);
