/* A host folder that the guest may use, and may not leave.
 *
 * Paths come from the guest, in Roman-8. Each is walked from the folder's descriptor one name at a
 * time. Symbolic links are never followed, names that begin with a dot are refused, `..` among
 * them, and only plain files and directories are opened.
 */
#pragma once

#include <limits.h>
#include <sys/stat.h>

#include "disks/bytes.h"
#include "peripherals/hostcard_files.h"

/* A name in a directory under the folder. It need not exist. */
struct place {
    int directory;
    char name[NAME_MAX + 1]; /* UTF-8; a dot for the folder itself */
};

/* If this succeeds, the place must be released. */
enum host_fault place_find(struct place *place, int folder, const char *path);
void place_release(struct place *place);

enum host_fault place_status(const struct place *place, struct stat *status);
/* Opens a plain file. `flags` is O_RDONLY or O_RDWR. */
enum host_fault place_open(const struct place *place, int flags, int *fd, struct stat *status);
enum host_fault place_remove(const struct place *place);
enum host_fault place_permit(const struct place *place, mode_t permissions);
/* The names in a directory that the guest could use, sorted, in Roman-8, each with a NUL. */
enum host_fault place_list(const struct place *place, struct bytes *names);

/* HOST_FINE if `succeeded`, else what errno amounts to. */
enum host_fault host_outcome(bool succeeded);
