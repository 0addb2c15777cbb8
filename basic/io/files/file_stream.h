/* Data files as streams: ASCII, BDAT and HP-UX.
 *
 * Each statement leaves the file up to date on its medium. Each stream keeps its own copy of the
 * end of the file, as HP's paths do.
 */
#pragma once

#include "basic/io/stream.h"

struct file;

/* Error 58 for a file of another type. */
struct stream *file_stream_open(const char *specifier, size_t length, bool append);
/* The same for a file that has been found. */
struct stream *file_stream_for(const struct file *file, bool append);
