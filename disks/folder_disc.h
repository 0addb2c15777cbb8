/* A host folder as a LIF disc, for software that knows nothing of the host card.
 *
 * The disc is made when it is opened, from the folder's own files (host_file.h) under names that
 * LIF allows. Files that the guest makes, changes, renames or purges follow in the folder.
 * Not shown: subfolders, hidden files, symbolic links, and later changes made on the host.
 */
#pragma once

#include "disks/medium.h"
#include "disks/problem.h"

enum {
    FOLDER_DISC_BLOCKS = 155680
}; /* as a 9133L */

/* Says on standard error which files it has to leave out, or cannot write back. */
struct medium *folder_disc_open(const char *path, bool writable, struct problem *problem);
