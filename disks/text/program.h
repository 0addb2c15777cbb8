/* Program text as GET wants it.
 *
 * Blank lines go, as do comments with no number among numbered lines; tabs outside strings become
 * blanks, lines are put in order, and a program with no line numbers at all gets 10, 20 and so on.
 * Nothing here knows BASIC's syntax.
 */
#pragma once

#include "disks/text/text.h"

enum {
    LAST_LINE_NUMBER = 32766
};

/* Tidies decoded text in place. On failure it is freed. */
bool program_tidy(struct text *text, const char *name, struct problem *problem);

/* The column in the user's file, from 1, of the character at `offset` in a tidied line. */
size_t program_source_column(const struct text_line *line, size_t offset);
