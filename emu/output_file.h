/* Files that the user asks hp9k to write. */
#pragma once

#include <stddef.h>

#include "disks/problem.h"

/* Finds out before a run, rather than after it, that the file cannot be made. */
bool output_file_check(const char *path, struct problem *problem);

/* An existing file is replaced only once the new one is whole. A device, pipe or link, such as
 * /dev/stdout, is written in place. */
bool output_file_write(const char *path, const void *data, size_t size, struct problem *problem);

bool same_file(const char *first, const char *second);
